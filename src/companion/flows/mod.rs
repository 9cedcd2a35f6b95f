//! The companion's journeys, as a state machine: [`App::step`] takes an [`Action`] and returns a
//! [`View`]. The window and the phone draw any view, and know no journey.
//!
//! Each of the `screens` describes itself to a `Ui`, which also tells it what the user just did. It
//! calls operations, and says which screen comes `Next`.

mod app;
mod dates;
mod platform;
mod route;
mod router;
mod screen;
mod screens;
mod session;
mod task;
mod ui;
mod view;

#[cfg(test)]
mod tests;

pub use self::{
    app::App,
    platform::{Autostart, Browser, BrowserState, FileWriter, KeyForm, Platform},
    task::poll_until_stalled,
    view::{
        Action, Block, Button, ButtonKind, Choice, Field, Figure, Input, TextStyle, Tone, View,
    },
};
