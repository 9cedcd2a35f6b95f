//! A storage in memory, for practice, and for the phone, whose page saves each change.

mod copy;
mod copy_storage;
mod storage;

pub use self::{
    copy::{Archive, CopyChanges, StoredVersion},
    storage::{Changes, MemoryStorage, Tables},
};
