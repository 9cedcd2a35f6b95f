//! The Nostr keys that must sign online. None is ever stored.

pub mod bunker;
mod error;
mod event_signer;
mod hot_key;

pub use self::{
    error::SigningError,
    event_signer::{EventSigner, RemoteSigner},
    hot_key::HotKey,
};
