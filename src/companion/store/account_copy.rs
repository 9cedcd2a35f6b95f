//! The copy of the user's own profile and lists. A version is checked whenever it is read, and a
//! damaged version does not affect the others.

use std::collections::BTreeSet;

use coldseal_protocol::{
    account_data::{Slot, is_set},
    event::Event,
    keys::PublicKey,
};
use coldseal_text::Result;
use serde::{Deserialize, Serialize};

use super::Store;
use crate::plan::account::{Version, VersionEntry};

/// The most signatures that are remembered as checked.
const MAX_VERIFIED: usize = 2000;

/// The retired keys whose new versions are distrusted or not stored.
#[derive(Default, Serialize, Deserialize)]
pub struct ClosedKeys {
    /// The keys that were surveyed after retirement. Their new versions get `Standing::Late`.
    pub retired: BTreeSet<PublicKey>,
    /// The keys whose junk was removed. No new set of theirs is stored.
    pub junk_removed: BTreeSet<PublicKey>,
}

impl Store {
    /// Call this before anything that needs more than the versions at hand.
    pub async fn open_copy(&self) -> Result<()> {
        self.storage.open_copy().await
    }

    /// Single lists come first, and then sets in the order in which they were first seen.
    pub fn slots(&self, key: PublicKey) -> Result<Vec<Slot>> {
        let mut slots = self.storage.slots(key)?;
        slots.sort_by_key(|slot| if is_set(slot.kind) { u64::MAX } else { slot.kind });
        Ok(slots)
    }

    /// In the order of sighting.
    pub fn history(&self, key: PublicKey, slot: &Slot) -> Result<Vec<VersionEntry>> {
        self.storage.history(key, slot)
    }

    pub(crate) fn version_entry(&self, id: &str) -> Result<Option<VersionEntry>> {
        self.storage.version_entry(id)
    }

    pub(crate) fn version_at_hand(&self, entry: &VersionEntry) -> Result<Option<Version>> {
        Ok(self.storage.version_at_hand(&entry.id)?.and_then(|json| self.checked(entry, &json)))
    }

    /// `None` if the version is damaged.
    pub async fn version(&self, entry: &VersionEntry) -> Result<Option<Version>> {
        Ok(self.checked(entry, &self.storage.version(&entry.id).await?.unwrap_or_default()))
    }

    fn checked(&self, entry: &VersionEntry, json: &str) -> Option<Version> {
        let is_sound = |event: &Event| {
            event.id.as_ref() == Some(&entry.id)
                && event.author() == Some(entry.key)
                && Slot::of(event).as_ref() == Some(&entry.slot)
                && self.is_authentic(event)
        };
        let event = Event::read(json).ok().filter(is_sound);
        self.note_damage(&entry.id, event.is_none());
        Some(Version { event: event?, seen_at: entry.seen_at, standing: entry.standing })
    }

    /// A screen reads the same versions again and again, so each signature is verified only once.
    fn is_authentic(&self, event: &Event) -> bool {
        let verified = &mut *self.verified.borrow_mut();
        let signing = (event.digest(), event.sig.clone());
        if verified.len() >= MAX_VERIFIED {
            verified.clear();
        }
        verified.contains(&signing) || (event.is_authentic() && verified.insert(signing))
    }

    pub(super) fn note_damage(&self, id: &str, is_damaged: bool) {
        let damaged = &mut *self.damaged.borrow_mut();
        if is_damaged {
            damaged.insert(id.into());
        } else {
            damaged.remove(id);
        }
    }

    /// How many versions and posts were found to be damaged since the store was opened.
    pub fn damaged_count(&self) -> usize {
        self.damaged.borrow().len()
    }

    pub(crate) async fn keep_at_hand(&self, ids: &[String]) -> Result<()> {
        self.storage.keep_at_hand(ids).await
    }

    /// Adds a version, or writes it anew. It passes over what is no profile or list.
    pub(crate) fn put_version(&self, version: &Version) -> Result<()> {
        let Some(entry) = VersionEntry::of(version) else { return Ok(()) };
        self.note_damage(&entry.id, false);
        self.storage.put_version(&entry, Some(&version.event.to_json()))
    }

    pub(crate) fn update_versions(&self, entries: &[VersionEntry]) -> Result<()> {
        if entries.is_empty() {
            return Ok(());
        }
        self.atomically(|| {
            entries.iter().try_for_each(|entry| self.storage.put_version(entry, None))
        })
    }

    pub(crate) fn remove_versions(&self, ids: &[String]) -> Result<()> {
        self.storage.remove_versions(ids)
    }

    pub(crate) fn closed_keys(&self) -> Result<ClosedKeys> {
        self.fact("closed keys")
    }

    pub(crate) fn update_closed_keys(&self, update: impl FnOnce(&mut ClosedKeys)) -> Result<()> {
        self.update_fact("closed keys", update)
    }
}
