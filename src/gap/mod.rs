//! What comes across the air gap, as commands and windows both take it.

mod content;
mod intake;
mod stray;

pub use self::{
    content::{check_replaceable, payloads_in},
    intake::{Intake, Parts, Progress},
};
