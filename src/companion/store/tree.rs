//! Key trees, and their timestamps.

use serde_json::json;

use super::{MAX_CALENDARS, Result, Store, StoreError, first_event, parsed, unreadable};
use crate::{
    companion::{header_source::HeaderSource, relay::WebUrl},
    protocol::{event::Event, keys::PublicKey, timestamp::header::Header},
};

impl Store {
    /// A key of the user's own tree.
    pub fn tree(&self) -> Result<Option<PublicKey>> {
        self.setting("tree")
    }

    pub fn set_tree(&self, key: PublicKey) -> Result<()> {
        self.set("tree", Some(key)).map(drop)
    }

    /// Notes the naming of a master, which an outside key has yet to sign.
    pub fn await_signature(&self, event: &Event) -> Result<()> {
        self.set(&format!("master of {}", event.pubkey), event.values("p").next()).map(drop)
    }

    pub fn is_awaited(&self, event: &Event) -> Result<bool> {
        let master: Option<String> = self.setting(&format!("master of {}", event.pubkey))?;
        Ok(master.is_some() && event.values("p").eq(master.as_deref()))
    }

    pub fn calendars(&self) -> Result<Vec<WebUrl>> {
        Ok(self.json_setting("calendars")?.unwrap_or_default())
    }

    pub fn set_calendars(&self, calendars: &[WebUrl]) -> Result<()> {
        if calendars.len() > MAX_CALENDARS {
            return Err(StoreError::Calendars);
        }
        self.set("calendars", Some(json!(calendars))).map(drop)
    }

    pub fn header_source(&self) -> Result<Option<HeaderSource>> {
        self.json_setting("headers")
    }

    pub fn set_header_source(&self, source: &HeaderSource) -> Result<()> {
        let json = self.run(|_| serde_json::to_string(source).map_err(unreadable))?;
        self.set("headers", Some(json)).map(drop)
    }

    pub fn attestations(&self, id: &str) -> Result<Vec<Event>> {
        self.select("SELECT event FROM attestations WHERE id = ?", [id], first_event)
    }

    pub fn add_attestation(&self, id: &str, event: &Event) -> Result<()> {
        self.change("INSERT OR IGNORE INTO attestations VALUES (?, ?)", (id, event.to_json()))
            .map(drop)
    }

    /// An event's pending proofs as `.ots` files, oldest first, each with the calendar that gave it.
    pub fn promises(&self, id: &str) -> Result<Vec<(WebUrl, Vec<u8>)>> {
        self.select(
            "SELECT calendar, proof FROM promises WHERE id = ? ORDER BY rowid",
            [id],
            |row| Ok((parsed(row)?, row.get(1)?)),
        )
    }

    pub fn add_promise(&self, id: &str, calendar: &WebUrl, proof: &[u8]) -> Result<()> {
        self.change(
            "INSERT OR IGNORE INTO promises VALUES (?, ?, ?)",
            (id, calendar.to_string(), proof),
        )
        .map(drop)
    }

    pub fn drop_promise(&self, id: &str, proof: &[u8]) -> Result<()> {
        self.change("DELETE FROM promises WHERE id = ? AND proof = ?", (id, proof)).map(drop)
    }

    pub fn header(&self, source: &WebUrl, height: u64) -> Result<Option<Header>> {
        let sql = "SELECT header FROM headers WHERE source = ? AND height = ?";
        Ok(self
            .select(sql, (source.to_string(), height.cast_signed()), |row| row.get(0).map(Header))?
            .pop())
    }

    pub fn add_header(&self, source: &WebUrl, height: u64, header: &Header) -> Result<()> {
        self.change(
            "REPLACE INTO headers VALUES (?, ?, ?)",
            (source.to_string(), height.cast_signed(), header.0),
        )
        .map(drop)
    }
}
