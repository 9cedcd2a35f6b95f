//! Feeds the pure searches from relays, over connections that are opened once and when needed.

use std::time::Duration;

use coldseal_judge::{Ending, Search, Trouble};
use coldseal_protocol::{
    discovery::{EoseHint, Filter, MAX_BYTES, Pager, RelayQuirks},
    event::Event,
};
use coldseal_text::Result;
use futures::future::join_all;

use crate::{
    plan::RelayReply,
    relay::{Progress, RelayError, RelayUrl, Relays, connection::Connection},
};

const FIRST_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(300);

pub struct RelayClient<'r> {
    pub url: RelayUrl,
    relays: &'r Relays,
    /// `None` until first used. A failure is kept, so that the relay is not waited for again.
    connection: Option<Result<Connection, RelayError>>,
    quirks: RelayQuirks,
    /// The uptime at which to subscribe again after a failure, and how long that pause is.
    retry: Option<(Duration, Duration)>,
    /// Whether `back_off` has already been called for the last failure.
    is_paused: bool,
}

/// A client for each relay of one piece of work.
pub struct RelayPool<'r> {
    pub relays: &'r Relays,
    pub clients: Vec<RelayClient<'r>>,
    /// Clients for the relays that the user's own relay list adds. Only a survey opens them.
    pub own_clients: Vec<RelayClient<'r>>,
}

impl<'r> RelayPool<'r> {
    /// A pool with a client for each chosen relay.
    pub fn new(relays: &'r Relays) -> Self {
        let clients = relays.urls.iter().map(|url| RelayClient::new(url, relays)).collect();
        Self { relays, clients, own_clients: Vec::new() }
    }

    pub(crate) fn all_clients(&mut self) -> impl Iterator<Item = &mut RelayClient<'r>> {
        self.clients.iter_mut().chain(&mut self.own_clients)
    }

    /// Asks every relay the same. A filter with a limit is asked once, and one without is paged.
    pub async fn ask(&mut self, filters: &[Filter]) -> Vec<RelayReply> {
        join_all(self.all_clients().map(|client| client.ask(filters))).await
    }

    /// Runs each relay's search to its end.
    pub async fn run(&mut self, searches: &mut [Search], progress: &Progress) {
        let pairs =
            self.all_clients().zip(searches).filter(|(_, search)| search.batches_left() > 0);
        join_all(pairs.map(|(client, search)| client.run(search, progress))).await;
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

    pub async fn run(&mut self, search: &mut Search, progress: &Progress) {
        progress.expect(search.batches_left());
        self.renew_time();
        while let Some(filter) = search.next_filter() {
            let (left, (page, ending)) = (search.batches_left(), self.query(&filter).await);
            search.take_page(page, ending);
            if search.batches_left() != left {
                progress.step();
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

    /// Pages through a filter, and holds only one page at a time. `take` gets each page with the
    /// latest second that is still unread, and says whether to go on. It returns whether all was
    /// read.
    pub(crate) async fn read_pages(
        &mut self,
        mut filter: Filter,
        mut take: impl AsyncFnMut(Vec<Event>, Option<u64>) -> Result<bool>,
    ) -> Result<bool> {
        loop {
            let mut pager = Pager::new(filter.clone());
            while let Some(next) = pager.next_filter(&self.quirks) {
                self.renew_time();
                let (page, ending) = self.query(&next).await;
                let mut events = Vec::new();
                let trouble = ending.feed(page, &mut pager, &mut self.quirks, &mut events);
                let has_failed = trouble.is_some()
                    && !matches!(ending, Ending::Done | Ending::Finish | Ending::More);
                if has_failed || !take(events, pager.unread_until()).await? {
                    return Ok(false);
                }
            }
            // One pager reads only so much, so the next goes on from where it stopped.
            match pager.unread_until() {
                Some(until) if until < filter.until.unwrap_or(u64::MAX) => {
                    filter.until = Some(until)
                }
                unread => return Ok(unread.is_none()),
            }
        }
    }

    /// One page. A connection that has worked may have been closed while idle, so it gets a second
    /// try.
    pub async fn query(&mut self, filter: &Filter) -> (Vec<Event>, Ending) {
        let (was_open, mut page) = (matches!(self.connection, Some(Ok(_))), Vec::new());
        let mut outcome = self.try_query(filter, &mut page).await;
        if was_open && page.is_empty() && matches!(outcome, Err(RelayError::Broken(_))) {
            self.disconnect();
            outcome = self.try_query(filter, &mut page).await;
        }
        if let Err(failure) = &outcome {
            self.relays.note_failure(failure);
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

    /// Holds a subscription until it brings events. It also returns, with none, when it had to
    /// subscribe anew, since some may have been missed.
    pub async fn listen(&mut self, filters: &[Filter]) -> Vec<Event> {
        if matches!(self.connection, Some(Err(_))) && !self.is_paused {
            self.back_off();
        }
        let clock = &self.relays.host.clock;
        loop {
            if let Some((until, _)) = self.retry {
                clock.sleep(until.saturating_sub(clock.uptime())).await;
            }
            match self.try_listen(filters).await {
                Ok(events) => return events,
                Err(_) => self.back_off(),
            }
        }
    }

    async fn try_listen(&mut self, filters: &[Filter]) -> Result<Vec<Event>, RelayError> {
        self.is_paused = false;
        self.connection.take_if(|connection| connection.is_err());
        let connection = self.connection().await?;
        let outcome = match connection.holds(filters) {
            true => connection.next_events().await,
            false => connection.hold(filters).await.map(|()| Vec::new()),
        };
        if outcome.as_ref().is_err_and(|failure| !failure.is_refusal()) {
            self.disconnect();
        }
        outcome
    }

    /// Each pause is twice the last, unless the relay has worked for a good while since.
    fn back_off(&mut self) {
        let now = self.relays.host.clock.uptime();
        let recent = self.retry.filter(|&(until, _)| now < until + LONGEST_PAUSE);
        let pause = recent.map_or(FIRST_PAUSE, |(_, last)| LONGEST_PAUSE.min(2 * last));
        self.retry = Some((now + pause, pause));
        self.is_paused = true;
    }

    /// The next use makes a new connection.
    pub(crate) fn disconnect(&mut self) {
        self.connection = None;
    }

    pub async fn connection(&mut self) -> Result<&mut Connection, RelayError> {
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
