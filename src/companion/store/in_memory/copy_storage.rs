//! [`CopyStorage`] over the versions at hand and the archive.

use std::{collections::BTreeSet, rc::Rc};

use async_trait::async_trait;
use coldseal_protocol::{account_data::Slot, keys::PublicKey};
use coldseal_text::Result;

use super::{copy::StoredVersion, storage::MemoryStorage};
use crate::{
    plan::{account::VersionEntry, posts::POST_KINDS},
    store::{CopyStorage, POSTS_AT_ONCE},
};

const INDEX_ROWS_AT_ONCE: usize = 2000;

impl MemoryStorage {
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
