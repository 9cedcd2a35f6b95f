//! Builds a view as a screen describes itself, and tells the screen what the user did to it.

mod builder;
mod content;
mod controls;
mod text_input;

pub use self::{builder::Ui, controls::ChosenFile, text_input::TextInput};
