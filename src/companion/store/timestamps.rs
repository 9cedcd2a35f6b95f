//! Calendars' promises of a timestamp, and the block headers that were fetched.

use coldseal_protocol::timestamp::header::Header;
use coldseal_text::Result;

use crate::{
    relay::WebUrl,
    store::{Row, Store, Table},
};

impl Store {
    /// An event's pending proofs as `.ots` files, oldest first, each with the calendar that gave
    /// it.
    pub(crate) fn promises(&self, id: &str) -> Result<Vec<(WebUrl, Vec<u8>)>> {
        let promise = |row: &Row| row[1].parse().ok().zip(hex::decode(&row[2]).ok());
        Ok(self.storage.rows(Table::Promises, &[id])?.iter().filter_map(promise).collect())
    }

    pub(crate) fn add_promise(&self, id: &str, calendar: &WebUrl, proof: &[u8]) -> Result<()> {
        self.storage.put(Table::Promises, &[id, &calendar.to_string(), &hex::encode(proof)])
    }

    pub(crate) fn drop_promise(&self, id: &str, proof: &[u8]) -> Result<()> {
        let proof = hex::encode(proof);
        for row in self.storage.rows(Table::Promises, &[id])?.iter().filter(|row| row[2] == proof) {
            self.storage.delete(Table::Promises, &[id, &row[1], &proof])?;
        }
        Ok(())
    }

    pub(crate) fn header(&self, server: &WebUrl, height: u64) -> Result<Option<Header>> {
        let digits = self.value(Table::Headers, &[&server.to_string(), &height.to_string()])?;
        Ok(digits.and_then(|digits| Header::from_hex(&digits)))
    }

    pub(crate) fn add_header(&self, server: &WebUrl, height: u64, header: &Header) -> Result<()> {
        let (server, height) = (server.to_string(), height.to_string());
        self.storage.put(Table::Headers, &[&server, &height, &hex::encode(header.0)])
    }
}
