//! The copy's records, and which of them are not saved yet.

use serde::{Deserialize, Serialize};

use crate::{
    plan::account::Version,
    protocol::{account_data::Slot, keys::PublicKey},
};

#[derive(Default)]
pub struct Copy {
    pub(super) versions: Vec<Kept>,
    changed: Vec<usize>,
}

/// One record in IndexedDB. Its event is parsed only when it is needed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Kept {
    number: usize,
    pub(super) id: String,
    pub(super) key: PublicKey,
    pub(super) kind: u64,
    pub(super) name: String,
    pub(super) seen_at: u64,
    pub(super) event: String,
}

impl Copy {
    pub fn new(versions: Vec<Kept>) -> Self {
        Self { versions, changed: Vec::new() }
    }

    pub fn take_changes(&mut self) -> Vec<Kept> {
        self.changed.drain(..).map(|place| self.versions[place].clone()).collect()
    }

    /// Each keeps the earliest time at which it was seen.
    pub fn keep(&mut self, version @ Version { event, seen_at }: &Version) -> Option<()> {
        let (Slot { kind, name }, key, seen_at) = (Slot::of(event)?, event.author()?, *seen_at);
        let place = self.versions.iter().position(|kept| kept.id == version.id());
        match place.map(|place| &mut self.versions[place]) {
            Some(kept) if kept.seen_at <= seen_at => return None,
            Some(kept) => kept.seen_at = seen_at,
            None => {
                let number = self.versions.last().map_or(0, |last| last.number + 1);
                let (id, event) = (version.id().into(), event.to_json());
                self.versions.push(Kept { number, id, key, kind, name, seen_at, event });
            }
        }
        self.changed.push(place.unwrap_or(self.versions.len() - 1));
        Some(())
    }
}
