//! Making a root: where it comes from, its words, and the check of the paper.

use std::time::Duration;

use eframe::egui::{ProgressBar, Ui};

use super::{
    Desk, IDLE_WHILE_WRITING, home, passphrase,
    words::{WordEntry, sheet},
};
use crate::{
    signer::{
        backup::{self, MIN_ROLLS},
        ledger::Origin,
        root::Root,
    },
    window::{
        Next, Screen,
        page::{Page, focus_first},
        secret_field::SecretField,
        widgets::{FIELD_WIDTH, Notice, Tone, choice, notice},
    },
};

struct Source;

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

pub fn begin(desk: &mut Desk) -> Next<Desk> {
    match desk.home().check_can_install() {
        Ok(()) => Box::new(Source),
        Err(error) => desk.finish(Notice::error(error)),
    }
}

/// Asks before a new root is thrown away, since its words may be on paper already.
pub fn abandon(screen: Next<Desk>) -> Next<Desk> {
    Box::new(Discarding(screen))
}

struct Discarding(Next<Desk>);

impl Screen<Desk> for Discarding {
    fn show(self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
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
            "No identity was made. Destroy any words that you wrote down.".into(),
        );
        if page.button("Discard them") { desk.finish(farewell) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}

fn write_down(desk: &mut Desk, root: Root, origin: Origin) -> Next<Desk> {
    match desk.home().check_is_free_for(root.key()) {
        Ok(()) => Box::new(Paper { root, origin, check: WordEntry::new(), is_checking: false }),
        Err(error) => desk.finish(Notice::error(error)),
    }
}

impl Screen<Desk> for Source {
    fn show(self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead = "The root is a very large random number. Where should it come from?";
        let mut page = Page::new(ui, "New identity, step 1 of 4", "Make the root", lead);
        let (is_random, is_dice) = page.body(|ui| {
            let random = focus_first(
                choice(ui, "From this machine", "Quick, and right for most people."),
                ui,
            );
            let dice = choice(
                ui,
                "From dice",
                "You roll a die 99 times, so you need not trust this machine's randomness.",
            );
            (random.clicked(), dice.clicked())
        });
        if is_random {
            return match Root::random() {
                Ok(root) => write_down(desk, root, Origin::Random),
                Err(error) => desk.finish(Notice::error(error)),
            };
        }
        match page.back("Cancel") {
            true => home::screen(desk),
            false if is_dice => Box::new(Dice { rolls: SecretField::revealed(), problem: None }),
            false => self,
        }
    }
}

impl Screen<Desk> for Dice {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead =
            "Roll a real die, and type each roll as a digit from 1 to 6. Keep no note of them.";
        let mut page = Page::new(ui, "New identity, step 1 of 4", "Roll the dice", lead);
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
                Ok(root) => return write_down(desk, root, Origin::Dice),
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { home::screen(desk) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}

impl Paper {
    fn show_words(&mut self, ui: &mut Ui) -> Page {
        let lead = "Write them on paper, with their numbers. You will type them back next.";
        let mut page =
            Page::new(ui, "New identity, step 2 of 4", "Write down these 24 words", lead);
        let phrase = self.root.words();
        let words: Vec<_> = phrase.split(' ').collect();
        page.body(|ui| {
            sheet(ui, 23.0, |at| words[at], None);
            notice(
                ui,
                Tone::Warning,
                "These words are your identity. Whoever reads them can take it for good, and \
                 without them a broken disk ends it. Never photograph them, or type them into a \
                 machine that is online.",
            );
        });
        self.is_checking = page.default("They are on paper");
        page
    }
}

impl Screen<Desk> for Paper {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        if !self.is_checking {
            return if self.show_words(ui).back("Cancel") { abandon(self) } else { self };
        }
        let lead = "Type the words from your paper, to be sure that your copy is right.";
        let mut page = Page::new(ui, "New identity, step 3 of 4", "Check your paper", lead);
        let is_checked = page.body(|ui| self.check.show(ui, Some(&self.root)));
        let is_checked = page.primary("Continue", self.check.is_complete()).clicked() || is_checked;
        let is_skipped = desk.practice.is_some() && page.button("Skip this, since it is practice");
        self.is_checking = !page.back("See the words again");
        if is_checked || is_skipped { passphrase::choose_for(self.root, self.origin) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}
