//! Sending the outbox, and each relay's answer to anything that was sent.

use coldseal_protocol::event::{DM_RELAYS_KIND, LINEAGE_KIND};
use coldseal_text::{Result, sentence, t};

use crate::{
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        session::Session,
        task::Task,
        ui::Ui,
    },
    operations::{
        event_requests,
        publish::{Delivery, Posting, Scope, publish},
    },
    plan::Caution,
    relay::RelayUrl,
};

pub struct Publishing {
    scope: Scope,
    /// `None` means that sending has yet to be started.
    sending: Option<Task<Result<Sent>>>,
    has_failed: bool,
}

struct Sent {
    deliveries: Vec<Delivery>,
    dm_relays_at_risk: Option<Caution>,
}

/// What became of a profile, lists or a note.
pub struct PostReport {
    postings: Vec<Posting>,
    remarks: Vec<String>,
    /// Whether something was not published. The user can then go back a screen and try again.
    is_incomplete: bool,
    then: Route,
}

impl Publishing {
    pub fn new(scope: Scope) -> Self {
        Self { scope, sending: None, has_failed: false }
    }
}

impl Screen for Publishing {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let scope = self.scope;
        let sending = self.sending.get_or_insert_with(|| {
            session.spawn_to_finish(async move |companion, relays| {
                let dm_relays_at_risk =
                    event_requests::relays_at_risk(&companion.store, relays).await?;
                Ok(Sent { deliveries: publish(companion, relays, scope).await?, dm_relays_at_risk })
            })
        });
        let is_published = match sending.result() {
            None => {
                ui.title(t!("publishing-title"));
                ui.busy(t!("publishing-sending"));
                return Ok(Next::back_if(ui.back(t!("label-later"))));
            }
            Some(Ok(sent)) if sent.deliveries.is_empty() => {
                ui.title(t!("publishing-nothing-title"));
                ui.text(t!("publishing-nothing"));
                return Ok(Next::back_if(ui.primary(t!("label-done")) | ui.back(t!("label-back"))));
            }
            Some(Ok(sent)) => sent.show(ui),
            Some(Err(problem)) => {
                ui.notice(Tone::Bad, sentence(problem));
                ui.text(t!("checklist-kept-here"));
                false
            }
        };
        self.has_failed = !is_published;
        if is_published {
            ui.title(t!("publishing-done-title"));
            return Ok(Next::back_if(ui.primary(t!("label-done")) | ui.back(t!("label-back"))));
        }
        ui.title(t!("publishing-failed-title"));
        if ui.primary(t!("label-try-again")) {
            self.resume();
        }
        if ui.secondary(t!("relays-choose")) {
            return Ok(Next::Open(Route::Relays));
        }
        Ok(Next::back_if(ui.back(t!("label-later"))))
    }

    fn resume(&mut self) {
        (self.sending, self.has_failed) = (None, false);
    }

    fn reconnect(&mut self) {
        if self.has_failed {
            self.resume();
        }
    }
}

impl Sent {
    /// Returns whether some relay serves each event.
    fn show(&self, ui: &mut Ui) -> bool {
        let is_published = self.deliveries.iter().all(Delivery::is_published);
        match is_published {
            true => ui.notice(Tone::Good, self.meaning()),
            false => ui.notice(Tone::Bad, t!("publishing-incomplete")),
        }
        if let Some(caution) = &self.dm_relays_at_risk {
            ui.warning(caution);
        }
        for delivery in &self.deliveries {
            ui.card(|ui| {
                ui.strong(sentence(delivery.verdict()));
                for receipt in &delivery.receipts {
                    match receipt.is_whole() {
                        true => {
                            show_answer(ui, &receipt.relay, Tone::Good, t!("publishing-has-it"))
                        }
                        false if receipt.is_findable() => {
                            show_answer(ui, &receipt.relay, Tone::Warning, &receipt.answer())
                        }
                        false => show_answer(ui, &receipt.relay, Tone::Bad, &receipt.answer()),
                    }
                }
            });
        }
        is_published
    }

    /// What it means that the newest event is published.
    fn meaning(&self) -> &'static str {
        let Delivery { event, is_amended, .. } = &self.deliveries[0];
        match event.kind {
            DM_RELAYS_KIND => t!("publishing-device-list"),
            _ if event.values("k").eq([LINEAGE_KIND.to_string()]) => t!("publishing-proof"),
            LINEAGE_KIND if event.values("seal").eq(["0"]) => t!("publishing-adoption"),
            LINEAGE_KIND if *is_amended => t!("publishing-amendment"),
            LINEAGE_KIND => t!("publishing-epoch"),
            _ => t!("publishing-tree-event"),
        }
    }
}

fn show_answer(ui: &mut Ui, relay: &RelayUrl, tone: Tone, answer: &str) {
    ui.row(tone, relay.to_string(), sentence(answer));
}

impl PostReport {
    pub fn new(postings: Vec<Posting>, then: Route) -> Self {
        let is_incomplete = !postings.iter().all(Posting::is_everywhere);
        Self { postings, remarks: Vec::new(), is_incomplete, then }
    }

    pub fn incomplete(postings: Vec<Posting>, remarks: Vec<String>, then: Route) -> Self {
        Self { postings, remarks, is_incomplete: true, then }
    }
}

impl Screen for PostReport {
    fn show(&mut self, ui: &mut Ui, _: &Session) -> Result<Next> {
        ui.title(if self.is_incomplete {
            t!("publishing-partial-title")
        } else {
            t!("publishing-done-title")
        });
        self.remarks.iter().for_each(|remark| ui.notice(Tone::Info, remark));
        for posting in &self.postings {
            ui.card(|ui| {
                ui.strong(sentence(posting.verdict()));
                for (relay, status) in &posting.statuses {
                    match status.is_served() {
                        true => show_answer(ui, relay, Tone::Good, t!("publishing-has-it")),
                        false => show_answer(ui, relay, Tone::Bad, &status.to_string()),
                    }
                }
                if let Some(failure) = &posting.failure {
                    ui.notice(Tone::Bad, sentence(failure));
                }
            });
        }
        if self.is_incomplete && ui.primary(t!("label-try-again")) {
            return Ok(Next::Back);
        }
        let is_left = match self.is_incomplete {
            true => ui.back(t!("label-later")),
            false => ui.primary(t!("label-done")) | ui.back(t!("label-back")),
        };
        Ok(if is_left { Next::Go(self.then.clone()) } else { Next::Stay })
    }
}
