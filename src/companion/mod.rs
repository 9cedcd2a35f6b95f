//! The online side. It never holds the root, and never imports the signer.

pub mod event_file;
pub mod exchange;
pub mod hot_key;
pub mod lookup;
pub mod publish;
pub mod relay;
pub mod store;
mod suggest;
