//! Sending the outbox, with each relay's answer.

use coldseal_text::{Result, sentence};
use eframe::egui::{Grid, Label, RichText, Ui, vec2};

use super::{Office, Way, home, relays};
use crate::{
    companion::{
        event_requests,
        journey::publishing::{announce, gist},
        publish::{Delivery, Posting, PublishStatus, Receipt, Scope, publish},
        relay::{RelayUrl, Relays},
        store::Store,
        tasks::Wait,
    },
    plan::Caution,
    system,
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        theme::bold,
        widgets::{Notice, Tone, busy, card, notice, warn},
    },
};

/// The deliveries, and a warning about DM relays.
type Outcome = (Vec<Delivery>, Option<Caution>);

struct Publishing {
    then: Way,
    scope: Scope,
    job: Option<Job<Result<Outcome>>>,
    outcome: Option<Result<Outcome>>,
}

struct Posted {
    postings: Vec<Posting>,
    remarks: Vec<String>,
    then: Way,
}

fn begin(scope: Scope, then: Way) -> Next<Office> {
    Box::new(Publishing { then, scope, job: None, outcome: None })
}

pub fn screen() -> Next<Office> {
    then(home::screen)
}

pub fn then(then: Way) -> Next<Office> {
    begin(Scope::All, then)
}

pub fn attested() -> Next<Office> {
    begin(Scope::Attested, home::screen)
}

/// What became of a profile, lists or a note.
pub fn posted(postings: Vec<Posting>, remarks: Vec<String>, then: Way) -> Next<Office> {
    Box::new(Posted { postings, remarks, then })
}

/// Publishes with no screen of its own.
pub fn quietly(store: &Store, relays: &Relays) -> Result<Notice> {
    let (is_announced, text) = announce(store, relays).wait()?;
    Ok(Notice(if is_announced { Tone::Good } else { Tone::Warning }, text))
}

fn show_outcome(ui: &mut Ui, (deliveries, risk): &Outcome) {
    let is_whole = deliveries.iter().all(Delivery::is_published);
    notice(ui, if is_whole { Tone::Good } else { Tone::Bad }, gist(deliveries));
    risk.iter().for_each(|risk| warn(ui, risk));
    for delivery in deliveries {
        card(ui, |ui| report(ui, &delivery.verdict(), delivery.receipts.iter().map(answer)));
    }
}

impl Screen<Office> for Publishing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        if self.job.is_none() && self.outcome.is_none() && office.has_relays() {
            let scope = self.scope;
            self.job = Some(office.online(ui, move |store, relays| {
                let risk = event_requests::relays_at_risk(store, relays).wait()?;
                Ok((publish(store, relays, scope, system::now()).wait()?, risk))
            }));
        }
        self.outcome = Job::finish(&mut self.job).or(self.outcome.take());
        let is_whole = |(deliveries, _): &Outcome| deliveries.iter().all(Delivery::is_published);
        let is_published = self.outcome.iter().flatten().any(is_whole);
        let title = match &self.outcome {
            _ if is_published => "Published",
            None if self.job.is_some() => "Publishing",
            _ => "Not published yet",
        };
        let mut page = Page::new(ui, "", title, "");
        page.body(|ui| match &self.outcome {
            None if self.job.is_some() => busy(ui, "Sending to your relays, and reading it back…"),
            None => {
                notice(ui, Tone::Warning, "It is kept safely here. Choose relays to publish it.")
            }
            Some(Err(error)) => Notice::error(error).show(ui),
            Some(Ok(outcome)) => show_outcome(ui, outcome),
        });
        if is_published {
            return if page.default("Done") || page.is_escaped() {
                (self.then)(office)
            } else {
                self
            };
        }
        let is_retried = self.outcome.is_some() && page.default("Try again");
        if self.job.is_none() && page.button("Choose relays") {
            return relays::settings(|_| screen());
        }
        match page.back("Later") {
            true => (self.then)(office),
            false if is_retried => begin(self.scope, self.then),
            false => self,
        }
    }
}

fn answer(receipt: &Receipt) -> (&RelayUrl, String, Tone) {
    let tone = match (
        receipt.event.is_served(),
        receipt.keepsake.as_ref().map(PublishStatus::is_served),
    ) {
        _ if receipt.is_whole() => Tone::Good,
        (false, Some(false) | None) => Tone::Bad,
        _ => Tone::Warning,
    };
    (&receipt.relay, receipt.answer(), tone)
}

fn report<'r>(
    ui: &mut Ui,
    verdict: &str,
    answers: impl Iterator<Item = (&'r RelayUrl, String, Tone)>,
) {
    ui.label(RichText::new(sentence(verdict)).font(bold(17.0)));
    Grid::new(ui.next_auto_id()).num_columns(2).spacing(vec2(20.0, 4.0)).show(ui, |ui| {
        for (relay, answer, tone) in answers {
            let answer = if tone == Tone::Good { "has it".into() } else { answer };
            ui.add(Label::new(RichText::new(relay.to_string()).monospace()).extend());
            ui.add(Label::new(RichText::new(sentence(&answer)).color(tone.colour(ui))).wrap());
            ui.end_row();
        }
    });
}

impl Screen<Office> for Posted {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let is_published = self.postings.iter().all(Posting::is_published);
        let mut page =
            Page::new(ui, "", if is_published { "Published" } else { "Not all is published" }, "");
        page.body(|ui| {
            self.remarks.iter().for_each(|remark| notice(ui, Tone::Info, remark));
            for posting in &self.postings {
                let answers = posting.statuses.iter().map(|(relay, status)| {
                    (
                        relay,
                        status.to_string(),
                        if status.is_served() { Tone::Good } else { Tone::Bad },
                    )
                });
                card(ui, |ui| {
                    report(ui, &posting.verdict(), answers);
                    posting.failure.iter().for_each(|failure| Notice::error(failure).show(ui));
                });
            }
        });
        if page.default("Done") || page.is_escaped() { (self.then)(office) } else { self }
    }
}
