//! Watching an identity. Each alert is raised once, even across runs, and is kept until it has been
//! delivered.

mod delivery;
mod own_account;
mod service;
mod watcher;

pub(crate) use self::own_account::{check_own, copy_own_posts, recent_activity};
pub use self::{
    delivery::{AlertSink, HttpSink, OutgoingAlert},
    service::{Round, WatchService},
    watcher::{Look, Watcher},
};
