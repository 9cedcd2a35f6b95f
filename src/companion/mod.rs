//! The online side. It fetches, stores and signs, and leaves all deciding to `judge` and `plan`.
//! It never holds the root, and never imports the signer.

pub mod account;
pub mod bunker;
pub mod checkup;
pub mod event_file;
pub mod exchange;
pub mod follows;
pub mod header_source;
pub mod hot_key;
pub mod lookup;
pub mod move_in;
pub mod profile;
pub mod publish;
pub mod relay;
pub mod signatory;
pub mod store;
pub mod threads;
pub mod timestamps;
pub mod toy;
pub mod watch;
