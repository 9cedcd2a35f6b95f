//! By when an event existed, as far as its timestamps can be checked.

use super::case::Case;
use crate::{
    judge::gather::{Exhibit, Sighting, Topic, Want},
    protocol::{
        event::Event,
        keys::lower_hex,
        timestamp::{Block, Stamp},
    },
};

const NO_HEADER: &str = "the header of its block was not given";
const CROWDED_OUT: &str = "junk may have taken its place in the memory";
/// Any of them may be junk, so a few are kept. If all of those turn out to be, the doubt stays.
const UNCHECKED_PROOFS_KEPT: usize = 4;

#[derive(Debug, Clone, Default)]
pub struct Dating<'e> {
    pub stamp: Option<Stamp>,
    /// The lowest block named by a proof that could not be checked, and why.
    pub unchecked: Option<(u64, &'e str)>,
    /// Those that give this dating again.
    pub proofs: Vec<&'e Exhibit>,
}

impl<'e> Dating<'e> {
    /// Of a genuine event.
    pub fn of(case: &mut Case<'e>, event: &Event) -> Self {
        let Some(id) = event.id.as_deref().and_then(lower_hex) else { return Self::default() };
        let mut proofs: Vec<_> = case.about(Want { topic: Topic::Proofs, subject: id }).collect();
        proofs.sort_by_key(|proof| (!proof.is_remembered, &proof.event));

        let (mut dating, mut unchecked, mut junk) = (Self::default(), Vec::new(), Vec::new());
        for proof in proofs {
            for sighting in proof.sightings().iter().filter(|sighting| sighting.id == id) {
                let &Sighting { height, merkle_root, .. } = sighting;
                case.notes.blocks.push((height, merkle_root));
                let header = match case.evidence.headers.get(&height) {
                    Some(Ok(header)) if header.merkle_root() == merkle_root => header,
                    Some(Ok(_)) => {
                        junk.extend(proof.is_remembered.then_some((height, CROWDED_OUT, proof)));
                        continue;
                    }
                    Some(Err(reason)) => {
                        unchecked.push((height, &**reason, proof));
                        continue;
                    }
                    None => {
                        unchecked.push((height, NO_HEADER, proof));
                        continue;
                    }
                };
                let first = Block { height, time: header.time() };
                let found = Stamp { first, bound: is_bound(sighting, event).then_some(first) };
                let stamp = Some(dating.stamp.map_or(found, |known| known.with(found)));
                if stamp != dating.stamp {
                    dating.stamp = stamp;
                    dating.proofs.push(proof);
                }
            }
        }
        if dating.stamp.is_none() && junk.len() >= UNCHECKED_PROOFS_KEPT {
            unchecked.append(&mut junk);
        }
        unchecked.sort_by_key(|(height, _, _)| *height);
        dating.unchecked = unchecked.first().map(|&(height, reason, _)| (height, reason));
        let kept = unchecked.iter().take(UNCHECKED_PROOFS_KEPT).filter(|_| dating.stamp.is_none());
        dating.proofs.extend(kept.map(|(_, _, proof)| proof));
        dating
    }

    /// Of two events that say the same.
    pub fn with(mut self, other: Self) -> Self {
        self.stamp = self.stamp.into_iter().chain(other.stamp).reduce(Stamp::with);
        self.unchecked = self.unchecked.into_iter().chain(other.unchecked).min();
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

fn is_bound(sighting: &Sighting, event: &Event) -> bool {
    sighting.signature.is_some_and(|signature| {
        event.sig.as_deref().and_then(lower_hex) == Some(signature)
            || event.author().is_some_and(|author| author.signed(sighting.id, &signature))
    })
}
