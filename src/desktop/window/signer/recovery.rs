//! The screen for a request that signs nothing, and only shows this signer the root's keys.

use std::time::Duration;

use coldseal_signer::review::Recovery;
use coldseal_system as system;
use coldseal_text::t;
use eframe::egui::Ui;

use super::{
    export_key,
    state::{IDLE_TIMEOUT, Route, SignerState},
};
use crate::window::{
    page::Page,
    screen::{Next, Screen},
    widgets::{Notice, Tone, facts, notice},
};

pub struct ReviewRecovery(pub Recovery);

impl Screen<SignerState> for ReviewRecovery {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page = Page::new(ui, t!("label-review"), t!("recovery-title"), "");
        page.body(|ui| {
            facts(ui, &self.0.rows());
            notice(ui, Tone::Info, t!("recovery-caution"));
        });
        if !page.default_button(t!("ceremony-get-lost-key")) {
            return if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self };
        }
        match state.signer.as_mut().map(|signer| signer.recover(&self.0, system::now())) {
            Some(Ok(())) => export_key::begin(state),
            Some(Err(error)) => state.go_home_with(Notice::error(error)),
            None => state.go(Route::Home),
        }
    }

    fn idle_timeout(&self) -> Option<Duration> {
        Some(IDLE_TIMEOUT)
    }
}
