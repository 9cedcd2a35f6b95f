//! The Nostr keys that must sign online. None is ever stored.

#[cfg(feature = "companion")]
mod cipher;
mod error;
mod key;

pub use self::{error::HotKeyError, key::HotKey};
