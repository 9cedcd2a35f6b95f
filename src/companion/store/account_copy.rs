//! The copy of the user's own profile and lists. No version is ever taken out.

use coldseal_protocol::keys::PublicKey;
use coldseal_text::Result;

use crate::{
    plan::account::{Version, VersionEntry},
    store::{Access, Store},
};

impl Store {
    /// In the order in which they were kept.
    pub(crate) fn version_index(&self, key: PublicKey) -> Result<Vec<VersionEntry>> {
        self.storage.version_index(Some(key), 0)
    }

    /// Those of every key that were first seen at `time` or later.
    pub(crate) fn versions_since(&self, time: u64) -> Result<Vec<VersionEntry>> {
        self.storage.version_index(None, time)
    }

    pub(crate) fn version(&self, entry: &VersionEntry) -> Result<Option<Version>> {
        self.storage.version(&entry.id)
    }

    /// What `convert` makes of each of a key's versions. Only one is in memory at a time.
    pub fn map_versions<T>(
        &self,
        key: PublicKey,
        convert: impl Fn(Version) -> T,
    ) -> Result<Vec<T>> {
        self.transaction(Access::Read, || {
            let mut converted = Vec::new();
            for entry in self.version_index(key)? {
                converted.extend(self.version(&entry)?.map(&convert));
            }
            Ok(converted)
        })
    }

    /// Passes over what is no profile or list.
    pub(crate) fn keep_versions<'v>(
        &self,
        versions: impl IntoIterator<Item = &'v Version>,
    ) -> Result<()> {
        self.atomically(|| {
            for version in versions {
                if let Some(entry) = VersionEntry::of(version) {
                    self.storage.keep_version(&entry, &version.event.to_json())?;
                }
            }
            Ok(())
        })
    }
}
