//! x
#![allow(dead_code, unused_imports)]
mod protocol;
pub use protocol::lineage::resolve;
