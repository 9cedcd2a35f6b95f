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
    state::{IDLE_TIMEOUT, Route, SignerState, WRITING_IDLE_TIMEOUT},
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
    SignWithoutStoring,
    Test,
}

/// Shared by the typing and scanning screens, since some shares may be typed and others scanned.
type SharedCollector = Rc<RefCell<BackupCollector>>;

struct TypeBackup(Purpose, WordEntry, SharedCollector);

/// Asks which root is meant, when word numbers give one root counted from 0 and another from 1.
struct ChooseRoot(Purpose, [Root; 2]);

struct ConfirmRoot {
    purpose: Purpose,
    root: Root,
    is_unused: bool,
}

pub fn restore(state: &mut SignerState) -> Next<SignerState> {
    match state.home().check_can_install() {
        Ok(()) => Purpose::Restore.begin(),
        Err(error) => state.go_home_with(Notice::error(error)),
    }
}

pub fn sign_without_storing(_: &mut SignerState) -> Next<SignerState> {
    Purpose::SignWithoutStoring.begin()
}

pub fn test(_: &mut SignerState) -> Next<SignerState> {
    Purpose::Test.begin()
}

fn own_root(state: &SignerState) -> Option<RootKey> {
    let stored = || state.home().ledger().ok().flatten().map(|ledger| ledger.root());
    state.signer.as_ref().map(|signer| signer.ledger().root()).or_else(stored)
}

impl Purpose {
    fn begin(self) -> Next<SignerState> {
        Box::new(TypeBackup(self, WordEntry::new(), SharedCollector::default()))
    }

    fn step(self) -> &'static str {
        match self {
            Self::Restore => t!("label-restore"),
            Self::SignWithoutStoring => t!("label-sign-without-storing-anything"),
            Self::Test => t!("label-fire-drill"),
        }
    }

    fn scan(self, collector: SharedCollector, state: &SignerState) -> Next<SignerState> {
        let collector_for_back = collector.clone();
        Scan::start(ScanTask {
            step: self.step().into(),
            title: t!("label-scan-your-backup"),
            lead: t!("restore-scan-lead"),
            folder: state.picture_folder.clone(),
            idle_timeout: Some(WRITING_IDLE_TIMEOUT),
            take: Box::new(move |codes, _| Ok(collector.borrow_mut().progress(codes)?)),
            done: Box::new(move |found, state| self.handle_backup(found, state)),
            back: Box::new(move |(), _| {
                Box::new(TypeBackup(self, WordEntry::new(), collector_for_back))
            }),
        })
    }

    fn handle_backup(self, found: DecodedBackup, state: &mut SignerState) -> Next<SignerState> {
        let own = own_root(state);
        match found.resolve_ambiguity(|key| Some(key) == own) {
            DecodedBackup::Root(root) => self.handle_root(root, state),
            DecodedBackup::Ambiguous(roots) => Box::new(ChooseRoot(self, roots)),
            DecodedBackup::Incomplete(_) => self.begin(),
        }
    }

    fn handle_root(self, root: Root, state: &mut SignerState) -> Next<SignerState> {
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
            _ => return Box::new(ConfirmRoot { purpose: self, root, is_unused: false }),
        };
        state.go_home_with(verdict)
    }
}

impl Screen<SignerState> for TypeBackup {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let Self(purpose, entry, collector) = &mut *self;
        let lead = t!("restore-lead");
        let mut page = Page::new(ui, purpose.step(), t!("label-type-your-24-words"), lead);
        let is_finished = page.body(|ui| entry.show(ui, None));
        if page.primary(t!("label-continue"), true).clicked() || is_finished {
            let found = collector.borrow_mut().take_text(&entry.typed.text());
            let (must_start_over, notice) = match found {
                Ok(DecodedBackup::Incomplete(message)) => {
                    (true, Notice(Tone::Good, t!("restore-type-next", progress = message)))
                }
                Ok(found) => return purpose.handle_backup(found, state),
                Err(error) if error.needs_another_share() => (true, Notice::error(error)),
                Err(error) => (false, Notice::error(error).then(t!("restore-correct-a-word"))),
            };
            if must_start_over {
                *entry = WordEntry::new();
            }
            entry.problem = Some(notice);
        }
        if page.button(t!("label-mine-is-a-qr-code")) {
            return purpose.scan(collector.clone(), state);
        }
        if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self }
    }

    fn idle_timeout(&self) -> Option<Duration> {
        Some(WRITING_IDLE_TIMEOUT)
    }
}

impl Screen<SignerState> for ChooseRoot {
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
            return purpose.handle_root(if first { from_zero } else { from_one }, state);
        }
        if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self }
    }

    fn idle_timeout(&self) -> Option<Duration> {
        Some(IDLE_TIMEOUT)
    }
}

impl Screen<SignerState> for ConfirmRoot {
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
        if !page.default_button(t!("label-yes-it-is")) {
            return if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self };
        }
        if self.purpose == Purpose::Restore {
            return passphrase::choose_for(self.root, origin);
        }
        match state.home().open_in_memory(self.root, origin, system::now()) {
            Ok(signer) => (state.signer, state.stores_nothing) = (Some(signer), true),
            Err(error) => state.notice = Some(Notice::error(error)),
        }
        state.go(Route::Home)
    }

    fn idle_timeout(&self) -> Option<Duration> {
        Some(IDLE_TIMEOUT)
    }
}
