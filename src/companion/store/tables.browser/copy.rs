//! The copy of the user's own profile and lists. No version is ever taken out.

use serde::{Deserialize, Serialize};

use super::{Result, Store, StoreError};
use crate::{
    plan::account::{Glimpse, Intake, Version},
    protocol::{belongings::Slot, event::Event, keys::PublicKey},
};

#[derive(Default)]
pub struct Copy {
    versions: Vec<Kept>,
    changed: Vec<usize>,
}

/// One record in IndexedDB. Its event is parsed only when it is needed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Kept {
    number: usize,
    id: String,
    key: PublicKey,
    kind: u64,
    name: String,
    seen_at: u64,
    event: String,
}

impl Copy {
    pub fn new(versions: Vec<Kept>) -> Self {
        Self { versions, changed: Vec::new() }
    }

    pub fn take_changes(&mut self) -> Vec<Kept> {
        self.changed.drain(..).map(|place| self.versions[place].clone()).collect()
    }

    /// Each keeps the earliest time at which it was seen.
    fn keep(&mut self, version @ Version { event, seen_at }: &Version) -> Option<()> {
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

impl Kept {
    fn slot(&self) -> Slot {
        Slot { kind: self.kind, name: self.name.clone() }
    }

    fn version(&self) -> Result<Version> {
        Ok(Version {
            event: Event::read(&self.event).map_err(|_| StoreError::Damaged)?,
            seen_at: self.seen_at,
        })
    }
}

impl Store {
    fn kept<T>(
        &self,
        is_wanted: impl Fn(&&Kept) -> bool,
        make: impl Fn(&Kept) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.copy.borrow().versions.iter().filter(is_wanted).map(make).collect()
    }

    pub fn versions<T>(&self, key: PublicKey, make: impl Fn(Version) -> T) -> Result<Vec<T>> {
        self.kept(|kept| kept.key == key, |kept| kept.version().map(&make))
    }

    pub fn glimpses(&self, key: PublicKey) -> Result<Vec<Glimpse>> {
        self.kept(
            |kept| kept.key == key,
            |kept| Ok(Glimpse { id: kept.id.clone(), slot: kept.slot(), seen_at: kept.seen_at }),
        )
    }

    pub fn version_of(&self, glimpse: &Glimpse) -> Result<Option<Version>> {
        Ok(self.kept(|kept| kept.id == glimpse.id, Kept::version)?.pop())
    }

    pub fn intake_since(&self, time: u64) -> Result<Vec<Intake>> {
        self.kept(
            |kept| kept.seen_at >= time,
            |kept| Ok(Intake { key: kept.key, slot: kept.slot(), bytes: kept.event.len() }),
        )
    }

    /// Passes over what is no profile or list.
    pub fn keep_versions<'v>(&self, versions: impl IntoIterator<Item = &'v Version>) -> Result<()> {
        for version in versions {
            self.copy.borrow_mut().keep(version);
        }
        Ok(())
    }
}
