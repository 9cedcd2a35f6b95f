//! A storage in memory, for practice, and for the phone, whose page saves each change.

use std::{
    cell::{Cell, RefCell},
    collections::{BTreeMap, BTreeSet},
    fmt::Display,
};

use coldseal_judge::{Memory, MemoryUpdate, Query, Record, Trust};
use coldseal_protocol::{account_data::Slot, event::Event, keys::PublicKey};
use coldseal_text::{Problem, Result, t};
use serde::{Deserialize, Serialize};

use crate::{
    plan::account::{Version, VersionEntry},
    store::{Access, Row, Storage, Table},
};

#[derive(Default)]
pub struct MemoryStorage {
    tables: RefCell<Tables>,
    versions: RefCell<Vec<StoredVersion>>,
    have_tables_changed: Cell<bool>,
    /// Places in `versions`.
    changed_versions: RefCell<BTreeSet<usize>>,
    is_in_transaction: Cell<bool>,
}

/// Everything but the account's copy, which is too large to be saved whole at each change.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Tables {
    pub rows: BTreeMap<Table, Vec<Row>>,
    pub memory: Memory,
}

/// One version of the copy. Its event is parsed only when it is needed.
#[derive(Clone, Serialize, Deserialize)]
pub struct StoredVersion {
    number: usize,
    id: String,
    key: PublicKey,
    kind: u64,
    name: String,
    seen_at: u64,
    event: String,
}

/// What has changed since it was last asked for.
pub struct Changes {
    pub tables: Option<Tables>,
    pub versions: Vec<StoredVersion>,
}

impl MemoryStorage {
    pub fn new(tables: Tables, versions: Vec<StoredVersion>) -> Self {
        Self { tables: tables.into(), versions: versions.into(), ..Self::default() }
    }

    pub fn take_changes(&self) -> Changes {
        let versions = self.versions.borrow();
        Changes {
            tables: self.have_tables_changed.take().then(|| self.tables.borrow().clone()),
            versions: self
                .changed_versions
                .take()
                .into_iter()
                .map(|at| versions[at].clone())
                .collect(),
        }
    }

    fn change(&self, change: impl FnOnce(&mut Tables)) -> Result<()> {
        change(&mut self.tables.borrow_mut());
        self.have_tables_changed.set(true);
        Ok(())
    }
}

fn begins_with(row: &Row, prefix: &[&str]) -> bool {
    row.get(..prefix.len()).is_some_and(|start| start == prefix)
}

impl Storage for MemoryStorage {
    fn transaction(&self, access: Access, work: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        if access == Access::Read || self.is_in_transaction.replace(true) {
            return work();
        }
        let tables = self.tables.borrow().clone();
        let seen: Vec<_> = self.versions.borrow().iter().map(|version| version.seen_at).collect();
        let outcome = work();
        if outcome.is_err() {
            self.tables.replace(tables);
            let versions = &mut *self.versions.borrow_mut();
            versions.truncate(seen.len());
            self.changed_versions.borrow_mut().retain(|&at| at < seen.len());
            for (version, seen_at) in versions.iter_mut().zip(seen) {
                version.seen_at = seen_at;
            }
        }
        self.is_in_transaction.set(false);
        outcome
    }

    fn rows(&self, table: Table, prefix: &[&str]) -> Result<Vec<Row>> {
        let tables = self.tables.borrow();
        let rows = tables.rows.get(&table).into_iter().flatten();
        Ok(rows.filter(|row| begins_with(row, prefix)).cloned().collect())
    }

    fn put(&self, table: Table, row: &[&str]) -> Result<()> {
        self.change(|tables| {
            let (rows, key) = (tables.rows.entry(table).or_default(), &row[..table.key_columns()]);
            let row = row.iter().map(|&column| column.into()).collect();
            match rows.iter_mut().find(|known| begins_with(known, key)) {
                Some(known) => *known = row,
                None => rows.push(row),
            }
        })
    }

    fn delete(&self, table: Table, prefix: &[&str]) -> Result<()> {
        self.change(|tables| {
            tables.rows.entry(table).or_default().retain(|row| !begins_with(row, prefix));
        })
    }

    fn choices(&self) -> Result<Trust> {
        Ok(self.tables.borrow().memory.trust.clone())
    }

    fn set_choices(&self, trust: &Trust) -> Result<()> {
        self.change(|Tables { memory, .. }| {
            memory.trust.choices.clone_from(&trust.choices);
            memory.trust.dismissed.clone_from(&trust.dismissed);
        })
    }

    /// A phone's memory is of one person, so all of it is returned.
    fn recall(&self, _: &[Query]) -> Result<(Vec<Record>, Trust)> {
        let Memory { records, trust, .. } = &self.tables.borrow().memory;
        let (from_relays, from_files) = (trust.from_relays.clone(), trust.from_files.clone());
        Ok((
            records.iter().cloned().collect(),
            Trust { from_relays, from_files, ..Trust::default() },
        ))
    }

    fn remember(&self, update: &MemoryUpdate) -> Result<()> {
        self.change(|tables| tables.memory.absorb(update.clone()))
    }

    fn version_index(&self, key: Option<PublicKey>, since: u64) -> Result<Vec<VersionEntry>> {
        let is_wanted = |version: &&StoredVersion| {
            key.is_none_or(|key| key == version.key) && version.seen_at >= since
        };
        let entry = |version: &StoredVersion| VersionEntry {
            id: version.id.clone(),
            key: version.key,
            slot: Slot { kind: version.kind, name: version.name.clone() },
            seen_at: version.seen_at,
            bytes: version.event.len(),
        };
        Ok(self.versions.borrow().iter().filter(is_wanted).map(entry).collect())
    }

    fn version(&self, id: &str) -> Result<Option<Version>> {
        let parse = |StoredVersion { event, seen_at, .. }: &StoredVersion| {
            let event = Event::read(event).map_err(|cause| self.damaged(&cause))?;
            Ok(Version { event, seen_at: *seen_at })
        };
        self.versions.borrow().iter().find(|version| version.id == id).map(parse).transpose()
    }

    fn keep_version(&self, entry: &VersionEntry, json: &str) -> Result<()> {
        let versions = &mut *self.versions.borrow_mut();
        let known = versions.iter().position(|version| version.id == entry.id);
        match known {
            Some(at) if versions[at].seen_at <= entry.seen_at => return Ok(()),
            Some(at) => versions[at].seen_at = entry.seen_at,
            None => versions.push(StoredVersion {
                number: versions.last().map_or(0, |last| last.number + 1),
                id: entry.id.clone(),
                key: entry.key,
                kind: entry.slot.kind,
                name: entry.slot.name.clone(),
                seen_at: entry.seen_at,
                event: json.into(),
            }),
        }
        self.changed_versions.borrow_mut().insert(known.unwrap_or(versions.len() - 1));
        Ok(())
    }

    fn damaged(&self, _: &dyn Display) -> Problem {
        Problem::new(t!("store-damaged-in-browser"))
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::store::conformance;

    #[test]
    fn memory_passes_the_suite_for_every_storage() {
        conformance::check(|| Rc::new(MemoryStorage::default()));
    }
}
