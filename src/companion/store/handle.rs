//! The store's handle, and the helpers that its other files share.

use std::{cell::RefCell, collections::BTreeSet, fmt::Display, rc::Rc, str::FromStr};

use coldseal_text::Result;
use serde::de::DeserializeOwned;

use crate::store::{Access, Storage, Table};

#[derive(Clone)]
pub struct Store {
    pub(super) storage: Rc<dyn Storage>,
    /// The digest and the signature of each version that was found genuine.
    pub(super) verified: Rc<RefCell<BTreeSet<Signing>>>,
    /// The ids of the versions and posts that were found damaged.
    pub(super) damaged: Rc<RefCell<BTreeSet<String>>>,
}

type Signing = ([u8; 32], Option<String>);

impl Store {
    pub fn new(storage: Rc<dyn Storage>) -> Self {
        Self { storage, verified: Rc::default(), damaged: Rc::default() }
    }

    /// Keeps all of the changes that `work` makes, or none, with other processes held off.
    pub fn atomically<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.transaction(Access::Write, work)
    }

    pub(super) fn transaction<T>(
        &self,
        access: Access,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let (mut work, mut result) = (Some(work), None);
        self.storage.transaction(access, &mut || {
            result = work.take().map(|work| work()).transpose()?;
            Ok(())
        })?;
        Ok(result.expect("a transaction runs its work"))
    }

    /// One column of each matching row, oldest first.
    pub(super) fn column(&self, table: Table, prefix: &[&str], at: usize) -> Result<Vec<String>> {
        let rows = self.storage.rows(table, prefix)?;
        Ok(rows.into_iter().map(|mut row| row.swap_remove(at)).collect())
    }

    /// The column that follows the key, if there is a row with that key.
    pub(super) fn value(&self, table: Table, key: &[&str]) -> Result<Option<String>> {
        Ok(self.column(table, key, key.len())?.pop())
    }

    /// Turns a failure to parse a stored value into the storage's own error.
    pub(super) fn or_damaged<T>(&self, parsed: Result<T, impl Display>) -> Result<T> {
        parsed.map_err(|cause| self.storage.damaged(&cause))
    }

    pub(super) fn parse<T: FromStr<Err: Display>>(&self, text: &str) -> Result<T> {
        self.or_damaged(text.parse())
    }

    pub(super) fn parse_json<T: DeserializeOwned>(&self, json: &str) -> Result<T> {
        self.or_damaged(serde_json::from_str(json))
    }
}

pub(super) fn flag(is_set: bool) -> &'static str {
    if is_set { "1" } else { "0" }
}
