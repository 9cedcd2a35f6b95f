//! What is to be done once a key has been replaced.

use std::collections::BTreeSet;

use coldseal_protocol::{event::Event, keys::PublicKey};
use serde::{Deserialize, Serialize};

use crate::plan::account::{Choices, Skip};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ChecklistItem {
    App,
    Restore,
    Tell,
    Wallet,
    Name,
    Messages,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChecklistState {
    /// The new key.
    pub key: PublicKey,
    /// What the user is still reminded of. Whether `Restore` and `Tell` are done is not read from
    /// here, but from what the relays serve.
    pub left: BTreeSet<ChecklistItem>,
    /// The lists and the fields that the user left out, which must not come back on a second pass.
    pub skipped: Vec<Skip>,
    pub skipped_fields: Vec<String>,
    /// The old key's note, once it was signed or found.
    #[serde(default)]
    pub farewell: Option<Event>,
    /// Whether the old key has asked for that note to be deleted.
    #[serde(default)]
    pub is_farewell_deleted: bool,
    /// The new key's note, once it was signed or found.
    #[serde(default)]
    pub announcement: Option<Event>,
    /// Whether the user has said that she will not mend what the retired keys say.
    #[serde(default)]
    pub leaves_old_keys: bool,
    /// Whether a notice was asked for and could not be sent.
    #[serde(default)]
    pub has_unsent_notice: bool,
    /// The relays that the user has said have closed, and that the move does without.
    #[serde(default)]
    pub closed_relays: Vec<String>,
}

impl ChecklistState {
    pub fn new(key: PublicKey) -> Self {
        use ChecklistItem::*;
        Self {
            key,
            closed_relays: Vec::new(),
            left: [App, Restore, Tell, Wallet, Name, Messages].into(),
            skipped: Vec::new(),
            skipped_fields: Vec::new(),
            farewell: None,
            is_farewell_deleted: false,
            announcement: None,
            leaves_old_keys: false,
            has_unsent_notice: false,
        }
    }

    pub fn mark(&mut self, item: ChecklistItem, is_done: bool) {
        if is_done {
            self.left.remove(&item);
        } else {
            self.left.insert(item);
        }
    }

    /// The choices that a review begins with.
    pub fn choices(&self) -> Choices {
        let (skipped, skipped_fields) = (self.skipped.clone(), self.skipped_fields.clone());
        Choices { skipped, skipped_fields, ..Choices::default() }
    }
}
