//! What both programs need from the machine: files, memory, the terminal, the clock and randomness.

#[cfg(feature = "_program")]
pub mod alarm;
pub mod encoding;
#[cfg(feature = "_program")]
pub mod files;
mod machine;
#[cfg(feature = "_program")]
pub mod memory;
#[cfg(feature = "_program")]
pub mod passphrase;
#[cfg(feature = "_program")]
pub mod terminal;

pub use self::machine::{Instant, NoRandomness, fill_randomly, now};
