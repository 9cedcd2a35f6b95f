//! The screens for importing an existing account's key into the vault, as the delegation root.

use std::time::Duration;

use coldseal_optics::message_reader;
use coldseal_signer::{home::IMPORT_CAUTION, root::Key};
use coldseal_system as system;
use coldseal_system::{passphrase::Passphrase, written_key::WrittenKey};
use coldseal_text::t;
use eframe::egui::Ui;

use super::{
    busy::Busy,
    passphrase,
    scan::{Scan, ScanTask},
    state::{IDLE, Route, SignerState},
};
use crate::window::{
    page::{Page, focus_first},
    screen::{Next, Screen},
    secret_field::SecretField,
    widgets::{Notice, Tone, facts, notice},
};

#[derive(Default)]
struct Entering {
    /// An ncryptsec that was entered. Once it is set, the field is for its passphrase.
    locked: Option<WrittenKey>,
    field: SecretField,
    problem: Option<Notice>,
}

struct Confirming(Key);

pub fn begin() -> Next<SignerState> {
    Box::new(Entering::default())
}

fn take(written: WrittenKey) -> Next<SignerState> {
    match written {
        WrittenKey::Open(secret) => Box::new(Confirming(Key::imported(&secret))),
        locked => {
            let problem = locked.cost().map(|cost| Notice(Tone::Info, cost));
            Box::new(Entering { locked: Some(locked), problem, ..Entering::default() })
        }
    }
}

fn scan(state: &SignerState) -> Next<SignerState> {
    Scan::start(ScanTask {
        step: t!("label-secret").into(),
        title: t!("label-scan-the-accounts-key"),
        lead: t!("import-key-scan-lead"),
        folder: state.pictures.clone(),
        patience: Some(IDLE),
        take: Box::new(|codes, _| message_reader::only(codes, WrittenKey::parse)),
        done: Box::new(|written, _| take(written)),
        back: Box::new(|(), _| begin()),
    })
}

impl Screen<SignerState> for Entering {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let (title, name) = match self.locked {
            None => (t!("label-import-a-key"), t!("label-its-nsec-or-ncryptsec")),
            Some(_) => (t!("label-open-the-key"), t!("label-the-keys-passphrase")),
        };
        let lead = t!("import-key-lead");
        let mut page = Page::new(ui, "", title, lead);
        let is_entered = page.body(|ui| {
            let typed = self.field.show(ui, name);
            focus_first(typed.response, ui);
            self.problem.iter().for_each(|problem| problem.show(ui));
            typed.is_entered
        });
        if page.primary(t!("label-continue"), true).clicked() || is_entered {
            match (self.locked.take(), Passphrase::new(self.field.text()).ok()) {
                (Some(locked), passphrase) => {
                    let work = move || {
                        (locked.open(passphrase.as_ref()).map(|key| Key::imported(&key)), locked)
                    };
                    return Busy::start(ui, work, |(key, locked), _| match key {
                        Ok(key) => Box::new(Confirming(key)) as Next<SignerState>,
                        Err(error) => {
                            let (locked, problem) = (Some(locked), Some(Notice::error(error)));
                            Box::new(Self { locked, problem, ..Self::default() })
                        }
                    });
                }
                (None, _) => match WrittenKey::parse(self.field.text()) {
                    Ok(written) => return take(written),
                    Err(error) => self.problem = Some(Notice::error(error)),
                },
            }
        }
        if self.locked.is_none() && page.button(t!("label-scan-it")) {
            return scan(state);
        }
        if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Screen<SignerState> for Confirming {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page = Page::new(ui, "", t!("label-is-this-your-account"), "");
        page.body(|ui| {
            facts(ui, &[(t!("label-account"), self.0.pubkey().to_npub())]);
            notice(ui, Tone::Warning, IMPORT_CAUTION);
        });
        if page.primary(t!("label-import-it"), true).clicked() {
            return passphrase::unlock(state, t!("import-key-unlock"), |_| {
                Box::new(Saving(self.0))
            });
        }
        if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

/// A screen that only starts the import job, since `Busy::start` needs a `Ui`.
struct Saving(Key);

impl Screen<SignerState> for Saving {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let Some(mut signer) = state.open.take() else { return state.go(Route::Home) };
        let (home, passphrase) = (state.home().clone(), state.vault_passphrase.take());
        let work =
            move || (home.import(&mut signer, self.0, passphrase.as_ref(), system::now()), signer);
        Busy::start(ui, work, |(imported, signer), state: &mut SignerState| {
            state.open = Some(signer);
            let next = t!("import-key-done");
            state.finish(imported.map_or_else(Notice::error, |()| Notice(Tone::Good, next.into())))
        })
    }
}
