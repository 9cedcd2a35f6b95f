//! What is to be done once a key has been replaced.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::account::Skip;
use crate::protocol::keys::PublicKey;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Chore {
    App,
    Restore,
    Tell,
    Wallet,
    Name,
    Messages,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Chores {
    /// The new one.
    pub key: PublicKey,
    pub left: BTreeSet<Chore>,
    /// The lists and the fields that the user left out, which must not come back on a second pass.
    pub skipped: Vec<Skip>,
    pub skipped_fields: Vec<String>,
}

impl Chores {
    pub fn new(key: PublicKey) -> Self {
        use Chore::*;
        let left = [App, Restore, Tell, Wallet, Name, Messages].into();
        Self { key, left, skipped: Vec::new(), skipped_fields: Vec::new() }
    }

    pub fn mark(&mut self, chore: Chore, is_done: bool) {
        match is_done {
            true => self.left.remove(&chore),
            false => self.left.insert(chore),
        };
    }

    /// The first of those that the companion itself can do.
    pub fn next(&self) -> Option<Chore> {
        [Chore::Restore, Chore::Tell].into_iter().find(|chore| self.left.contains(chore))
    }
}
