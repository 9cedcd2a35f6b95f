//! The copy, for a storage in memory. Only the versions at hand are read at a start, so a copy of
//! ten years opens as fast as a new one. All of it is in an archive of texts, under these keys:
//! `index/ID` and `event/ID` for a version, and `post/KIND/ID` for a post.

use std::{
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
};

use async_trait::async_trait;
use coldseal_protocol::{account_data::Slot, keys::PublicKey};
use coldseal_text::Result;
use serde::{Deserialize, Serialize};

use crate::plan::account::{Standing, VersionEntry};

/// A key-value store of texts. A read sees every change that was taken for saving before it.
#[async_trait(?Send)]
pub trait Archive {
    /// The texts of those keys that have one.
    async fn get(&self, keys: Vec<String>) -> Result<Vec<String>>;

    /// The first keys that begin with `prefix` and come after `after`, each with its text.
    async fn range(&self, prefix: &str, after: &str, limit: usize)
    -> Result<Vec<(String, String)>>;
}

/// A version at hand. Without its event, it is a row of the archive's index.
#[derive(Clone, Serialize, Deserialize)]
pub struct StoredVersion {
    number: usize,
    id: String,
    pub(super) key: PublicKey,
    pub(super) kind: u64,
    pub(super) name: String,
    seen_at: u64,
    #[serde(default)]
    standing: Option<Standing>,
    /// The length of its event. It is absent in a store from before there was an archive.
    #[serde(default)]
    bytes: Option<usize>,
    event: String,
}

/// What must be saved, in one transaction.
#[derive(Default)]
pub struct CopyChanges {
    /// By number, each version that is newly at hand or has changed. `None` means no longer at
    /// hand.
    pub at_hand: Vec<(usize, Option<StoredVersion>)>,
    /// By its key, each new text, or `None` if it is removed.
    pub archive: Vec<(String, Option<String>)>,
}

#[derive(Clone, Default)]
pub(super) struct MemoryCopy {
    /// By id, with no events.
    pub index: BTreeMap<String, Rc<StoredVersion>>,
    pub is_index_whole: bool,
    next_number: usize,
    /// The events of the versions at hand, by id.
    pub at_hand: BTreeMap<String, Rc<str>>,
    /// The number and the id of each version whose place at hand has changed.
    unsaved_at_hand: BTreeSet<(usize, String)>,
    pub unsaved_archive: BTreeMap<String, Option<Rc<str>>>,
}

impl StoredVersion {
    pub(super) fn entry(&self) -> VersionEntry {
        let slot = Slot { kind: self.kind, name: self.name.clone() };
        VersionEntry {
            id: self.id.clone(),
            key: self.key,
            slot,
            seen_at: self.seen_at,
            standing: self.standing,
            bytes: self.bytes.unwrap_or(0),
        }
    }
}

impl MemoryCopy {
    pub fn new(at_hand: Vec<StoredVersion>) -> Self {
        let mut copy = Self::default();
        for mut version in at_hand {
            copy.at_hand.insert(version.id.clone(), std::mem::take(&mut version.event).into());
            copy.add_to_index(version);
        }
        copy
    }

    pub(super) fn add_to_index(&mut self, row: StoredVersion) {
        self.next_number = self.next_number.max(row.number + 1);
        self.index.entry(row.id.clone()).or_insert(row.into());
    }

    pub fn take_changes(&mut self) -> CopyChanges {
        let version = |id: &str| {
            Some(StoredVersion {
                event: self.at_hand.get(id)?.to_string(),
                ..(**self.index.get(id)?).clone()
            })
        };
        let at_hand = std::mem::take(&mut self.unsaved_at_hand).into_iter();
        let archive = std::mem::take(&mut self.unsaved_archive).into_iter();
        CopyChanges {
            at_hand: at_hand.map(|(number, id)| (number, version(&id))).collect(),
            archive: archive.map(|(key, text)| (key, text.as_deref().map(String::from))).collect(),
        }
    }

    pub(super) fn put(&mut self, entry: &VersionEntry, json: Option<&str>) {
        let VersionEntry { id, key, slot, seen_at, standing, bytes } = entry.clone();
        let number = self.index.get(&id).map_or(self.next_number, |known| known.number);
        let row = StoredVersion {
            number,
            id: id.clone(),
            key,
            kind: slot.kind,
            name: slot.name,
            seen_at,
            standing,
            bytes: Some(bytes),
            event: String::new(),
        };
        self.unsaved_archive
            .insert(format!("index/{id}"), serde_json::to_string(&row).ok().map(Rc::from));
        self.unsaved_archive.extend(json.map(|json| (format!("event/{id}"), Some(json.into()))));
        self.index.remove(&id);
        self.add_to_index(row);
        if let Some(known) = self.at_hand.get(&id).cloned() {
            self.set_at_hand(&id, Some(json.map_or(known, Rc::from)));
        }
    }

    pub(super) fn set_at_hand(&mut self, id: &str, event: Option<Rc<str>>) {
        self.unsaved_at_hand.extend(self.index.get(id).map(|row| (row.number, id.into())));
        match event {
            Some(event) => self.at_hand.insert(id.into(), event),
            None => self.at_hand.remove(id),
        };
    }

    /// Puts into the archive what an earlier release had only at hand.
    pub(super) fn archive_older_versions(&mut self) {
        let older: Vec<_> =
            self.index.values().filter(|row| row.bytes.is_none()).map(|row| row.entry()).collect();
        for entry in older {
            if let Some(json) = self.at_hand.get(&entry.id).cloned() {
                self.put(&VersionEntry { bytes: json.len(), ..entry }, Some(&json));
            }
        }
    }

    pub(super) fn in_order(
        &self,
        is_wanted: impl Fn(&StoredVersion) -> bool,
    ) -> Vec<&StoredVersion> {
        let mut rows: Vec<_> =
            self.index.values().map(Rc::as_ref).filter(|row| is_wanted(row)).collect();
        rows.sort_by_key(|row| (row.seen_at, row.number));
        rows
    }
}
