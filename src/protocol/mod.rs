//! What is signed, sent and believed. Pure: no I/O, clock or randomness.

pub mod binding;
pub mod discovery;
pub mod event;
pub mod keys;
pub mod lineage;
pub mod seal;
pub mod text;

#[cfg(feature = "_program")]
pub mod devices;
#[cfg(feature = "_program")]
pub mod label;
#[cfg(feature = "_program")]
pub mod time;
#[cfg(feature = "companion")]
pub mod timestamp;
#[cfg(feature = "_program")]
mod title;
#[cfg(feature = "_program")]
pub mod tree;
#[cfg(feature = "_program")]
pub mod wire;

#[cfg(test)]
pub mod testing;
