//! What the companion remembers.

mod limits;
mod outbox_entry;
mod settings;
#[cfg_attr(not(feature = "companion"), path = "tables.browser/mod.rs")]
mod tables;

#[cfg(not(feature = "companion"))]
pub use self::tables::Kept;
pub use self::{
    outbox_entry::OutboxEntry,
    tables::{Store, StoreError},
};
