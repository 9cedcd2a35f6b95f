//! A claim with its dates, and the rules for which of two claims on one key came first.

use coldseal_protocol::{
    keys::{PublicKey, RootKey},
    timestamp::LEAD,
};

use super::{
    dating::{Dating, OpenProof},
    evidence_view::EvidenceView,
};
use crate::{
    gather::Query,
    verdict::{Anchor, Claim},
};

/// `LEAD` in blocks, for a proof whose block's time is not known.
const LEAD_IN_BLOCKS: u64 = LEAD / 600;

/// A claim, with all the dates that can order it among others.
pub struct DatedClaim<'e> {
    pub claim: Claim,
    pub dating: Dating<'e>,
    /// The queries that a source must answer to show all of the claim's proofs.
    pub proof_queries: Vec<Query>,
    /// The earliest date that the claim's root has sealed.
    pub sealed_at: Option<u64>,
}

impl<'e> DatedClaim<'e> {
    pub fn new(
        anchor: Anchor,
        key: PublicKey,
        master: Option<PublicKey>,
        dating: Dating<'e>,
    ) -> Self {
        let existed_by = dating.bound().map(|block| block.time);
        let claim = Claim { anchor, key, master, existed_by };
        Self { claim, dating, proof_queries: Vec::new(), sealed_at: None }
    }

    pub fn root(&self) -> Option<RootKey> {
        self.claim.anchor.root()
    }

    /// A sort key that is lowest for the oldest claim. Claims with no checked date follow, in the
    /// order of their unchecked proofs.
    pub fn age_sort_key(&self) -> (u64, (u64, u64)) {
        let best_unchecked = self.dating.open_proofs.iter().map(OpenProof::sort_key).min();
        (self.claim.existed_by.unwrap_or(u64::MAX), best_unchecked.unwrap_or((u64::MAX, u64::MAX)))
    }

    /// Whether this claim's bound proof is 30 days older than each known date of the rival: a
    /// checked proof of any kind, a header with enough work, the user's pin, or else the present
    /// time.
    pub fn is_ahead_of(&self, rival: &Self, view: &EvidenceView) -> bool {
        let Some((own, now)) = self.dating.bound().zip(view.sources.now) else { return false };
        let deadline = own.time + LEAD;
        let headers = rival.dating.open_proofs.iter().filter_map(|open| open.block.header_time);
        rival.dating.stamp.map_or(now, |stamp| stamp.first.time) >= deadline
            && headers.chain(rival.pinned_at(view)).all(|time| time >= deadline)
    }

    /// Whether this claim `is_ahead_of` the rival, and no unread proof, or unchecked proof with no
    /// header, could change that.
    pub fn leads(&self, rival: &Self, view: &EvidenceView) -> bool {
        let Some(own) = self.dating.bound() else { return false };
        let is_harmless = |open: &OpenProof| {
            open.block.header_time.is_some()
                || open.block.height >= own.height.saturating_add(LEAD_IN_BLOCKS)
                || (open.is_over_budget && self.dating.came_with_header)
        };
        self.is_ahead_of(rival, view)
            && rival.dating.open_proofs.iter().all(is_harmless)
            && view.sources.have_answered(&rival.proof_queries)
    }

    /// Whether this claim provably existed before the rival even says that it did. A later
    /// timestamp alone shows nothing, since a thief can stamp the owner's event after his own.
    pub fn precedes(&self, rival: &Self) -> bool {
        let stamped = rival.dating.earliest();
        let sealed = rival.sealed_at;
        self.dating.bound().is_some_and(|own| {
            stamped.or(sealed).is_some()
                && stamped.is_none_or(|height| own.height < height)
                && sealed.is_none_or(|time| own.time < time)
        })
    }

    /// When this claim was pinned: when the user first saw it, with no rival.
    fn pinned_at(&self, view: &EvidenceView) -> Option<u64> {
        let (pin, time) = view.trust.first_seen(self.claim.key)?;
        let is_pinned = match self.root() {
            Some(root) => pin.root() == Some(root),
            None => pin.master() == self.claim.master,
        };
        is_pinned.then_some(time)
    }
}
