//! The screens for making a root: rolling dice, showing the words, and checking the user's written
//! copy.

use std::time::Duration;

use coldseal_protocol::keys::RootKey;
use coldseal_signer::{backup, backup::MIN_ROLLS, ledger::Origin, root::Root};
use coldseal_text::t;
use eframe::egui::{ProgressBar, Ui};

use super::{
    discard, passphrase,
    state::{Route, SignerState, WRITING_IDLE_TIMEOUT},
    words::{WordEntry, word_grid},
};
use crate::window::{
    page::{Page, focus_first},
    screen::{Next, Screen},
    secret_field::SecretField,
    widgets::{FIELD_WIDTH, Notice, Tone, notice},
};

struct Dice {
    rolls: SecretField,
    problem: Option<Notice>,
}

/// A root that is not saved yet. Its words are shown, and then asked for.
struct NewWords {
    root: Root,
    origin: Origin,
    check: WordEntry,
    is_checking: bool,
}

pub fn begin(state: &mut SignerState) -> Next<SignerState> {
    let possible = state.home().check_can_install().map_err(Notice::error);
    match possible.and_then(|()| Root::random().map_err(Notice::error)) {
        Ok(root) => show_new_words(state, root, Origin::Random),
        Err(problem) => state.go_home_with(problem),
    }
}

fn show_new_words(state: &mut SignerState, root: Root, origin: Origin) -> Next<SignerState> {
    match state.home().check_is_free_for(root.key()) {
        Ok(()) => {
            Box::new(NewWords { root, origin, check: WordEntry::new(false), is_checking: false })
        }
        Err(error) => state.go_home_with(Notice::error(error)),
    }
}

impl Screen<SignerState> for Dice {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let lead = t!("create-dice-lead");
        let mut page = Page::new(ui, t!("signer-words-step-1"), t!("label-roll-the-dice"), lead);
        let rolls = backup::dice_rolls(self.rolls.text());
        let count = rolls.as_ref().map_or(0, |rolls| rolls.len());
        let is_entered = page.body(|ui| {
            let typed = self.rolls.show(ui, t!("label-rolls"));
            focus_first(typed.response, ui);
            let bar = ProgressBar::new(count as f32 / MIN_ROLLS as f32)
                .desired_width(FIELD_WIDTH)
                .desired_height(26.0);
            ui.add(bar.text(t!("create-rolls", count, min_rolls = MIN_ROLLS)));
            rolls
                .err()
                .map(Notice::error)
                .iter()
                .chain(&self.problem)
                .take(1)
                .for_each(|problem| problem.show(ui));
            typed.is_entered
        });
        if page.primary(t!("label-continue"), count >= MIN_ROLLS).clicked() || is_entered {
            match Root::from_dice(self.rolls.text()) {
                Ok(root) => return show_new_words(state, root, Origin::Dice),
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self }
    }

    fn idle_timeout(&self) -> Option<Duration> {
        Some(WRITING_IDLE_TIMEOUT)
    }
}

pub fn page_of_words(ui: &mut Ui, step: &str, root: RootKey, phrase: &str) -> Page {
    let lead = &t!("create-write-lead", fingerprint = root.fingerprint());
    let mut page = Page::new(ui, step, t!("label-write-down-these-24-words"), lead);
    let words: Vec<_> = phrase.split(' ').collect();
    page.body(|ui| {
        word_grid(ui, words.len(), 23.0, |at| words[at], None);
        notice(ui, Tone::Warning, t!("create-write-warning"));
    });
    page
}

impl Screen<SignerState> for NewWords {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        if !self.is_checking {
            let step = t!("signer-words-step-1");
            let mut page = page_of_words(ui, step, self.root.key(), &self.root.words());
            self.is_checking = page.default_button(t!("label-they-are-on-paper"));
            if self.origin == Origin::Random && page.button(t!("label-make-other-words-with-dice"))
            {
                return Box::new(Dice { rolls: SecretField::revealed(), problem: None });
            }
            return if page.back(t!("label-cancel")) { discard::ask(self) } else { self };
        }
        let lead = t!("create-check-lead");
        let mut page = Page::new(ui, t!("signer-words-step-2"), t!("label-check-your-paper"), lead);
        let is_checked = page.body(|ui| self.check.show(ui, Some(&self.root.words())));
        let is_checked =
            page.primary(t!("label-continue"), self.check.is_complete()).clicked() || is_checked;
        let is_skipped = state.practice.is_some() && page.button(t!("create-skip-check"));
        self.is_checking = !page.back(t!("label-see-the-words-again"));
        if is_checked || is_skipped { passphrase::choose_for(self.root, self.origin) } else { self }
    }

    fn idle_timeout(&self) -> Option<Duration> {
        Some(WRITING_IDLE_TIMEOUT)
    }
}
