//! Sending the outbox, with each relay's answer.

use anyhow::Result;
use eframe::egui::{Grid, Label, RichText, Ui, vec2};

use super::{Office, home, relays};
use crate::{
    companion::{
        publish::{Delivery, Receipt, publish},
        relay::RelayUrl,
    },
    system,
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        theme::bold,
        widgets::{Notice, Tone, card, notice, without_commands},
    },
};

#[derive(Default)]
struct Publishing {
    job: Option<Job<Result<Vec<Delivery>>>>,
    outcome: Option<Result<Vec<Delivery>>>,
}

pub fn screen() -> Next<Office> {
    Box::new(Publishing::default())
}

impl Screen<Office> for Publishing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        if self.job.is_none() && self.outcome.is_none() && office.has_relays() {
            self.job =
                Some(office.online(ui, |store, relays| Ok(publish(store, relays, system::now())?)));
        }
        self.outcome = Job::finish(&mut self.job).or(self.outcome.take());
        let is_published = matches!(&self.outcome, Some(Ok(deliveries)) if deliveries.iter().all(Delivery::is_published));
        let title = match &self.outcome {
            _ if is_published => "Published",
            None if self.job.is_some() => "Publishing",
            _ => "Not published yet",
        };
        let mut page = Page::new(ui, "Step 5 of 5", title, "");
        page.body(|ui| match &self.outcome {
            None if self.job.is_some() => drop(ui.horizontal(|ui| (ui.spinner(), ui.label("Sending to your relays, and reading it back…")))),
            None => notice(ui, Tone::Warning, "Your epoch is kept safely here. Choose the relays that should publish it."),
            Some(Err(error)) => Notice::error(error).show(ui),
            Some(Ok(deliveries)) => {
                match is_published {
                    true if deliveries.first().is_some_and(|newest| newest.event.values("seal").eq(["0"])) => {
                        notice(ui, Tone::Good, "Your account is under its root. Go on using your key, and rotate when you are ready.");
                    }
                    true => notice(ui, Tone::Good, "Anyone can now find your key with Coldseal. Next, on the signer: hand the key \
                        over to your Nostr client. After a rotation, come back here and move in."),
                    false => notice(ui, Tone::Bad, "No relay serves everything yet. Nothing is lost: try again later, or add another relay."),
                }
                deliveries.iter().for_each(|delivery| card(ui, |ui| report(ui, &delivery.verdict(), delivery.receipts.iter().map(answer))));
            }
        });
        if is_published {
            return if page.default("Done") || page.is_escaped() {
                home::screen(office)
            } else {
                self
            };
        }
        let is_retried = self.outcome.is_some() && page.default("Try again");
        if self.job.is_none() && page.button("Choose relays") {
            return relays::settings(|_| screen());
        }
        match page.back("Later") {
            true => home::screen(office),
            false if is_retried => screen(),
            false => self,
        }
    }
}

fn answer(receipt: &Receipt) -> (&RelayUrl, String, Tone) {
    let tone = match (receipt.event.is_served(), receipt.keepsake.is_served()) {
        (true, true) => Tone::Good,
        (false, false) => Tone::Bad,
        _ => Tone::Warning,
    };
    (&receipt.relay, receipt.answer(), tone)
}

pub fn report<'r>(
    ui: &mut Ui,
    verdict: &str,
    answers: impl Iterator<Item = (&'r RelayUrl, String, Tone)>,
) {
    ui.label(RichText::new(verdict).font(bold(17.0)));
    Grid::new(ui.next_auto_id()).num_columns(2).spacing(vec2(20.0, 4.0)).show(ui, |ui| {
        for (relay, answer, tone) in answers {
            ui.add(Label::new(RichText::new(relay.to_string()).monospace()).extend());
            ui.add(
                Label::new(RichText::new(without_commands(&answer)).color(tone.colour(ui))).wrap(),
            );
            ui.end_row();
        }
    });
}
