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

pub enum Decision {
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
            Draft::Amendment { .. } => "Move the theft to an earlier date",
            Draft::Adoption { .. } => "Protect your account",
            Draft::Proof { .. } => "Sign an ed25519 proof",
            Draft::Epoch { retired: None, .. } => "Make your first key",
            Draft::Epoch { terms, .. } if terms.cutoff < Some(terms.created_at) => {
                "Replace a stolen key"
            }
            Draft::Epoch { .. } => "Change to a new key",
        }
    }

    /// All that the signatures will say, as captions and values that are safe to print.
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let mut rows = vec![("Fingerprint", self.root.fingerprint())];
        match &self.draft {
            Draft::Epoch { terms, retired, .. } => {
                rows.push(("New key", terms.pubkey.to_npub()));
                rows.push(("Its name", name(terms)));
                rows.push(("Counts from", time::show(terms.created_at)));
                if let Some(retired) = retired {
                    rows.push(("Old key", retired.pubkey.to_npub()));
                    rows.push(("Its name", name(retired)));
                }
                if let Some(cutoff) = terms.cutoff {
                    let posts = format!("what any older key posts from {} on", time::show(cutoff));
                    rows.push(("Not yours", posts));
                    rows.extend(retired.iter().map(|old| ("How much", loss(old, cutoff, terms))));
                }
            }
            Draft::Amendment { terms, was, retired } => {
                let cutoff = terms.cutoff.unwrap_or(*was);
                rows.push(("Key that stays", terms.pubkey.to_npub()));
                rows.push(("Its name", name(terms)));
                rows.push(("Counts from", format!("{}, as before", time::show(terms.created_at))));
                rows.extend(terms.previous.map(|old| ("Stolen key", old.to_npub())));
                rows.extend(retired.iter().map(|old| ("Its name", name(old))));
                let posts = format!("what any older key posts from {} on", time::show(cutoff));
                rows.push(("Not yours", posts));
                let more = time::span(was - cutoff);
                rows.push(("How much", format!("about {more} more. It was {}", time::show(*was))));
            }
            Draft::Devices(draft) => rows.extend(draft.rows()),
            Draft::Tree(draft) => rows.extend(draft.rows()),
            Draft::Adoption { pubkey, created_at } => {
                rows.push(("Your key", pubkey.to_npub()));
                rows.push(("Its name", name(&Terms::of_adoption(*pubkey, *created_at))));
                rows.push(("Dated", time::show(*created_at)));
            }
            Draft::Proof { label, pubkey, created_at } => {
                rows.push(("Label", label.to_string()));
                rows.push(("ed25519 key", pubkey.to_string()));
                rows.push(("Dated", time::show(*created_at)));
            }
        }
        if !self.learned.is_empty() {
            let seals = count(self.learned.len(), "earlier key");
            rows.push(("Learns of", format!("{seals}, each signed with these backup words")));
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

/// How much of the old key's time a cutoff disowns.
fn loss(old: &Terms, cutoff: u64, new: &Terms) -> String {
    let since = |time| time::span(new.created_at.saturating_sub(time));
    let (lost, whole) = (since(cutoff), since(old.created_at));
    match old.position {
        _ if cutoff >= new.created_at => "nothing that the old key has posted so far".into(),
        0 => format!("about the last {lost}. The old key was protected {whole} ago"),
        _ if cutoff <= old.created_at => {
            format!("about the last {lost}: ALL of the old key's {whole}")
        }
        _ => format!("about the last {lost} of the old key's {whole}"),
    }
}

impl Approved {
    pub(in crate::signer) fn into_review(self) -> Review {
        self.0
    }
}
