//! What the user has said about moving in.

use std::{collections::BTreeMap, str::FromStr};

use coldseal_protocol::{
    account_data::{LIST_KINDS, Slot},
    keys::PublicKey,
};
use serde::{Deserialize, Serialize};

use super::version::Version;

#[derive(Debug, Default, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choices {
    pub skipped: Vec<Skip>,
    /// The ids, or their beginnings, of versions to carry in place of the preferred ones, and of
    /// posts to publish again.
    pub picked: Vec<String>,
    /// The names of fields and tags to carry although they name a retired key.
    pub kept_fields: Vec<String>,
    pub skipped_fields: Vec<String>,
    /// New values for fields of the profile. An empty one removes its field.
    pub edited_fields: BTreeMap<String, String>,
    /// Whether to publish the articles again that were seen in time.
    pub articles: bool,
    /// Whether to publish the pinned notes again that were seen in time.
    pub pinned_notes: bool,
    /// The ids, or their beginnings, of posts to leave out of `articles` and `pinned_notes`.
    pub skipped_posts: Vec<String>,
    /// Whether to take what the old key changed after a rotation that reported no theft.
    pub take_latest: bool,
    pub announce: bool,
    /// The owner's own words for the announcement.
    pub announcement_words: Option<String>,
    pub farewell: bool,
    pub pointer: bool,
    /// The retired key that signs the farewell and the pointer, if it is not the last one.
    pub old_key: Option<PublicKey>,
    /// Whether to carry nothing, and only tell followers.
    pub only_notices: bool,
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
#[error("name one of {}. For a single set, add a colon and its name", LIST_KINDS.map(|sort| sort.1).join(", "))]
pub struct UnknownListKind;

impl Choices {
    pub(crate) fn skips(&self, slot: &Slot) -> bool {
        self.skipped.iter().any(|skip| skip.covers(slot))
    }

    /// Carrying a set again also undoes a skip of its whole kind.
    pub(crate) fn set_skipped(&mut self, slot: &Slot, is_skipped: bool) {
        self.skipped.retain(|skip| !skip.covers(slot));
        if is_skipped {
            self.skipped.push(Skip { kind: slot.kind, name: Some(slot.name.clone()) });
        }
    }

    /// These choices, with what was typed in `other`.
    pub(crate) fn with_text_of(&self, other: &Self) -> Self {
        let Self { edited_fields, announcement_words, .. } = other.clone();
        Self { edited_fields, announcement_words, ..self.clone() }
    }

    pub(crate) fn picks(&self, version: &Version) -> bool {
        self.picked.iter().any(|id| version.id().starts_with(id))
    }
}

impl Skip {
    fn covers(&self, slot: &Slot) -> bool {
        self.kind == slot.kind && self.name.as_ref().is_none_or(|name| *name == slot.name)
    }
}

impl FromStr for Skip {
    type Err = UnknownListKind;

    fn from_str(text: &str) -> Result<Self, UnknownListKind> {
        let (word, name) =
            text.split_once(':').map_or((text, None), |(word, name)| (word, Some(name)));
        let sort = LIST_KINDS.iter().find(|sort| sort.1 == word).ok_or(UnknownListKind)?;
        Ok(Self { kind: sort.0, name: name.map(str::to_owned) })
    }
}
