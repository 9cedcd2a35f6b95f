//! Feeds the pure searches from relays, over connections that are opened once and when needed.

use std::time::Duration;

use super::{address::RelayUrl, chosen::Relays, connection::Connection, error::RelayError};
use crate::{
    companion::tasks::{Meter, all_at_once, pause},
    judge::{Ending, Search, Trouble},
    plan::RelayReply,
    protocol::{
        discovery::{EoseHint, Filter, MAX_BYTES, Pager, RelayQuirks},
        event::Event,
    },
    system::Instant,
};

/// How soon a wait notices that it is over.
const TICK: Duration = Duration::from_millis(200);
const FIRST_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(300);

pub struct RelayClient<'r> {
    pub url: RelayUrl,
    relays: &'r Relays,
    /// A relay that has failed is not waited for again.
    connection: Option<Result<Connection<'r>, RelayError>>,
    quirks: RelayQuirks,
    /// When to subscribe again after a failure, and how long the pause until then was.
    retry: Option<(Instant, Duration)>,
    /// Whether the last failure has been given its pause.
    is_paused: bool,
}

/// A line to each relay of one piece of work.
pub struct RelayPool<'r> {
    pub relays: &'r Relays,
    pub clients: Vec<RelayClient<'r>>,
    /// To the relays that the user's own relay list adds. Only a look at the account opens them.
    pub own_clients: Vec<RelayClient<'r>>,
}

impl<'r> RelayPool<'r> {
    /// With the chosen relays.
    pub fn new(relays: &'r Relays) -> Self {
        let clients = relays.urls.iter().map(|url| RelayClient::new(url, relays)).collect();
        Self { relays, clients, own_clients: Vec::new() }
    }

    pub fn all_clients(&mut self) -> impl Iterator<Item = &mut RelayClient<'r>> {
        self.clients.iter_mut().chain(&mut self.own_clients)
    }

    /// Asks every relay the same. A filter with a limit is asked once, and one without is paged.
    pub async fn ask(&mut self, filters: &[Filter]) -> Vec<RelayReply> {
        all_at_once(self.all_clients(), async |client| client.ask(filters).await).await
    }

    /// Runs each relay's search to its end.
    pub async fn run(&mut self, searches: &mut [Search], meter: &Meter) {
        let pairs =
            self.all_clients().zip(searches).filter(|(_, search)| search.batches_left() > 0);
        all_at_once(pairs, async |(client, search)| client.run(search, meter).await).await;
    }
}

impl<'r> RelayClient<'r> {
    pub fn new(url: &RelayUrl, relays: &'r Relays) -> Self {
        Self {
            url: url.clone(),
            relays,
            connection: None,
            quirks: RelayQuirks::default(),
            retry: None,
            is_paused: false,
        }
    }

    pub async fn run(&mut self, search: &mut Search, meter: &Meter) {
        meter.expect(search.batches_left());
        self.renew_time();
        while let Some(filter) = search.next_filter() {
            let (left, (page, ending)) = (search.batches_left(), self.query(&filter).await);
            search.take_page(page, ending);
            if search.batches_left() != left {
                meter.step();
                self.renew_time();
            }
        }
    }

    pub async fn ask(&mut self, filters: &[Filter]) -> RelayReply {
        let mut reply =
            RelayReply { relay: self.url.to_string(), events: Vec::new(), trouble: None };
        for filter in filters {
            if reply.events.iter().map(Event::footprint).sum::<usize>() > MAX_BYTES {
                return RelayReply { trouble: Some(Trouble::Flooded), ..reply };
            }
            self.renew_time();
            let (mut pager, mut trouble) = (Pager::new(filter.clone()), None);
            while let Some(filter) = pager.next_filter(&self.quirks).filter(|_| trouble.is_none()) {
                let (page, ending) = self.query(&filter).await;
                trouble = ending.feed(page, &mut pager, &mut self.quirks, &mut reply.events);
            }
            reply.trouble = reply.trouble.into_iter().chain(trouble).min();
        }
        reply
    }

    /// One page. A connection that has worked may have been closed while idle, so it gets a second try.
    pub async fn query(&mut self, filter: &Filter) -> (Vec<Event>, Ending) {
        let (was_open, mut page) = (matches!(self.connection, Some(Ok(_))), Vec::new());
        let mut outcome = self.try_query(filter, &mut page).await;
        if was_open && page.is_empty() && matches!(outcome, Err(RelayError::Broken(_))) {
            self.hang_up();
            outcome = self.try_query(filter, &mut page).await;
        }
        let ending = match outcome {
            Ok(None) => Ending::Done,
            Ok(Some(EoseHint::Finish)) => Ending::Finish,
            Ok(Some(EoseHint::More)) => Ending::More,
            Err(refusal) if refusal.is_refusal() => Ending::Refused(refusal.to_string()),
            Err(failure) => {
                self.connection = Some(Err(failure.clone()));
                if matches!(failure, RelayError::Flood) {
                    Ending::Flood
                } else {
                    Ending::Failed(failure.to_string())
                }
            }
        };
        (page, ending)
    }

    async fn try_query(
        &mut self,
        filter: &Filter,
        page: &mut Vec<Event>,
    ) -> Result<Option<EoseHint>, RelayError> {
        self.connection().await?.query(filter, page).await
    }

    pub async fn offer(&mut self, event: &Event) -> Result<(), RelayError> {
        self.connection().await?.offer(event).await
    }

    /// Holds a subscription until it brings events or is made anew, in which case some may have
    /// been missed. It gives `None` if `is_over` comes first.
    pub async fn listen(
        &mut self,
        filters: &[Filter],
        is_over: impl Fn() -> bool,
    ) -> Option<Vec<Event>> {
        if matches!(self.connection, Some(Err(_))) && !self.is_paused {
            self.pause();
        }
        while !is_over() {
            if self.retry.is_some_and(|(until, _)| Instant::now() < until) {
                pause(TICK).await;
                continue;
            }
            match self.hear(filters).await {
                Ok(None) => {}
                Ok(news) => return news,
                Err(_) => self.pause(),
            }
        }
        None
    }

    async fn hear(&mut self, filters: &[Filter]) -> Result<Option<Vec<Event>>, RelayError> {
        self.is_paused = false;
        self.connection.take_if(|connection| connection.is_err());
        let open = self.connection().await?;
        let outcome = match open.holds(filters) {
            true => {
                open.hear(TICK).await.map(|events| Some(events).filter(|events| !events.is_empty()))
            }
            false => open.hold(filters).await.map(|()| Some(Vec::new())),
        };
        if outcome.as_ref().is_err_and(|failure| !failure.is_refusal()) {
            self.hang_up();
        }
        outcome
    }

    /// Each pause is twice the last, unless the relay has worked for a good while since.
    fn pause(&mut self) {
        let recent = self.retry.filter(|(until, _)| until.elapsed() < LONGEST_PAUSE);
        let pause = recent.map_or(FIRST_PAUSE, |(_, last)| LONGEST_PAUSE.min(2 * last));
        (self.retry, self.is_paused) = (Some((Instant::now() + pause, pause)), true);
    }

    /// The next use makes a new connection.
    pub fn hang_up(&mut self) {
        self.connection = None;
    }

    pub async fn connection(&mut self) -> Result<&mut Connection<'r>, RelayError> {
        let connection = match self.connection.take() {
            Some(tried) => tried,
            None => Connection::open(&self.url, self.relays).await,
        };
        self.connection.insert(connection).as_mut().map_err(|failure| failure.clone())
    }

    fn renew_time(&mut self) {
        self.connection.iter_mut().flatten().for_each(Connection::renew_time);
    }
}
