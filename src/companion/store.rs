//! What the companion remembers, in SQLite. All of it is public, and can be rebuilt from relays,
//! except events that were received and not yet published.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
    str::FromStr,
    time::Duration,
};

use rusqlite::{Connection, ErrorCode, Params, Row, Transaction, TransactionBehavior, types::Type};

use super::relay::{Proxy, RelayUrl, Relays, TooMany};
use crate::{
    protocol::{
        event::Event,
        keys::{PublicKey, RootKey},
        lineage::{Lineage, resolve},
        wire::Request,
    },
    system::files::{self, FileError, name},
};

const FILE: &str = "store.sqlite";
const VERSION: u32 = MIGRATIONS.len() as u32;
/// Each leads from one version to the next, beginning with an empty file.
const MIGRATIONS: [&str; 3] = [VERSION_1, VERSION_2, VERSION_3];
const VERSION_3: &str = "
    CREATE TABLE lists (account TEXT, event TEXT, PRIMARY KEY (account, event)) STRICT;
    CREATE TABLE device_names (pubkey TEXT PRIMARY KEY, name TEXT NOT NULL) STRICT;
";
const VERSION_2: &str = "
    CREATE TABLE adoption (event TEXT PRIMARY KEY) STRICT;
    CREATE TABLE trusted (pubkey TEXT, root TEXT, PRIMARY KEY (pubkey, root)) STRICT;
    CREATE TABLE reported (
        identity TEXT, subject TEXT, is_condition INTEGER NOT NULL, PRIMARY KEY (identity, subject)
    ) STRICT;
";
const VERSION_1: &str = "
    CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
    CREATE TABLE relays (url TEXT PRIMARY KEY) STRICT;
    CREATE TABLE requests (cbor BLOB PRIMARY KEY) STRICT;
    CREATE TABLE proofs (event TEXT PRIMARY KEY) STRICT;
    CREATE TABLE evidence (root TEXT, pubkey TEXT NOT NULL, event TEXT, PRIMARY KEY (root, event)) STRICT;
    CREATE INDEX evidence_by_key ON evidence (pubkey);
    CREATE TABLE pins (pubkey TEXT PRIMARY KEY, root TEXT NOT NULL) STRICT;
    CREATE TABLE outbox (
        id TEXT PRIMARY KEY, event TEXT NOT NULL, keepsake TEXT, was_served INTEGER NOT NULL
    ) STRICT;
";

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
    File(#[from] FileError),
    #[error(transparent)]
    Relays(#[from] TooMany),
}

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

/// An event of the paired root. It stays in the outbox for good, so that publishing again repairs
/// a relay.
pub struct Parcel {
    pub event: Event,
    pub keepsake: Option<Event>,
    pub was_served: bool,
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
                })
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
        if !self.database.is_autocommit() {
            return work();
        }
        let transaction =
            self.run(|db| Transaction::new_unchecked(db, TransactionBehavior::Immediate))?;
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

    fn setting<T: FromStr<Err: Failure>>(&self, name: &str) -> Result<Option<T>> {
        Ok(self.select("SELECT value FROM settings WHERE name = ?", [name], parsed)?.pop())
    }

    fn set(&self, name: &str, value: Option<impl ToString>) -> Result<bool> {
        match value {
            Some(value) => {
                self.change("REPLACE INTO settings VALUES (?, ?)", (name, value.to_string()))
            }
            None => self.change("DELETE FROM settings WHERE name = ?", [name]),
        }
    }

    /// The root that this companion is paired with.
    pub fn root(&self) -> Result<Option<RootKey>> {
        self.setting("root")
    }

    pub(super) fn set_root(&self, root: RootKey) -> Result<()> {
        self.set("root", Some(root)).map(drop)
    }

    pub fn proxy(&self) -> Result<Option<Proxy>> {
        self.setting("proxy")
    }

    pub fn set_proxy(&self, proxy: Option<&Proxy>) -> Result<()> {
        self.set("proxy", proxy).map(drop)
    }

    pub fn relays(&self) -> Result<Vec<RelayUrl>> {
        self.select("SELECT url FROM relays ORDER BY rowid", [], parsed)
    }

    pub fn add_relays(&self, urls: &[RelayUrl]) -> Result<()> {
        self.atomically(|| {
            for url in urls {
                self.change("INSERT OR IGNORE INTO relays VALUES (?)", [url.to_string()])?;
            }
            Ok(Relays::new(self.relays()?, None).map(drop)?)
        })
    }

    pub fn remove_relay(&self, url: &RelayUrl) -> Result<bool> {
        self.change("DELETE FROM relays WHERE url = ?", [url.to_string()])
    }

    pub(super) fn requests(&self) -> Result<Vec<Request>> {
        let read = |row: &Row| Request::decode(&row.get::<_, Vec<u8>>(0)?).map_err(unreadable);
        self.select("SELECT cbor FROM requests", [], read)
    }

    pub(super) fn add_request(&self, request: &Request) -> Result<()> {
        self.change("INSERT OR IGNORE INTO requests VALUES (?)", [request.encode()]).map(drop)
    }

    pub(super) fn remove_request(&self, request: &Request) -> Result<()> {
        self.change("DELETE FROM requests WHERE cbor = ?", [request.encode()]).map(drop)
    }

    /// The events of the ed25519 profile that were received.
    pub fn proofs(&self) -> Result<Vec<Event>> {
        self.select("SELECT event FROM proofs", [], first_event)
    }

    pub(super) fn add_proof(&self, event: &Event) -> Result<()> {
        self.change("INSERT OR IGNORE INTO proofs VALUES (?)", [event.to_json()]).map(drop)
    }

    /// The unsigned event that the root sealed for an existing key.
    pub(super) fn adoption(&self) -> Result<Option<Event>> {
        Ok(self.select("SELECT event FROM adoption", [], first_event)?.pop())
    }

    pub(super) fn set_adoption(&self, event: &Event) -> Result<()> {
        self.change("REPLACE INTO adoption VALUES (?)", [event.to_json()]).map(drop)
    }

    /// Whether the user has said that this root is the right one for a key that they follow.
    pub(super) fn is_trusted(&self, key: PublicKey, root: RootKey) -> Result<bool> {
        let sql = "SELECT 1 FROM trusted WHERE pubkey = ? AND root = ?";
        Ok(!self.select(sql, [key.to_string(), root.to_string()], |_| Ok(()))?.is_empty())
    }

    pub(super) fn trust(&self, key: PublicKey, root: RootKey) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO trusted VALUES (?, ?)";
        self.change(sql, [key.to_string(), root.to_string()]).map(drop)
    }

    /// Returns the subjects of earlier alerts, and notes the present ones, each with whether it is a
    /// condition. Conditions that have ended are forgotten.
    pub(super) fn swap_reported(
        &self,
        identity: &str,
        present: &[(&str, bool)],
    ) -> Result<Vec<String>> {
        self.atomically(|| {
            let earlier = self.select(
                "SELECT subject FROM reported WHERE identity = ?",
                [identity],
                |row| row.get(0),
            )?;
            self.change("DELETE FROM reported WHERE identity = ? AND is_condition", [identity])?;
            for (subject, is_condition) in present.iter().chain(&[("Watched", false)]) {
                self.change(
                    "REPLACE INTO reported VALUES (?, ?, ?)",
                    (identity, subject, is_condition),
                )?;
            }
            Ok(earlier)
        })
    }

    pub(super) fn evidence(&self, root: RootKey) -> Result<Vec<Event>> {
        self.select("SELECT event FROM evidence WHERE root = ?", [root.to_string()], first_event)
    }

    pub(super) fn evidence_by(&self, key: PublicKey) -> Result<Vec<Event>> {
        self.select("SELECT event FROM evidence WHERE pubkey = ?", [key.to_string()], first_event)
    }

    /// Reads a lineage from these events and the kept ones, and keeps what it rests on.
    pub(super) fn merge(&self, root: RootKey, events: &[Event]) -> Result<Lineage> {
        self.atomically(|| {
            let lineage = resolve(root, self.evidence(root)?.iter().chain(events));
            let root = root.to_string();
            self.change("DELETE FROM evidence WHERE root = ?", [&root])?;
            for event in lineage.evidence() {
                self.change(
                    "INSERT INTO evidence VALUES (?, ?, ?)",
                    (&root, &event.pubkey, event.to_json()),
                )?;
            }
            Ok(lineage)
        })
    }

    /// The root that was first seen for a key, or that the user chose for it.
    pub(super) fn pin(&self, key: PublicKey) -> Result<Option<RootKey>> {
        Ok(self.select("SELECT root FROM pins WHERE pubkey = ?", [key.to_string()], parsed)?.pop())
    }

    pub(super) fn set_pin(&self, key: PublicKey, root: RootKey) -> Result<()> {
        self.change("REPLACE INTO pins VALUES (?, ?)", [key.to_string(), root.to_string()])
            .map(drop)
    }

    /// The user's own account with devices.
    pub fn account(&self) -> Result<Option<PublicKey>> {
        self.setting("account")
    }

    pub(super) fn set_account(&self, account: PublicKey) -> Result<()> {
        self.set("account", Some(account)).map(drop)
    }

    /// The genuine events of kind 10050 that an account was seen to sign.
    pub(super) fn lists(&self, account: PublicKey) -> Result<Vec<Event>> {
        self.select("SELECT event FROM lists WHERE account = ?", [account.to_string()], first_event)
    }

    pub(super) fn add_list(&self, event: &Event) -> Result<()> {
        self.change("INSERT OR IGNORE INTO lists VALUES (?, ?)", (&event.pubkey, event.to_json()))
            .map(drop)
    }

    pub fn device_names(&self) -> Result<HashMap<PublicKey, String>> {
        let read = |row: &Row| Ok((parsed(row)?, row.get(1)?));
        Ok(self.select("SELECT pubkey, name FROM device_names", [], read)?.into_iter().collect())
    }

    pub(super) fn name_device(&self, key: PublicKey, name: &str) -> Result<()> {
        self.change("REPLACE INTO device_names VALUES (?, ?)", (key.to_string(), name)).map(drop)
    }

    /// Takes out of the outbox what this event replaces.
    pub(super) fn drop_other_versions(&self, event: &Event) -> Result<()> {
        let sql =
            "DELETE FROM outbox WHERE event ->> 'kind' = ? AND event ->> 'pubkey' = ? AND id != ?";
        self.change(sql, (event.kind as i64, &event.pubkey, &event.id)).map(drop)
    }

    /// Newest first.
    pub fn outbox(&self) -> Result<Vec<Parcel>> {
        self.select(
            "SELECT event, keepsake, was_served FROM outbox ORDER BY rowid DESC",
            [],
            |row| {
                let keepsake =
                    row.get::<_, Option<String>>(1)?.map(|json| serde_json::from_str(&json));
                let keepsake = keepsake.transpose().map_err(unreadable)?;
                Ok(Parcel { event: first_event(row)?, keepsake, was_served: row.get(2)? })
            },
        )
    }

    /// Adds a parcel or updates it. What is known of it is never forgotten.
    pub(super) fn put_in_outbox(&self, parcel: &Parcel) -> Result<()> {
        let sql = "INSERT INTO outbox VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE
                   SET keepsake = coalesce(?3, keepsake), was_served = was_served OR ?4";
        let Parcel { event, keepsake, was_served } = parcel;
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
    serde_json::from_str(&row.get::<_, String>(0)?).map_err(unreadable)
}
