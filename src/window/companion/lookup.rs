//! Which key speaks for someone else.

use anyhow::Result;
use eframe::egui::Ui;

use super::{Office, home, relays, status, timeline};
use crate::{
    companion::lookup::{Identity, Status},
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        widgets::{Notice, Tone, field, fingerprint, is_entered, notice},
    },
};

#[derive(Default)]
struct Lookup {
    typed: String,
    job: Option<Job<Result<Status>>>,
    outcome: Option<Result<Status>>,
}

pub fn screen() -> Next<Office> {
    Box::new(Lookup::default())
}

impl Screen<Office> for Lookup {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        self.outcome = Job::finish(&mut self.job).or(self.outcome.take());
        let mut page = Page::new(
            ui,
            "",
            "Look someone up",
            "Find the key that speaks for an identity today. Your relays see whom you ask about.",
        );
        let is_asked = page.body(|ui| {
            let typed = focus_first(
                field(ui, "Any of their npubs, or their root", &mut self.typed, "npub1…"),
                ui,
            );
            if !office.has_relays() {
                notice(ui, Tone::Warning, "No relay is chosen, so there is no one to ask.");
            }
            match &self.outcome {
                None if self.job.is_some() => {
                    drop(ui.horizontal(|ui| (ui.spinner(), ui.label("Asking your relays…"))))
                }
                None => {}
                Some(Err(error)) => Notice::error(error).show(ui),
                Some(Ok(status)) => {
                    timeline::warnings(ui, status);
                    timeline::epochs(ui, status);
                    status.lineage.iter().for_each(|lineage| fingerprint(ui, lineage.root(), 20.0));
                }
            }
            is_entered(&typed)
        });
        if page.primary("Look up", true).clicked() || is_asked {
            (self.job, self.outcome) = match self.typed.parse::<Identity>() {
                Ok(identity) => (
                    Some(office.online(ui, move |store, relays| status(store, relays, identity))),
                    None,
                ),
                Err(error) => (None, Some(Err(error.into()))),
            };
        }
        if page.button("Relays") {
            return relays::settings(|_| screen());
        }
        if page.back("Back") { home::screen(office) } else { self }
    }
}
