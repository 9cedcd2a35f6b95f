//! The screens for exporting a key to a Nostr app, in the format that the app accepts.

use std::time::Duration;

use coldseal_optics::code::Code;
use coldseal_signer::{
    apps::{APPS, App},
    export::{HandOver, KeyName, Wrapping},
    formats::KeyFormat,
    ledger::Ledger,
};
use coldseal_system as system;
use coldseal_text::t;
use eframe::egui::{Grid, RichText, Ui};
use zeroize::Zeroizing;

use super::{
    busy::Busy,
    passphrase,
    passphrase::NewPassphrase,
    state::{IDLE, Route, SignerState},
};
use crate::window::{
    code_panel::CodePanel,
    page::{Page, focus_first},
    screen::{Next, Screen},
    widgets::{Notice, Tone, caption, card, folded, notice, row},
};

const SHOWN_FOR: f64 = 60.0;

struct Offer {
    name: KeyName,
    title: String,
    power: &'static str,
    is_retired: bool,
}

struct Choosing {
    keys: Vec<Offer>,
    chosen: usize,
    app: Option<usize>,
    entry: NewPassphrase,
    is_alone: bool,
}

struct Showing {
    offer: Offer,
    app: &'static App,
    key: Zeroizing<String>,
    panel: CodePanel,
    since: Option<f64>,
}

/// The notice that explains why the ledger has no key to export.
fn none_in(ledger: &Ledger) -> Notice {
    let why = match ledger.may_be_behind() {
        true => {
            t!("hand-over-none-restored")
        }
        false => t!("hand-over-none-made"),
    };
    Notice(Tone::Info, why.into())
}

pub fn begin(state: &mut SignerState) -> Next<SignerState> {
    let ledger = state.home().ledger().ok().flatten().filter(|_| state.open.is_none());
    if let Some(ledger) = ledger.filter(|ledger| ledger.key_names().is_empty()) {
        return state.finish(none_in(&ledger));
    }
    passphrase::unlock(state, t!("hand-over-unlock"), |state| {
        let Some(signer) = &state.open else { return state.go(Route::Home) };
        let offer = |name| {
            let HandOver { title, power, is_retired, .. } =
                signer.hand_over(&name, KeyFormat::Nsec, system::now()).ok()?;
            Some(Offer { name, title, power, is_retired })
        };
        let keys: Vec<_> = signer.ledger().key_names().into_iter().filter_map(offer).collect();
        if keys.is_empty() {
            let none = none_in(signer.ledger());
            return state.finish(none);
        }
        let is_after_list = signer.ledger().is_last_signature_a_list();
        let is_wanted = |offer: &Offer| matches!(offer.name, KeyName::Epoch(_)) != is_after_list;
        let chosen = keys.iter().position(is_wanted).unwrap_or(0);
        let entry = NewPassphrase::default();
        Box::new(Choosing { keys, chosen, app: None, entry, is_alone: false })
    })
}

fn export(
    ui: &Ui,
    state: &mut SignerState,
    offer: Offer,
    app: &'static App,
    wrapping: Wrapping,
) -> Next<SignerState> {
    let Some(mut signer) = state.open.take() else { return state.go(Route::Home) };
    let work = move || (signer.export_key(&offer.name, &wrapping, system::now()), signer, offer);
    Busy::start(ui, work, move |(key, signer, offer), state: &mut SignerState| {
        state.open = Some(signer);
        state.close_vault();
        let shown = key.map_err(Notice::error).and_then(|key| {
            let panel = CodePanel::still(Code::new(key.as_bytes()).map_err(Notice::error)?);
            Ok(Box::new(Showing { offer, app, key, panel, since: None }) as Next<SignerState>)
        });
        shown.unwrap_or_else(|problem| state.finish(problem))
    })
}

impl Choosing {
    fn choose(&mut self, ui: &mut Ui) {
        Grid::new("apps").min_col_width(150.0).show(ui, |ui| {
            for (number, app) in APPS.iter().enumerate() {
                let radio = ui.radio_value(&mut self.app, Some(number), app.name);
                if number == 0 {
                    focus_first(radio, ui);
                }
                if number % 2 == 1 {
                    ui.end_row();
                }
            }
        });
        if self.keys.len() > 1 {
            folded(ui, t!("label-choose-another-key"), |ui| {
                for (number, Offer { title, is_retired, .. }) in self.keys.iter().enumerate() {
                    let label = match is_retired {
                        true => t!("hand-over-retired-key", title),
                        false => t!("hand-over-current-key", title),
                    };
                    ui.radio_value(&mut self.chosen, number, label);
                }
            });
        }
        let Offer { title, power, .. } = &self.keys[self.chosen];
        notice(ui, Tone::Warning, &t!("hand-over-warning", title, power));
    }

    /// The export format for the app, or `None` if it needs a passphrase and no acceptable one was
    /// entered.
    fn wrapping(&mut self, app: &App, state: &SignerState) -> Option<Wrapping> {
        if !app.takes_locked {
            return Some(Wrapping::Nsec);
        }
        let passphrase = self.entry.take()?;
        if state.vault_passphrase.as_ref() == Some(&passphrase) {
            self.entry.start_again(Notice::error(t!("hand-over-same-passphrase")));
            return None;
        }
        Some(Wrapping::Ncryptsec(passphrase))
    }
}

impl Screen<SignerState> for Choosing {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let lead = t!("hand-over-lead");
        let mut page = Page::new(ui, "", t!("hand-over-title"), lead);
        let column = page.set_aside(480.0);
        page.body(|ui| self.choose(ui));
        let app = self.app.map(|number| &APPS[number]);
        let is_entered = page.fill(column, |ui| match app {
            Some(app) if app.takes_locked => {
                ui.label(t!("hand-over-takes-locked"));
                self.entry.show(ui, t!("label-passphrase-for-this-key"))
            }
            Some(_) => {
                ui.label(t!("hand-over-takes-open"));
                false
            }
            None => false,
        });
        page.tick(&mut self.is_alone, t!("label-alone"));
        let is_ready = self.is_alone && app.is_some();
        if (page.primary(t!("label-show-the-key"), is_ready).clicked() || is_entered && is_ready)
            && let Some(app) = app
            && let Some(wrapping) = self.wrapping(app, state)
        {
            return export(ui, state, self.keys.swap_remove(self.chosen), app, wrapping);
        }
        if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Showing {
    fn steps(&self, ui: &mut Ui) {
        let App { directions, scans, takes_locked, is_companion, .. } = self.app;
        if *is_companion {
            let first = t!("hand-over-phone-first");
            row(ui, Tone::Info, t!("label-first-to-the-phone"), Some(first));
            let then = t!("hand-over-phone-then");
            row(ui, Tone::Info, t!("label-then-into-your-app"), Some(then));
            return;
        }
        let how = match scans {
            true => t!("hand-over-app-scans"),
            false => {
                t!("hand-over-app-pastes")
            }
        };
        let rest = if *takes_locked { t!("hand-over-app-asks") } else { t!("hand-over-no-photo") };
        let is_epoch = matches!(self.offer.name, KeyName::Epoch(_));
        if is_epoch {
            let lend = t!("hand-over-companion-first");
            row(ui, Tone::Info, t!("label-first-to-the-companion"), Some(lend));
        }
        let title = if is_epoch {
            t!("label-then-into-your-app")
        } else {
            t!("label-put-it-into-your-app")
        };
        row(ui, Tone::Info, title, Some(&format!("{directions} {how} {rest}")));
    }
}

impl Screen<SignerState> for Showing {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let now = ui.input(|input| input.time);
        let left = SHOWN_FOR - (now - *self.since.get_or_insert(now));
        let (space, mut page) = Page::beside(ui, t!("label-secret"), t!("label-scan-this-key"), "");
        page.body(|ui| {
            self.steps(ui);
            if left > 0.0 {
                caption(ui, &t!("hand-over-hides-in", seconds = left.ceil() as u32));
                self.panel.controls(ui);
                let text = RichText::new(self.key.as_str()).monospace();
                folded(ui, t!("label-show-it-as-text"), |ui| card(ui, |ui| ui.label(text)));
            } else {
                notice(ui, Tone::Info, t!("hand-over-hidden"));
            }
        });
        if left > 0.0 {
            self.panel.paint(ui, space);
            ui.ctx().request_repaint_after_secs(0.5);
        }
        let is_done = page.default(t!("label-done"));
        if page.button(if left > 0.0 { t!("label-more-time") } else { t!("label-show-it-again") }) {
            self.since = None;
        }
        if page.is_escaped() || is_done { state.go(Route::Home) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}
