//! Device lists, and the names of devices.

use std::collections::HashMap;

use rusqlite::Row;

use super::{Result, Store, first_event, parsed};
use crate::protocol::{event::Event, keys::PublicKey};

impl Store {
    /// The genuine events of kind 10050 that an account was seen to sign.
    pub fn lists(&self, account: PublicKey) -> Result<Vec<Event>> {
        self.select("SELECT event FROM lists WHERE account = ?", [account.to_string()], first_event)
    }

    pub fn device_names(&self) -> Result<HashMap<PublicKey, String>> {
        let read = |row: &Row| Ok((parsed(row)?, row.get(1)?));
        Ok(self.select("SELECT pubkey, name FROM device_names", [], read)?.into_iter().collect())
    }

    pub fn name_device(&self, key: PublicKey, name: &str) -> Result<()> {
        self.change("REPLACE INTO device_names VALUES (?, ?)", (key.to_string(), name)).map(drop)
    }
}
