//! An epoch, which is one key's term in a lineage, and the state of a lineage.

use serde::Serialize;

use super::warning::Warning;
use crate::keys::PublicKey;

/// Whether a lineage has an active key.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum State {
    /// One key speaks for the identity.
    Active,
    /// No valid lineage was seen. The root stays the anchor, and no key may be guessed.
    None,
    /// The newest epoch is in dispute, so no key is active until the root signs a later one.
    Conflict,
}

/// The period in which one key speaks for the identity. Times are Unix seconds.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Epoch {
    /// The key that posts.
    pub pubkey: PublicKey,
    /// The owner's name for the epoch. It is untrusted text: escape it before showing it.
    pub label: String,
    /// Its place in a sealed lineage, where 0 is an adopted key. A plain lineage has none.
    pub position: Option<u32>,
    /// When the epoch began.
    pub created_at: u64,
    /// When a later epoch ended this one.
    pub until: Option<u64>,
    /// Whether this epoch is a party to the lineage's conflict.
    pub in_conflict: bool,
}

impl Epoch {
    /// A placeholder epoch for a key that is under no root yet.
    #[doc(hidden)]
    pub fn original(pubkey: PublicKey) -> Self {
        let label = String::new();
        let position = Some(0);
        Self { pubkey, label, position, created_at: 0, until: None, in_conflict: false }
    }
}

/// The result of ordering a lineage's events, either by seal or by time.
pub struct OrderedEpochs {
    pub state: State,
    pub epochs: Vec<Epoch>,
    pub warnings: Vec<Warning>,
}

impl OrderedEpochs {
    pub fn active(&self) -> Option<&Epoch> {
        self.epochs.last().filter(|_| self.state == State::Active)
    }
}

impl Epoch {
    /// Whether a post that this key dated `time` speaks for the identity.
    pub fn speaks_at(&self, time: u64) -> bool {
        let begun = self.position == Some(0) || self.created_at <= time;
        begun && self.until.is_none_or(|until| time < until) && !self.in_conflict
    }
}
