//! What is carried from one inquiry to the next.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Deserializer, Serialize, de};

use crate::protocol::{
    event::Event,
    keys::{PublicKey, RootKey},
};

const VERSION: u32 = 1;

/// What was verified, seen first or chosen. Keep it with serde, where no one else can change it:
/// its signatures are not checked again.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Memory {
    version: Version,
    pub(crate) records: BTreeSet<Record>,
    #[serde(flatten)]
    pub(crate) trust: Trust,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(into = "u32")]
struct Version;

/// An event whose signatures hold.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Record {
    pub event: Event,
    /// Whether it is a lineage event with a correct seal.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_sealed: bool,
}

/// What a key rests on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Pin {
    Root(RootKey),
    /// The master that added it to its tree or, for a tree's first key, its own.
    Master(PublicKey),
    /// The two were first seen together, so neither outranks the other.
    Both(RootKey, PublicKey),
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trust {
    /// The user's own root, and a key of the user's own tree.
    #[serde(skip)]
    pub own_root: Option<RootKey>,
    #[serde(skip)]
    pub own_tree: Option<PublicKey>,
    pub choices: BTreeMap<PublicKey, Pin>,
    /// What a key was first seen to rest on, with no rival.
    pub pins: BTreeMap<PublicKey, Pin>,
    /// Each key's own master, as it was first seen.
    pub masters: BTreeMap<PublicKey, PublicKey>,
}

/// What an inquiry adds to the memory. No pin replaces an earlier one.
#[derive(Debug, Clone, Default)]
pub struct News {
    pub kept: Vec<Record>,
    /// Lineage events that better ones have replaced.
    pub superseded: Vec<Event>,
    pub pins: Vec<(PublicKey, Pin)>,
    pub masters: Vec<(PublicKey, PublicKey)>,
}

impl Memory {
    /// The user's word that `root` is the right one for the person who has `key`.
    pub fn choose_root(&mut self, key: PublicKey, root: RootKey) {
        self.trust.choose(key, Pin::Root(root));
    }

    /// The user's word that `key` is in the key tree in which `master` placed it.
    pub fn choose_master(&mut self, key: PublicKey, master: PublicKey) {
        self.trust.choose(key, Pin::Master(master));
    }

    pub(crate) fn absorb(&mut self, news: News) {
        let superseded: BTreeSet<_> = news.superseded.into_iter().collect();
        self.records.retain(|record| !superseded.contains(&record.event));
        self.records.extend(news.kept);
        for (key, pin) in news.pins {
            self.trust.pins.entry(key).or_insert(pin);
        }
        for (key, master) in news.masters {
            self.trust.masters.entry(key).or_insert(master);
        }
    }
}

impl Record {
    /// Of an event that is no lineage event.
    pub fn of(event: &Event) -> Self {
        Self { event: event.clone(), is_sealed: false }
    }
}

impl Pin {
    pub fn new(root: Option<RootKey>, master: Option<PublicKey>) -> Option<Self> {
        let both = root.zip(master).map(|(root, master)| Self::Both(root, master));
        both.or(root.map(Self::Root)).or(master.map(Self::Master))
    }

    pub fn root(self) -> Option<RootKey> {
        if let Self::Root(root) | Self::Both(root, _) = self { Some(root) } else { None }
    }

    pub fn master(self) -> Option<PublicKey> {
        if let Self::Master(master) | Self::Both(_, master) = self { Some(master) } else { None }
    }
}

impl Trust {
    pub fn pin(&self, key: PublicKey) -> Option<Pin> {
        self.choices.get(&key).or(self.pins.get(&key)).copied()
    }

    /// A choice that corrects an earlier one withdraws that from all of the person's keys.
    pub fn choose(&mut self, key: PublicKey, pin: Pin) {
        if let Some(withdrawn) = self.choices.insert(key, pin).filter(|earlier| *earlier != pin) {
            self.choices.retain(|_, chosen| *chosen != withdrawn);
        }
    }

    /// Carries a choice to the person's new key, unless that is known to rest on something else.
    pub fn carry(&mut self, key: PublicKey, pin: Pin) {
        if self.pin(key).is_none_or(|known| known == pin) {
            self.choices.insert(key, pin);
        }
    }

    pub fn absorb(&mut self, other: Self) {
        self.own_root = self.own_root.or(other.own_root);
        self.own_tree = self.own_tree.or(other.own_tree);
        self.choices.extend(other.choices);
        self.pins.extend(other.pins);
        self.masters.extend(other.masters);
    }
}

impl From<Version> for u32 {
    fn from(_: Version) -> Self {
        VERSION
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            VERSION => Ok(Self),
            other => Err(de::Error::custom(format_args!(
                "the memory has format version {other}, and this Coldseal reads {VERSION}. Update \
                 Coldseal"
            ))),
        }
    }
}
