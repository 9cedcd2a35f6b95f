//! The online side. It never holds the root, and never imports the signer.

pub mod adoption;
pub mod archive;
pub mod attribute;
pub mod bunker;
pub mod devices;
pub mod event_file;
pub mod exchange;
pub mod fetch;
pub mod follows;
pub mod hot_key;
pub mod lookup;
pub mod move_in;
pub mod publish;
pub mod relay;
pub mod store;
mod suggest;
pub mod timestamps;
pub mod tree;
pub mod watch;
