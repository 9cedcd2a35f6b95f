//! What comes across the air gap, as commands, windows and pages all take it.

#[cfg(feature = "_program")]
mod file;
pub mod file_content;
mod message_reader;
#[cfg(feature = "_program")]
mod written_key;
pub mod wrong_input;

pub use self::message_reader::{MessageReader, Parts, ScanProgress, only};
#[cfg(feature = "_program")]
pub use self::{
    file::{check_replaceable, payloads_in, text_in},
    written_key::{WrittenKey, WrittenKeyError},
};
