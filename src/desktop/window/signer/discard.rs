//! The confirmation screen before a new root's words are discarded.

use std::time::Duration;

use coldseal_text::t;
use eframe::egui::Ui;

use super::state::{SignerState, WRITING_IDLE_TIMEOUT};
use crate::window::{
    page::Page,
    screen::{Next, Screen},
    widgets::{Notice, Tone},
};

/// Asks before a new root is thrown away, since its words may be on paper already.
pub fn ask(screen: Next<SignerState>) -> Next<SignerState> {
    Box::new(ConfirmDiscard(screen))
}

struct ConfirmDiscard(Next<SignerState>);

impl Screen<SignerState> for ConfirmDiscard {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page =
            Page::new(ui, "", t!("label-discard-these-words"), t!("create-discard-lead"));
        if page.default_button(t!("label-keep-them")) || page.consume_escape() {
            return self.0;
        }
        let notice = Notice(Tone::Info, t!("create-discarded").into());
        if page.button(t!("label-discard-them")) { state.go_home_with(notice) } else { self }
    }

    fn idle_timeout(&self) -> Option<Duration> {
        Some(WRITING_IDLE_TIMEOUT)
    }
}
