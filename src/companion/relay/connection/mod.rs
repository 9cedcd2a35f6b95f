//! A conversation with one relay (NIP-01), which may be slow, odd or hostile.

mod held;
mod login;
mod pipeline;
mod subscription;

use std::{rc::Rc, time::Duration};

use coldseal_protocol::{
    discovery::{EoseHint, Filter, MAX_BYTES},
    event::Event,
};
use serde::Serialize;

use self::held::Held;
use crate::{
    host::Socket,
    relay::{RelayError, RelayUrl, Relays, message::RelayMessage, rate_limit::Backoff},
};

/// A connection may take this many time-outs in all.
const TIMEOUTS_IN_ALL: u32 = 6;
/// Some relays refuse an event with only a NOTICE. After a NOTICE, the wait for `OK` is cut to a
/// fifth of the time-out. If that is too short, reading the event back still finds the truth.
const NOTICE_TIMEOUT_DIVISOR: u32 = 5;

/// Takes each event as it arrives, and returns the little of it that a page is to hold.
pub type Trim = Rc<dyn Fn(Event) -> Event>;

pub struct Connection {
    url: RelayUrl,
    relays: Relays,
    socket: Box<dyn Socket>,
    time_left: Duration,
    queries: u32,
    challenge: Option<String>,
    /// The result of logging in, or `None` if that was not tried.
    login: Option<Result<(), RelayError>>,
    held: Held,
    /// How many events the relay has accepted.
    taken: usize,
    /// Whether a rate limit has outlasted all pauses. It is then not waited for again.
    has_given_up: bool,
    /// For large pages. With it, the time-out counts from the last message, and not from the first.
    pub trim: Option<Trim>,
}

impl Connection {
    pub async fn open(url: &RelayUrl, relays: &Relays) -> Result<Self, RelayError> {
        let Relays { host, proxy, timeout, .. } = relays;
        if url.is_onion() && proxy.is_none() {
            return Err(RelayError::NeedsProxy);
        }
        let connecting = host.transport.connect(url, proxy.as_ref());
        let socket = host.within(*timeout, connecting).await.ok_or(RelayError::Timeout)??;
        let time_left = relays.timeout * TIMEOUTS_IN_ALL;
        Ok(Self {
            url: url.clone(),
            relays: relays.clone(),
            socket,
            time_left,
            queries: 0,
            challenge: None,
            login: None,
            held: Held::default(),
            taken: 0,
            has_given_up: false,
            trim: None,
        })
    }

    /// Sends an event. Success means only that the relay says it accepted the event.
    pub async fn offer(&mut self, event: &Event) -> Result<(), RelayError> {
        self.persist(Backoff::for_event(), async |this| this.submit("EVENT", event).await).await?;
        self.taken += 1;
        Ok(())
    }

    /// What the relay sends for a filter. On failure, `page` still has what came before it.
    pub async fn query(
        &mut self,
        filter: &Filter,
        page: &mut Vec<Event>,
    ) -> Result<Option<EoseHint>, RelayError> {
        let mut hint = None;
        self.persist(Backoff::for_query(), async |this| {
            this.queries += 1;
            let ours = format!("q{}", this.queries);
            // Some relays refuse with a NOTICE and an empty page. Ask again to tell that from a
            // greeting, which is sent only once.
            let mut notice = this.subscribe(&ours, filter, page, &mut hint).await?;
            if notice.is_some() && page.is_empty() {
                notice = this.subscribe(&ours, filter, page, &mut hint).await?;
            }
            this.send(&("CLOSE", &ours)).await?;
            notice.filter(|_| page.is_empty()).map_or(Ok(()), |said| Err(RelayError::Refused(said)))
        })
        .await?;
        Ok(hint)
    }

    /// Repeats an attempt after a login or a pause, if the relay asks for either.
    async fn persist(
        &mut self,
        mut backoff: Backoff,
        mut attempt: impl AsyncFnMut(&mut Self) -> Result<(), RelayError>,
    ) -> Result<(), RelayError> {
        loop {
            let outcome = self.logging_in_if_refused(&mut attempt).await;
            if self.has_given_up || !outcome.as_ref().is_err_and(RelayError::is_rate_limit) {
                return outcome;
            }
            let Some(pause) = backoff.next_pause(&self.url, self.taken) else {
                self.has_given_up = true;
                return outcome;
            };
            self.relays.wait_out(pause).await;
        }
    }

    /// Reads up to `EOSE`, and returns any NOTICE that came before it.
    async fn subscribe(
        &mut self,
        ours: &str,
        filter: &Filter,
        page: &mut Vec<Event>,
        hint: &mut Option<EoseHint>,
    ) -> Result<Option<String>, RelayError> {
        let (mut total, mut notice, trim) = (0, None, self.trim.clone());
        self.send(&("REQ", ours, filter)).await?;
        self.wait_for(1, |reply| match reply {
            RelayMessage::Event { subscription, event } if subscription == ours => {
                let event = if let Some(trim) = &trim { trim(event) } else { event };
                total += event.footprint();
                page.push(event);
                (total > MAX_BYTES).then_some(Err(RelayError::Flood))
            }
            RelayMessage::End { subscription, hint: given } if subscription == ours => {
                *hint = given;
                Some(Ok(()))
            }
            RelayMessage::Closed { subscription, reason } if subscription == ours => {
                Some(Err(RelayError::Refused(reason)))
            }
            RelayMessage::Notice(text) => notice.replace(text).and(None),
            _ => None,
        })
        .await?;
        Ok(notice)
    }

    /// Resets the connection's total time budget, for the next of many queries.
    pub(crate) fn renew_time(&mut self) {
        self.time_left = self.relays.timeout * TIMEOUTS_IN_ALL;
    }

    async fn submit(&mut self, verb: &str, event: &Event) -> Result<(), RelayError> {
        self.send_event(verb, event).await?;
        self.wait_for(NOTICE_TIMEOUT_DIVISOR, |reply| match reply {
            // Some refusals carry no id.
            RelayMessage::Verdict { id, is_accepted, reason }
                if id.is_empty() || Some(&id) == event.id.as_ref() =>
            {
                let is_stored = is_accepted || reason.starts_with("duplicate");
                Some(if is_stored { Ok(()) } else { Err(RelayError::Refused(reason)) })
            }
            _ => None,
        })
        .await
    }

    /// How long the next step may take.
    fn patience(&self) -> Duration {
        self.relays.timeout.min(self.time_left)
    }

    async fn send(&mut self, message: &impl Serialize) -> Result<(), RelayError> {
        let json = serde_json::to_string(message).expect("strings and numbers always serialise");
        self.send_json(json).await
    }

    async fn send_event(&mut self, verb: &str, event: &Event) -> Result<(), RelayError> {
        self.send_json(format!(r#"["{verb}",{}]"#, event.to_json())).await
    }

    async fn send_json(&mut self, json: String) -> Result<(), RelayError> {
        let patience = self.patience();
        self.relays
            .host
            .within(patience, self.socket.send(json))
            .await
            .ok_or(RelayError::Timeout)?
    }

    /// The next message, or `None` if it is malformed or belongs to the held subscription.
    async fn receive(&mut self) -> Result<Option<RelayMessage>, RelayError> {
        let message = RelayMessage::parse(&self.socket.receive().await?);
        if let Some(RelayMessage::Challenge(challenge)) = &message {
            self.challenge = Some(challenge.clone());
        }
        Ok(message.and_then(|message| self.held.take(message)))
    }

    /// Hands each reply to `take` until that gives an outcome. A NOTICE divides the time-out by
    /// `timeout_divisor`, and counts as a refusal if nothing follows it.
    async fn wait_for(
        &mut self,
        timeout_divisor: u32,
        mut take: impl FnMut(RelayMessage) -> Option<Result<(), RelayError>>,
    ) -> Result<(), RelayError> {
        let host = self.relays.host.clone();
        let began = host.clock.uptime();
        let deadline = began + if self.trim.is_some() { self.time_left } else { self.patience() };
        let mut notice = None;
        let outcome = loop {
            let mut patience = deadline.saturating_sub(host.clock.uptime()).min(self.patience());
            if notice.is_some() {
                patience = patience.min(self.relays.timeout / timeout_divisor);
            }
            let received = host.within(patience, self.receive()).await;
            let reply = match (received.unwrap_or(Err(RelayError::Timeout)), notice.clone()) {
                (Ok(reply), _) => reply,
                (Err(RelayError::Timeout), Some(notice)) => break Err(RelayError::Refused(notice)),
                (Err(failure), _) => break Err(failure),
            };
            if let Some(RelayMessage::Notice(text)) = &reply {
                notice = Some(text.chars().take(400).collect());
            }
            if let Some(outcome) = reply.and_then(&mut take) {
                break outcome;
            }
        };
        self.time_left = self.time_left.saturating_sub(host.clock.uptime() - began);
        outcome
    }
}
