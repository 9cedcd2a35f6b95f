//! A review as it is shown, and its approval.

use super::{
    draft::Draft,
    findings::{Objection, Warning, name},
};
use crate::{
    protocol::{
        keys::RootKey,
        seal::{Seal, Terms},
        text::count,
        time,
        wire::{RequestId, Response},
    },
    signer::ledger::Ledger,
};

pub enum Outcome {
    /// Something new, which needs approval.
    Review(Box<Review>),
    /// This very request was signed before, and this was its response.
    Repeat(Response),
    /// The companion lacks what was signed here. The response carries it.
    Ahead(Response),
}

/// Its fields are private to this folder, so nothing can change between showing and signing.
pub struct Review {
    pub(super) root: RootKey,
    pub(super) request: RequestId,
    pub(super) draft: Draft,
    pub(super) learned: Vec<Seal>,
    pub(super) warnings: Vec<Warning>,
    pub(super) objections: Vec<Objection>,
    pub(super) ledger_length: usize,
}

pub struct Approved(Review);

#[derive(Debug, thiserror::Error)]
#[error(
    "nothing was signed. {objection} To sign it all the same, run `sign` in a terminal and {}",
    .objection.remedy()
)]
pub struct NotOverridden {
    pub objection: Objection,
}

impl Review {
    pub fn title(&self) -> &'static str {
        match &self.draft {
            Draft::Devices(draft) => draft.title(),
            Draft::Tree(draft) => draft.title(),
            Draft::Adoption { .. } => "Adopt an existing account",
            Draft::Proof { .. } => "Sign an ed25519 proof",
            Draft::Epoch { retired: None, .. } => "Begin this identity's first epoch",
            Draft::Epoch { terms, .. } if terms.cutoff < Some(terms.created_at) => {
                "Replace a stolen key"
            }
            Draft::Epoch { .. } => "Rotate to a new key",
        }
    }

    /// All that the signatures will say, as captions and values that are safe to print.
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let mut rows = vec![("Root", self.root.fingerprint())];
        match &self.draft {
            Draft::Epoch { terms, retired, .. } => {
                rows.push(("New epoch", name(terms)));
                rows.push(("New key", terms.pubkey.to_npub()));
                rows.push(("Begins", time::show(terms.created_at)));
                if let Some(retired) = retired {
                    rows.push(("Retires", name(retired)));
                    rows.push(("Retired key", retired.pubkey.to_npub()));
                }
                if let Some(cutoff) = terms.cutoff {
                    rows.push((
                        "Disowns",
                        format!("earlier keys' posts from {} on", time::show(cutoff)),
                    ));
                }
            }
            Draft::Devices(draft) => rows.extend(draft.rows()),
            Draft::Tree(draft) => rows.extend(draft.rows()),
            Draft::Adoption { pubkey, created_at } => {
                rows.push(("Adopts", pubkey.to_npub()));
                rows.push(("As epoch", name(&Terms::of_adoption(*pubkey, *created_at))));
                rows.push(("Dated", time::show(*created_at)));
            }
            Draft::Proof { label, pubkey, created_at } => {
                rows.push(("Label", label.to_string()));
                rows.push(("ed25519 key", pubkey.to_string()));
                rows.push(("Dated", time::show(*created_at)));
            }
        }
        if !self.learned.is_empty() {
            let seals = count(self.learned.len(), "earlier epoch");
            rows.push(("Learns of", format!("{seals}, each sealed by this root")));
        }
        rows
    }

    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Each of these stops the signing, unless the user types its answer.
    pub fn objections(&self) -> &[Objection] {
        &self.objections
    }

    /// `typed` has an answer for each objection, in order.
    pub fn approve(self, typed: &[&str]) -> Result<Approved, NotOverridden> {
        let stands = |(at, objection): &(usize, &Objection)| {
            !typed.get(*at).is_some_and(|answer| objection.is_overridden_by(answer))
        };
        match self.objections.iter().enumerate().find(stands) {
            Some((_, objection)) => Err(NotOverridden { objection: objection.clone() }),
            None => Ok(Approved(self)),
        }
    }

    pub(in crate::signer) fn request(&self) -> RequestId {
        self.request
    }

    pub(in crate::signer) fn draft(&self) -> &Draft {
        &self.draft
    }

    pub(in crate::signer) fn learned(&self) -> &[Seal] {
        &self.learned
    }

    pub(in crate::signer) fn is_current(&self, ledger: &Ledger) -> bool {
        (self.root, self.ledger_length) == (ledger.root(), ledger.entries().len())
    }
}

impl Approved {
    pub(in crate::signer) fn into_review(self) -> Review {
        self.0
    }
}
