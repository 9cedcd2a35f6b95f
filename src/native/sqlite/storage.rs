//! Opens and migrates a store, and implements [`Storage`].

use std::{fmt::Display, path::Path, rc::Rc};

use coldseal_companion::{
    plan::account::{Version, VersionEntry},
    store::{Access, Row, Storage, Store, Table},
};
use coldseal_judge::{MemoryUpdate, Query, Record, Trust};
use coldseal_protocol::keys::PublicKey;
use coldseal_system::files;
use coldseal_text::{Problem, Result, ensure, t};
use rusqlite::TransactionBehavior;

use super::{
    account_copy,
    database::{self, Database},
    judge_memory, rows,
    schema::MIGRATIONS,
};

const FILE: &str = "store.sqlite";
const VERSION: u32 = MIGRATIONS.len() as u32;

/// Makes the store if the folder has none.
pub fn open_store(folder: &Path) -> Result<Store> {
    Ok(Store::new(Rc::new(open(folder)?)))
}

fn open(folder: &Path) -> Result<Database> {
    let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.to_owned());
    let database = Database::open(folder.join(FILE))?;
    if format_version(&database)? < VERSION {
        database.in_transaction(TransactionBehavior::Immediate, || migrate(&database))?;
    }
    let (name, version) = (files::name(&database.path), format_version(&database)?);
    ensure!(version == VERSION, t!("store-too-new", name, version, known = VERSION));
    Ok(database)
}

fn format_version(database: &Database) -> Result<u32> {
    database.run(|connection| connection.pragma_query_value(None, "user_version", |row| row.get(0)))
}

fn migrate(database: &Database) -> Result<()> {
    for (version, sql) in (1..).zip(MIGRATIONS).skip(format_version(database)? as usize) {
        let sql = format!("{sql} PRAGMA user_version = {version};");
        database.run(|connection| connection.execute_batch(&sql))?;
    }
    judge_memory::note_seals(database)
}

impl Storage for Database {
    fn transaction(&self, access: Access, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        let behaviour = match access {
            Access::Read => TransactionBehavior::Deferred,
            Access::Write => TransactionBehavior::Immediate,
        };
        self.in_transaction(behaviour, work)
    }

    fn rows(&self, table: Table, prefix: &[&str]) -> Result<Vec<Row>> {
        rows::select(self, table, prefix)
    }

    fn put(&self, table: Table, row: &[&str]) -> Result<()> {
        rows::put(self, table, row)
    }

    fn delete(&self, table: Table, prefix: &[&str]) -> Result<()> {
        rows::delete(self, table, prefix)
    }

    fn choices(&self) -> Result<Trust> {
        judge_memory::choices(self)
    }

    fn set_choices(&self, trust: &Trust) -> Result<()> {
        judge_memory::set_choices(self, trust)
    }

    fn recall(&self, queries: &[Query]) -> Result<(Vec<Record>, Trust)> {
        judge_memory::recall(self, queries)
    }

    fn remember(&self, update: &MemoryUpdate) -> Result<()> {
        judge_memory::remember(self, update)
    }

    fn version_index(&self, key: Option<PublicKey>, since: u64) -> Result<Vec<VersionEntry>> {
        account_copy::index(self, key, since)
    }

    fn version(&self, id: &str) -> Result<Option<Version>> {
        account_copy::version(self, id)
    }

    fn keep_version(&self, entry: &VersionEntry, json: &str) -> Result<()> {
        account_copy::keep(self, entry, json)
    }

    fn damaged(&self, cause: &dyn Display) -> Problem {
        database::damaged(&self.path, cause)
    }
}

#[cfg(test)]
mod tests {
    use coldseal_companion::store::conformance;

    use super::*;

    #[test]
    fn sqlite_passes_the_suite_for_every_storage() {
        let parent = tempfile::tempdir().unwrap();
        conformance::check(|| {
            Rc::new(open(&tempfile::tempdir_in(&parent).unwrap().keep()).unwrap())
        });
    }
}
