//! Changing the key when nothing was stolen, and making a first one.

use coldseal_text::Result;
use eframe::egui::Ui;

use super::{
    Office, home,
    request::{self, Journey},
};
use crate::{
    companion::exchange,
    plan::epoch::EpochParams,
    system,
    window::{
        Next, Screen,
        page::Page,
        widgets::{Notice, Tone, caption, field, folded, notice},
    },
};

const COST: &str = "Your npub will change, and your followers must follow the new one. No Nostr app \
    does that for them yet, so you will lose some. Old posts and messages stay with the old key.";

struct Planning {
    label: String,
    is_first: bool,
    problem: Option<Notice>,
}

pub fn screen(office: &mut Office) -> Next<Office> {
    match exchange::records(&office.store) {
        Ok(records) => Box::new(Planning {
            label: records.next_label(system::now()).as_str().into(),
            is_first: records.lineage.is_none_or(|lineage| lineage.epochs().is_empty()),
            problem: None,
        }),
        Err(error) => office.finish(Notice::error(error)),
    }
}

impl Planning {
    fn ask(&self, office: &Office, journey: Journey) -> Result<Next<Office>> {
        let wish = EpochParams::now(Some(self.label.parse()?), None);
        request::for_epoch(office, journey, wish, String::new(), screen)
    }

    fn offer_reminder(&mut self, ui: &mut Ui, office: &Office) {
        let mut wants = office.store.wants_reminder().unwrap_or_default();
        if ui.checkbox(&mut wants, "Remind me to change it every three months").changed() {
            self.problem = office.store.set_wants_reminder(wants).err().map(Notice::error);
        }
    }
}

impl Screen<Office> for Planning {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let (journey, title, lead) = match self.is_first {
            true => (
                Journey::Other,
                "Start a new account",
                "The signer makes its key, which you then put into your Nostr app. If you have an \
                 account already, go back and protect that one.",
            ),
            false => (
                Journey::Change,
                "Change my key",
                "You need not do this unless your key is stolen. Some people do it now and then, so \
                 that a leak which they never noticed ends by itself.",
            ),
        };
        let mut page = Page::new(ui, &journey.step(1), title, lead);
        page.body(|ui| {
            if !self.is_first {
                notice(ui, Tone::Warning, COST);
                self.offer_reminder(ui, office);
            }
            folded(ui, "Details", |ui| {
                field(ui, "The new epoch's label", &mut self.label, "");
                caption(ui, "It is public, and can be used only once.");
            });
            self.problem.iter().for_each(|problem| problem.show(ui));
        });
        if page.default("Make the request") {
            match self.ask(office, journey) {
                Ok(next) => return next,
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { home::screen(office) } else { self }
    }
}
