//! What both programs need from the machine: files, memory, the terminal, the clock and randomness.
//!
//! A file `NAME.windows.rs` takes the place of `NAME.rs` on Windows.

mod clock;
pub mod encoded_secret_key;
pub mod files;
pub mod interrupt;
mod key_file;
pub mod memory;
#[cfg_attr(windows, path = "os.windows.rs")]
pub mod os;
pub mod passphrase;
mod random;
pub mod terminal;
#[cfg_attr(windows, path = "tty.windows.rs")]
mod tty;

pub use self::{
    clock::now,
    random::{NoRandomness, fill_randomly},
};
