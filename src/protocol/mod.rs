//! What is signed and sent, and each scheme's reader. Pure: no I/O, clock or randomness.

pub mod belongings;
pub mod binding;
pub mod devices;
pub mod discovery;
pub mod event;
pub mod keys;
pub mod label;
pub mod lenient;
pub mod lineage;
pub mod profile;
pub mod seal;
pub mod text;
pub mod time;
pub mod timestamp;
mod title;
pub mod tree;
pub mod wire;

#[cfg(test)]
pub mod testing;
