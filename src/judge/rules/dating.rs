//! By when an event existed, as far as its timestamps can be checked.

use std::collections::HashSet;

use coldseal_protocol::{
    event::{Event, LINEAGE_KIND},
    keys::lower_hex,
    timestamp::{Block, Stamp},
};
use coldseal_text::t;

use super::evidence_view::EvidenceView;
use crate::gather::{HeaderQuery, HeaderReply, LazyEvent, ProofSummary, Query, Topic};

const NO_HEADER: &str = t!("header-not-given");
const CROWDED_OUT: &str = t!("header-crowded-out");
/// Any of them may be junk, so a few are kept. If all of those turn out to be, the doubt stays.
const UNCHECKED_PROOFS_KEPT: usize = 4;

#[derive(Debug, Clone, Default)]
pub struct Dating<'e> {
    pub stamp: Option<Stamp>,
    /// Whether a proof that is bound and checked came with its block's header.
    pub came_with_header: bool,
    /// The lowest block that a proof which could not be checked may be in, and why.
    pub unchecked: Option<(u64, &'e str)>,
    /// Each proof that is neither confirmed nor refuted.
    pub open: Vec<OpenProof<'e>>,
    /// The proofs to store, so that the same date can be derived next time.
    pub proofs: Vec<&'e LazyEvent>,
}

#[derive(Debug, Clone, Copy)]
pub struct OpenProof<'e> {
    pub block: HeaderQuery,
    pub is_over_budget: bool,
    pub reason: &'e str,
    lazy: &'e LazyEvent,
}

/// The proofs of a genuine event.
pub fn proofs_of(event: &Event) -> Option<Query> {
    Some(Query { topic: Topic::Proofs, subject: lower_hex(event.id.as_deref()?)? })
}

impl<'e> Dating<'e> {
    /// Of a genuine event.
    pub fn of(view: &mut EvidenceView<'e>, event: &Event) -> Self {
        let Some(query) = proofs_of(event) else { return Self::default() };
        let mut proofs: Vec<_> = view.about(query).collect();
        proofs.sort_by_key(|proof| (!proof.is_remembered, &proof.event));
        let (blocks, is_for_tree) = (&view.evidence.blocks, event.kind != LINEAGE_KIND);

        let (mut dating, mut confirmed, mut junk) = (Self::default(), HashSet::new(), Vec::new());
        for lazy in proofs {
            for summary in lazy.proof_summaries().iter().filter(|one| one.id == query.subject) {
                let &ProofSummary { height, merkle_root, header, .. } = summary;
                let header = header.filter(|&(_, work)| work >= blocks.min_work);
                let block = HeaderQuery {
                    height,
                    merkle_root,
                    header_time: header.map(|one| one.0),
                    is_for_tree,
                };
                view.notes.blocks.push(block);
                let reply = blocks.get(height);
                let is_over_budget = matches!(reply, Some(HeaderReply::OverBudget(_)));
                let open = |reason| OpenProof { block, is_over_budget, reason, lazy };
                match reply.map_or(Err(NO_HEADER), |reply| reply.check(&merkle_root)) {
                    Ok(Some(header)) => {
                        confirmed.insert(merkle_root);
                        let first = Block { height, time: header.time() };
                        let bound = is_bound(summary, event).then_some(first);
                        dating.confirm(Stamp { first, bound }, block.header_time.is_some(), lazy);
                    }
                    Ok(None) => junk.extend(lazy.is_remembered.then(|| open(CROWDED_OUT))),
                    Err(reason) => dating.open.push(open(reason)),
                }
            }
        }
        // Copies with false heights may have pushed the true proof out of the memory. Their header
        // still shows its time.
        let is_credible = |open: &&OpenProof| open.block.header_time.is_some();
        if junk.iter().filter(is_credible).count() >= UNCHECKED_PROOFS_KEPT {
            dating.open.extend(junk.iter().filter(is_credible));
        }
        // A Merkle root is in one block alone, so any other height that is named for it is false.
        dating.open.retain(|open| !confirmed.contains(&open.block.merkle_root));

        let mut doubts = dating.open.clone();
        if dating.stamp.is_none() && junk.len() >= UNCHECKED_PROOFS_KEPT {
            doubts.append(&mut junk);
        }
        // If each came with a header, none is from before the earliest, whatever height it names.
        let earliest_time = doubts.iter().map(|open| open.block.header_time).min().flatten();
        let floor = earliest_time.map_or(0, |time| blocks.lowest_height(time));
        dating.unchecked =
            doubts.iter().map(|open| (open.block.height.max(floor), open.reason)).min();
        if dating.stamp.is_none() {
            doubts.sort_by_key(OpenProof::promise);
            dating.proofs.extend(doubts.iter().take(UNCHECKED_PROOFS_KEPT).map(|open| open.lazy));
        }
        dating
    }

    fn confirm(&mut self, found: Stamp, came_with_header: bool, proof: &'e LazyEvent) {
        let before = (self.stamp, self.came_with_header);
        self.stamp = Some(self.stamp.map_or(found, |known| known.with(found)));
        self.came_with_header |= came_with_header && found.bound.is_some();
        if before != (self.stamp, self.came_with_header) {
            self.proofs.push(proof);
        }
    }

    /// Of two events that say the same.
    pub fn with(mut self, other: Self) -> Self {
        self.stamp = self.stamp.into_iter().chain(other.stamp).reduce(Stamp::with);
        self.unchecked = self.unchecked.into_iter().chain(other.unchecked).min();
        self.came_with_header |= other.came_with_header;
        self.open.extend(other.open);
        self.proofs.extend(other.proofs);
        self
    }

    pub fn bound(&self) -> Option<Block> {
        self.stamp?.bound
    }

    /// The height of its block, going by a proof that could not be checked if there is no other.
    pub fn height(&self) -> Option<u64> {
        self.stamp.map(|stamp| stamp.first.height).or(self.unchecked.map(|(height, _)| height))
    }

    /// The lowest height at which it may have existed, by any of its proofs.
    pub fn earliest(&self) -> Option<u64> {
        self.height().into_iter().chain(self.unchecked.map(|(height, _)| height)).min()
    }

    /// Why it is pending although it has a proof.
    pub fn doubt(&self) -> Option<&'e str> {
        self.unchecked.filter(|_| self.stamp.is_none()).map(|(_, reason)| reason)
    }

    /// Whether it was signed before any block that the other's proofs name.
    pub fn is_before(&self, other: &Self) -> bool {
        self.stamp.zip(other.earliest()).is_some_and(|(stamp, theirs)| stamp.is_before(theirs))
    }
}

impl OpenProof<'_> {
    /// Lowest for the one that is likeliest to be true and old. A header's time takes work to
    /// forge, and a height takes none.
    pub fn promise(&self) -> (u64, u64) {
        (self.block.header_time.unwrap_or(u64::MAX), self.block.height)
    }
}

pub fn is_bound(summary: &ProofSummary, event: &Event) -> bool {
    summary.signature.is_some_and(|signature| {
        event.sig.as_deref().and_then(lower_hex) == Some(signature)
            || event.author().is_some_and(|author| author.signed(summary.id, &signature))
    })
}
