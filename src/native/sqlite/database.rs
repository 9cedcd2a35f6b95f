//! The connection, with errors that name the file and say what would help.

use std::{
    fmt::Display,
    path::{Path, PathBuf},
    time::Duration,
};

use coldseal_system::files;
use coldseal_text::{Problem, Remedy, Result, t};
use rusqlite::{Connection, ErrorCode, Params, Row, Transaction, TransactionBehavior};

const BUSY_TIMEOUT: Duration = Duration::from_secs(10);

pub struct Database {
    connection: Connection,
    pub path: PathBuf,
}

impl Database {
    pub fn open(path: PathBuf) -> Result<Self> {
        files::touch(&path)?;
        let connection = Connection::open(&path).map_err(|cause| explain(&path, &cause))?;
        let database = Self { connection, path };
        database.run(|connection| {
            connection.busy_timeout(BUSY_TIMEOUT)?;
            connection.pragma_update(None, "synchronous", "EXTRA")
        })?;
        Ok(database)
    }

    /// A transaction inside another is part of that one.
    pub fn in_transaction(
        &self,
        behaviour: TransactionBehavior,
        work: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        if !self.connection.is_autocommit() {
            return work();
        }
        let transaction =
            self.run(|connection| Transaction::new_unchecked(connection, behaviour))?;
        work()?;
        self.run(|_| transaction.commit())
    }

    pub fn run<'d, T>(
        &'d self,
        work: impl FnOnce(&'d Connection) -> rusqlite::Result<T>,
    ) -> Result<T> {
        work(&self.connection).map_err(|cause| explain(&self.path, &cause))
    }

    pub fn change(&self, sql: &str, values: impl Params) -> Result<()> {
        self.run(|connection| connection.prepare_cached(sql)?.execute(values).map(drop))
    }

    pub fn select<T>(
        &self,
        sql: &str,
        values: impl Params,
        read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>> {
        self.run(|connection| connection.prepare_cached(sql)?.query_map(values, read)?.collect())
    }

    /// Like `select`, but a row that cannot be read is passed over.
    pub fn select_readable<T>(
        &self,
        sql: &str,
        values: impl Params,
        mut read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>> {
        Ok(self.select(sql, values, |row| Ok(read(row).ok()))?.into_iter().flatten().collect())
    }
}

fn explain(path: &Path, cause: &rusqlite::Error) -> Problem {
    let name = files::name(path);
    Problem::new(match cause.sqlite_error_code() {
        Some(ErrorCode::DatabaseBusy) => t!("store-busy", name, cause),
        Some(ErrorCode::DiskFull | ErrorCode::SystemIoFailure) => t!("store-full", name, cause),
        Some(ErrorCode::ReadOnly | ErrorCode::CannotOpen) => t!("store-denied", name, cause),
        _ => return damaged(path, cause),
    })
}

pub fn damaged(path: &Path, cause: &dyn Display) -> Problem {
    let name = files::name(path);
    Problem::new(t!("store-damaged", name, cause)).with_remedy(Remedy::RebuildStore)
}

/// For a value that a row's reader cannot parse.
pub fn unreadable(cause: impl std::error::Error + Send + Sync + 'static) -> rusqlite::Error {
    rusqlite::Error::FromSqlConversionFailure(0, rusqlite::types::Type::Text, cause.into())
}
