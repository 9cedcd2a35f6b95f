//! The memory that is kept from one inquiry to the next: verified events, pins and choices.

use std::collections::{BTreeMap, BTreeSet, btree_map::Entry};

use coldseal_protocol::{
    event::Event,
    keys::{PublicKey, RootKey},
};
use coldseal_text::t;
use serde::{Deserialize, Deserializer, Serialize, de};

const VERSION: u32 = 1;

/// The verified events, the pins and the user's choices from earlier inquiries. Store it with
/// serde, where no one else can change it: its signatures are not checked again.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "MemoryJson", into = "MemoryJson")]
pub struct Memory {
    #[doc(hidden)]
    pub records: BTreeSet<Record>,
    #[doc(hidden)]
    pub trust: Trust,
}

/// A memory as it is saved. `#[serde(flatten)]` would do, but adds 5 KB to the npm package.
#[derive(Serialize, Deserialize)]
struct MemoryJson {
    version: Version,
    records: BTreeSet<Record>,
    choices: BTreeMap<PublicKey, Pin>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    dismissed: Vec<Dismissal>,
    pins: BTreeMap<PublicKey, Pin>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pinned_at: BTreeMap<PublicKey, u64>,
    masters: BTreeMap<PublicKey, PublicKey>,
    #[serde(default, skip_serializing_if = "Pins::is_empty")]
    from_files: Pins,
}

#[derive(Clone, Serialize)]
#[serde(into = "u32")]
struct Version;

/// A stored event whose signatures were verified.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Record {
    pub event: Event,
    /// Whether it is a lineage event with a correct seal.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_sealed: bool,
}

/// The root or master that is trusted for a key, because it was seen first or chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Pin {
    Root(RootKey),
    /// The master that added the key to its tree or, for a tree's first key, its own master.
    Master(PublicKey),
    /// A root and a master that were first seen together, so neither outranks the other.
    Both(RootKey, PublicKey),
}

/// The user's choices and the pins, which decide between rival claims on a key.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Trust {
    /// The user's own root.
    pub own_root: Option<RootKey>,
    /// A key of the user's own tree.
    pub own_tree: Option<PublicKey>,
    pub choices: BTreeMap<PublicKey, Pin>,
    pub dismissed: Vec<Dismissal>,
    pub from_relays: Pins,
    /// The pins that came from files. They count only when no relay is asked, since whoever hands
    /// over a file chooses what is in it.
    pub from_files: Pins,
    /// Whether this inquiry asks no relay.
    pub is_offline: bool,
}

/// A rival claim on a key that the user was shown, and chose against.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dismissal {
    pub key: PublicKey,
    pub rival: Pin,
    /// Whether the timestamps favoured the rival then. If not, it is reported again once they do.
    pub was_leading: bool,
}

/// The claims that were seen first, with no rival (trust on first use). No pin replaces an earlier
/// one.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pins {
    /// The root or master that is pinned for each key.
    pub pins: BTreeMap<PublicKey, Pin>,
    /// When each of `pins` was made. One with no date counts as older than any claim.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub pinned_at: BTreeMap<PublicKey, u64>,
    /// Each key's own master.
    pub masters: BTreeMap<PublicKey, PublicKey>,
}

/// The changes that an inquiry makes to the memory.
#[derive(Debug, Clone, Default)]
pub struct MemoryUpdate {
    pub kept: Vec<Record>,
    /// Lineage events that better ones have replaced.
    pub superseded: Vec<Event>,
    pub from_relays: Pins,
    pub from_files: Pins,
}

impl From<MemoryJson> for Memory {
    fn from(json: MemoryJson) -> Self {
        let MemoryJson {
            records, choices, dismissed, pins, pinned_at, masters, from_files, ..
        } = json;
        let from_relays = Pins { pins, pinned_at, masters };
        Self {
            records,
            trust: Trust { choices, dismissed, from_relays, from_files, ..Trust::default() },
        }
    }
}

impl From<Memory> for MemoryJson {
    fn from(Memory { records, trust }: Memory) -> Self {
        let Trust { choices, dismissed, from_relays, from_files, .. } = trust;
        let Pins { pins, pinned_at, masters } = from_relays;
        Self { version: Version, records, choices, dismissed, pins, pinned_at, masters, from_files }
    }
}

impl Memory {
    /// Records the user's choice that `root` is the right one for the person who has `key`.
    pub fn choose_root(&mut self, key: PublicKey, root: RootKey) {
        self.trust.choose(key, Pin::Root(root));
    }

    /// Records the user's choice that `key` is in the key tree in which `master` placed it.
    pub fn choose_master(&mut self, key: PublicKey, master: PublicKey) {
        self.trust.choose(key, Pin::Master(master));
    }

    #[doc(hidden)]
    pub fn absorb(&mut self, update: MemoryUpdate) {
        let superseded: BTreeSet<_> = update.superseded.into_iter().collect();
        self.records.retain(|record| !superseded.contains(&record.event));
        self.records.extend(update.kept);
        self.trust.from_relays.absorb(update.from_relays);
        self.trust.from_files.absorb(update.from_files);
    }
}

impl Pins {
    fn is_empty(&self) -> bool {
        self.pins.is_empty() && self.masters.is_empty()
    }

    pub fn add(&mut self, key: PublicKey, pin: Pin, time: Option<u64>) {
        if let Entry::Vacant(vacancy) = self.pins.entry(key) {
            vacancy.insert(pin);
            self.pinned_at.extend(time.map(|time| (key, time)));
        }
    }

    pub fn add_master(&mut self, key: PublicKey, master: PublicKey) {
        self.masters.entry(key).or_insert(master);
    }

    fn absorb(&mut self, Self { pins, pinned_at, masters }: Self) {
        for (key, pin) in pins {
            self.add(key, pin, pinned_at.get(&key).copied());
        }
        masters.into_iter().for_each(|(key, master)| self.add_master(key, master));
    }
}

impl Record {
    /// The record of an event that is not a lineage event.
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
    /// The choice for a key, or else its pin.
    pub fn pin(&self, key: PublicKey) -> Option<Pin> {
        self.choices.get(&key).copied().or_else(|| Some(self.first_seen(key)?.0))
    }

    /// A key's pin, and when it was made. An undated pin has the time 0.
    pub fn first_seen(&self, key: PublicKey) -> Option<(Pin, u64)> {
        self.applicable_pins().find_map(|Pins { pins, pinned_at, .. }| {
            Some((*pins.get(&key)?, pinned_at.get(&key).copied().unwrap_or(0)))
        })
    }

    /// A key's own master, as it was first seen.
    pub fn master(&self, key: PublicKey) -> Option<PublicKey> {
        self.applicable_pins().find_map(|pins| pins.masters.get(&key).copied())
    }

    fn applicable_pins(&self) -> impl Iterator<Item = &Pins> {
        [&self.from_relays].into_iter().chain(self.is_offline.then_some(&self.from_files))
    }

    /// Records the user's choice for a key. A different earlier choice for that key is withdrawn.
    pub fn choose(&mut self, key: PublicKey, pin: Pin) {
        if let Some(earlier) = self.choices.insert(key, pin).filter(|earlier| *earlier != pin) {
            self.withdraw(key, earlier);
        }
    }

    pub fn dismiss(&mut self, dismissal: Dismissal) {
        if !self.dismissed.contains(&dismissal) {
            self.dismissed.push(dismissal);
        }
    }

    /// Takes back a choice that decided for `key`, from all of the person's keys.
    pub fn withdraw(&mut self, key: PublicKey, pin: Pin) {
        self.choices.retain(|_, chosen| *chosen != pin);
        self.dismissed.retain(|dismissal| dismissal.key != key);
    }

    /// Copies a choice to the person's new key, unless that key has a different choice or pin.
    pub fn carry(&mut self, key: PublicKey, pin: Pin) {
        if self.pin(key).is_none_or(|known| known == pin) {
            self.choices.insert(key, pin);
        }
    }

    pub fn absorb(&mut self, other: Self) {
        self.own_root = self.own_root.or(other.own_root);
        self.own_tree = self.own_tree.or(other.own_tree);
        self.choices.extend(other.choices);
        other.dismissed.into_iter().for_each(|dismissal| self.dismiss(dismissal));
        self.from_relays.absorb(other.from_relays);
        self.from_files.absorb(other.from_files);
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
            other => Err(de::Error::custom(t!("memory-version", other, version = VERSION))),
        }
    }
}
