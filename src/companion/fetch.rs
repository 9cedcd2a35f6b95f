//! Many filters at many relays, each paged to its end.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::relay::{Connection, RelayError, RelayUrl, Relays, all_at_once};
use crate::protocol::{
    discovery::{Filter, Pager},
    event::Event,
};

/// The memory for what one relay sends.
const MAX_BYTES: usize = 512 << 20;
const KEYS_PER_FILTER: usize = 100;

/// What one relay gave. No signature in it is checked yet.
pub struct Harvest {
    pub url: RelayUrl,
    pub events: Vec<Event>,
    /// Why there may be more.
    pub failure: Option<RelayError>,
}

/// Steps done and steps known of, for a progress bar on another thread.
#[derive(Default)]
pub struct Meter {
    done: AtomicUsize,
    total: AtomicUsize,
}

impl Meter {
    pub fn expect(&self, steps: usize) {
        self.total.fetch_add(steps, Relaxed);
    }

    pub fn step(&self) {
        self.done.fetch_add(1, Relaxed);
    }

    pub fn share(&self) -> f32 {
        self.done.load(Relaxed) as f32 / self.total.load(Relaxed).max(1) as f32
    }
}

impl Harvest {
    pub fn shortfall(&self) -> Option<String> {
        self.failure.as_ref().map(|failure| failure.as_shortfall(&self.url))
    }
}

/// Questions in rounds. A relay that has failed is not waited for again.
pub struct Survey<'s> {
    relays: &'s Relays,
    alive: Vec<RelayUrl>,
    pub shortfalls: Vec<String>,
}

impl<'s> Survey<'s> {
    pub fn new(relays: &'s Relays) -> Self {
        Self { relays, alive: relays.urls.clone(), shortfalls: Vec::new() }
    }

    pub fn ask(&mut self, filters: Vec<Filter>) -> Vec<Event> {
        let errands = self.alive.drain(..).map(|url| (url, filters.clone())).collect();
        let mut events = Vec::new();
        for mut harvest in fetch(self.relays, errands, &Meter::default()) {
            events.append(&mut harvest.events);
            self.shortfalls
                .extend(harvest.shortfall().filter(|new| !self.shortfalls.contains(new)));
            if harvest.failure.is_none_or(|cause| cause.spares_connection()) {
                self.alive.push(harvest.url);
            }
        }
        events
    }
}

/// A filter for each batch of keys or ids.
pub fn batches<T: ToString>(
    items: &[T],
    filter: impl Fn(Vec<String>) -> Filter,
) -> impl Iterator<Item = Filter> {
    items.chunks(KEYS_PER_FILTER).map(move |batch| filter(batch.iter().map(T::to_string).collect()))
}

/// The relays that a NIP-65 list names to `read` from, or to `write` to.
pub fn relays_in(list: &Event, purpose: &str) -> Vec<RelayUrl> {
    let serves =
        |tag: &&[String]| tag.get(2).is_none_or(|marker| marker.is_empty() || marker == purpose);
    list.tags_named("r").filter(serves).filter_map(|tag| tag.get(1)?.parse().ok()).collect()
}

/// Asks every chosen relay the same.
pub fn from_all(relays: &Relays, filters: &[Filter]) -> Vec<Harvest> {
    fetch(
        relays,
        relays.urls.iter().map(|url| (url.clone(), filters.to_vec())).collect(),
        &Meter::default(),
    )
}

/// A filter with a limit is asked once, and one without is paged.
pub fn fetch(
    relays: &Relays,
    errands: Vec<(RelayUrl, Vec<Filter>)>,
    meter: &Meter,
) -> Vec<Harvest> {
    meter.expect(errands.iter().map(|(_, filters)| filters.len()).sum());
    all_at_once(errands, |(url, filters)| {
        let mut harvest = Harvest { url: url.clone(), events: Vec::new(), failure: None };
        let (mut connection, mut bytes) = (None, 0);
        for filter in filters {
            let is_alive = harvest.failure.as_ref().is_none_or(RelayError::spares_connection);
            let known = harvest.events.len();
            let mut ask = || match &mut connection {
                Some(connection) => gather(connection, &filter, &mut harvest.events),
                closed => gather(
                    closed.insert(Connection::open(&url, relays)?),
                    &filter,
                    &mut harvest.events,
                ),
            };
            let failure = is_alive.then(|| ask().err()).flatten();
            bytes += harvest.events[known..].iter().map(Event::footprint).sum::<usize>();
            harvest.failure =
                (bytes > MAX_BYTES).then_some(RelayError::Flood).or(failure).or(harvest.failure);
            meter.step();
        }
        harvest
    })
}

fn gather(
    connection: &mut Connection,
    filter: &Filter,
    events: &mut Vec<Event>,
) -> Result<(), RelayError> {
    connection.renew_time();
    if filter.limit > 0 {
        let mut page = Vec::new();
        let outcome = connection.query(filter, &mut page);
        events.extend(page.into_iter().filter(|event| filter.matches(event)));
        return outcome;
    }
    let (mut pager, mut bytes) = (Pager::default(), 0);
    pager.search(filter.clone());
    while let Some(filter) = pager.next_filter().filter(|_| bytes < MAX_BYTES / 8) {
        let mut page = Vec::new();
        let outcome = connection.query(&filter, &mut page);
        events
            .extend(pager.take_page(page).into_iter().inspect(|event| bytes += event.footprint()));
        outcome?;
    }
    pager.is_complete().then_some(()).ok_or(RelayError::Crowded)
}

/// The genuine event that a relay would keep of these versions of a replaceable one (NIP-01).
pub fn newest<'e>(versions: impl IntoIterator<Item = &'e Event>) -> Option<&'e Event> {
    let mut versions: Vec<_> = versions.into_iter().collect();
    versions.sort_by_key(|event| (std::cmp::Reverse(event.created_at), &event.id));
    versions.into_iter().find(|event| event.is_authentic())
}
