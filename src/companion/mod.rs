//! The online side. It fetches, stores and signs, and leaves all deciding to `judge` and `plan`.
//! It never holds the root, and never imports the signer.
//!
//! It also runs in a browser, where each file `NAME.browser.rs` takes the place of its namesake.

pub mod account;
#[cfg_attr(not(feature = "companion"), path = "bunker.browser.rs")]
pub mod bunker;
pub mod checkup;
pub mod event_file;
#[cfg(feature = "companion")]
pub mod event_requests;
pub mod event_signer;
pub mod exchange;
#[cfg(feature = "companion")]
pub mod follows;
pub mod header_source;
pub mod hot_key;
pub mod journey;
#[cfg(feature = "companion")]
pub mod key_file;
pub mod lookup;
pub mod move_in;
pub mod profile;
pub mod publish;
pub mod relay;
pub mod stamping;
pub mod store;
pub mod tasks;
#[cfg(feature = "companion")]
mod their_relays;
pub mod timestamps;
#[cfg(feature = "companion")]
pub mod toy_account;
pub mod watch;
