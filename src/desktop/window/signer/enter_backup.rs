//! The screens for entering a backup: to restore it, to sign with it once, to test it, or to
//! replace a forgotten passphrase.

use std::{cell::RefCell, rc::Rc, time::Duration};

use coldseal_protocol::keys::RootKey;
use coldseal_signer::{
    backup::{BackupCollector, BackupError, DecodedBackup, Fingerprint},
    ledger::Origin,
    root::Root,
};
use coldseal_system as system;
use coldseal_text::t;
use eframe::egui::Ui;

use super::{
    drill, fingerprint, passphrase,
    scan::{Scan, ScanTask},
    state::{IDLE_TIMEOUT, Route, SignerState, WRITING_IDLE_TIMEOUT},
    words::WordEntry,
};
use crate::window::{
    page::Page,
    screen::{Next, Screen},
    widgets::{self, Notice, Tone, card, choice, notice},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Restore,
    SignWithoutStoring,
    Test,
    ReplaceVault,
}

/// Shared by the typing and scanning screens, since some shares may be typed and others scanned.
type SharedCollector = Rc<RefCell<BackupCollector>>;

struct TypeBackup {
    purpose: Purpose,
    entry: WordEntry,
    collector: SharedCollector,
    /// The fingerprint that the user typed, which the words must give.
    wanted: Option<Fingerprint>,
    /// Whether the words have failed in a way that a fingerprint could explain.
    offers_search: bool,
}

/// Asks which root is meant, when word numbers give one root counted from 0 and another from 1.
struct ChooseRoot(Purpose, [Root; 2]);

struct ConfirmRoot {
    purpose: Purpose,
    root: Root,
    is_unused: bool,
    /// The screen on which its 24 words were typed, if they were.
    typed: Option<Box<TypeBackup>>,
}

pub fn restore(state: &mut SignerState) -> Next<SignerState> {
    match state.home().check_can_install() {
        Ok(()) => Purpose::Restore.begin(state),
        Err(error) => state.go_home_with(Notice::error(error)),
    }
}

pub fn replace_vault(state: &mut SignerState) -> Next<SignerState> {
    match state.home().check_can_replace_vault() {
        Ok(()) => Purpose::ReplaceVault.begin(state),
        Err(error) => state.go_home_with(Notice::error(error)),
    }
}

pub fn sign_without_storing(state: &mut SignerState) -> Next<SignerState> {
    Purpose::SignWithoutStoring.begin(state)
}

pub fn test(state: &mut SignerState) -> Next<SignerState> {
    Purpose::Test.begin(state)
}

fn own_root(state: &SignerState) -> Option<RootKey> {
    let stored = || state.home().ledger().ok().flatten().map(|ledger| ledger.root());
    state.signer.as_ref().map(|signer| signer.ledger().root()).or_else(stored)
}

fn requested_root(state: &SignerState) -> Option<RootKey> {
    state.pending_request.as_ref()?.root()
}

impl Purpose {
    fn begin(self, state: &SignerState) -> Next<SignerState> {
        let known = requested_root(state).or_else(|| own_root(state));
        TypeBackup::new(self, Rc::new(BackupCollector::knowing(known.map(Into::into)).into()))
    }

    fn step(self) -> &'static str {
        match self {
            Self::Restore => t!("label-restore"),
            Self::SignWithoutStoring => t!("label-sign-without-storing-anything"),
            Self::Test => t!("label-fire-drill"),
            Self::ReplaceVault => t!("restore-for-passphrase"),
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
            done: Box::new(move |found, state| self.handle_backup(found, None, state)),
            back: Box::new(move |(), _| TypeBackup::new(self, collector_for_back)),
        })
    }

    fn handle_backup(
        self,
        found: DecodedBackup,
        typed: Option<Box<TypeBackup>>,
        state: &mut SignerState,
    ) -> Next<SignerState> {
        match found {
            DecodedBackup::Root(root) => self.handle_root(root, typed, state),
            DecodedBackup::Ambiguous(roots) => Box::new(ChooseRoot(self, roots)),
            DecodedBackup::Incomplete(_) => self.begin(state),
        }
    }

    fn handle_root(
        self,
        root: Root,
        typed: Option<Box<TypeBackup>>,
        state: &mut SignerState,
    ) -> Next<SignerState> {
        let key = root.key();
        let problem = match self {
            _ if let Some(asked) = requested_root(state).filter(|&asked| asked != key) => {
                Notice::error(t!(
                    "restore-not-requested",
                    given = key.fingerprint(),
                    asked = asked.fingerprint()
                ))
            }
            Self::Test => return drill::check(root, own_root(state), state),
            Self::Restore if let Err(error) = state.home().check_is_free_for(key) => {
                Notice::error(error)
            }
            Self::ReplaceVault if let Err(error) = state.home().check_is_own(key) => {
                Notice::error(error)
            }
            Self::ReplaceVault if own_root(state).is_some() => {
                return passphrase::replace_forgotten(root);
            }
            _ => return Box::new(ConfirmRoot { purpose: self, root, is_unused: false, typed }),
        };
        state.go_home_with(problem)
    }
}

impl TypeBackup {
    fn new(purpose: Purpose, collector: SharedCollector) -> Box<Self> {
        let entry = WordEntry::new(collector.borrow().has_shares());
        Box::new(Self { purpose, entry, collector, wanted: None, offers_search: false })
    }

    fn submit(mut self: Box<Self>, state: &mut SignerState) -> Next<SignerState> {
        let found = self.collector.borrow_mut().take_text(&self.entry.typed.text());
        let is_other =
            |root: &Root| self.wanted.as_ref().is_some_and(|wanted| !wanted.is_of(root.key()));
        let notice = match found {
            Ok(DecodedBackup::Incomplete(message)) => {
                self = Self::new(self.purpose, self.collector);
                Notice(Tone::Good, t!("restore-type-next", progress = message))
            }
            Ok(DecodedBackup::Root(root)) if is_other(&root) => {
                Notice::error(t!("restore-not-found"))
            }
            Ok(found) => {
                return self.purpose.handle_backup(
                    found,
                    (!self.entry.typed.is_share()).then_some(self),
                    state,
                );
            }
            Err(error) if error.needs_another_share() => {
                self = Self::new(self.purpose, self.collector);
                Notice::error(error)
            }
            Err(BackupError::WrongWord(correction) | BackupError::WrongShareWord(correction)) => {
                Notice(Tone::Warning, correction.advice().to_string())
                    .then(t!("restore-correct-a-word"))
            }
            Err(BackupError::Checksum) if self.wanted.is_some() => {
                Notice::error(t!("restore-not-found"))
            }
            Err(error) => {
                self.offers_search =
                    matches!(error, BackupError::Checksum | BackupError::UnknownWord(..));
                Notice::error(error).then(t!("restore-correct-a-word"))
            }
        };
        self.entry.problem = Some(notice);
        self
    }

    fn find_wrong_word(mut self: Box<Self>) -> Next<SignerState> {
        fingerprint::ask(move |given, state| {
            if given.is_none() {
                return self;
            }
            self.collector.borrow_mut().known.clone_from(&given);
            (self.wanted, self.offers_search) = (given, true);
            self.submit(state)
        })
    }
}

impl Screen<SignerState> for TypeBackup {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let (title, lead) = match self.collector.borrow().has_shares() {
            true => (t!("restore-next-share"), ""),
            false => (t!("label-type-your-24-words"), t!("restore-lead")),
        };
        let mut page = Page::new(ui, self.purpose.step(), title, lead);
        let is_finished = page.body(|ui| self.entry.show(ui, None));
        if page.primary(t!("label-continue"), true).clicked() || is_finished {
            return self.submit(state);
        }
        if page.button(t!("label-mine-is-a-qr-code")) {
            return self.purpose.scan(self.collector, state);
        }
        if self.offers_search && page.button(t!("restore-find-word")) {
            return self.find_wrong_word();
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
            return purpose.handle_root(if first { from_zero } else { from_one }, None, state);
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
            card(ui, |ui| widgets::fingerprint(ui, &self.root.key().fingerprint(), 40.0));
            if self.purpose != Purpose::ReplaceVault {
                ui.checkbox(&mut self.is_unused, t!("restore-unused"));
            }
            if !self.is_unused && state.pending_request.is_none() {
                notice(ui, Tone::Info, t!("restore-no-history"));
            }
        });
        let origin = if self.is_unused { Origin::RestoredUnused } else { Origin::Restored };
        if !page.default_button(t!("label-yes-it-is")) {
            if page.button(t!("compare-differ")) {
                let advice = Notice(Tone::Warning, t!("restore-differs").into());
                return self
                    .typed
                    .map_or_else(|| state.go_home_with(advice), TypeBackup::find_wrong_word);
            }
            return if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self };
        }
        match self.purpose {
            Purpose::Restore => return passphrase::choose_for(self.root, origin),
            Purpose::ReplaceVault => return passphrase::replace_forgotten(self.root),
            Purpose::SignWithoutStoring | Purpose::Test => {}
        }
        match state.home().open_in_memory(self.root, origin, system::now()) {
            Ok(signer) => (state.signer, state.stores_nothing) = (Some(signer), true),
            Err(error) => state.notice = Some(Notice::error(error)),
        }
        let request = state.pending_request.take();
        state.go(request.map_or(Route::Home, |request| Route::Review(request.into())))
    }

    fn idle_timeout(&self) -> Option<Duration> {
        Some(IDLE_TIMEOUT)
    }
}
