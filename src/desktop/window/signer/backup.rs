//! The screens for entering a backup: to restore it, to sign with it once, or to test it.

use std::{cell::RefCell, rc::Rc, time::Duration};

use coldseal_protocol::keys::RootKey;
use coldseal_signer::{
    backup::{BackupCollector, DecodedBackup},
    ledger::Origin,
    root::Root,
};
use coldseal_system as system;
use coldseal_text::t;
use eframe::egui::Ui;

use super::{
    passphrase,
    scan::{Scan, ScanTask},
    state::{IDLE, IDLE_WHILE_WRITING, Route, SignerState},
    words::WordEntry,
};
use crate::window::{
    page::Page,
    screen::{Next, Screen},
    widgets::{Notice, Tone, card, choice, fingerprint, notice},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Restore,
    Borrow,
    Test,
}

/// Shared by the typing and scanning screens, since some shares may be typed and others scanned.
type Gathered = Rc<RefCell<BackupCollector>>;

struct Typing(Purpose, WordEntry, Gathered);

/// Asks which root is meant, when word numbers give one root counted from 0 and another from 1.
struct Ambiguous(Purpose, [Root; 2]);

struct Confirm {
    purpose: Purpose,
    root: Root,
    is_unused: bool,
}

pub fn restore(state: &mut SignerState) -> Next<SignerState> {
    match state.home().check_can_install() {
        Ok(()) => Purpose::Restore.begin(),
        Err(error) => state.finish(Notice::error(error)),
    }
}

pub fn borrow(_: &mut SignerState) -> Next<SignerState> {
    Purpose::Borrow.begin()
}

pub fn test(_: &mut SignerState) -> Next<SignerState> {
    Purpose::Test.begin()
}

fn own_root(state: &SignerState) -> Option<RootKey> {
    let stored = || state.home().ledger().ok().flatten().map(|ledger| ledger.root());
    state.open.as_ref().map(|signer| signer.ledger().root()).or_else(stored)
}

impl Purpose {
    fn begin(self) -> Next<SignerState> {
        Box::new(Typing(self, WordEntry::new(), Gathered::default()))
    }

    fn step(self) -> &'static str {
        match self {
            Self::Restore => t!("label-restore"),
            Self::Borrow => t!("label-sign-without-storing-anything"),
            Self::Test => t!("label-fire-drill"),
        }
    }

    fn scan(self, papers: Gathered, state: &SignerState) -> Next<SignerState> {
        let kept = papers.clone();
        Scan::start(ScanTask {
            step: self.step().into(),
            title: t!("label-scan-your-backup"),
            lead: t!("restore-scan-lead"),
            folder: state.pictures.clone(),
            patience: Some(IDLE_WHILE_WRITING),
            take: Box::new(move |codes, _| Ok(papers.borrow_mut().progress(codes)?)),
            done: Box::new(move |found, state| self.settle(found, state)),
            back: Box::new(move |(), _| Box::new(Typing(self, WordEntry::new(), kept))),
        })
    }

    fn settle(self, found: DecodedBackup, state: &mut SignerState) -> Next<SignerState> {
        let own = own_root(state);
        match found.narrowed(|key| Some(key) == own) {
            DecodedBackup::Root(root) => self.take(root, state),
            DecodedBackup::Either(roots) => Box::new(Ambiguous(self, roots)),
            DecodedBackup::Lacking(_) => self.begin(),
        }
    }

    fn take(self, root: Root, state: &mut SignerState) -> Next<SignerState> {
        let found = root.key().fingerprint();
        let verdict = match (self, own_root(state)) {
            (Self::Test, Some(own)) if own == root.key() => {
                Notice(Tone::Good, t!("restore-drill-passed").into())
            }
            (Self::Test, Some(_)) => Notice(Tone::Bad, t!("restore-drill-other-root", found)),
            (Self::Test, None) => Notice(Tone::Info, t!("restore-drill-no-root", found)),
            (Self::Restore, _) if let Err(error) = state.home().check_is_free_for(root.key()) => {
                Notice::error(error)
            }
            _ => return Box::new(Confirm { purpose: self, root, is_unused: false }),
        };
        state.finish(verdict)
    }
}

impl Screen<SignerState> for Typing {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let Self(purpose, entry, papers) = &mut *self;
        let lead = t!("restore-lead");
        let mut page = Page::new(ui, purpose.step(), t!("label-type-your-24-words"), lead);
        let is_finished = page.body(|ui| entry.show(ui, None));
        if page.primary(t!("label-continue"), true).clicked() || is_finished {
            let found = papers.borrow_mut().take_text(&entry.typed.text());
            let (is_done_with, news) = match found {
                Ok(DecodedBackup::Lacking(what)) => {
                    (true, Notice(Tone::Good, t!("restore-type-next", progress = what)))
                }
                Ok(found) => return purpose.settle(found, state),
                Err(error) if error.needs_another_paper() => (true, Notice::error(error)),
                Err(error) => (false, Notice::error(error).then(t!("restore-correct-a-word"))),
            };
            if is_done_with {
                *entry = WordEntry::new();
            }
            entry.problem = Some(news);
        }
        if page.button(t!("label-mine-is-a-qr-code")) {
            return purpose.scan(papers.clone(), state);
        }
        if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}

impl Screen<SignerState> for Ambiguous {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let lead = t!("restore-ambiguous-lead");
        let mut page = Page::new(ui, self.0.step(), t!("label-which-is-yours"), lead);
        let [first, second] = page.body(|ui| {
            [0, 1].map(|from| {
                let how = t!("restore-counted-from", from);
                choice(ui, &self.1[from].key().fingerprint(), &how).clicked()
            })
        });
        if first || second {
            let Self(purpose, [from_zero, from_one]) = *self;
            return purpose.take(if first { from_zero } else { from_one }, state);
        }
        if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Screen<SignerState> for Confirm {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let lead = t!("restore-confirm-lead");
        let mut page = Page::new(ui, self.purpose.step(), t!("label-is-this-your-identity"), lead);
        page.body(|ui| {
            card(ui, |ui| fingerprint(ui, &self.root.key().fingerprint(), 40.0));
            ui.checkbox(&mut self.is_unused, t!("restore-unused"));
            if !self.is_unused {
                let advice = t!("restore-no-history");
                notice(ui, Tone::Info, advice);
            }
        });
        let origin = if self.is_unused { Origin::RestoredUnused } else { Origin::Restored };
        if !page.default(t!("label-yes-it-is")) {
            return if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self };
        }
        if self.purpose == Purpose::Restore {
            return passphrase::choose_for(self.root, origin);
        }
        match state.home().open_in_memory(self.root, origin, system::now()) {
            Ok(signer) => (state.open, state.stores_nothing) = (Some(signer), true),
            Err(error) => state.notice = Some(Notice::error(error)),
        }
        state.go(Route::Home)
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}
