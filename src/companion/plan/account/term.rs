//! The keys of an account, and which of a key's versions is its owner's.

use std::cmp::Reverse;

use coldseal_protocol::{
    keys::PublicKey,
    lineage::{Epoch, Lineage},
};

use super::version::Version;

#[derive(Debug, Clone)]
pub struct Account {
    /// Oldest first.
    pub retired: Vec<Term>,
    pub active: Epoch,
}

/// The time of a retired key.
#[derive(Debug, Clone)]
pub struct Term {
    pub epoch: Epoch,
    /// Whether a theft ended it.
    pub was_stolen: bool,
    /// The first theft of this key or a later one. Retired keys are often kept beside the new.
    pub theft: Option<Theft>,
}

#[derive(Debug, Clone, Copy)]
pub struct Theft {
    pub since: u64,
    pub rescued_at: u64,
}

impl Account {
    pub fn of(lineage: &Lineage) -> Option<Self> {
        lineage.active().and_then(|_| Self::of_epochs(lineage.epochs()))
    }

    /// The last is the active one.
    pub fn of_epochs(epochs: &[Epoch]) -> Option<Self> {
        let (mut retired, mut theft) = (Vec::new(), None);
        for pair in epochs.windows(2).rev() {
            let rescued_at = pair[1].created_at;
            let own = pair[0].until.filter(|&until| until < rescued_at);
            theft = own.map(|since| Theft { since, rescued_at }).or(theft);
            retired.insert(0, Term { epoch: pair[0].clone(), was_stolen: own.is_some(), theft });
        }
        Some(Self { retired, active: epochs.last()?.clone() })
    }

    /// A key that is under no root yet.
    pub fn bare(pubkey: PublicKey) -> Self {
        Self { retired: Vec::new(), active: Epoch::original(pubkey) }
    }

    pub fn epochs(&self) -> impl DoubleEndedIterator<Item = &Epoch> {
        self.retired.iter().map(|term| &term.epoch).chain([&self.active])
    }

    pub fn term_of(&self, key: PublicKey) -> Option<&Term> {
        self.retired.iter().find(|term| term.epoch.pubkey == key)
    }

    pub(crate) fn was_robbed(&self) -> bool {
        self.retired.iter().any(|term| term.was_stolen)
    }
}

impl Term {
    pub(crate) fn was_seen_before_theft(&self, version: &Version) -> bool {
        self.theft.is_some_and(|theft| version.seen_at < theft.since)
    }

    /// Whether it is dated in the term, or was seen there.
    pub(crate) fn covers(&self, version: &Version) -> bool {
        self.epoch.speaks_at(version.event.created_at)
            || (self.was_stolen && self.was_seen_before_theft(version))
    }

    /// After a theft, the last that was seen before the theft. Failing that, the first that was
    /// seen before the rescue, since one that turned up later with an early date is back-dated.
    /// Failing that too, there are only the versions' own dates.
    pub fn best<'v>(&self, versions: impl Iterator<Item = &'v Version>) -> Option<&'v Version> {
        versions.filter(|version| self.covers(version)).max_by_key(|version| {
            let doubt = match self.theft {
                Some(theft) if version.seen_at >= theft.since => {
                    version.seen_at.min(theft.rescued_at.saturating_add(1))
                }
                _ => 0,
            };
            (Reverse(doubt), version.event.recency())
        })
    }
}
