//! A page's store. It is in memory, and the page writes each change to IndexedDB before it acts on
//! it. `docs/formats.md` describes what is written.

mod copy;
mod kept;
mod memory;
mod own;

use std::{cell::RefCell, collections::BTreeMap};

use coldseal_text::Explain;
use serde::{Deserialize, Serialize};

use self::kept::Copy;
pub use self::kept::Kept;
use super::{limits::TooManyCalendars, outbox_entry::OutboxEntry};
use crate::{
    companion::relay::{TooMany, WebUrl},
    judge::Memory,
    protocol::event::Event,
};

const VERSION: u32 = 1;

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error(
        "what this browser has saved has format version {0}, and this Coldseal reads {VERSION}. Update Coldseal"
    )]
    Version(u32),
    #[error(
        "what this browser has saved is damaged. Erase it, and open your backup file or give your npub"
    )]
    Damaged,
    #[error(transparent)]
    Calendars(#[from] TooManyCalendars),
    #[error(transparent)]
    Relays(#[from] TooMany),
}

impl Explain for StoreError {}

type Result<T, E = StoreError> = std::result::Result<T, E>;

#[derive(Default)]
pub struct Store {
    tables: RefCell<Tables>,
    copy: RefCell<Copy>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
struct Tables {
    version: u32,
    settings: BTreeMap<String, String>,
    relays: Vec<String>,
    /// In hex.
    requests: Vec<String>,
    proofs: Vec<Event>,
    adoption: Option<Event>,
    /// Oldest first.
    outbox: Vec<OutboxEntry>,
    own_events: Vec<String>,
    /// An identity, a subject, and whether that is a condition.
    reported: Vec<(String, String, bool)>,
    /// An event's id, a calendar, and the proof in hex.
    promises: Vec<(String, WebUrl, String)>,
    memory: Memory,
    #[serde(skip)]
    is_changed: bool,
}

/// What the page has yet to write.
#[derive(Serialize)]
pub struct Changes {
    tables: Option<String>,
    copy: Vec<Kept>,
}

impl Store {
    pub fn open(saved: Option<&str>, copy: Vec<Kept>) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            version: u32,
        }
        let read = |json| match serde_json::from_str(json) {
            Ok(Head { version: VERSION }) => {
                serde_json::from_str(json).map_err(|_| StoreError::Damaged)
            }
            Ok(Head { version }) => Err(StoreError::Version(version)),
            Err(_) => Err(StoreError::Damaged),
        };
        let tables = saved.map(read).transpose()?.unwrap_or_default();
        Ok(Self {
            tables: RefCell::new(Tables { version: VERSION, ..tables }),
            copy: Copy::new(copy).into(),
        })
    }

    pub fn take_changes(&self) -> Changes {
        let tables = &mut *self.tables.borrow_mut();
        let json =
            std::mem::take(&mut tables.is_changed).then(|| serde_json::to_string(tables).ok());
        Changes { tables: json.flatten(), copy: self.copy.borrow_mut().take_changes() }
    }

    /// Keeps all of the changes that `work` makes, or none. The copy only grows, and is left so.
    pub fn atomically<T, E>(&self, work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        let before = self.tables.borrow().clone();
        work().inspect_err(|_| *self.tables.borrow_mut() = before)
    }

    fn read<T>(&self, look: impl FnOnce(&Tables) -> T) -> Result<T> {
        Ok(look(&self.tables.borrow()))
    }

    fn change<T>(&self, work: impl FnOnce(&mut Tables) -> T) -> Result<T> {
        let tables = &mut *self.tables.borrow_mut();
        tables.is_changed = true;
        Ok(work(tables))
    }

    pub fn get(&self, name: &str) -> Result<Option<String>> {
        self.read(|tables| tables.settings.get(name).cloned())
    }

    pub fn set(&self, name: &str, value: Option<impl ToString>) -> Result<()> {
        self.change(|Tables { settings, .. }| match value {
            Some(value) => drop(settings.insert(name.into(), value.to_string())),
            None => drop(settings.remove(name)),
        })
    }

    pub(super) fn unreadable(&self, _: impl std::error::Error) -> StoreError {
        StoreError::Damaged
    }
}

fn add_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
