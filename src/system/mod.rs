//! What both programs need from the machine: files, memory, the terminal, the clock and randomness.

#[cfg(feature = "_program")]
pub mod alarm;
pub mod encoding;
#[cfg_attr(not(feature = "_program"), path = "files.browser.rs")]
pub mod files;
#[cfg_attr(not(feature = "_program"), path = "machine.browser.rs")]
mod machine;
#[cfg(feature = "_program")]
pub mod memory;
#[cfg(not(feature = "_program"))]
pub mod page;
#[cfg(feature = "_program")]
pub mod passphrase;
#[cfg(feature = "_program")]
pub mod terminal;

pub use self::machine::{Instant, NoRandomness, fill_randomly, now};
#[cfg(not(feature = "_program"))]
pub use self::machine::{MACHINE, Machine};
