//! What the companion remembers.

mod limits;
mod parcel;
mod settings;
#[cfg_attr(not(feature = "companion"), path = "tables.browser/mod.rs")]
mod tables;

#[cfg(not(feature = "companion"))]
pub use self::tables::Kept;
pub use self::{
    parcel::Parcel,
    tables::{Store, StoreError},
};
