//! What the user has said about moving in.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::version::Version;
use crate::protocol::account_data::{SORTS, Slot};

#[derive(Debug, Default, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choices {
    pub skipped: Vec<Skip>,
    /// The ids, or their beginnings, of versions to carry in place of the preferred ones.
    pub picked: Vec<String>,
    /// The names of fields and tags to carry although they name a retired key.
    pub kept_fields: Vec<String>,
    pub skipped_fields: Vec<String>,
    /// Whether to take what the old key changed after a rotation that reported no theft.
    pub take_latest: bool,
    pub farewell: bool,
    pub pointer: bool,
    /// Whether the review lists every account, note and private entry.
    pub list_all: bool,
}

/// All of a kind, or the one set with this name.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Skip {
    kind: u64,
    name: Option<String>,
}

#[derive(Debug, thiserror::Error)]
#[error("name one of {}. For a single set, add a colon and its name", SORTS.map(|sort| sort.1).join(", "))]
pub struct UnknownSort;

impl Choices {
    pub fn skips(&self, slot: &Slot) -> bool {
        let covers = |Skip { kind, name }: &Skip| {
            *kind == slot.kind && name.as_ref().is_none_or(|name| *name == slot.name)
        };
        self.skipped.iter().any(covers)
    }

    pub fn picks(&self, version: &Version) -> bool {
        self.picked.iter().any(|id| version.id().starts_with(id))
    }
}

impl From<&Slot> for Skip {
    fn from(slot: &Slot) -> Self {
        Self { kind: slot.kind, name: Some(slot.name.clone()) }
    }
}

impl FromStr for Skip {
    type Err = UnknownSort;

    fn from_str(text: &str) -> Result<Self, UnknownSort> {
        let (word, name) =
            text.split_once(':').map_or((text, None), |(word, name)| (word, Some(name)));
        let sort = SORTS.iter().find(|sort| sort.1 == word).ok_or(UnknownSort)?;
        Ok(Self { kind: sort.0, name: name.map(str::to_owned) })
    }
}
