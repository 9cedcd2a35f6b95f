//! Every screen of the companion, and the `parts` that several of them share.

pub mod alerts;
pub mod checklist;
pub mod desktop;
pub mod drill;
pub mod erase;
pub mod failure;
pub mod first_aid;
pub mod help;
pub mod history;
pub mod home;
pub mod key_into_app;
pub mod keys;
pub mod link;
pub mod lost_key;
pub mod menu;
pub mod move_in;
pub mod pair;
mod parts;
pub mod publishing;
pub mod put_back;
pub mod questions;
pub mod relays;
pub mod request;
pub mod rotation;
pub mod setup;
pub mod theft;
pub mod timestamps;
