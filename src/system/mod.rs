//! What both programs need from the machine: files, memory, the terminal, the clock and randomness.
//!
//! All that differs by system is here. A file `NAME.windows.rs` or `NAME.browser.rs` takes the place
//! of its namesake there, and `NAME.elsewhere.rs` does so on Windows and macOS.

#[cfg(all(feature = "window", feature = "_program"))]
#[cfg_attr(not(target_os = "linux"), path = "awake.elsewhere.rs")]
pub mod awake;
#[cfg_attr(not(feature = "_program"), path = "files.browser.rs")]
pub mod files;
#[cfg(feature = "_program")]
pub mod interrupt;
#[cfg_attr(not(feature = "_program"), path = "machine.browser.rs")]
mod machine;
#[cfg(feature = "_program")]
pub mod memory;
#[cfg(feature = "signer")]
pub mod network_interfaces;
#[cfg(feature = "_program")]
#[cfg_attr(windows, path = "os.windows.rs")]
pub mod os;
#[cfg(not(feature = "_program"))]
pub mod page;
#[cfg(feature = "_program")]
pub mod passphrase;
#[cfg(feature = "_program")]
pub mod terminal;
#[cfg(feature = "_program")]
#[cfg_attr(windows, path = "tty.windows.rs")]
mod tty;

pub use self::machine::{Instant, NoRandomness, fill_randomly, now};
#[cfg(not(feature = "_program"))]
pub use self::machine::{MACHINE, Machine};
