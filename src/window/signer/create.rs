//! Making a root: where it comes from, its words, and the check of the paper.

use std::time::Duration;

use eframe::egui::{ProgressBar, Ui};

use super::{
    IDLE_WHILE_WRITING, SignerState, home, passphrase,
    words::{WordEntry, sheet},
};
use crate::{
    protocol::keys::RootKey,
    signer::{
        backup::{self, MIN_ROLLS},
        ledger::Origin,
        root::Root,
    },
    window::{
        Next, Screen,
        page::{Page, focus_first},
        secret_field::SecretField,
        widgets::{FIELD_WIDTH, Notice, Tone, notice},
    },
};

struct Dice {
    rolls: SecretField,
    problem: Option<Notice>,
}

/// A root that is not saved yet. Its words are shown, and then asked for.
struct Paper {
    root: Root,
    origin: Origin,
    check: WordEntry,
    is_checking: bool,
}

pub fn begin(state: &mut SignerState) -> Next<SignerState> {
    let possible = state.home().check_can_install().map_err(Notice::error);
    match possible.and_then(|()| Root::random().map_err(Notice::error)) {
        Ok(root) => write_down(state, root, Origin::Random),
        Err(problem) => state.finish(problem),
    }
}

/// Asks before a new root is thrown away, since its words may be on paper already.
pub fn abandon(screen: Next<SignerState>) -> Next<SignerState> {
    Box::new(Discarding(screen))
}

struct Discarding(Next<SignerState>);

impl Screen<SignerState> for Discarding {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page = Page::new(
            ui,
            "",
            "Discard these words?",
            "They are not saved yet. If you start again, you get 24 new ones.",
        );
        if page.default("Keep them") || page.is_escaped() {
            return self.0;
        }
        let farewell = Notice(
            Tone::Info,
            "Nothing was set up, and your account works as before. Destroy any words that you wrote down.".into(),
        );
        if page.button("Discard them") { state.finish(farewell) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}

fn write_down(state: &mut SignerState, root: Root, origin: Origin) -> Next<SignerState> {
    match state.home().check_is_free_for(root.key()) {
        Ok(()) => Box::new(Paper { root, origin, check: WordEntry::new(), is_checking: false }),
        Err(error) => state.finish(Notice::error(error)),
    }
}

impl Screen<SignerState> for Dice {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let lead = "Your words then owe nothing to this machine's randomness. Roll a real die, and type \
             each roll as a digit from 1 to 6. Keep no note of them.";
        let mut page = Page::new(ui, "Backup words, step 1 of 3", "Roll the dice", lead);
        let rolls = backup::dice_rolls(self.rolls.text());
        let count = rolls.as_ref().map_or(0, |rolls| rolls.len());
        let is_entered = page.body(|ui| {
            let typed = self.rolls.show(ui, "Rolls");
            focus_first(typed.response, ui);
            let bar = ProgressBar::new(count as f32 / MIN_ROLLS as f32)
                .desired_width(FIELD_WIDTH)
                .desired_height(26.0);
            ui.add(bar.text(format!("{count} of at least {MIN_ROLLS}")));
            rolls
                .err()
                .map(Notice::error)
                .iter()
                .chain(&self.problem)
                .take(1)
                .for_each(|problem| problem.show(ui));
            typed.is_entered
        });
        if page.primary("Continue", count >= MIN_ROLLS).clicked() || is_entered {
            match Root::from_dice(self.rolls.text()) {
                Ok(root) => return write_down(state, root, Origin::Dice),
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { home::screen(state) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}

pub fn page_of_words(ui: &mut Ui, step: &str, root: RootKey, phrase: &str) -> Page {
    let lead = &format!(
        "Write them on paper with their numbers. Add their fingerprint, {}. That is no secret, \
         and the companion shows it too.",
        root.fingerprint()
    );
    let mut page = Page::new(ui, step, "Write down these 24 words", lead);
    let words: Vec<_> = phrase.split(' ').collect();
    page.body(|ui| {
        sheet(ui, words.len(), 23.0, |at| words[at], None);
        notice(
            ui,
            Tone::Warning,
            "These are your backup words. They get your account back after a theft, and \
             whoever reads them can take it for good. Never photograph them, or type them into a \
             machine that is online.",
        );
    });
    page
}

impl Screen<SignerState> for Paper {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        if !self.is_checking {
            let step = "Backup words, step 1 of 3";
            let mut page = page_of_words(ui, step, self.root.key(), &self.root.words());
            self.is_checking = page.default("They are on paper");
            if self.origin == Origin::Random && page.button("Make other words, with dice") {
                return Box::new(Dice { rolls: SecretField::revealed(), problem: None });
            }
            return if page.back("Cancel") { abandon(self) } else { self };
        }
        let lead = "Type the words from your paper, to be sure that your copy is right.";
        let mut page = Page::new(ui, "Backup words, step 2 of 3", "Check your paper", lead);
        let is_checked = page.body(|ui| self.check.show(ui, Some(&self.root)));
        let is_checked = page.primary("Continue", self.check.is_complete()).clicked() || is_checked;
        let is_skipped = state.practice.is_some() && page.button("Skip this, since it is practice");
        self.is_checking = !page.back("See the words again");
        if is_checked || is_skipped { passphrase::choose_for(self.root, self.origin) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}
