//! The confirmation screen before a new root's words are discarded.

use std::time::Duration;

use coldseal_text::t;
use eframe::egui::Ui;

use super::state::{IDLE_WHILE_WRITING, SignerState};
use crate::window::{
    page::Page,
    screen::{Next, Screen},
    widgets::{Notice, Tone},
};

/// Asks before a new root is thrown away, since its words may be on paper already.
pub fn ask(screen: Next<SignerState>) -> Next<SignerState> {
    Box::new(Discarding(screen))
}

struct Discarding(Next<SignerState>);

impl Screen<SignerState> for Discarding {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page =
            Page::new(ui, "", t!("label-discard-these-words"), t!("create-discard-lead"));
        if page.default(t!("label-keep-them")) || page.is_escaped() {
            return self.0;
        }
        let farewell = Notice(Tone::Info, t!("create-discarded").into());
        if page.button(t!("label-discard-them")) { state.finish(farewell) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}
