//! All that is known of an account's profile and lists, from the copy and from relays.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use coldseal_judge::{Trouble, Warning};
use coldseal_protocol::{
    account_data,
    account_data::Slot,
    discovery::Filter,
    event::{Event, NOTE_KIND},
    keys::PublicKey,
    time::DAY,
};
use coldseal_text::{Explain, Remedy, t};

use super::{term::Account, version::Version};
use crate::plan::{farewell, relay_reply::RelayReply};

/// Most relays hold one version. Of more, this many are taken, and the newest in its key's term.
const VERSIONS_AT_A_LOOK: usize = 4;
const NOTES: usize = 20;
/// What is dated after a cutoff may be the owner's, so it is kept for this long after the rescue.
/// From then on it can only be the thief's.
const AFTERMATH: u64 = 30 * DAY;

#[derive(Debug, Clone)]
pub struct Survey {
    pub account: Account,
    pub now: u64,
    /// The follower's page for the last key, if the user has named a site.
    pub link: Option<String>,
    versions: BTreeMap<(Slot, PublicKey), Vec<Version>>,
    /// The retired keys of which something was seen before a theft.
    pub(super) watched: BTreeSet<PublicKey>,
    /// The ids of those that the copy lacks.
    fresh: BTreeSet<String>,
    /// The date of the newest version that could not be read.
    unread: BTreeMap<(Slot, PublicKey), u64>,
    farewell: Option<Event>,
    /// The ids that each relay serves.
    served: BTreeMap<String, BTreeSet<String>>,
    troubles: BTreeMap<(Group, String), Trouble>,
}

/// The two are asked for apart, so that a thief's junk casts no doubt on the active key's events.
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
    pub fn new(account: Account, copy: Vec<Version>, now: u64) -> Self {
        let (mut versions, mut watched) = (BTreeMap::<_, Vec<_>>::new(), BTreeSet::new());
        for version in copy {
            if let Some(place) = Slot::of(&version.event).zip(version.event.author()) {
                let term =
                    account.term_of(place.1).filter(|term| term.was_seen_before_theft(&version));
                watched.extend(term.map(|_| place.1));
                versions.entry(place).or_default().push(version);
            }
        }
        let (fresh, unread, served, troubles) = Default::default();
        Self {
            account,
            now,
            link: None,
            versions,
            watched,
            fresh,
            unread,
            farewell: None,
            served,
            troubles,
        }
    }

    pub fn filters(&self, group: Group) -> Vec<Filter> {
        let (active, retired) = (self.account.active.pubkey, self.account.retired.iter().rev());
        let keys = match group {
            Group::Active => vec![active],
            Group::Retired => retired.map(|term| term.epoch.pubkey).collect(),
        };
        let (sets, singles): (Vec<_>, Vec<_>) =
            account_data::kinds().partition(|&kind| account_data::is_set(kind));
        let of = |kinds: Vec<_>| Filter::batches(&keys, |authors| Filter::by(&kinds, authors));
        let notes = keys.first().filter(|_| group == Group::Retired).map(|old| Filter {
            p: vec![active.to_string()],
            limit: NOTES,
            ..Filter::by(&[NOTE_KIND], vec![old.to_string()])
        });
        of(singles).into_iter().chain(notes).chain(of(sets)).collect()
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
                None if self.is_farewell(&event) => self.farewell = Some(event),
                None => {}
            }
        }
        for (place, mut events) in places {
            events.sort_by(|a, b| b.recency().cmp(&a.recency()));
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
                    known.push(Version { event: event.clone(), seen_at: self.now });
                }
            }
        }
    }

    fn is_farewell(&self, event: &Event) -> bool {
        let old = self.account.retired.last().map(|term| term.epoch.pubkey);
        event.author() == old
            && farewell::is_note(event, self.account.active.pubkey, self.link.as_deref())
            && event.is_authentic()
    }

    /// What the copy lacks. Sets come last, since a thief can make any number.
    pub fn fresh(&self) -> Vec<&Version> {
        let is_worth_keeping = |key, version| {
            self.account.term_of(key).is_none_or(|term| match term.theft {
                Some(theft) if !term.covers(version) => self.now < theft.rescued_at + AFTERMATH,
                _ => true,
            })
        };
        let all =
            self.versions.iter().flat_map(|((_, key), all)| all.iter().map(|one| (*key, one)));
        all.filter(|(key, one)| self.fresh.contains(one.id()) && is_worth_keeping(*key, one))
            .map(|(_, version)| version)
            .collect()
    }

    pub fn slots(&self) -> BTreeSet<&Slot> {
        let read = self.versions.iter().filter(|(_, all)| !all.is_empty()).map(|(place, _)| place);
        read.chain(self.unread.keys()).map(|(slot, _)| slot).collect()
    }

    /// Newest first.
    pub fn versions(&self, slot: &Slot, key: PublicKey) -> Vec<&Version> {
        let mut all: Vec<_> =
            self.versions.get(&(slot.clone(), key)).into_iter().flatten().collect();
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

    pub fn farewell(&self) -> Option<&Event> {
        self.farewell.as_ref()
    }

    /// All that were asked.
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

    /// Whether a relay has it, or `None` if the relay failed before that could be told.
    pub(crate) fn is_served_by(&self, relay: &String, event: &Event) -> Option<bool> {
        let is_served = event.id.as_ref().is_some_and(|id| self.served[relay].contains(id));
        (is_served || !self.failed_relays().contains_key(relay)).then_some(is_served)
    }

    /// Whether a relay that answered in full does not have it.
    pub(crate) fn is_missing_somewhere(&self, event: &Event) -> bool {
        self.relays().any(|relay| self.is_served_by(relay, event) == Some(false))
    }
}
