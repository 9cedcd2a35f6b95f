//! Showing the open request, and taking the signer's response.

use coldseal_protocol::{
    event::Event,
    lineage::Lineage,
    time,
    wire::{EpochRequest, Request, Response, ResponseBody, ScanTarget},
};
use coldseal_text::{Context, Result, t};

use crate::{
    flows::{
        Figure, Tone,
        route::{DesktopRoute, Route},
        screen::{Next, Screen},
        screens::{parts::Journey, setup::AcceptRoot},
        session::Session,
        ui::Ui,
    },
    operations::{
        account_copy, ceremony,
        ceremony::Examined,
        publish::{Scope, publish},
    },
    plan::{Records, response, response::Received},
};

pub struct ShowRequest {
    /// Whether the request was left open when the app was last closed.
    pub is_resumed: bool,
}

struct ScanResponse(Request);

struct CompareFingerprints(Examined);

impl Screen for ShowRequest {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let companion = &session.companion;
        // A terminal command may have received the response in the meantime.
        let Some(open) = companion.store.open_request()? else { return Ok(Next::Go(Route::Home)) };
        let request = Request::decode(&open.bytes)?;
        let (journey, records) = (Journey::of(&request), ceremony::records(companion)?);
        ui.step(journey.step(journey.request_step()));
        ui.title(t!("exchange-show-title"));
        ui.lead(match records.root() {
            _ if has_pretend_signer(session) => t!("exchange-show-lead-in-practice"),
            Some(_) => t!("exchange-show-lead"),
            None => t!("exchange-show-lead-unpaired"),
        });

        ui.figure(Figure::Request {
            is_practice: session.is_practice(),
            bytes: hex::encode(&open.bytes),
            check: request.as_epoch().and_then(|epoch| what_to_check(session, epoch)),
        });

        open.cautions.iter().for_each(|caution| ui.notice(Tone::Warning, caution));
        if journey == Journey::Protect && !open.cautions.is_empty() && ui.button(t!("pair-with-it"))
        {
            companion.store.set_open_request(None)?;
            return Ok(Next::Go(Route::Pair));
        }
        if self.is_resumed || records.has_another_like(&request) {
            ui.caption(t!("exchange-repeated"));
        }
        match journey {
            Journey::Other => ui.facts(open.summary),
            _ => ui.folded(t!("label-details"), |ui| ui.facts(open.summary)),
        }

        if ui.primary(t!("exchange-scan-title")) {
            return Ok(Next::push(ScanResponse(request)));
        }
        if ui.back(t!("label-back")) {
            companion.store.set_open_request(None)?;
            return Ok(Next::Back);
        }
        Ok(Next::Stay)
    }
}

/// The desktop practises with the real signer's window.
fn has_pretend_signer(session: &Session) -> bool {
    session.is_practice() && session.is_phone()
}

fn what_to_check(session: &Session, request: &EpochRequest) -> Option<String> {
    let theft =
        |since| t!("exchange-check-theft", local = session.moment(since), utc = time::show(since));
    let own_key = request.adopted.or(request.head.map(|head| head.pubkey));
    let npub = own_key.map(|key| t!("exchange-check-npub", npub = key.to_npub()));
    request.compromised_since.map(theft).or(npub)
}

impl Screen for ScanResponse {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let journey = Journey::of(&self.0);
        ui.step(journey.step(journey.request_step() + 1));
        ui.title(t!("exchange-scan-title"));
        let pretend = session.practice.as_ref().filter(|_| has_pretend_signer(session));
        if let Some((practice, request)) = pretend.zip(self.0.as_epoch()) {
            ui.lead(t!("exchange-scan-lead-in-practice"));
            if ui.primary(t!("exchange-pretend")) {
                let lineage = ceremony::records(&session.companion)?.lineage;
                return take(session, practice.respond(request, lineage.as_ref())?);
            }
        } else {
            ui.lead(t!("exchange-scan-lead"));
            let target = if session.is_practice() {
                ScanTarget::PracticeResponse
            } else {
                ScanTarget::Response
            };
            if let Some(digits) = ui.scanner(target) {
                let response = Response::decode(&hex::decode(&*digits).unwrap_or_default());
                return take(
                    session,
                    response.context(t!("scan-refused", noun = t!("scan-response")))?,
                );
            }
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

/// Once paired, only the same root's response gets this far, so there is nothing to compare.
fn take(session: &Session, response: Response) -> Result<Next> {
    let examined = ceremony::examine(&session.companion, response)?;
    match examined.events.last().filter(|last| Received::of(last) == Received::Adoption) {
        Some(adoption) => {
            Ok(Next::replace(AcceptRoot::new(session, adoption.clone(), Some(examined.response))?))
        }
        None if is_ahead(&examined) || session.store().root()?.is_none() => {
            Ok(Next::replace(CompareFingerprints(examined)))
        }
        None => keep(session, &examined.response),
    }
}

fn is_ahead(examined: &Examined) -> bool {
    matches!(examined.response.answer, ResponseBody::Ahead(_))
}

/// Keeps the response, and goes on to what follows from it.
fn keep(session: &Session, response: &Response) -> Result<Next> {
    let companion = &session.companion;
    let last = ceremony::receive(companion, response)?.pop();
    let records = ceremony::records(companion)?;
    let moved_to = account_copy::recall(companion)?.filter(|own| !own.retired.is_empty());
    let moved_to = moved_to.map(|own| own.active.pubkey);
    let is_theft_open = records.unanswered_theft(companion.now()).is_some();
    Ok(Next::Go(match last {
        Some(event) if Received::of(&event) == Received::UnsignedLink => {
            Route::Desktop(DesktopRoute::AcceptMaster(event.into()))
        }
        Some(event) if Received::of(&event) == Received::Link => Route::Timestamps,
        Some(event) if records.is_amendment(&event) => Route::Publish(Scope::All),
        Some(event) if moved_to.is_some() && event.author() == moved_to && !is_theft_open => {
            Route::MoveIn
        }
        _ if records.pending_adoption().is_some() => Route::SetUp,
        Some(event) if is_first_key(&records, &event) => {
            companion.store.set_key_awaiting_app(event.author())?;
            // Home reports it if this fails.
            drop(session.spawn_to_finish(async |companion, relays| {
                publish(companion, relays, Scope::All).await
            }));
            Route::KeyIntoApp
        }
        _ => Route::Publish(Scope::All),
    }))
}

/// Whether the event begins a new account, whose key the signer made.
fn is_first_key(records: &Records, event: &Event) -> bool {
    let epochs = records.lineage.as_ref().map_or(&[][..], Lineage::epochs);
    matches!(epochs, [only] if only.position == Some(1) && Some(only.pubkey) == event.author())
}

impl Screen for CompareFingerprints {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let Examined { response, events } = &self.0;
        ui.title(t!("compare-title"));
        ui.lead(t!("compare-response-lead"));
        ui.card(|ui| ui.fingerprint(response.root));
        if is_ahead(&self.0) {
            ui.notice(Tone::Warning, t!("compare-ahead"));
        }
        ui.folded(t!("label-details"), |ui| ui.facts(events.iter().flat_map(response::describe)));
        if ui.confirm(t!("compare-same")) {
            return keep(session, response);
        }
        if ui.back(t!("compare-differ")) {
            session.store().set_open_request(None)?;
            return Ok(Next::Go(Route::Home).telling(Tone::Warning, t!("compare-differ-advice")));
        }
        Ok(Next::Stay)
    }
}
