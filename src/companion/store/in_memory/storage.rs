//! The small tables and the judge's memory, held whole.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
    fmt::Display,
    rc::Rc,
};

use coldseal_judge::{Memory, MemoryUpdate, Query, Record, Trust};
use coldseal_text::{Problem, Result, t};
use serde::{Deserialize, Serialize};

use super::copy::{Archive, CopyChanges, MemoryCopy, StoredVersion};
use crate::store::{Access, Row, Storage, Table};

#[derive(Default)]
pub struct MemoryStorage {
    tables: RefCell<Tables>,
    /// In an `Rc`, so that a transaction can cheaply keep the earlier state for a rollback.
    pub(super) copy: RefCell<Rc<MemoryCopy>>,
    /// If `None`, nothing is saved, and the archive stays in `copy`.
    pub(super) archive: Option<Rc<dyn Archive>>,
    have_tables_changed: Cell<bool>,
    is_in_transaction: Cell<bool>,
}

/// Everything but the account's copy, which is too large to be saved whole at each change.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Tables {
    pub rows: BTreeMap<Table, Vec<Row>>,
    pub memory: Memory,
}

/// What has changed since it was last asked for.
pub struct Changes {
    pub tables: Option<Tables>,
    pub copy: CopyChanges,
}

impl MemoryStorage {
    pub fn new(tables: Tables, at_hand: Vec<StoredVersion>, archive: Rc<dyn Archive>) -> Self {
        let copy = Rc::new(MemoryCopy::new(at_hand)).into();
        Self { tables: tables.into(), copy, archive: Some(archive), ..Self::default() }
    }

    pub fn take_changes(&self) -> Changes {
        Changes {
            tables: self.have_tables_changed.take().then(|| self.tables.borrow().clone()),
            copy: self.change_copy(MemoryCopy::take_changes),
        }
    }

    pub(super) fn change_copy<T>(&self, change: impl FnOnce(&mut MemoryCopy) -> T) -> T {
        change(Rc::make_mut(&mut self.copy.borrow_mut()))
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
        let copy = self.copy.borrow().clone();
        let outcome = work();
        if outcome.is_err() {
            self.tables.replace(tables);
            self.copy.replace(copy);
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

    /// Ignores the queries and returns every record, since a phone stores only one identity.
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

    fn damaged(&self, _: &dyn Display) -> Problem {
        Problem::new(t!("store-damaged-in-browser"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::conformance;

    #[test]
    fn memory_passes_the_suite_for_every_storage() {
        conformance::check(|| Rc::new(MemoryStorage::default()));
    }
}
