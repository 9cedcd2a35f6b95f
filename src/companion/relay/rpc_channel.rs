//! Talks to another client through several relays at once, of which any may fail. A phone cuts its
//! sockets while another app is in front, so a call outlasts its connections.

use std::{
    cell::{Cell, RefCell},
    pin::pin,
    time::Duration,
};

use coldseal_protocol::{discovery::Filter, event::Event};
use futures::{
    future::{join_all, select_ok},
    lock::Mutex,
};

use crate::relay::{RelayError, RelayUrl, Relays, connection::Connection, rate_limit::Backoff};

/// How far before a call a missed answer is sought, since the other client's clock may be behind.
const CLOCK_SLACK_SECONDS: u64 = 600;
const MAX_MISSED: usize = 50;
const BETWEEN_ATTEMPTS: Duration = Duration::from_secs(2);
/// A relay may close the connection on a message that is too large, so it is not sent for ever.
const MAX_UNCONFIRMED_SENDS: u32 = 3;
const TICK: Duration = Duration::from_secs(1);

pub struct RpcChannel {
    relays: Relays,
    /// What the other client's messages match.
    filters: [Filter; 1],
    /// One for each relay.
    links: Mutex<Vec<Link>>,
}

#[derive(Default)]
struct Link {
    /// It stays open between calls, so that no answer is missed.
    connection: Option<Connection>,
    /// Whether a subscription ever succeeded. Only then is a failure taken to be passing.
    has_worked: bool,
}

struct Call<'c, A> {
    request: Option<&'c Event>,
    accept: A,
    /// Finds the answers that came while there was no connection.
    missed: Filter,
    /// The time that relays' rate limits have cost, which the other client did not have.
    paused: Cell<Duration>,
}

impl RpcChannel {
    /// There must be a relay.
    pub fn new(relays: Relays, filter: Filter) -> Self {
        let links = Mutex::new(relays.urls.iter().map(|_| Link::default()).collect());
        Self { relays, filters: [filter], links }
    }

    pub(crate) fn has_several_relays(&self) -> bool {
        self.relays.urls.len() > 1
    }

    /// Sends a message that matches the channel's own filter, and returns the relays that pass it
    /// back. If none does, it fails as the first relay did.
    pub(crate) async fn relays_that_carry(
        &self,
        trial: &Event,
    ) -> Result<Vec<RelayUrl>, RelayError> {
        let Relays { host, urls, timeout, .. } = &self.relays;
        let call = self.new_call(Some(trial), |event: &Event| (event.id == trial.id).then_some(()));
        let mut links = self.links.lock().await;
        let attempts = urls.iter().zip(links.iter_mut()).map(async |(url, link)| {
            let echoed = host.within(*timeout, self.call_at(url, link, &call)).await;
            echoed.unwrap_or(Err(RelayError::Timeout)).map(|()| url.clone())
        });
        let outcomes = join_all(attempts).await;
        match outcomes.iter().any(Result::is_ok) {
            true => Ok(outcomes.into_iter().flatten().collect()),
            false => outcomes.into_iter().collect(),
        }
    }

    /// Sends the request, if there is one, to every relay. Then it waits for an event that `accept`
    /// takes as the answer. It fails early only if every relay has.
    pub async fn call<T>(
        &self,
        request: Option<&Event>,
        patience: Duration,
        accept: impl FnMut(&Event) -> Option<T>,
    ) -> Result<T, RelayError> {
        let accept = RefCell::new(accept);
        let call = self.new_call(request, |event: &Event| accept.borrow_mut()(event));
        let mut links = self.links.lock().await;
        let attempts = self.relays.urls.iter().zip(links.iter_mut());
        let mut first =
            pin!(select_ok(attempts.map(|(url, link)| Box::pin(self.call_at(url, link, &call)))));
        // Time is counted in ticks, so that none passes while a page is suspended.
        for _ in (0..).take_while(|&ticks| ticks < (patience + call.paused.get()).as_secs().max(1))
        {
            if let Some(outcome) = self.relays.host.within(TICK, first.as_mut()).await {
                return outcome.map(|(answer, _)| answer);
            }
        }
        Err(RelayError::Timeout)
    }

    fn new_call<'c, A>(&self, request: Option<&'c Event>, accept: A) -> Call<'c, A> {
        let since = Some(self.relays.host.clock.now().saturating_sub(CLOCK_SLACK_SECONDS));
        Call {
            request,
            accept,
            missed: Filter { since, limit: MAX_MISSED, ..self.filters[0].clone() },
            paused: Cell::default(),
        }
    }

    /// Connects again whenever a relay that has worked is cut off, and waits out its rate limit.
    async fn call_at<T>(
        &self,
        url: &RelayUrl,
        link: &mut Link,
        call: &Call<'_, impl Fn(&Event) -> Option<T>>,
    ) -> Result<T, RelayError> {
        let (mut is_resumed, mut unconfirmed_sends) = (false, 0);
        let (mut backoff, mut paused) = (Backoff::for_event(), Duration::ZERO);
        loop {
            let failure = match self.listen(url, link, call, is_resumed).await {
                Err(failure) if failure.is_rate_limit() => {
                    let pause = backoff.next_pause(url, 0).ok_or(failure)?;
                    paused += pause.duration;
                    call.paused.set(call.paused.get().max(paused));
                    self.relays.wait_out(pause).await;
                    continue;
                }
                Err(failure) if !failure.is_refusal() => failure,
                outcome => return outcome,
            };
            let lost = link.connection.take();
            unconfirmed_sends += u32::from(lost.as_ref().is_some_and(Connection::has_unconfirmed));
            if !link.has_worked || unconfirmed_sends == MAX_UNCONFIRMED_SENDS {
                return Err(failure);
            }
            if std::mem::replace(&mut is_resumed, true) {
                self.relays.host.clock.sleep(BETWEEN_ATTEMPTS).await;
            }
        }
    }

    /// Waits for the answer on one connection.
    async fn listen<T>(
        &self,
        url: &RelayUrl,
        link: &mut Link,
        call: &Call<'_, impl Fn(&Event) -> Option<T>>,
        is_resumed: bool,
    ) -> Result<T, RelayError> {
        let connection = match &mut link.connection {
            Some(connection) => connection,
            slot => slot.insert(Connection::open(url, &self.relays).await?),
        };
        if !connection.holds(&self.filters) {
            connection.hold(&self.filters).await?;
        }
        link.has_worked = true;
        if is_resumed && let Some(answer) = call.missed_answer(connection).await? {
            return Ok(answer);
        }
        // A relay that keeps no messages has lost the answer, so the request is sent again.
        if let Some(request) = call.request {
            connection.send_to_client(request).await?;
        }
        loop {
            let answer = match self
                .relays
                .host
                .within(self.relays.timeout, connection.next_events())
                .await
            {
                // A refusal and an answer can arrive together, and the caller may want either.
                Some(events) => {
                    let mut events = events?.into_iter();
                    let answer = events.find_map(|event| (call.accept)(&event));
                    connection.requeue(events);
                    answer
                }
                // Asking also shows whether the connection has died without closing.
                None => call.missed_answer(connection).await?,
            };
            if let Some(answer) = answer {
                return Ok(answer);
            }
        }
    }
}

impl<T, A: Fn(&Event) -> Option<T>> Call<'_, A> {
    async fn missed_answer(&self, connection: &mut Connection) -> Result<Option<T>, RelayError> {
        let mut events = Vec::new();
        connection.renew_time();
        match connection.query(&self.missed, &mut events).await {
            Err(failure) if !failure.is_refusal() => Err(failure),
            _ => {
                Ok(events.iter().filter(|event| self.missed.matches(event)).find_map(&self.accept))
            }
        }
    }
}
