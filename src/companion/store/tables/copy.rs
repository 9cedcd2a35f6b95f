//! The copy of the user's own profile and lists. No version is ever taken out.

use rusqlite::Row;

use super::{Result, Store, unreadable};
use crate::{
    plan::account::{CopyUsage, Version, VersionEntry},
    protocol::{
        account_data::Slot,
        event::Event,
        keys::{PublicKey, lower_hex},
    },
};

impl Store {
    /// What `make` makes of each, in the order in which they were kept.
    pub fn versions<T>(&self, key: PublicKey, make: impl Fn(Version) -> T) -> Result<Vec<T>> {
        let sql = "SELECT event, seen_at FROM versions WHERE pubkey = ? ORDER BY rowid";
        self.select(sql, [key.to_string()], |row| version(row).map(&make))
    }

    /// In the order in which they were kept.
    pub fn version_index(&self, key: PublicKey) -> Result<Vec<VersionEntry>> {
        let sql = "SELECT id, kind, name, seen_at FROM versions WHERE pubkey = ? ORDER BY rowid";
        self.select(sql, [key.to_string()], |row| {
            let slot = Slot { kind: row.get::<_, u32>(1)?.into(), name: row.get(2)? };
            Ok(VersionEntry {
                id: row.get(0)?,
                slot,
                seen_at: row.get::<_, i64>(3)?.cast_unsigned(),
            })
        })
    }

    pub fn version_of(&self, version_entry: &VersionEntry) -> Result<Option<Version>> {
        let sql = "SELECT event, seen_at FROM versions WHERE id = ?";
        Ok(self.select(sql, [&version_entry.id], version)?.pop())
    }

    pub fn usage_since(&self, time: u64) -> Result<Vec<CopyUsage>> {
        let sql = "SELECT pubkey, kind, name, bytes FROM versions WHERE seen_at >= ?";
        self.select(sql, [signed(time)], |row| {
            let key = PublicKey(lower_hex(row.get_ref(0)?.as_str()?).unwrap_or_default());
            let slot = Slot { kind: row.get::<_, u32>(1)?.into(), name: row.get(2)? };
            Ok(CopyUsage { key, slot, bytes: row.get::<_, u32>(3)? as usize })
        })
    }

    /// Passes over what is no profile or list. Each keeps the earliest time at which it was seen.
    pub fn keep_versions<'v>(&self, versions: impl IntoIterator<Item = &'v Version>) -> Result<()> {
        let sql = "INSERT INTO versions VALUES (?1, ?2, ?3, ?4, ?5, octet_length(?6), ?6)
                   ON CONFLICT DO UPDATE SET seen_at = min(seen_at, ?5)";
        self.atomically(|| {
            for Version { event, seen_at } in versions {
                let Some(Slot { kind, name }) = Slot::of(event) else { continue };
                let (kind, seen_at) = (signed(kind), signed(*seen_at));
                self.change(sql, (&event.id, &event.pubkey, kind, name, seen_at, event.to_json()))?;
            }
            Ok(())
        })
    }
}

fn signed(number: u64) -> i64 {
    number.try_into().unwrap_or(i64::MAX)
}

fn version(row: &Row) -> rusqlite::Result<Version> {
    let event = Event::read(row.get_ref(0)?.as_str()?).map_err(unreadable)?;
    Ok(Version { event, seen_at: row.get::<_, i64>(1)?.cast_unsigned() })
}
