//! Giving a key to a Nostr client.

use std::time::Duration;

use eframe::egui::{ProgressBar, RichText, Ui};
use zeroize::Zeroizing;

use super::{
    Desk, IDLE, home,
    passphrase::{self, NewPassphrase},
};
use crate::{
    optics::code::Code,
    signer::{
        export::{HandOver, KeyName, Wrapping},
        formats::KeyFormat,
    },
    system,
    window::{
        Next, Screen,
        code_panel::CodePanel,
        job::Busy,
        page::{Page, focus_first},
        widgets::{Notice, Tone, caption, card, notice},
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
    is_encrypted: bool,
    is_understood: bool,
}

struct Encrypting {
    offer: Offer,
    entry: NewPassphrase,
}

struct Showing {
    title: String,
    key: Zeroizing<String>,
    panel: CodePanel,
    since: Option<f64>,
}

pub fn begin(desk: &mut Desk) -> Next<Desk> {
    passphrase::unlock(desk, "Keys are made from the root, so it must be opened.", |desk| {
        let Some(signer) = &desk.open else { return home::screen(desk) };
        let offer = |name| {
            let HandOver { title, power, is_retired, .. } =
                signer.hand_over(&name, KeyFormat::Nsec, system::now()).ok()?;
            Some(Offer { name, title, power, is_retired })
        };
        let keys: Vec<_> = signer.key_names().into_iter().filter_map(offer).collect();
        if keys.is_empty() {
            let none = "No epoch is known here, so there is no key. Sign a request first.";
            return desk.finish(Notice(Tone::Info, none.into()));
        }
        let is_after_list = signer.ledger().is_last_signature_a_list();
        let is_wanted = |offer: &Offer| matches!(offer.name, KeyName::Epoch(_)) != is_after_list;
        let chosen = keys.iter().position(is_wanted).unwrap_or(0);
        Box::new(Choosing { keys, chosen, is_encrypted: true, is_understood: false })
    })
}

fn export(ui: &Ui, desk: &mut Desk, offer: Offer, wrapping: Wrapping) -> Next<Desk> {
    let Some(mut signer) = desk.open.take() else { return home::screen(desk) };
    let work =
        move || (signer.export_key(&offer.name, &wrapping, system::now()), signer, offer.title);
    Busy::start(ui, work, |(key, signer, title), desk: &mut Desk| {
        desk.open = Some(signer);
        let shown = key.map_err(Notice::error).and_then(|key| {
            let panel = CodePanel::still(Code::new(key.as_bytes()).map_err(Notice::error)?);
            Ok(Box::new(Showing { title, key, panel, since: None }) as Next<Desk>)
        });
        shown.unwrap_or_else(|problem| desk.finish(problem))
    })
}

impl Screen<Desk> for Choosing {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead = "Your Nostr client needs this key. The root stays here.";
        let mut page = Page::new(ui, "", "Hand over a key", lead);
        page.body(|ui| {
            caption(ui, "Hand over");
            ui.horizontal_wrapped(|ui| {
                for (number, Offer { title, is_retired, .. }) in self.keys.iter().enumerate() {
                    let state = if *is_retired { "retired" } else { "current" };
                    ui.radio_value(&mut self.chosen, number, format!("{title} ({state})"));
                }
            });
            let encrypt = "Encrypt it with a passphrase. Untick this only if your client cannot \
                open an ncryptsec.";
            ui.checkbox(&mut self.is_encrypted, encrypt);
            ui.add_space(8.0);
            let warning = format!(
                "Whoever sees this key can {}. Check that no person and no other camera can see \
                 this screen.",
                self.keys[self.chosen].power
            );
            notice(ui, Tone::Warning, &warning);
            let alone = ui.checkbox(&mut self.is_understood, "No one else can see this screen");
            focus_first(alone, ui);
        });
        if !page.primary("Continue", self.is_understood).clicked() {
            return if page.back("Cancel") { home::screen(desk) } else { self };
        }
        let offer = self.keys.swap_remove(self.chosen);
        match self.is_encrypted {
            true => Box::new(Encrypting { offer, entry: NewPassphrase::default() }),
            false => export(ui, desk, offer, Wrapping::Nsec),
        }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Screen<Desk> for Encrypting {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead = "Your Nostr client will ask for it. It must not be the vault's passphrase, \
            which no online device may see.";
        let mut page = Page::new(ui, "", "Choose a passphrase for this key", lead);
        let is_entered = page.body(|ui| self.entry.show(ui, "Key passphrase"));
        let is_asked = page.primary("Show the key", true).clicked() || is_entered;
        match is_asked.then(|| self.entry.take()).flatten() {
            Some(passphrase) if desk.vault_passphrase.as_ref() == Some(&passphrase) => {
                self.entry
                    .start_again(Notice::error("that is the vault's passphrase. Choose another"));
            }
            Some(passphrase) => {
                return export(ui, desk, self.offer, Wrapping::Ncryptsec(passphrase));
            }
            None => {}
        }
        if page.back("Cancel") { home::screen(desk) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Screen<Desk> for Showing {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let now = ui.input(|input| input.time);
        let left = SHOWN_FOR - (now - *self.since.get_or_insert(now));
        if left <= 0.0 {
            ui.ctx().request_repaint();
            return desk.finish(Notice(
                Tone::Info,
                "The key is hidden again. You can hand it over as often as you need.".into(),
            ));
        }
        ui.ctx().request_repaint_after_secs(0.5);
        let lead =
            &format!("It is {}. In your Nostr client, choose to log in with a key.", self.title);
        let (space, mut page) = Page::beside(ui, "Secret", "Scan this key", lead);
        self.panel.paint(ui, space);
        page.body(|ui| {
            card(ui, |ui| ui.label(RichText::new(self.key.as_str()).monospace()));
            self.panel.controls(ui);
            ui.add(
                ProgressBar::new((left / SHOWN_FOR) as f32)
                    .desired_height(26.0)
                    .text(format!("Hidden in {} seconds", left.ceil())),
            );
        });
        let is_hidden = page.default("Hide it now");
        if page.button("More time") {
            self.since = None;
        }
        if page.is_escaped() || is_hidden { home::screen(desk) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}
