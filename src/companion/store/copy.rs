//! The copy of the user's own profile and lists. No version is ever taken out.

use rusqlite::Row;
use serde_json::json;

use super::{Result, Store, unreadable};
use crate::{
    plan::account::{Intake, Version},
    protocol::{
        belongings::Slot,
        event::Event,
        keys::{PublicKey, lower_hex},
    },
};

const LIKELY: u32 = 12;

impl Store {
    /// What `make` makes of each, in the order in which they were kept.
    pub fn versions<T>(&self, key: PublicKey, make: impl Fn(Version) -> T) -> Result<Vec<T>> {
        let sql = "SELECT event, seen_at FROM versions WHERE pubkey = ? ORDER BY rowid";
        self.select(sql, [key.to_string()], |row| version(row).map(&make))
    }

    /// Of each profile or list: those that were seen last before `time` and first from then on,
    /// those that stood longest, which no flood's do, and any whose id begins as one of `picked`.
    pub fn likely_versions(
        &self,
        key: PublicKey,
        time: u64,
        picked: &[String],
    ) -> Result<Vec<Version>> {
        let sql = "SELECT event, seen_at FROM versions WHERE rowid IN (
            SELECT number FROM (
                SELECT number, id AS whole,
                    row_number() OVER (PARTITION BY kind, name, seen_at < ?2
                        ORDER BY abs(seen_at - ?2), iif(seen_at < ?2, -number, number)) AS nearness,
                    row_number() OVER (PARTITION BY kind, name ORDER BY stood DESC, number) AS age
                FROM (
                    SELECT rowid AS number, id, kind, name, seen_at,
                        lead(seen_at) OVER (PARTITION BY kind, name ORDER BY seen_at, rowid) - seen_at AS stood
                    FROM versions WHERE pubkey = ?1
                )
            ) WHERE min(nearness, age) <= ?3
                OR EXISTS (SELECT 1 FROM json_each(?4) AS pick WHERE instr(whole, pick.value) = 1)
        )";
        self.select(
            sql,
            (key.to_string(), signed(time), LIKELY, json!(picked).to_string()),
            version,
        )
    }

    pub fn intake_since(&self, time: u64) -> Result<Vec<Intake>> {
        let sql = "SELECT pubkey, kind, name, bytes FROM versions WHERE seen_at >= ?";
        self.select(sql, [signed(time)], |row| {
            let key = PublicKey(lower_hex(row.get_ref(0)?.as_str()?).unwrap_or_default());
            let slot = Slot { kind: row.get::<_, u32>(1)?.into(), name: row.get(2)? };
            Ok(Intake { key, slot, bytes: row.get::<_, u32>(3)? as usize })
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
