//! Taking a backup: to restore it, to sign with it once, or to test it.

use std::{cell::RefCell, rc::Rc, time::Duration};

use eframe::egui::Ui;

use super::{Desk, IDLE, IDLE_WHILE_WRITING, home, passphrase, words::WordEntry};
use crate::{
    protocol::keys::RootKey,
    signer::{
        backup::{Found, Papers},
        ledger::Origin,
        root::Root,
    },
    system,
    window::{
        Next, Screen,
        page::Page,
        scan::{Errand, Scan},
        widgets::{Notice, Tone, card, choice, fingerprint, notice},
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Restore,
    Borrow,
    Test,
}

/// Some shares may be typed, and others scanned.
type Gathered = Rc<RefCell<Papers>>;

struct Typing(Purpose, WordEntry, Gathered);

/// Numbers that give one root when counted from 0, and another from 1.
struct Ambiguous(Purpose, [Root; 2]);

struct Confirm {
    purpose: Purpose,
    root: Root,
    is_unused: bool,
}

pub fn restore(desk: &mut Desk) -> Next<Desk> {
    match desk.home().check_can_install() {
        Ok(()) => Purpose::Restore.begin(),
        Err(error) => desk.finish(Notice::error(error)),
    }
}

pub fn borrow(_: &mut Desk) -> Next<Desk> {
    Purpose::Borrow.begin()
}

pub fn test(_: &mut Desk) -> Next<Desk> {
    Purpose::Test.begin()
}

fn own_root(desk: &Desk) -> Option<RootKey> {
    let stored = || desk.home().ledger().ok().flatten().map(|ledger| ledger.root());
    desk.open.as_ref().map(|signer| signer.ledger().root()).or_else(stored)
}

impl Purpose {
    fn begin(self) -> Next<Desk> {
        Box::new(Typing(self, WordEntry::new(), Gathered::default()))
    }

    fn step(self) -> &'static str {
        match self {
            Self::Restore => "Restore",
            Self::Borrow => "Sign without storing anything",
            Self::Test => "Fire drill",
        }
    }

    fn scan(self, papers: Gathered, desk: &Desk) -> Next<Desk> {
        let kept = papers.clone();
        Scan::start(Errand {
            step: self.step().into(),
            title: "Scan your backup",
            lead: "Hold it up to this machine's camera, and to no other.",
            folder: desk.pictures.clone(),
            patience: Some(IDLE_WHILE_WRITING),
            take: Box::new(move |codes, _| Ok(papers.borrow_mut().progress(codes)?)),
            done: Box::new(move |found, desk| self.settle(found, desk)),
            back: Box::new(move |(), _| Box::new(Typing(self, WordEntry::new(), kept))),
        })
    }

    fn settle(self, found: Found, desk: &mut Desk) -> Next<Desk> {
        let own = own_root(desk);
        match found.narrowed(|key| Some(key) == own) {
            Found::Root(root) => self.take(root, desk),
            Found::Either(roots) => Box::new(Ambiguous(self, roots)),
            Found::Lacking(_) => self.begin(),
        }
    }

    fn take(self, root: Root, desk: &mut Desk) -> Next<Desk> {
        let found = root.key().fingerprint();
        let verdict = match (self, own_root(desk)) {
            (Self::Test, Some(own)) if own == root.key() => Notice(
                Tone::Good,
                "Your backup is right, and nothing was changed. Tell the companion that it passed."
                    .into(),
            ),
            (Self::Test, Some(_)) => Notice(
                Tone::Bad,
                format!(
                    "That is the backup of another identity, {found}. It would not bring this one \
                     back."
                ),
            ),
            (Self::Test, None) => Notice(Tone::Info, format!("That is the backup of {found}.")),
            (Self::Restore, _) if let Err(error) = desk.home().check_is_free_for(root.key()) => {
                Notice::error(error)
            }
            _ => return Box::new(Confirm { purpose: self, root, is_unused: false }),
        };
        desk.finish(verdict)
    }
}

impl Screen<Desk> for Typing {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let Self(purpose, entry, papers) = &mut *self;
        let lead = "Or the words' numbers, or one share after another.";
        let mut page = Page::new(ui, purpose.step(), "Type your 24 words", lead);
        let is_finished = page.body(|ui| entry.show(ui, None));
        if page.primary("Continue", true).clicked() || is_finished {
            let found = papers.borrow_mut().take_text(&entry.typed.text());
            let (is_done_with, news) = match found {
                Ok(Found::Lacking(what)) => (true, Notice(Tone::Good, what + ". Type the next.")),
                Ok(found) => return purpose.settle(found, desk),
                Err(error) if error.needs_another_paper() => (true, Notice::error(error)),
                Err(error) => (false, Notice::error(error).then("To correct a word, click it.")),
            };
            if is_done_with {
                *entry = WordEntry::new();
            }
            entry.problem = Some(news);
        }
        if page.button("Mine is a QR code") {
            return purpose.scan(papers.clone(), desk);
        }
        if page.back("Cancel") { home::screen(desk) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}

impl Screen<Desk> for Ambiguous {
    fn show(self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead = "By chance, your numbers can be read in two ways. Choose the fingerprint that is \
            beside your backup, or on the companion.";
        let mut page = Page::new(ui, self.0.step(), "Which is yours?", lead);
        let [first, second] = page.body(|ui| {
            [0, 1].map(|from| {
                let how = format!("If the words are counted from {from}");
                choice(ui, &self.1[from].key().fingerprint(), &how).clicked()
            })
        });
        if first || second {
            let Self(purpose, [from_zero, from_one]) = *self;
            return purpose.take(if first { from_zero } else { from_one }, desk);
        }
        if page.back("Cancel") { home::screen(desk) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Screen<Desk> for Confirm {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead = "Compare this with the fingerprint beside your words, or on the companion.";
        let mut page = Page::new(ui, self.purpose.step(), "Is this your identity?", lead);
        page.body(|ui| {
            card(ui, |ui| fingerprint(ui, self.root.key(), 40.0));
            ui.checkbox(&mut self.is_unused, "This identity has never signed anything");
            if !self.is_unused {
                let advice = "This machine does not know your earlier keys. When you next change your key, \
                    tick \"Include my earlier keys\" on the companion.";
                notice(ui, Tone::Info, advice);
            }
        });
        let origin = if self.is_unused { Origin::RestoredUnused } else { Origin::Restored };
        if !page.default("Yes, it is") {
            return if page.back("Cancel") { home::screen(desk) } else { self };
        }
        if self.purpose == Purpose::Restore {
            return passphrase::choose_for(self.root, origin);
        }
        match desk.home().open_in_memory(self.root, origin, system::now()) {
            Ok(signer) => (desk.open, desk.stores_nothing) = (Some(signer), true),
            Err(error) => desk.notice = Some(Notice::error(error)),
        }
        home::screen(desk)
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}
