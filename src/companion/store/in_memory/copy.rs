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

use super::storage::MemoryStorage;
use crate::{
    plan::{
        account::{Standing, VersionEntry},
        posts::POST_KINDS,
    },
    store::{CopyStorage, POSTS_AT_ONCE},
};

const INDEX_ROWS_AT_ONCE: usize = 2000;

/// Texts by their keys. It has all of the changes that were taken before it is read.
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
    key: PublicKey,
    kind: u64,
    name: String,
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
    /// By its number, each version that is at hand anew or has changed, or `None` if it is no longer.
    pub at_hand: Vec<(usize, Option<StoredVersion>)>,
    /// By its key, each new text, or `None` if it is removed.
    pub archive: Vec<(String, Option<String>)>,
}

#[derive(Clone, Default)]
pub(super) struct MemoryCopy {
    /// By id, with no events.
    index: BTreeMap<String, Rc<StoredVersion>>,
    is_index_whole: bool,
    next_number: usize,
    /// The events of the versions at hand, by id.
    at_hand: BTreeMap<String, Rc<str>>,
    /// The number and the id of each version whose place at hand has changed.
    unsaved_at_hand: BTreeSet<(usize, String)>,
    unsaved_archive: BTreeMap<String, Option<Rc<str>>>,
}

impl StoredVersion {
    fn entry(&self) -> VersionEntry {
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

    fn add_to_index(&mut self, row: StoredVersion) {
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

    fn put(&mut self, entry: &VersionEntry, json: Option<&str>) {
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

    fn set_at_hand(&mut self, id: &str, event: Option<Rc<str>>) {
        self.unsaved_at_hand.extend(self.index.get(id).map(|row| (row.number, id.into())));
        match event {
            Some(event) => self.at_hand.insert(id.into(), event),
            None => self.at_hand.remove(id),
        };
    }

    /// Puts into the archive what an earlier release had only at hand.
    fn archive_older_versions(&mut self) {
        let older: Vec<_> =
            self.index.values().filter(|row| row.bytes.is_none()).map(|row| row.entry()).collect();
        for entry in older {
            if let Some(json) = self.at_hand.get(&entry.id).cloned() {
                self.put(&VersionEntry { bytes: json.len(), ..entry }, Some(&json));
            }
        }
    }

    fn in_order(&self, is_wanted: impl Fn(&StoredVersion) -> bool) -> Vec<&StoredVersion> {
        let mut rows: Vec<_> =
            self.index.values().map(Rc::as_ref).filter(|row| is_wanted(row)).collect();
        rows.sort_by_key(|row| (row.seen_at, row.number));
        rows
    }
}

impl MemoryStorage {
    pub(super) fn change_copy<T>(&self, change: impl FnOnce(&mut MemoryCopy) -> T) -> T {
        change(Rc::make_mut(&mut self.copy.borrow_mut()))
    }

    async fn get(&self, keys: Vec<String>) -> Result<Vec<String>> {
        if let Some(archive) = &self.archive {
            return archive.get(keys).await;
        }
        let copy = self.copy.borrow();
        Ok(keys
            .iter()
            .filter_map(|key| Some(copy.unsaved_archive.get(key)?.as_deref()?.to_owned()))
            .collect())
    }

    async fn range(
        &self,
        prefix: &str,
        after: &str,
        limit: usize,
    ) -> Result<Vec<(String, String)>> {
        if let Some(archive) = &self.archive {
            return archive.range(prefix, after, limit).await;
        }
        let copy = self.copy.borrow();
        let texts = copy
            .unsaved_archive
            .iter()
            .filter(|(key, _)| key.starts_with(prefix) && key.as_str() > after);
        Ok(texts
            .filter_map(|(key, text)| Some((key.clone(), text.as_deref()?.to_owned())))
            .take(limit)
            .collect())
    }
}

#[async_trait(?Send)]
impl CopyStorage for MemoryStorage {
    async fn open_copy(&self) -> Result<()> {
        let mut rows = Vec::new();
        let mut last = String::new();
        while !self.copy.borrow().is_index_whole {
            let page = self.range("index/", &last, INDEX_ROWS_AT_ONCE).await?;
            rows.extend(page.iter().filter_map(|(_, json)| serde_json::from_str(json).ok()));
            match page.into_iter().nth(INDEX_ROWS_AT_ONCE - 1) {
                Some((key, _)) => last = key,
                None => self.change_copy(|copy| {
                    rows.drain(..).for_each(|row| copy.add_to_index(row));
                    copy.archive_older_versions();
                    copy.is_index_whole = true;
                }),
            }
        }
        Ok(())
    }

    fn slots(&self, key: PublicKey) -> Result<Vec<Slot>> {
        let copy = self.copy.borrow();
        let mut known = BTreeSet::new();
        let firsts = copy
            .in_order(|row| row.key == key)
            .into_iter()
            .filter(|row| known.insert((row.kind, &row.name)));
        Ok(firsts.map(|row| row.entry().slot).collect())
    }

    fn history(&self, key: PublicKey, slot: &Slot) -> Result<Vec<VersionEntry>> {
        let is_wanted =
            |row: &StoredVersion| row.kind == slot.kind && row.key == key && row.name == slot.name;
        Ok(self.copy.borrow().in_order(is_wanted).into_iter().map(StoredVersion::entry).collect())
    }

    fn version_entry(&self, id: &str) -> Result<Option<VersionEntry>> {
        Ok(self.copy.borrow().index.get(id).map(|row| row.entry()))
    }

    fn version_at_hand(&self, id: &str) -> Result<Option<String>> {
        Ok(self.copy.borrow().at_hand.get(id).map(|json| json.to_string()))
    }

    async fn version(&self, id: &str) -> Result<Option<String>> {
        match self.version_at_hand(id)? {
            None => Ok(self.get(vec![format!("event/{id}")]).await?.pop()),
            at_hand => Ok(at_hand),
        }
    }

    async fn keep_at_hand(&self, ids: &[String]) -> Result<()> {
        self.open_copy().await?;
        let mut fetched = Vec::new();
        for id in ids {
            if !self.copy.borrow().at_hand.contains_key(id) {
                fetched.push((id, self.version(id).await?));
            }
        }
        self.change_copy(|copy| {
            let unwanted: Vec<_> =
                copy.at_hand.keys().filter(|id| !ids.contains(id)).cloned().collect();
            unwanted.iter().for_each(|id| copy.set_at_hand(id, None));
            fetched.into_iter().for_each(|(id, json)| copy.set_at_hand(id, json.map(Rc::from)));
        });
        Ok(())
    }

    fn put_version(&self, entry: &VersionEntry, json: Option<&str>) -> Result<()> {
        self.change_copy(|copy| copy.put(entry, json));
        Ok(())
    }

    fn remove_versions(&self, ids: &[String]) -> Result<()> {
        self.change_copy(|copy| {
            for id in ids {
                copy.set_at_hand(id, None);
                copy.index.remove(id);
                copy.unsaved_archive
                    .extend([format!("index/{id}"), format!("event/{id}")].map(|key| (key, None)));
            }
        });
        Ok(())
    }

    fn put_post(&self, kind: u64, id: &str, line: &str) -> Result<()> {
        self.change_copy(|copy| {
            copy.unsaved_archive.insert(format!("post/{kind}/{id}"), Some(line.into()))
        });
        Ok(())
    }

    async fn posts_after(&self, kind: u64, id: &str) -> Result<Vec<(String, String)>> {
        let prefix = format!("post/{kind}/");
        let page = self.range(&prefix, &format!("{prefix}{id}"), POSTS_AT_ONCE).await?;
        Ok(page
            .into_iter()
            .map(|(key, line)| (key.trim_start_matches(&prefix).into(), line))
            .collect())
    }

    async fn find_posts(&self, ids: &[String]) -> Result<Vec<String>> {
        self.get(
            ids.iter().flat_map(|id| POST_KINDS.map(|kind| format!("post/{kind}/{id}"))).collect(),
        )
        .await
    }
}
