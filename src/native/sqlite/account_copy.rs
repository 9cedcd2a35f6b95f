//! The table of the versions of the user's own profile and lists.

use coldseal_companion::plan::account::{Version, VersionEntry};
use coldseal_protocol::{account_data::Slot, event::Event, keys::PublicKey};
use coldseal_text::Result;
use rusqlite::Row;

use super::database::{Database, unreadable};

const INDEX: &str =
    "SELECT id, pubkey, kind, name, seen_at, bytes FROM versions WHERE seen_at >= ?";

pub fn index(database: &Database, key: Option<PublicKey>, since: u64) -> Result<Vec<VersionEntry>> {
    let entry = |row: &Row| {
        Ok(VersionEntry {
            id: row.get(0)?,
            key: row.get_ref(1)?.as_str()?.parse().map_err(unreadable)?,
            slot: Slot { kind: row.get::<_, u32>(2)?.into(), name: row.get(3)? },
            seen_at: row.get::<_, i64>(4)?.cast_unsigned(),
            bytes: row.get::<_, u32>(5)? as usize,
        })
    };
    match key {
        Some(key) => {
            let sql = format!("{INDEX} AND pubkey = ? ORDER BY rowid");
            database.select(&sql, (signed(since), key.to_string()), entry)
        }
        None => database.select(&format!("{INDEX} ORDER BY rowid"), [signed(since)], entry),
    }
}

pub fn version(database: &Database, id: &str) -> Result<Option<Version>> {
    let version = |row: &Row| {
        let event = Event::read(row.get_ref(0)?.as_str()?).map_err(unreadable)?;
        Ok(Version { event, seen_at: row.get::<_, i64>(1)?.cast_unsigned() })
    };
    Ok(database.select("SELECT event, seen_at FROM versions WHERE id = ?", [id], version)?.pop())
}

pub fn keep(database: &Database, entry: &VersionEntry, json: &str) -> Result<()> {
    let sql = "INSERT INTO versions VALUES (?1, ?2, ?3, ?4, ?5, octet_length(?6), ?6)
               ON CONFLICT DO UPDATE SET seen_at = min(seen_at, ?5)";
    let VersionEntry { id, key, slot, seen_at, .. } = entry;
    database
        .change(sql, (id, key.to_string(), signed(slot.kind), &slot.name, signed(*seen_at), json))
}

fn signed(number: u64) -> i64 {
    number.try_into().unwrap_or(i64::MAX)
}
