//! What the companion runs on when it runs on a desktop: SQLite, sockets, HTTP and the system's
//! clock. Its futures need a [`Runtime`].

mod host;
mod http;
pub mod loopback_relay;
mod runtime;
mod secret_key;
mod socket;
mod sqlite;

pub use self::{
    host::host,
    runtime::Runtime,
    secret_key::{open_secret_key, parse_secret_key},
    sqlite::open_store,
};
