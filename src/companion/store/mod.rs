//! What the companion remembers. A [`Store`] has all of the logic, over a small [`Storage`] that
//! SQLite and a browser each provide. `docs/formats.md` describes what is stored.

mod account_copy;
#[cfg(any(test, feature = "testing"))]
pub mod conformance;
mod copy_storage;
mod facts;
mod handle;
mod in_memory;
mod judge_memory;
mod others;
mod outbox;
mod posts;
mod settings;
mod storage;
mod timestamps;
mod watch_facts;

pub use self::{
    copy_storage::{CopyStorage, POSTS_AT_ONCE},
    facts::OpenRequest,
    handle::Store,
    in_memory::{Archive, Changes, CopyChanges, MemoryStorage, StoredVersion, Tables},
    outbox::OutboxEntry,
    storage::{Access, Row, Storage, Table},
};
