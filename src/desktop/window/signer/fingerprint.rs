//! The screen that asks for a backup's fingerprint, by which one wrong word can be found.

use std::time::Duration;

use coldseal_signer::backup::Fingerprint;
use coldseal_text::t;
use eframe::egui::Ui;

use super::{
    busy::Continuation,
    state::{SignerState, WRITING_IDLE_TIMEOUT},
};
use crate::window::{
    page::{Page, focus_first},
    screen::{Next, Screen},
    widgets::{Notice, field, is_entered},
};

struct AskFingerprint {
    typed: String,
    problem: Option<Notice>,
    then: Continuation<SignerState, Option<Fingerprint>>,
}

/// `then` gets `None` if the user goes back.
pub fn ask(
    then: impl FnOnce(Option<Fingerprint>, &mut SignerState) -> Next<SignerState> + 'static,
) -> Next<SignerState> {
    Box::new(AskFingerprint { typed: String::new(), problem: None, then: Box::new(then) })
}

impl Screen<SignerState> for AskFingerprint {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page = Page::new(ui, "", t!("restore-find-word"), t!("restore-find-word-lead"));
        let is_entered = page.body(|ui| {
            let typed =
                field(ui, t!("label-fingerprint"), &mut self.typed, "1A2B-3C4D-5E6F-7A8B-9C0D");
            self.problem.iter().for_each(|problem| problem.show(ui));
            is_entered(&focus_first(typed, ui))
        });
        if page.primary(t!("label-continue"), true).clicked() || is_entered {
            match Fingerprint::whole(&self.typed) {
                None => self.problem = Some(Notice::error(t!("restore-no-fingerprint"))),
                given => return (self.then)(given, state),
            }
        }
        if page.back(t!("label-back")) { (self.then)(None, state) } else { self }
    }

    fn idle_timeout(&self) -> Option<Duration> {
        Some(WRITING_IDLE_TIMEOUT)
    }
}
