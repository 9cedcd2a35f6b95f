//! What the companion remembers.

mod parcel;
mod settings;
#[cfg_attr(not(feature = "companion"), path = "tables.browser.rs")]
mod tables;

pub use self::{
    parcel::Parcel,
    tables::{Store, StoreError},
};
