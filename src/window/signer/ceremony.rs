//! From the request's code, through the review, to the response's code.

use std::time::Duration;

use eframe::egui::Ui;

use super::{Desk, IDLE, hand_over, home, passphrase};
use crate::{
    gap::{Intake, Progress},
    protocol::{
        event::DM_RELAYS_KIND,
        wire::{Answer, Request, Response},
    },
    signer::review::{Outcome, Refusal, Review},
    system,
    window::{
        Next, Screen, Session,
        code_panel::CodePanel,
        page::Page,
        scan::{Errand, Scan},
        widgets::{Notice, Tone, card, facts, field, fingerprint, notice, without_commands},
    },
};

struct Reviewing {
    review: Review,
    /// An answer for each objection.
    overrides: Vec<String>,
    is_checked: bool,
}

struct Responding {
    response: Response,
    panel: CodePanel,
    remark: Option<&'static str>,
}

pub fn scan(desk: &mut Desk) -> Next<Desk> {
    let mut intake = Intake::request().of_type(desk.kinds()[0]);
    Scan::start(Errand {
        step: "Signing, step 1 of 3",
        title: "Scan the request",
        lead: "On the online machine, open the companion and begin a rotation. Then show its code \
            to this camera.",
        folder: desk.pictures.clone(),
        patience: None,
        take: Box::new(move |codes, desk: &Desk| {
            let progress = intake.take(codes)?;
            if let (Progress::Done(request), None) = (&progress, &desk.open) {
                desk.home().check_is_asked(request)?;
            }
            Ok(progress)
        }),
        done: Box::new(|request, desk| {
            let lead = "The request is read, and the camera is off. You will see what it asks \
                before anything is signed.";
            passphrase::unlock(desk, lead, move |desk| consider(&request, desk))
        }),
        back: Box::new(|(), desk| home::screen(desk)),
    })
}

fn consider(request: &Request, desk: &mut Desk) -> Next<Desk> {
    let Some(signer) = &desk.open else { return home::screen(desk) };
    match signer.consider(request, system::now()) {
        Ok(Outcome::Review(review)) => Box::new(Reviewing {
            overrides: vec![String::new(); review.objections().len()],
            review: *review,
            is_checked: false,
        }),
        Ok(Outcome::Repeat(response)) => respond(
            response,
            Some("This very request was signed before. This is the same response."),
            desk,
        ),
        Ok(Outcome::Ahead(response)) => respond(
            response,
            Some(
                "Nothing new was signed. The online machine missed an earlier response, and this \
                 code carries it.",
            ),
            desk,
        ),
        Err(refusal) => {
            let remedy = match refusal {
                Refusal::Behind { .. } | Refusal::Diverged { .. } => {
                    " On the online machine, tick \"Include the history\", and scan the new code."
                }
                Refusal::AheadElsewhere(_) => {
                    " On the online machine, check the relays, and make the request again."
                }
                _ => "",
            };
            desk.finish(Notice::error(refusal).then(&format!("Nothing was signed.{remedy}")))
        }
    }
}

fn respond(response: Response, remark: Option<&'static str>, desk: &mut Desk) -> Next<Desk> {
    desk.close_vault();
    match CodePanel::message(desk.kinds()[1], response.encode()) {
        Ok(panel) => Box::new(Responding { response, panel, remark }),
        Err(error) => desk.finish(Notice::error(error)),
    }
}

impl Screen<Desk> for Reviewing {
    /// Nothing has the focus at first, and signing takes a tick and then the button.
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let Self { review, overrides, is_checked } = &mut *self;
        let mut page = Page::new(ui, "Signing, step 2 of 3: review", review.title(), "");
        page.body(|ui| {
            facts(ui, &review.rows());
            review.warnings().iter().for_each(|warning| {
                notice(ui, Tone::Warning, &without_commands(&warning.to_string()))
            });
            for (objection, typed) in review.objections().iter().zip(&mut *overrides) {
                notice(ui, Tone::Bad, &objection.to_string());
                field(ui, &format!("To sign all the same, {}", objection.remedy()), typed, "");
            }
            ui.checkbox(is_checked, "I asked for this, and the dates are right");
        });
        let is_overridden = review
            .objections()
            .iter()
            .zip(&*overrides)
            .all(|(objection, typed)| objection.is_overridden_by(typed));
        if !page.primary("Sign", *is_checked && is_overridden).clicked() {
            let is_refused = page.back("Do not sign");
            return if is_refused {
                desk.finish(Notice(Tone::Info, "Nothing was signed.".into()))
            } else {
                self
            };
        }
        let Some(signer) = &mut desk.open else { return home::screen(desk) };
        let approved =
            self.review.approve(&self.overrides.iter().map(String::as_str).collect::<Vec<_>>());
        match approved
            .map_err(Notice::error)
            .and_then(|approved| signer.sign(approved, system::now()).map_err(Notice::error))
        {
            Ok(response) => respond(response, None, desk),
            Err(problem) => desk.finish(problem),
        }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Screen<Desk> for Responding {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead = "On the online machine, choose \"Scan the response\". It holds nothing secret.";
        let (space, mut page) = Page::beside(ui, "Signing, step 3 of 3", "Show the response", lead);
        self.panel.paint(ui, space);
        page.body(|ui| {
            self.remark.into_iter().for_each(|remark| notice(ui, Tone::Warning, remark));
            card(ui, |ui| fingerprint(ui, self.response.root, 24.0));
            self.panel.controls(ui);
            self.panel.offer_to_save(ui, &desk.pictures);
        });
        // It does not take the focus, or a second Enter would hide the code before it is read.
        let has_key = match &self.response.answer {
            Answer::Event(voucher) => voucher.event.kind == DM_RELAYS_KIND,
            other => matches!(other, Answer::Epoch(_)),
        };
        if has_key && page.primary("Next: hand over the key", true).clicked() {
            return hand_over::begin(desk);
        }
        if page.back("Done") { home::screen(desk) } else { self }
    }
}
