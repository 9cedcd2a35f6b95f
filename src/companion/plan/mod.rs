//! What to ask the signer, take from it, publish and tell. Pure: no I/O, clock or randomness.

pub mod account;
pub mod alert_kind;
pub mod alert_queue;
pub mod alerts;
pub mod amendment;
pub mod announcement;
pub mod checklist;
pub mod clock;
pub mod devices;
pub mod draft;
pub mod epoch;
pub mod farewell;
pub mod followers;
pub mod follows;
pub mod incidents;
mod label_suggestion;
pub mod move_in;
pub mod nip05;
pub mod notices;
pub mod posts;
mod prepared_request;
pub mod put_back;
pub mod questions;
pub mod recent_activity;
mod records;
mod relay_reply;
pub mod relay_report;
pub mod response;
pub mod setup;
pub mod tree;
pub mod verdict_rows;
pub mod watch_report;

pub use self::{
    prepared_request::{Caution, PreparedRequest},
    records::Records,
    relay_reply::RelayReply,
};
