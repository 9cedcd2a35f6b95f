//! Timestamps, and the headers that check them.

use super::{Result, Store, first_event, parsed};
use crate::{
    companion::relay::WebUrl,
    protocol::{event::Event, timestamp::header::Header},
};

impl Store {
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
