//! Keys, events, the signer's requests and responses, and the code that reads lineages, device
//! lists and key trees. Pure: no I/O, clock or randomness.

pub mod account_data;
pub mod binding;
pub mod devices;
pub mod discovery;
pub mod event;
mod event_title;
pub mod keys;
pub mod label;
pub mod lenient_event;
pub mod lineage;
pub mod profile;
pub mod seal;
pub mod time;
pub mod timestamp;
pub mod tree;
pub mod wire;

#[cfg(any(test, feature = "testing"))]
pub mod testing;
