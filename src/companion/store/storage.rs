//! What a database must offer to hold a store.

use std::fmt::Display;

use coldseal_judge::{MemoryUpdate, Query, Record, Trust};
use coldseal_text::{Problem, Result};
use serde::{Deserialize, Serialize};

use super::CopyStorage;

/// The text of each column. Bytes are in hex, and a flag is "0" or "1".
pub type Row = Vec<String>;

/// The small tables. Each is listed with its columns, of which the first ones are its key.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Table {
    /// Name; value.
    Settings,
    /// Address.
    Relays,
    /// The request's bytes.
    Requests,
    /// An event of the ed25519 profile.
    Proofs,
    /// The unsigned event that the root sealed for an existing key.
    Adoption,
    /// Id; event, its keepsake or nothing, whether a relay has served it.
    Outbox,
    /// The id of an event that the user made.
    OwnEvents,
    /// Identity, an alert's subject; whether that is a condition.
    Reported,
    /// Key; name.
    DeviceNames,
    /// The hash of a bunker's address; salt.
    RemoteSigners,
    /// Key; its relay list.
    RelayLists,
    /// Key, a relay that has served its lineage.
    LineageRelays,
    /// Event's id, calendar, pending proof.
    Promises,
    /// Server, height; header.
    Headers,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    /// Holds off other writers from the start.
    Write,
}

pub trait Storage: CopyStorage {
    /// Keeps all of the changes that `work` makes, or none if it fails. A transaction inside
    /// another is part of that one.
    fn transaction(&self, access: Access, work: &mut dyn FnMut() -> Result<()>) -> Result<()>;

    /// The rows whose first columns are `prefix`, oldest first.
    fn rows(&self, table: Table, prefix: &[&str]) -> Result<Vec<Row>>;

    /// Adds a row, or puts it in the place of the one with the same key.
    fn put(&self, table: Table, row: &[&str]) -> Result<()>;

    fn delete(&self, table: Table, prefix: &[&str]) -> Result<()>;

    /// At least the user's choices and dismissals.
    fn choices(&self) -> Result<Trust>;

    fn set_choices(&self, trust: &Trust) -> Result<()>;

    /// At least the records that answer these queries, and the pins of the keys that they concern.
    fn recall(&self, queries: &[Query]) -> Result<(Vec<Record>, Trust)>;

    fn remember(&self, update: &MemoryUpdate) -> Result<()>;

    /// The error for a stored value that cannot be parsed.
    fn damaged(&self, cause: &dyn Display) -> Problem;
}

impl Table {
    pub fn columns(self) -> usize {
        match self {
            Self::Relays | Self::Requests | Self::Proofs | Self::Adoption | Self::OwnEvents => 1,
            Self::Reported | Self::Promises | Self::Headers => 3,
            Self::Outbox => 4,
            _ => 2,
        }
    }

    /// How many of its columns make up the key.
    pub(crate) fn key_columns(self) -> usize {
        match self {
            Self::Reported | Self::LineageRelays | Self::Headers => 2,
            Self::Promises => 3,
            _ => 1,
        }
    }
}
