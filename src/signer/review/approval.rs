//! `Review`, which shows the user what a request would sign, and `Approved`, which allows signing
//! it.

use coldseal_protocol::{
    keys::RootKey,
    seal::{Seal, Terms},
    time,
    wire::{RequestId, Response},
};
use coldseal_text::{Explain, t};

use super::{
    draft::Draft,
    findings::{Objection, Warning, epoch_name},
    recovery::Recovery,
};
use crate::ledger::Ledger;

/// The signer's decision on a request that it does not refuse.
pub enum Decision {
    /// The request is new, and needs the user's approval.
    Review(Box<Review>),
    /// This very request was signed before, and this was its response.
    Repeat(Response),
    /// The companion lacks what was signed here. The response carries it.
    Ahead(Response),
    /// Nothing is to be signed, and there is no response.
    Recovery(Recovery),
}

/// What a request would sign. The fields are private to `review`, so nothing can change between
/// showing and signing.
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
#[error("{}", t!("review-not-overridden", objection, action = .objection.how_to_override()))]
pub struct NotOverridden {
    pub objection: Objection,
}

impl Explain for NotOverridden {}

impl Review {
    pub fn title(&self) -> &'static str {
        match &self.draft {
            Draft::Devices(draft) => draft.title(),
            Draft::Tree(draft) => draft.title(),
            Draft::Amendment { .. } => t!("review-title-amendment"),
            Draft::Adoption { .. } => t!("review-title-adoption"),
            Draft::Proof { .. } => t!("review-title-proof"),
            Draft::Epoch { retired: None, .. } => t!("review-title-first-key"),
            Draft::Epoch { terms, .. } if terms.cutoff < Some(terms.created_at) => {
                t!("review-title-rescue")
            }
            Draft::Epoch { .. } => t!("review-title-rotation"),
        }
    }

    /// Everything that the signatures will state, as captions and values that are safe to print.
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let mut rows = vec![(t!("label-fingerprint"), self.root.fingerprint())];
        match &self.draft {
            Draft::Epoch { terms, retired, .. } => {
                rows.push((t!("label-new-key"), terms.pubkey.to_npub()));
                rows.push((t!("label-its-name"), epoch_name(terms)));
                rows.push((t!("label-counts-from"), time::show(terms.created_at)));
                if let Some(retired) = retired {
                    rows.push((t!("label-old-key"), retired.pubkey.to_npub()));
                    rows.push((t!("label-its-name"), epoch_name(retired)));
                }
                if let Some(cutoff) = terms.cutoff {
                    let posts = t!("review-disowned-posts", cutoff = time::show(cutoff));
                    rows.push((t!("label-not-yours"), posts));
                    rows.extend(
                        retired
                            .iter()
                            .map(|old| (t!("label-how-much"), describe_loss(old, cutoff, terms))),
                    );
                }
            }
            Draft::Amendment { terms, old_cutoff, retired } => {
                let cutoff = terms.cutoff.unwrap_or(*old_cutoff);
                rows.push((t!("label-key-that-stays"), terms.pubkey.to_npub()));
                rows.push((t!("label-its-name"), epoch_name(terms)));
                rows.push((
                    t!("label-counts-from"),
                    t!("review-time-as-before", time = time::show(terms.created_at)),
                ));
                rows.extend(terms.previous.map(|old| (t!("label-stolen-key"), old.to_npub())));
                rows.extend(retired.iter().map(|old| (t!("label-its-name"), epoch_name(old))));
                let posts = t!("review-disowned-posts", cutoff = time::show(cutoff));
                rows.push((t!("label-not-yours"), posts));
                let more = time::span(old_cutoff - cutoff);
                rows.push((
                    t!("label-how-much"),
                    t!("review-loss-grows", more, was = time::show(*old_cutoff)),
                ));
            }
            Draft::Devices(draft) => rows.extend(draft.rows()),
            Draft::Tree(draft) => rows.extend(draft.rows()),
            Draft::Adoption { pubkey, created_at } => {
                rows.push((t!("label-your-key"), pubkey.to_npub()));
                rows.push((
                    t!("label-its-name"),
                    epoch_name(&Terms::of_adoption(*pubkey, *created_at)),
                ));
                rows.push((t!("label-dated"), time::show(*created_at)));
            }
            Draft::Proof { label, pubkey, created_at } => {
                rows.push((t!("label-label"), label.to_string()));
                rows.push((t!("label-ed25519-key"), pubkey.to_string()));
                rows.push((t!("label-dated"), time::show(*created_at)));
            }
        }
        if !self.learned.is_empty() {
            rows.push((t!("label-learns-of"), t!("review-learned", keys = self.learned.len())));
        }
        rows
    }

    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Each objection prevents signing, unless the user types its override.
    pub fn objections(&self) -> &[Objection] {
        &self.objections
    }

    /// Approves the review. `typed` must have the override for each objection, in order.
    pub fn approve(self, typed: &[&str]) -> Result<Approved, NotOverridden> {
        let is_not_overridden = |(at, objection): &(usize, &Objection)| {
            !typed.get(*at).is_some_and(|answer| objection.is_overridden_by(answer))
        };
        match self.objections.iter().enumerate().find(is_not_overridden) {
            Some((_, objection)) => Err(NotOverridden { objection: objection.clone() }),
            None => Ok(Approved(self)),
        }
    }

    pub(crate) fn request(&self) -> RequestId {
        self.request
    }

    pub(crate) fn draft(&self) -> &Draft {
        &self.draft
    }

    pub(crate) fn learned(&self) -> &[Seal] {
        &self.learned
    }

    /// Whether the ledger is unchanged since this review was made.
    pub(crate) fn is_current(&self, ledger: &Ledger) -> bool {
        (self.root, self.ledger_length) == (ledger.root(), ledger.entries().len())
    }
}

/// Describes how much of the old key's lifetime a cutoff disowns.
fn describe_loss(old: &Terms, cutoff: u64, new: &Terms) -> String {
    let since = |time| time::span(new.created_at.saturating_sub(time));
    let (lost, whole) = (since(cutoff), since(old.created_at));
    match old.position {
        _ if cutoff >= new.created_at => t!("review-loss-nothing").into(),
        0 => t!("review-loss-of-adopted", lost, whole),
        _ if cutoff <= old.created_at => {
            t!("review-loss-all", lost, whole)
        }
        _ => t!("review-loss-part", lost, whole),
    }
}

impl Approved {
    pub(crate) fn into_review(self) -> Review {
        self.0
    }
}
