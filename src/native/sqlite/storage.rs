//! Opens and migrates a store, and implements [`Storage`].

use std::{fmt::Display, fs::File, io, path::Path, rc::Rc};

use coldseal_companion::store::{Access, Row, Storage, Store, Table};
use coldseal_judge::{MemoryUpdate, Query, Record, Trust};
use coldseal_system::files;
use coldseal_text::{Context, Problem, Result, ensure, t};
use rusqlite::TransactionBehavior;
use tempfile::TempDir;

use super::{database, database::Database, judge_memory, rows, schema::MIGRATIONS};

const FILE: &str = "store.sqlite";
const VERSION: u32 = MIGRATIONS.len() as u32;

/// Makes the store if the folder has none.
pub fn open_store(folder: &Path) -> Result<Store> {
    Ok(Store::new(Rc::new(open(folder)?)))
}

/// Opens a store for reading. If it cannot be written, as on a failing disk or a mounted backup,
/// the work is done on a duplicate, which lasts as long as the returned folder.
pub fn open_store_to_read(folder: &Path) -> Result<(Store, Option<TempDir>)> {
    let path = folder.join(FILE);
    if !path.exists() || (files::touch(&path).is_ok() && files::check_writable(&path).is_ok()) {
        return Ok((open_store(folder)?, None));
    }
    let duplicate = tempfile::tempdir()?;
    // A journal holds what a crash left unfinished.
    for name in [FILE.to_owned(), format!("{FILE}-journal")]
        .iter()
        .filter(|name| folder.join(name).exists())
    {
        let mut original = File::open(folder.join(name)).context(files::name(&path))?;
        io::copy(&mut original, &mut files::touch(&duplicate.path().join(name))?)
            .context(files::name(duplicate.path()))?;
    }
    Ok((open_store(duplicate.path())?, Some(duplicate)))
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
