//! Feeds the pure searches from relays, over connections that are opened once and when needed.

use std::{collections::VecDeque, time::Duration};

use coldseal_judge::{Ending, Search, Trouble};
use coldseal_protocol::{
    discovery::{EoseHint, Filter, MAX_BYTES, Pager, RelayQuirks},
    event::{Event, FOLLOWS_KIND, NOTE_KIND, PROFILE_KIND, RELAY_LIST_KIND},
};
use coldseal_text::Result;

use crate::{
    plan::RelayReply,
    relay::{
        Progress, RelayError, RelayUrl, Relays,
        connection::{Connection, Trim},
    },
};

const FIRST_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(300);
/// Relays allow ten or twenty open subscriptions.
const OPEN_QUERIES: usize = 8;
/// Nearly every relay serves one of these.
const COMMON_KINDS: [u64; 4] = [PROFILE_KIND, NOTE_KIND, FOLLOWS_KIND, RELAY_LIST_KIND];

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
    /// Whether several queries may be open at once: after an answer, and until that first fails.
    can_pipeline: Option<bool>,
    /// Why the relay refused the last query, if it did.
    refusal: Option<RelayError>,
    pub trim: Option<Trim>,
}

/// How far a filter was read.
pub struct Paging {
    pub is_finished: bool,
    /// Why some events were not read.
    pub trouble: Option<Trouble>,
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
            can_pipeline: None,
            refusal: None,
            trim: None,
        }
    }

    pub async fn run(&mut self, search: &mut Search, progress: &Progress) {
        progress.expect(search.batches_left());
        self.renew_time();
        while search.next_filter().is_some() {
            let filters = search.next_filters(OPEN_QUERIES);
            for (filter, (page, ending)) in filters.iter().zip(self.query_some(&filters).await) {
                let left = search.batches_left();
                if search.bring_forward(filter) {
                    search.take_page(page, ending);
                }
                if search.batches_left() != left {
                    progress.step();
                    self.renew_time();
                }
            }
        }
    }

    /// A page for each filter if the relay takes them all at once, and otherwise for the first.
    async fn query_some(&mut self, filters: &[Filter]) -> Vec<(Vec<Event>, Ending)> {
        if let (Some(true), Some(Ok(connection)), [_, _, ..]) =
            (self.can_pipeline, &mut self.connection, filters)
        {
            if let Some(pages) = connection.query_all(filters).await {
                return pages.into_iter().map(|page| (page.events, ending_of(page.hint))).collect();
            }
            self.can_pipeline = Some(false);
            self.disconnect();
        }
        vec![self.query(&filters[0]).await]
    }

    /// A relay may refuse a whole filter for one kind in it, so a refused one is asked again in
    /// halves. A kind that the relay will not serve, while it serves others, counts as absent.
    pub async fn ask(&mut self, filters: &[Filter]) -> RelayReply {
        let mut reply =
            RelayReply { relay: self.url.to_string(), events: Vec::new(), trouble: None };
        let mut pending = VecDeque::from(filters.to_vec());
        let mut serves_some_kind = None;
        while let Some(filter) = pending.pop_front() {
            if reply.events.iter().map(Event::footprint).sum::<usize>() > MAX_BYTES {
                return RelayReply { trouble: Some(Trouble::Flooded), ..reply };
            }
            let known = reply.events.len();
            let trouble = self.read_all(&filter, &mut reply.events).await;
            let is_refused_whole = trouble.is_some() && reply.events.len() == known;
            let refusal =
                self.refusal.take().filter(|why| is_refused_whole && !why.is_rate_limit());
            if refusal.is_some() && serves_some_kind.is_none() {
                serves_some_kind = Some(self.serves_common_kind(&filter).await);
                // The refusal may have been a passing one.
                if serves_some_kind == Some(true) {
                    pending.push_front(filter);
                    continue;
                }
            }
            match (refusal.filter(|_| serves_some_kind == Some(true)), filter.kinds.len()) {
                (Some(_), kinds @ 2..) => {
                    let halves = filter.kinds.chunks(kinds.div_ceil(2));
                    pending
                        .extend(halves.map(|half| Filter { kinds: half.into(), ..filter.clone() }));
                }
                (Some(refusal), 1) if refusal.is_policy() => {}
                _ => reply.trouble = reply.trouble.into_iter().chain(trouble).min(),
            }
        }
        reply
    }

    async fn read_all(&mut self, filter: &Filter, events: &mut Vec<Event>) -> Option<Trouble> {
        self.renew_time();
        let (mut pager, mut trouble) = (Pager::new(filter.clone()), None);
        while let Some(filter) = pager.next_filter(&self.quirks).filter(|_| trouble.is_none()) {
            let (page, ending) = self.query(&filter).await;
            trouble = ending.feed(page, &mut pager, &mut self.quirks, events);
        }
        trouble
    }

    /// Whether the relay answers a refused filter once it names another kind.
    async fn serves_common_kind(&mut self, refused: &Filter) -> bool {
        for kind in COMMON_KINDS.into_iter().filter(|&kind| refused.kinds != [kind]) {
            let trial = Filter { kinds: vec![kind], limit: 1, ..refused.clone() };
            if self.read_all(&trial, &mut Vec::new()).await.is_none() {
                return true;
            }
        }
        false
    }

    /// Pages through a filter, and holds only one page at a time. `take` gets each page with the
    /// latest second that is still unread, and says whether to go on.
    pub(crate) async fn read_pages(
        &mut self,
        mut filter: Filter,
        mut take: impl AsyncFnMut(Vec<Event>, Option<u64>) -> Result<bool>,
    ) -> Result<Paging> {
        let mut crowding = None;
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
                    return Ok(Paging { is_finished: false, trouble });
                }
            }
            if pager.has_unreadable_page(&self.quirks) {
                crowding = Some(Trouble::Crowded);
            }
            // One pager reads only so much, so the next goes on from where it stopped.
            match pager.unread_until() {
                Some(until) if until < filter.until.unwrap_or(u64::MAX) => {
                    filter.until = Some(until)
                }
                Some(_) => {
                    return Ok(Paging { is_finished: false, trouble: Some(Trouble::Crowded) });
                }
                None => return Ok(Paging { is_finished: true, trouble: crowding }),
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
        self.refusal = outcome.clone().err().filter(RelayError::is_refusal);
        let ending = match outcome {
            Ok(hint) => {
                self.can_pipeline.get_or_insert(true);
                ending_of(hint)
            }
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
        let trim = self.trim.clone();
        let connection = self.connection().await?;
        connection.trim = trim;
        connection.query(filter, page).await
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

fn ending_of(hint: Option<EoseHint>) -> Ending {
    match hint {
        None => Ending::Done,
        Some(EoseHint::Finish) => Ending::Finish,
        Some(EoseHint::More) => Ending::More,
    }
}
