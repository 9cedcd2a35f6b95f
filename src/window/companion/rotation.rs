//! A guided rotation, up to the point where the response is kept.

use anyhow::Result;
use eframe::egui::Ui;

use super::{Office, account, home, tree};
use crate::{
    companion::exchange,
    gap::{Intake, Progress},
    plan::{Asked, Caution, epoch::Wish, response},
    protocol::{
        event::Event,
        time,
        tree::Step,
        wire::{Answer, Profile, Response},
    },
    system,
    window::{
        Next, Screen, Session,
        code_panel::CodePanel,
        page::{Page, focus_first},
        scan::{Errand, Scan},
        widgets::{
            Notice, Tone, caption, card, facts, field, fingerprint, is_entered, notice, warn,
        },
    },
};

#[derive(Clone)]
struct Plan {
    label: String,
    /// As typed, if the key was stolen.
    since: Option<String>,
    with_history: bool,
    problem: Option<Notice>,
}

struct Asking {
    /// For an epoch, which may be asked for again with its history.
    plan: Option<Plan>,
    back: fn(&mut Office) -> Next<Office>,
    summary: Vec<(&'static str, String)>,
    cautions: Vec<Caution>,
    is_first: bool,
    panel: CodePanel,
}

struct Comparing {
    response: Response,
    events: Vec<Event>,
}

pub fn plan(office: &mut Office, is_theft: bool) -> Next<Office> {
    let now = system::now();
    match exchange::records(&office.store) {
        Ok(records) => {
            let (label, reported) = (records.next_label(now), records.unanswered_theft(now));
            let since = is_theft.then(|| reported.map(time::show).unwrap_or_default());
            Box::new(Plan {
                label: label.as_str().into(),
                since,
                with_history: false,
                problem: None,
            })
        }
        Err(error) => office.finish(Notice::error(error)),
    }
}

impl Plan {
    fn ask(&self, office: &Office) -> Result<Box<Asking>> {
        let (store, now) = (&office.store, system::now());
        let compromised_since = self.since.as_deref().map(time::parse).transpose()?;
        let (label, with_history) = (Some(self.label.parse()?), self.with_history);
        let wish =
            Wish { label, profile: Profile::Nostr, time: None, compromised_since, with_history };
        let asked = exchange::ask_for_epoch(store, wish, now)?;
        Asking::new(asked, Some(Self { problem: None, ..self.clone() }), home::screen, office)
    }
}

/// Shows any other request.
pub fn ask(
    asked: Asked,
    back: fn(&mut Office) -> Next<Office>,
    office: &mut Office,
) -> Next<Office> {
    match Asking::new(asked, None, back, office) {
        Ok(asking) => asking,
        Err(error) => office.finish(Notice::error(error)),
    }
}

impl Asking {
    fn new(
        Asked { request, mut summary, cautions }: Asked,
        plan: Option<Plan>,
        back: fn(&mut Office) -> Next<Office>,
        office: &Office,
    ) -> Result<Box<Self>> {
        summary.retain(|row| row.0 != "Root");
        let panel = CodePanel::message(office.kinds()[0], request.encode())?;
        let is_first = request.as_epoch().is_none_or(|request| request.head.is_none());
        Ok(Box::new(Self { plan, back, summary, cautions, is_first, panel }))
    }
}

impl Screen<Office> for Plan {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let (title, lead) = match self.since {
            Some(_) => (
                "My key was stolen",
                "Your identity is safe, since the root never left the signer. A new key will \
                 replace the stolen one.",
            ),
            None => (
                "Name the new epoch",
                "An epoch is the time in which one key posts for you. Its name is public, and can \
                 be used only once.",
            ),
        };
        let mut page = Page::new(ui, "Step 1 of 5", title, lead);
        let is_asked = page.body(|ui| {
            let mut fields = Vec::new();
            if let Some(since) = &mut self.since {
                let example = time::date(system::now()).to_string();
                fields.push(field(
                    ui,
                    "Since when may someone else have had it? A date, or a date and time, in UTC",
                    since,
                    &example,
                ));
                caption(
                    ui,
                    "Posts from then on no longer count as yours. If in doubt, choose early.",
                );
            }
            fields.push(field(ui, "Name of the new epoch", &mut self.label, ""));
            focus_first(fields[0].clone(), ui);
            self.problem.iter().for_each(|problem| problem.show(ui));
            fields.iter().any(is_entered)
        });
        if page.primary("Make the request", true).clicked() || is_asked {
            match self.ask(office) {
                Ok(asking) => return asking,
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { home::screen(office) } else { self }
    }
}

impl Screen<Office> for Asking {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "On the signer, choose \"Sign a request\", and show it this code.";
        let (space, mut page) = Page::beside(ui, "Step 2 of 5", "Show the request", lead);
        self.panel.paint(ui, space);
        let is_changed = page.body(|ui| {
            ui.spacing_mut().item_spacing.y = 7.0;
            self.cautions.iter().for_each(|caution| warn(ui, caution));
            facts(ui, &self.summary);
            let plan = self.plan.as_mut().filter(|_| !self.is_first);
            let is_changed = plan.is_some_and(|plan| {
                ui.checkbox(&mut plan.with_history, "Include the history, if the signer asks")
                    .changed()
            });
            self.panel.controls(ui);
            self.panel.offer_to_save(ui, &office.pictures);
            is_changed
        });
        if let Some(plan) = self.plan.as_ref().filter(|_| is_changed) {
            return match plan.ask(office) {
                Ok(asking) => asking,
                Err(error) => office.finish(Notice::error(error)),
            };
        }
        if page.default("Scan the response") {
            return scan(self, office);
        }
        if page.back("Back") {
            self.plan.map_or_else(|| (self.back)(office), |plan| Box::new(plan))
        } else {
            self
        }
    }
}

fn scan(asking: Box<Asking>, office: &Office) -> Next<Office> {
    let mut intake = Intake::response().of_type(office.kinds()[1]);
    Scan::start(Errand {
        step: "Step 3 of 5",
        title: "Scan the response",
        lead: "Once you have signed, the signer shows a code. Hold it up to this camera.",
        folder: office.pictures.clone(),
        patience: None,
        take: Box::new(move |codes, office: &Office| {
            Ok(match intake.take(codes)? {
                Progress::Done(response) => Progress::Done(Comparing {
                    events: response::examine(&exchange::records(&office.store)?, &response)?,
                    response,
                }),
                Progress::Parts(parts) => Progress::Parts(parts),
            })
        }),
        done: Box::new(|comparing, _| Box::new(comparing)),
        back: Box::new(|(), _| asking),
    })
}

impl Screen<Office> for Comparing {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "The response is genuine. Now check that it comes from your own signer, which \
            shows a fingerprint beside its code.";
        let mut page = Page::new(ui, "Step 4 of 5", "Compare the fingerprints", lead);
        page.body(|ui| {
            card(ui, |ui| fingerprint(ui, self.response.root, 44.0));
            facts(ui, &self.events.iter().flat_map(response::describe).collect::<Vec<_>>());
            if matches!(self.response.answer, Answer::Ahead(_)) {
                let text = "The signer signed nothing new. It handed over what this machine had \
                    missed. If that is not what you asked for, ask again afterwards.";
                notice(ui, Tone::Warning, text);
            }
        });
        if page.primary("They are the same", true).clicked() {
            return match exchange::receive(&office.store, &self.response) {
                Ok(mut events)
                    if events.last().is_some_and(|last| Step::of(last.kind).is_some()) =>
                {
                    tree::received(events.swap_remove(events.len() - 1))
                }
                Ok(_) => account::accept_and_publish(office),
                Err(error) => office.finish(Notice::error(error)),
            };
        }
        let advice = "Nothing was kept. If the fingerprints differ, the code came from another \
            signer. Begin again with your own.";
        if page.back("They differ") {
            office.finish(Notice(Tone::Warning, advice.into()))
        } else {
            self
        }
    }
}
