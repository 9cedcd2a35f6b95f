//! The tables of the copy: versions of the user's profile and lists, their standings, and her
//! posts.

use async_trait::async_trait;
use coldseal_companion::{
    plan::account::VersionEntry,
    store::{CopyStorage, POSTS_AT_ONCE},
};
use coldseal_protocol::{account_data::Slot, keys::PublicKey};
use coldseal_text::Result;
use rusqlite::Row;

use super::database::{Database, unreadable};

const ENTRIES: &str = "SELECT id, pubkey, kind, name, seen_at, bytes, standing FROM versions LEFT JOIN standings USING (id)";

#[async_trait(?Send)]
impl CopyStorage for Database {
    async fn open_copy(&self) -> Result<()> {
        Ok(())
    }

    fn slots(&self, key: PublicKey) -> Result<Vec<Slot>> {
        let sql = "SELECT kind, name FROM versions WHERE pubkey = ? GROUP BY kind, name
            ORDER BY min(seen_at), min(rowid)";
        self.select_readable(sql, [key.to_string()], |row| slot(row, 0))
    }

    fn history(&self, key: PublicKey, slot: &Slot) -> Result<Vec<VersionEntry>> {
        let sql = format!(
            "{ENTRIES} WHERE pubkey = ? AND kind = ? AND name = ? ORDER BY seen_at, versions.rowid"
        );
        self.select_readable(&sql, (key.to_string(), signed(slot.kind), &slot.name), entry)
    }

    fn version_entry(&self, id: &str) -> Result<Option<VersionEntry>> {
        Ok(self.select_readable(&format!("{ENTRIES} WHERE id = ?"), [id], entry)?.pop())
    }

    fn version_at_hand(&self, id: &str) -> Result<Option<String>> {
        Ok(self
            .select("SELECT event FROM versions WHERE id = ?", [id], |row| Ok(text(row, 0)))?
            .pop())
    }

    async fn version(&self, id: &str) -> Result<Option<String>> {
        self.version_at_hand(id)
    }

    async fn keep_at_hand(&self, _: &[String]) -> Result<()> {
        Ok(())
    }

    fn put_version(&self, entry: &VersionEntry, json: Option<&str>) -> Result<()> {
        let VersionEntry { id, key, slot, seen_at, standing, .. } = entry;
        if let Some(json) = json {
            let sql = "INSERT INTO versions VALUES (?1, ?2, ?3, ?4, ?5, octet_length(?6), ?6)
                ON CONFLICT DO UPDATE SET (pubkey, kind, name, seen_at, bytes, event) =
                (?2, ?3, ?4, ?5, octet_length(?6), ?6)";
            self.change(
                sql,
                (id, key.to_string(), signed(slot.kind), &slot.name, signed(*seen_at), json),
            )?;
        } else {
            self.change(
                "UPDATE versions SET seen_at = ?2 WHERE id = ?1 AND seen_at != ?2",
                (id, signed(*seen_at)),
            )?;
        }
        self.change(
            "REPLACE INTO standings VALUES (?, ?)",
            (id, serde_json::to_value(standing)?.as_str()),
        )
    }

    fn remove_versions(&self, ids: &[String]) -> Result<()> {
        let ids = serde_json::to_string(ids)?;
        self.change("DELETE FROM versions WHERE id IN (SELECT value FROM json_each(?))", [ids])?;
        self.change("DELETE FROM standings WHERE id NOT IN (SELECT id FROM versions)", [])?;
        self.change("VACUUM", [])
    }

    fn put_post(&self, kind: u64, id: &str, line: &str) -> Result<()> {
        self.change("REPLACE INTO posts VALUES (?, ?, ?)", (id, signed(kind), line))
    }

    async fn posts_after(&self, kind: u64, id: &str) -> Result<Vec<(String, String)>> {
        let sql = "SELECT id, line FROM posts WHERE kind = ? AND id > ? ORDER BY id LIMIT ?";
        let post = |row: &Row| Ok((row.get::<_, String>(0)?, text(row, 1)));
        let mut posts =
            self.select_readable(sql, (signed(kind), id, signed(POSTS_AT_ONCE as u64)), post)?;
        // A damaged id must not lead back to an earlier page.
        posts.retain(|(later, _)| later.as_str() > id);
        Ok(posts)
    }

    async fn find_posts(&self, ids: &[String]) -> Result<Vec<String>> {
        let sql = "SELECT line FROM posts WHERE id IN (SELECT value FROM json_each(?))";
        self.select(sql, [serde_json::to_string(ids)?], |row| Ok(text(row, 0)))
    }
}

fn slot(row: &Row, at: usize) -> rusqlite::Result<Slot> {
    Ok(Slot { kind: row.get::<_, u32>(at)?.into(), name: row.get(at + 1)? })
}

fn entry(row: &Row) -> rusqlite::Result<VersionEntry> {
    Ok(VersionEntry {
        id: row.get(0)?,
        key: row.get_ref(1)?.as_str()?.parse().map_err(unreadable)?,
        slot: slot(row, 2)?,
        seen_at: row.get::<_, i64>(4)?.try_into().map_err(unreadable)?,
        bytes: row.get::<_, u32>(5)? as usize,
        standing: serde_json::from_value(text(row, 6).into()).ok(),
    })
}

/// A column that is no text reads as empty.
fn text(row: &Row, at: usize) -> String {
    row.get(at).unwrap_or_default()
}

fn signed(number: u64) -> i64 {
    number.try_into().unwrap_or(i64::MAX)
}
