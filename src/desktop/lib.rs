//! The desktop's front ends: the commands and the window of each program. They ask, print and draw.
//! The rules and flows are in the signer's and the companion's crates.

mod cli;
mod input_files;
#[cfg(feature = "window")]
mod window;

#[cfg(feature = "companion")]
pub use self::cli::online::main as companion_main;
#[cfg(feature = "signer")]
pub use self::cli::signer::main as signer_main;
