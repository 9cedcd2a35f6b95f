//! What to ask the signer, take from it, publish and tell. Pure: no I/O, clock or randomness.

pub mod account;
pub mod alerts;
pub mod amendment;
pub mod checklist;
pub mod devices;
pub mod draft;
pub mod epoch;
pub mod farewell;
pub mod follows;
mod label_suggestion;
pub mod move_in;
mod prepared_request;
pub mod recent_activity;
mod records;
mod relay_reply;
pub mod relay_report;
pub mod response;
pub mod tree;
pub mod verdict_rows;
pub mod watch_report;

pub use self::{
    prepared_request::{Caution, PreparedRequest},
    records::Records,
    relay_reply::RelayReply,
};
