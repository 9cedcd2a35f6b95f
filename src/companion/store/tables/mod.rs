//! A program's store, in SQLite. `docs/formats.md` describes each table.

mod copy;
mod devices;
mod follows;
mod memory;
mod remote_signers;
mod reported;
mod schema;
mod timestamps;

use std::{
    path::{Path, PathBuf},
    str::FromStr,
    time::Duration,
};

use coldseal_text::Explain;
use rusqlite::{Connection, ErrorCode, Params, Row, Transaction, TransactionBehavior, types::Type};

use self::schema::MIGRATIONS;
use super::{limits::TooManyCalendars, outbox_entry::OutboxEntry};
use crate::{
    companion::relay::{RelayUrl, Relays, TooMany},
    protocol::{event::Event, wire::Request},
    system::files::{self, FileError, name},
};

const FILE: &str = "store.sqlite";
const VERSION: u32 = MIGRATIONS.len() as u32;
#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error(
        "{} has format version {version}, and this Coldseal reads {VERSION}. Update Coldseal",
        name(.path)
    )]
    Version { path: PathBuf, version: u32 },
    #[error("cannot use {}: {cause}. {}", name(.path), remedy(.cause))]
    Database { path: PathBuf, cause: rusqlite::Error },
    #[error(transparent)]
    Calendars(#[from] TooManyCalendars),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Relays(#[from] TooMany),
}

impl Explain for StoreError {}

fn remedy(cause: &rusqlite::Error) -> &'static str {
    match cause.sqlite_error_code() {
        Some(ErrorCode::DatabaseBusy) => "Wait for the other Coldseal to finish",
        Some(ErrorCode::DiskFull | ErrorCode::SystemIoFailure) => "Check that the disk has space",
        Some(ErrorCode::ReadOnly | ErrorCode::CannotOpen) => {
            "Check its permissions and its folder's"
        }
        _ => "If it is damaged, move it aside and run `coldseal-online pair` to rebuild it",
    }
}

type Result<T, E = StoreError> = std::result::Result<T, E>;

pub struct Store {
    database: Connection,
    path: PathBuf,
}

impl Store {
    pub fn open(folder: &Path) -> Result<Self> {
        let path = std::path::absolute(folder).unwrap_or_else(|_| folder.to_owned()).join(FILE);
        files::touch(&path)?;
        let opened = Connection::open(&path);
        let database =
            opened.map_err(|cause| StoreError::Database { path: path.clone(), cause })?;
        let store = Self { database, path };
        store.run(|database| {
            database.busy_timeout(Duration::from_secs(10))?;
            database.pragma_update(None, "synchronous", "EXTRA")
        })?;
        if store.version()? < VERSION {
            store.atomically(|| {
                let mut steps = (1..).zip(MIGRATIONS).skip(store.version()? as usize);
                steps.try_for_each(|(version, sql): (u32, _)| {
                    store.run(|db| {
                        db.execute_batch(&format!("{sql} PRAGMA user_version = {version};"))
                    })
                })?;
                store.note_seals()
            })?;
        }
        match store.version()? {
            VERSION => Ok(store),
            version => Err(StoreError::Version { path: store.path, version }),
        }
    }

    fn version(&self) -> Result<u32> {
        self.run(|database| database.pragma_query_value(None, "user_version", |row| row.get(0)))
    }

    /// Keeps all of the changes that `work` makes, or none, with other processes held off.
    pub fn atomically<T, E: From<StoreError>>(
        &self,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        self.transaction(TransactionBehavior::Immediate, work)
    }

    fn transaction<T, E: From<StoreError>>(
        &self,
        behaviour: TransactionBehavior,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        if !self.database.is_autocommit() {
            return work();
        }
        let transaction = self.run(|db| Transaction::new_unchecked(db, behaviour))?;
        let result = work()?;
        self.run(|_| transaction.commit())?;
        Ok(result)
    }

    fn run<'s, T>(&'s self, work: impl FnOnce(&'s Connection) -> rusqlite::Result<T>) -> Result<T> {
        work(&self.database)
            .map_err(|cause| StoreError::Database { path: self.path.clone(), cause })
    }

    /// Returns whether anything changed.
    fn change(&self, sql: &str, values: impl Params) -> Result<bool> {
        self.run(|database| Ok(database.prepare_cached(sql)?.execute(values)? > 0))
    }

    fn select<T>(
        &self,
        sql: &str,
        values: impl Params,
        read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>> {
        self.run(|database| database.prepare_cached(sql)?.query_map(values, read)?.collect())
    }

    pub(super) fn get(&self, name: &str) -> Result<Option<String>> {
        Ok(self
            .select("SELECT value FROM settings WHERE name = ?", [name], |row| row.get(0))?
            .pop())
    }

    pub(super) fn set(&self, name: &str, value: Option<impl ToString>) -> Result<()> {
        match value {
            Some(value) => {
                self.change("REPLACE INTO settings VALUES (?, ?)", (name, value.to_string()))?
            }
            None => self.change("DELETE FROM settings WHERE name = ?", [name])?,
        };
        Ok(())
    }

    pub(super) fn unreadable(
        &self,
        cause: impl std::error::Error + Send + Sync + 'static,
    ) -> StoreError {
        StoreError::Database { path: self.path.clone(), cause: unreadable(cause) }
    }

    /// Each as it was saved. An earlier release may have saved one relay in two spellings.
    fn relay_rows(&self) -> Result<Vec<(String, RelayUrl)>> {
        self.select("SELECT url FROM relays ORDER BY rowid", [], |row| {
            let text: String = row.get(0)?;
            RelayUrl::as_saved(&text).map(|url| (text, url)).map_err(unreadable)
        })
    }

    pub fn relays(&self) -> Result<Vec<RelayUrl>> {
        Ok(Relays::new(self.relay_rows()?.into_iter().map(|(_, url)| url).collect(), None)?.urls)
    }

    pub fn add_relays(&self, urls: &[RelayUrl]) -> Result<()> {
        self.atomically(|| {
            for url in urls {
                if !self.relays()?.contains(url) {
                    self.change("INSERT INTO relays VALUES (?)", [url.to_string()])?;
                }
            }
            self.relays().map(drop)
        })
    }

    pub fn remove_relay(&self, url: &RelayUrl) -> Result<bool> {
        let mut rows = self.relay_rows()?.into_iter().filter(|(_, saved)| saved == url);
        rows.try_fold(false, |_, (text, _)| self.change("DELETE FROM relays WHERE url = ?", [text]))
    }

    pub(in crate::companion) fn requests(&self) -> Result<Vec<Request>> {
        let read = |row: &Row| Request::decode(&row.get::<_, Vec<u8>>(0)?).map_err(unreadable);
        self.select("SELECT cbor FROM requests", [], read)
    }

    pub(in crate::companion) fn add_request(&self, request: &Request) -> Result<()> {
        self.change("INSERT OR IGNORE INTO requests VALUES (?)", [request.encode()]).map(drop)
    }

    pub(in crate::companion) fn remove_request(&self, request: &Request) -> Result<()> {
        self.change("DELETE FROM requests WHERE cbor = ?", [request.encode()]).map(drop)
    }

    /// The events of the ed25519 profile that were received.
    pub fn proofs(&self) -> Result<Vec<Event>> {
        self.select("SELECT event FROM proofs", [], first_event)
    }

    pub(in crate::companion) fn add_proof(&self, event: &Event) -> Result<()> {
        self.change("INSERT OR IGNORE INTO proofs VALUES (?)", [event.to_json()]).map(drop)
    }

    /// The unsigned event that the root sealed for an existing key.
    pub(in crate::companion) fn adoption(&self) -> Result<Option<Event>> {
        Ok(self.select("SELECT event FROM adoption", [], first_event)?.pop())
    }

    pub(in crate::companion) fn set_adoption(&self, event: &Event) -> Result<()> {
        self.change("REPLACE INTO adoption VALUES (?)", [event.to_json()]).map(drop)
    }

    /// Takes out of the outbox what this event replaces.
    pub(in crate::companion) fn drop_other_versions(&self, event: &Event) -> Result<()> {
        let sql =
            "DELETE FROM outbox WHERE event ->> 'kind' = ? AND event ->> 'pubkey' = ? AND id != ?";
        self.change(sql, (event.kind as i64, &event.pubkey, &event.id)).map(drop)
    }

    /// Newest first.
    pub fn outbox(&self) -> Result<Vec<OutboxEntry>> {
        self.select(
            "SELECT event, keepsake, was_served FROM outbox ORDER BY rowid DESC",
            [],
            |row| {
                let keepsake =
                    row.get::<_, Option<String>>(1)?.map(|json| serde_json::from_str(&json));
                let keepsake = keepsake.transpose().map_err(unreadable)?;
                Ok(OutboxEntry { event: first_event(row)?, keepsake, was_served: row.get(2)? })
            },
        )
    }

    /// Adds a parcel or updates it. What is known of it is never forgotten.
    pub(in crate::companion) fn put_in_outbox(&self, entry: &OutboxEntry) -> Result<()> {
        let sql = "INSERT INTO outbox VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE
                   SET keepsake = coalesce(?3, keepsake), was_served = was_served OR ?4";
        let OutboxEntry { event, keepsake, was_served } = entry;
        let keepsake = keepsake.as_ref().map(Event::to_json);
        self.change(sql, (&event.id, event.to_json(), keepsake, was_served)).map(drop)
    }
}

trait Failure: std::error::Error + Send + Sync + 'static {}
impl<E: std::error::Error + Send + Sync + 'static> Failure for E {}

fn unreadable(cause: impl Failure) -> rusqlite::Error {
    rusqlite::Error::FromSqlConversionFailure(0, Type::Text, cause.into())
}

fn parsed<T: FromStr<Err: Failure>>(row: &Row) -> rusqlite::Result<T> {
    row.get::<_, String>(0)?.parse().map_err(unreadable)
}

fn first_event(row: &Row) -> rusqlite::Result<Event> {
    serde_json::from_str(row.get_ref(0)?.as_str()?).map_err(unreadable)
}
