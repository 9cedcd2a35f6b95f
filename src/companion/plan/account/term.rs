//! The keys of an account, and which of a key's versions is its owner's.

use coldseal_protocol::{
    keys::PublicKey,
    lineage::{Epoch, Lineage},
    time::DAY,
};

use super::{Standing, since_anchor, version::Version};

/// The first look after a rotation still counts for the old key, if it comes within this time.
const CLOSING_LOOK: u64 = DAY;

#[derive(Debug, Clone)]
pub struct Account {
    /// Oldest first.
    pub retired: Vec<Term>,
    pub active: Epoch,
}

/// A retired key's epoch, and how it ended.
#[derive(Debug, Clone)]
pub struct Term {
    pub epoch: Epoch,
    /// Whether a theft ended it.
    pub was_stolen: bool,
    /// The first theft of this key or a later key. A later theft counts, since retired keys are
    /// often stored beside the new key.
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

    /// The last epoch is the active one.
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
    /// What was first seen from this time on is not taken for the owner's.
    pub fn cutoff(&self) -> u64 {
        let retired = self.epoch.until.unwrap_or(0).saturating_add(CLOSING_LOOK);
        self.theft.map_or(retired, |theft| theft.since.min(retired))
    }

    /// Whether the version was seen before its key was stolen or retired.
    pub(crate) fn was_seen_in_time(&self, version: &Version) -> bool {
        version.seen_at < self.cutoff() && version.standing != Some(Standing::Late)
    }

    /// Whether the version is dated in the term, or is a misdated baseline seen before the theft.
    pub(crate) fn covers(&self, version: &Version) -> bool {
        let is_baseline = version.standing == Some(Standing::Baseline);
        self.epoch.speaks_at(version.event.created_at)
            || (self.was_stolen && is_baseline && self.was_seen_in_time(version))
    }

    /// The owner's version, of a key that was watched in time: the last one that she confirmed, or
    /// an ordinary one after it. A thief who made one sensitive change had the key from then on, so
    /// nothing ordinary counts from `first_doubt` on. `versions` are in the order of their
    /// sighting.
    pub(super) fn trusted<'v>(
        &self,
        versions: &[&'v Version],
        first_doubt: Option<u64>,
    ) -> Option<&'v Version> {
        let recent = since_anchor(versions, |version| version.standing);
        let doubted =
            recent.iter().skip_while(|version| version.standing != Some(Standing::Sensitive));
        let versions = &versions[..versions.len() - doubted.count()];
        let is_timely = |version: &Version| self.was_seen_in_time(version) && self.covers(version);
        let is_trusted = |version: &&Version| match version.standing {
            Some(Standing::Confirmed) => true,
            Some(Standing::Baseline) => is_timely(version),
            Some(Standing::Ordinary) | None => {
                is_timely(version)
                    && first_doubt
                        .is_none_or(|doubt| self.theft.is_none() || version.seen_at < doubt)
            }
            Some(_) => false,
        };
        // If the first look showed a version from after the term, an older one beside it will do.
        let first_look = versions
            .first()
            .filter(|first| first.standing == Some(Standing::Baseline))
            .map(|first| first.seen_at);
        let is_spare = |version: &&Version| {
            version.standing == Some(Standing::Stale)
                && Some(version.seen_at) == first_look
                && is_timely(version)
        };
        versions
            .iter()
            .copied()
            .rfind(is_trusted)
            .or_else(|| versions.iter().copied().find(is_spare))
    }

    /// The likeliest version of a key that was first seen too late: the newest of its first look
    /// that is dated in the term. One that turned up later may be back-dated.
    pub(super) fn likeliest<'v>(
        &self,
        versions: &[&'v Version],
        is_from_first_look: impl Fn(&Version) -> bool,
    ) -> Option<&'v Version> {
        let in_term = versions.iter().copied().filter(|version| self.covers(version));
        let is_questioned = |version: &Version| {
            matches!(version.standing, Some(Standing::Sensitive | Standing::Doubtful))
        };
        let confirmed =
            in_term.clone().rfind(|version| version.standing == Some(Standing::Confirmed));
        confirmed.or_else(|| {
            in_term.clone().find(|version| is_from_first_look(version) && !is_questioned(version))
        })
    }
}
