//! The copy of the user's own profile and lists. No version is ever taken out.

use super::{Result, Store, StoreError, kept::Kept};
use crate::{
    plan::account::{CopyUsage, Version, VersionEntry},
    protocol::{account_data::Slot, event::Event, keys::PublicKey},
};

impl Kept {
    fn slot(&self) -> Slot {
        Slot { kind: self.kind, name: self.name.clone() }
    }

    fn version(&self) -> Result<Version> {
        Ok(Version {
            event: Event::read(&self.event).map_err(|_| StoreError::Damaged)?,
            seen_at: self.seen_at,
        })
    }
}

impl Store {
    fn kept<T>(
        &self,
        is_wanted: impl Fn(&&Kept) -> bool,
        make: impl Fn(&Kept) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.copy.borrow().versions.iter().filter(is_wanted).map(make).collect()
    }

    pub fn versions<T>(&self, key: PublicKey, make: impl Fn(Version) -> T) -> Result<Vec<T>> {
        self.kept(|kept| kept.key == key, |kept| kept.version().map(&make))
    }

    pub fn version_index(&self, key: PublicKey) -> Result<Vec<VersionEntry>> {
        self.kept(
            |kept| kept.key == key,
            |kept| {
                Ok(VersionEntry { id: kept.id.clone(), slot: kept.slot(), seen_at: kept.seen_at })
            },
        )
    }

    pub fn version_of(&self, version_entry: &VersionEntry) -> Result<Option<Version>> {
        Ok(self.kept(|kept| kept.id == version_entry.id, Kept::version)?.pop())
    }

    pub fn usage_since(&self, time: u64) -> Result<Vec<CopyUsage>> {
        self.kept(
            |kept| kept.seen_at >= time,
            |kept| Ok(CopyUsage { key: kept.key, slot: kept.slot(), bytes: kept.event.len() }),
        )
    }

    /// Passes over what is no profile or list.
    pub fn keep_versions<'v>(&self, versions: impl IntoIterator<Item = &'v Version>) -> Result<()> {
        for version in versions {
            self.copy.borrow_mut().keep(version);
        }
        Ok(())
    }
}
