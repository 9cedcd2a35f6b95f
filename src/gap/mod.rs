//! What comes across the air gap, as commands and windows both take it.

mod content;
mod intake;
mod stray;
mod written_key;

pub use self::{
    content::{check_replaceable, payloads_in, text_in},
    intake::{Intake, Parts, Progress, only},
    written_key::{WrittenKey, WrittenKeyError},
};
