//! What the companion remembers. A [`Store`] has all of the logic, over a small [`Storage`] that
//! SQLite and a browser each provide. `docs/formats.md` describes what is stored.

mod account_copy;
#[cfg(any(test, feature = "testing"))]
pub mod conformance;
mod facts;
mod handle;
mod in_memory;
mod judge_memory;
mod others;
mod outbox;
mod settings;
mod storage;
mod timestamps;

pub use self::{
    facts::OpenRequest,
    handle::Store,
    in_memory::{Changes, MemoryStorage, StoredVersion, Tables},
    outbox::OutboxEntry,
    storage::{Access, Row, Storage, Table},
};
