//! Taking a backup: to restore it, to sign with it once, or to test it.

use std::time::Duration;

use eframe::egui::Ui;

use super::{Desk, IDLE, IDLE_WHILE_WRITING, home, passphrase, words::WordEntry};
use crate::{
    gap::Progress,
    signer::{ledger::Origin, root::Root},
    system,
    window::{
        Next, Screen,
        page::Page,
        scan::{Errand, Scan},
        widgets::{Notice, Tone, card, fingerprint, notice},
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Restore,
    Borrow,
    Test,
}

struct Typing(Purpose, WordEntry);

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

impl Purpose {
    fn begin(self) -> Next<Desk> {
        Box::new(Typing(self, WordEntry::new()))
    }

    fn step(self) -> &'static str {
        match self {
            Self::Restore => "Restore",
            Self::Borrow => "Sign without storing anything",
            Self::Test => "Fire drill",
        }
    }

    fn scan(self, desk: &Desk) -> Next<Desk> {
        Scan::start(Errand {
            step: self.step().into(),
            title: "Scan your backup",
            lead: "Hold it up to this machine's camera, and to no other.",
            folder: desk.pictures.clone(),
            patience: Some(IDLE),
            take: Box::new(|codes, _| Ok(Progress::Done(Root::from_backup_codes(codes)?))),
            done: Box::new(move |root, desk| self.take(root, desk)),
            back: Box::new(move |(), _| self.begin()),
        })
    }

    fn take(self, root: Root, desk: &mut Desk) -> Next<Desk> {
        let found = root.key().fingerprint();
        let ledger = || desk.home().ledger().ok().flatten().map(|ledger| ledger.root());
        let verdict = match (
            self,
            desk.open.as_ref().map(|signer| signer.ledger().root()).or_else(ledger),
        ) {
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
        let Self(purpose, entry) = &mut *self;
        let mut page = Page::new(ui, purpose.step(), "Type your 24 words", "");
        let is_finished = page.body(|ui| entry.show(ui, None));
        if page.primary("Continue", true).clicked() || is_finished {
            match entry.root() {
                Ok(root) => return purpose.take(root, desk),
                Err(error) => {
                    entry.problem =
                        Some(Notice::error(error).then("To correct a word, type its number first."))
                }
            }
        }
        if page.button("Mine is a QR code") {
            return purpose.scan(desk);
        }
        if page.back("Cancel") { home::screen(desk) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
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
