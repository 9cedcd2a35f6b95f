//! All that is known of an account's profile and lists, from the copy and from relays.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use coldseal_judge::{Trouble, Warning};
use coldseal_protocol::{
    account_data,
    account_data::{Slot, is_set},
    discovery::{Filter, MAX_BYTES},
    event::Event,
    keys::PublicKey,
};
use coldseal_text::{Explain, Remedy, sentence, t};

use super::{Standing, Term, VersionEntry, since_anchor, term::Account, version::Version};
use crate::plan::{clock::WrongClock, relay_reply::RelayReply};

/// Most relays hold one version of a list. If a relay sends more, this many are taken, plus the
/// newest that is dated in its key's term.
const VERSIONS_AT_A_LOOK: usize = 4;
/// The most sets of one key that are read, and the most memory for them. Those that were seen first
/// come first, so a thief's cannot push out the owner's.
pub const MAX_SETS: usize = 500;
pub const MAX_SETS_FOOTPRINT: usize = MAX_BYTES / 3;

#[derive(Debug, Clone)]
pub struct Survey {
    pub account: Account,
    pub now: u64,
    /// If the clock is wrong, `now` is the last time that it was believed.
    pub wrong_clock: Option<WrongClock>,
    /// The articles and pinned notes that a move can publish again. Only a move reads them.
    pub posts: Vec<Version>,
    /// The retired keys whose new versions get `Standing::Late`.
    pub closed_keys: BTreeSet<PublicKey>,
    /// The keys that have more sets than are read.
    pub crowded_keys: BTreeSet<PublicKey>,
    /// A part of each slot's history, in the order of sighting.
    versions: BTreeMap<(Slot, PublicKey), Vec<Version>>,
    /// The ids of the versions that came from relays, and not from the copy.
    fresh: BTreeSet<String>,
    /// The date of the newest version that could not be read.
    unread: BTreeMap<(Slot, PublicKey), u64>,
    /// The ids that each relay serves.
    served: BTreeMap<String, BTreeSet<String>>,
    troubles: BTreeMap<(Group, String), Trouble>,
}

/// The active key and the retired keys are queried separately, so that a thief's junk casts no
/// doubt on the active key's events.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Active,
    Retired,
}

/// Why an event must not be replaced.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum NotReplaceable {
    #[error("{}", t!("not-replaceable-relay", relay = .0))]
    Relay(String, Trouble),
    #[error("{}", t!("not-replaceable-unread"))]
    Unread,
    #[error("{}", t!("not-replaceable-changed"))]
    Changed,
}

impl Explain for NotReplaceable {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Relay(..) => Some(Remedy::SkipRelay),
            _ => None,
        }
    }
}

impl Survey {
    /// `copy` is in the order of sighting.
    pub fn new(account: Account, copy: Vec<Version>, now: u64) -> Self {
        let mut versions = BTreeMap::<_, Vec<_>>::new();
        for version in copy {
            if let Some(place) = Slot::of(&version.event).zip(version.event.author()) {
                versions.entry(place).or_default().push(version);
            }
        }
        Self {
            account,
            now,
            wrong_clock: None,
            posts: Vec::new(),
            closed_keys: BTreeSet::new(),
            crowded_keys: BTreeSet::new(),
            versions,
            fresh: BTreeSet::new(),
            unread: BTreeMap::new(),
            served: BTreeMap::new(),
            troubles: BTreeMap::new(),
        }
    }

    pub fn filters(&self, group: Group) -> Vec<Filter> {
        let (active, retired) = (self.account.active.pubkey, self.account.retired.iter().rev());
        let keys = match group {
            Group::Active => vec![active],
            Group::Retired => retired.map(|term| term.epoch.pubkey).collect(),
        };
        let (sets, singles): (Vec<_>, Vec<_>) =
            account_data::kinds().partition(|&kind| is_set(kind));
        let of = |kinds: Vec<_>| Filter::batches(&keys, |authors| Filter::by(&kinds, authors));
        [of(singles), of(sets)].concat()
    }

    /// Takes one relay's answer to a group's filters.
    pub fn take(&mut self, group: Group, RelayReply { relay, events, trouble }: RelayReply) {
        self.troubles.extend(trouble.map(|trouble| ((group, relay.clone()), trouble)));
        let ids = events.iter().filter_map(|event| event.id.clone());
        self.served.entry(relay).or_default().extend(ids);
        self.take_events(events);
    }

    pub fn take_events(&mut self, events: Vec<Event>) {
        let mut places = BTreeMap::<_, Vec<_>>::new();
        for event in events {
            let key = event.author().filter(|&key| self.account.epochs().any(|e| e.pubkey == key));
            match Slot::of(&event).zip(key) {
                Some(place) if event.is_unread() => {
                    let date = self.unread.entry(place).or_default();
                    *date = event.created_at.max(*date);
                }
                Some(place) => places.entry(place).or_default().push(event),
                None => {}
            }
        }
        let mut sets = self.sets_read();
        for (place, mut events) in places {
            events.sort_by(|a, b| b.recency().cmp(&a.recency()));
            if is_set(place.0.kind) && !self.versions.contains_key(&place) {
                let (count, footprint) = sets.entry(place.1).or_default();
                if *count >= MAX_SETS
                    || *footprint >= MAX_SETS_FOOTPRINT
                    || self.crowded_keys.contains(&place.1)
                {
                    self.crowded_keys.insert(place.1);
                    // The active key's own set must not be replaced unread.
                    if place.1 == self.account.active.pubkey {
                        self.unread.insert(place, events[0].created_at);
                    }
                    continue;
                }
                *count += 1;
                *footprint += events[0].footprint();
            }
            let standing = self.closed_keys.contains(&place.1).then_some(Standing::Late);
            let term = self.account.term_of(place.1);
            let known = self.versions.entry(place).or_default();
            let is_genuine = |event: &&Event| {
                known.iter().any(|version| version.event == **event) || event.is_authentic()
            };
            let is_in_term =
                |e: &&Event| term.is_some_and(|term| term.epoch.speaks_at(e.created_at));
            let newest = events.iter().filter(is_genuine).take(VERSIONS_AT_A_LOOK);
            let taken: Vec<_> =
                newest.chain(events.iter().filter(is_in_term).find(is_genuine)).collect();
            for event in taken {
                if known.iter().all(|version| version.event.id != event.id) {
                    self.fresh.extend(event.id.clone());
                    known.push(Version { event: event.clone(), seen_at: self.now, standing });
                }
            }
        }
    }

    /// For each key, how many sets were read, and their memory.
    fn sets_read(&self) -> BTreeMap<PublicKey, (usize, usize)> {
        let mut sets = BTreeMap::<_, (usize, usize)>::new();
        for ((_, key), versions) in self.versions.iter().filter(|((slot, _), _)| is_set(slot.kind))
        {
            let (count, footprint) = sets.entry(*key).or_default();
            *count += 1;
            *footprint += versions.iter().map(|version| version.event.footprint()).sum::<usize>();
        }
        sets
    }

    /// The versions that came from relays, each with whether no relay serves a newer one. Sets come
    /// last, since a thief can make any number.
    pub fn fresh(&self) -> Vec<(&Version, bool)> {
        let is_served =
            |version: &Version| self.served.values().any(|ids| ids.contains(version.id()));
        let mut fresh = Vec::new();
        for all in self.versions.values() {
            for version in all.iter().filter(|version| self.fresh.contains(version.id())) {
                let is_newer = |other: &&Version| other.event.recency() > version.event.recency();
                fresh.push((version, !all.iter().filter(is_newer).any(is_served)));
            }
        }
        fresh
    }

    /// Takes what the copy says of the fresh versions. `entries` are in the order of sighting.
    pub fn settle(&mut self, entries: Vec<VersionEntry>) {
        for VersionEntry { id, key, slot, seen_at, standing, .. } in entries {
            let all = self.versions.entry((slot, key)).or_default();
            if let Some(at) = all.iter().position(|version| version.id() == id) {
                let version = Version { seen_at, standing, ..all.remove(at) };
                all.push(version);
                all.sort_by_key(|version| version.seen_at);
            }
        }
    }

    pub fn slots(&self) -> BTreeSet<&Slot> {
        let read = self.versions.iter().filter(|(_, all)| !all.is_empty()).map(|(place, _)| place);
        read.chain(self.unread.keys()).map(|(slot, _)| slot).collect()
    }

    /// In the order in which they were first seen.
    pub fn in_order(&self, slot: &Slot, key: PublicKey) -> Vec<&Version> {
        self.versions.get(&(slot.clone(), key)).into_iter().flatten().collect()
    }

    fn histories(&self, key: PublicKey) -> impl Iterator<Item = &Vec<Version>> {
        self.versions.iter().filter(move |((_, other), _)| *other == key).map(|(_, all)| all)
    }

    /// Whether anything of a retired key was seen before it was stolen or retired.
    pub(crate) fn was_watched(&self, term: &Term) -> bool {
        self.histories(term.epoch.pubkey).flatten().any(|version| term.was_seen_in_time(version))
    }

    pub(super) fn is_from_first_look(&self, version: &Version) -> bool {
        let look = |version: &Version| (version.seen_at, version.standing == Some(Standing::Late));
        let all = version.event.author().into_iter().flat_map(|key| self.histories(key)).flatten();
        all.map(look).min() == Some(look(version))
    }

    /// The date for a new event. If the clock is wrong, the earlier of its time and the last
    /// look's.
    pub(crate) fn event_time(&self) -> u64 {
        self.wrong_clock.map_or(self.now, WrongClock::earlier_time)
    }

    /// When the key's first unanswered sensitive version was seen.
    pub(crate) fn first_doubt(&self, key: PublicKey) -> Option<u64> {
        let recent =
            self.histories(key).flat_map(|all| since_anchor(all, |version| version.standing));
        recent
            .filter(|version| version.standing == Some(Standing::Sensitive))
            .map(|version| version.seen_at)
            .min()
    }

    /// A key's versions in a slot, newest first by `created_at`.
    pub fn versions(&self, slot: &Slot, key: PublicKey) -> Vec<&Version> {
        let mut all = self.in_order(slot, key);
        all.sort_by_key(|version| Reverse(version.event.recency()));
        all
    }

    pub fn newest(&self, slot: &Slot, key: PublicKey) -> Option<&Event> {
        self.versions(slot, key).first().map(|version| &version.event)
    }

    pub(crate) fn unread_date(&self, slot: &Slot, key: PublicKey) -> Option<u64> {
        self.unread.get(&(slot.clone(), key)).copied()
    }

    /// The version that a new event would replace, if it is surely the newest.
    pub fn replaceable(
        &self,
        slot: &Slot,
        key: PublicKey,
    ) -> Result<Option<&Event>, NotReplaceable> {
        let (newest, unread) = (self.newest(slot, key), self.unread_date(slot, key));
        let group = if key == self.account.active.pubkey { Group::Active } else { Group::Retired };
        match self.troubles.iter().find(|((of, _), _)| *of == group) {
            _ if unread.is_some() && unread >= newest.map(|e| e.created_at) => {
                Err(NotReplaceable::Unread)
            }
            Some(((_, relay), trouble)) => {
                Err(NotReplaceable::Relay(relay.clone(), trouble.clone()))
            }
            None => Ok(newest),
        }
    }

    /// All the relays that were asked.
    pub fn relays(&self) -> impl Iterator<Item = &String> {
        self.served.keys()
    }

    pub fn failed_relays(&self) -> BTreeMap<&String, &Trouble> {
        self.troubles.iter().map(|((_, relay), trouble)| (relay, trouble)).collect()
    }

    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        let failed = self.failed_relays().into_iter();
        failed
            .map(|(name, trouble)| Warning::Relay { name: name.clone(), trouble: trouble.clone() })
    }

    /// The warnings that a review must show about how the survey was gathered.
    pub(crate) fn review_warnings(&self) -> Vec<String> {
        let mut warnings: Vec<_> = self.warnings().map(|warning| warning.to_string()).collect();
        warnings.extend(self.wrong_clock.map(sentence));
        warnings
            .extend((!self.crowded_keys.is_empty()).then(|| t!("move-crowded", sets = MAX_SETS)));
        warnings
    }

    /// Whether the relay serves the event, or `None` if the relay failed before that was known.
    pub(crate) fn is_served_by(&self, relay: &String, event: &Event) -> Option<bool> {
        let is_served = event.id.as_ref().is_some_and(|id| self.served[relay].contains(id));
        (is_served || !self.failed_relays().contains_key(relay)).then_some(is_served)
    }

    /// Whether some relay that answered in full lacks the event.
    pub(crate) fn is_missing_somewhere(&self, event: &Event) -> bool {
        self.relays().any(|relay| self.is_served_by(relay, event) == Some(false))
    }
}
