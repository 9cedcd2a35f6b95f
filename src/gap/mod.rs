//! What comes across the air gap, as commands, windows and pages all take it.

pub mod content;
#[cfg(feature = "_program")]
mod file;
mod intake;
pub mod stray;
#[cfg(feature = "_program")]
mod written_key;

pub use self::intake::{Intake, Parts, Progress, only};
#[cfg(feature = "_program")]
pub use self::{
    file::{check_replaceable, payloads_in, text_in},
    written_key::{WrittenKey, WrittenKeyError},
};
