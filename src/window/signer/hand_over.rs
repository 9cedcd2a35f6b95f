//! Giving a key to a Nostr app, in the form that this app takes.

use std::time::Duration;

use eframe::egui::{Grid, RichText, Ui};
use zeroize::Zeroizing;

use super::{
    IDLE, SignerState, home,
    passphrase::{self, NewPassphrase},
};
use crate::{
    optics::code::Code,
    signer::{
        apps::{APPS, App, PHONE},
        export::{HandOver, KeyName, Wrapping},
        formats::KeyFormat,
        ledger::Ledger,
    },
    system,
    window::{
        Next, Screen,
        code_panel::CodePanel,
        job::Busy,
        page::{Page, focus_first},
        widgets::{Notice, Tone, caption, card, folded, item, notice},
    },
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

fn none_in(ledger: &Ledger) -> Notice {
    let why = match ledger.may_be_behind() {
        true => {
            "This signer was restored, and learns of your keys only with the next change of \
            key, if that includes your earlier keys."
        }
        false => "No key has been made here. Your app keeps the one that it has.",
    };
    Notice(Tone::Info, format!("There is none to hand over. {why}"))
}

pub fn begin(state: &mut SignerState) -> Next<SignerState> {
    let ledger = state.home().ledger().ok().flatten().filter(|_| state.open.is_none());
    if let Some(ledger) = ledger.filter(|ledger| ledger.key_names().is_empty()) {
        return state.finish(none_in(&ledger));
    }
    passphrase::unlock(state, "Keys are made from your backup words, which are in it.", |state| {
        let Some(signer) = &state.open else { return home::screen(state) };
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
    let Some(mut signer) = state.open.take() else { return home::screen(state) };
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
                (number == 0).then(|| focus_first(radio, ui));
                (number % 2 == 1).then(|| ui.end_row());
            }
        });
        if self.keys.len() > 1 {
            folded(ui, "Choose another key", |ui| {
                for (number, Offer { title, is_retired, .. }) in self.keys.iter().enumerate() {
                    let state = if *is_retired { "retired" } else { "current" };
                    ui.radio_value(&mut self.chosen, number, format!("{title} ({state})"));
                }
            });
        }
        let Offer { title, power, .. } = &self.keys[self.chosen];
        notice(ui, Tone::Warning, &format!("This is {title}. Whoever sees it can {power}."));
    }

    /// What the app needs, if the user has given all of that.
    fn wrapping(&mut self, app: &App, state: &SignerState) -> Option<Wrapping> {
        if !app.takes_locked {
            return Some(Wrapping::Nsec);
        }
        let passphrase = self.entry.take()?;
        if state.vault_passphrase.as_ref() == Some(&passphrase) {
            self.entry.start_again(Notice::error("that is the vault's passphrase. Choose another"));
            return None;
        }
        Some(Wrapping::Ncryptsec(passphrase))
    }
}

impl Screen<SignerState> for Choosing {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let lead = "The key is shown in the form that your Nostr app takes.";
        let mut page = Page::new(ui, "", "Which app is the key for?", lead);
        let column = page.set_aside(480.0);
        page.body(|ui| self.choose(ui));
        let app = self.app.map(|number| &APPS[number]);
        let is_entered = page.fill(column, |ui| match app {
            Some(app) if app.takes_locked => {
                ui.label(
                    "This app takes a key with a passphrase. Choose one that is not the vault's.",
                );
                self.entry.show(ui, "Passphrase for this key")
            }
            Some(_) => {
                ui.label(
                    "This app takes the key with no passphrase, so let no other camera see it.",
                );
                false
            }
            None => false,
        });
        page.tick(&mut self.is_alone, "No one else can see this screen");
        let is_ready = self.is_alone && app.is_some();
        if (page.primary("Show the key", is_ready).clicked() || is_entered && is_ready)
            && let Some(app) = app
            && let Some(wrapping) = self.wrapping(app, state)
        {
            return export(ui, state, self.keys.swap_remove(self.chosen), app, wrapping);
        }
        if page.back("Cancel") { home::screen(state) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Showing {
    fn steps(&self, ui: &mut Ui) {
        let App { name, place, scans, takes_locked } = self.app;
        if *name == PHONE {
            let first = "Press \"Scan its code\" there. It asks for this key's passphrase.";
            item(ui, Tone::Info, "First, to the phone", first, None);
            let then = "Press \"Done\", and hand over the key again, for your Nostr app.";
            item(ui, Tone::Info, "Then into your app", then, None);
            return;
        }
        let how = match scans {
            true => "Press its button for scanning, and scan this code.",
            false => {
                "Scan this code with the companion or your phone, copy it, and paste it there."
            }
        };
        let rest = if *takes_locked {
            "It asks for this key's passphrase."
        } else {
            "Keep no photo of it."
        };
        let is_epoch = matches!(self.offer.name, KeyName::Epoch(_));
        if is_epoch {
            let lend = "Show it this code when it asks for your keys. Give it your old key too, \
                while your app still has that.";
            item(ui, Tone::Info, "First, to the companion", lend, None);
        }
        let title = if is_epoch { "Then into your app" } else { "Put it into your app" };
        item(ui, Tone::Info, title, &format!("There, {place}. {how} {rest}"), None);
    }
}

impl Screen<SignerState> for Showing {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let now = ui.input(|input| input.time);
        let left = SHOWN_FOR - (now - *self.since.get_or_insert(now));
        let (space, mut page) = Page::beside(ui, "Secret", "Scan this key", "");
        page.body(|ui| {
            self.steps(ui);
            if left > 0.0 {
                caption(
                    ui,
                    &format!("It hides in {} seconds. You can show it again.", left.ceil()),
                );
                self.panel.controls(ui);
                let text = RichText::new(self.key.as_str()).monospace();
                folded(ui, "Show it as text", |ui| card(ui, |ui| ui.label(text)));
            } else {
                notice(ui, Tone::Info, "The key is hidden, in case you have walked away.");
            }
        });
        if left > 0.0 {
            self.panel.paint(ui, space);
            ui.ctx().request_repaint_after_secs(0.5);
        }
        let is_done = page.default("Done");
        if page.button(if left > 0.0 { "More time" } else { "Show it again" }) {
            self.since = None;
        }
        if page.is_escaped() || is_done { home::screen(state) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}
