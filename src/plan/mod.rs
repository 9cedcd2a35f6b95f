//! What to ask the signer, take from it, publish and tell. Pure: no I/O, clock or randomness.

pub mod account;
pub mod alerts;
pub mod amendment;
pub mod checkup;
pub mod chores;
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
pub mod response;
pub mod rows;
pub mod tree;

pub use self::{
    prepared_request::{Caution, PreparedRequest},
    records::Records,
    relay_reply::RelayReply,
};

/// "1 event", "2 events".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
