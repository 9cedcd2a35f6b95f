//! What the companion runs on when it runs on a desktop: SQLite, sockets, HTTP and the system's
//! clock. Its futures need a [`Runtime`].

mod host;
mod http;
mod local_file;
mod login_watcher;
pub mod loopback_relay;
mod notification;
mod runtime;
mod secret_key;
mod socket;
mod sqlite;

pub use self::{
    host::host,
    local_file::LocalFile,
    login_watcher::LoginWatcher,
    notification::NotificationSink,
    runtime::Runtime,
    secret_key::{open_secret_key, parse_secret_key},
    sqlite::{open_store, open_store_to_read},
};
