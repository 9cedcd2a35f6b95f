//! Pages one filter to its end on one relay.
//!
//! A relay may truncate a page at any size and from either end. So each page leads to two more
//! filters: one up to its oldest second, and one from its newest second on. No filter can get past
//! a page whose events all share one second, so what matters then is whether that page was full.

use std::{
    collections::{HashSet, VecDeque},
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
};

use super::filter::Filter;
use crate::event::{Event, KEEPSAKE_KIND, LINEAGE_KIND};

const PAGE_SIZE: usize = 500;
pub const MAX_PAGES: usize = 1000;
/// The most events kept from one search, and the most memory for them.
pub const MAX_EVENTS: usize = 50_000;
pub const MAX_BYTES: usize = if IS_PHONE { 8 << 20 } else { 64 << 20 };
/// Whether this is the phone's WebAssembly build, where all relays share a small memory.
pub const IS_PHONE: bool = cfg!(all(feature = "phone", target_family = "wasm"));
/// If a stuck page has at least this size, the relay is probed for larger pages.
const SMALLEST_DOUBTFUL_PAGE: usize = 10;
/// From this size on, a page is taken to be full unless the relay shows a larger one.
const SMALLEST_FULL_PAGE: usize = 100;
/// The most pages that one probe of the relay's page size reads.
const MAX_PROBE_PAGES: usize = 5;

/// A relay's hint in `EOSE` on whether it has more events (NIP-67).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EoseHint {
    Finish,
    More,
}

/// The behaviour of one relay, as its pages have shown it.
#[derive(Debug, Default)]
pub struct RelayQuirks {
    /// Some relays exclude the very second of `since` or `until`. Each bound is widened by one
    /// second until the relay shows that it includes that second.
    includes_since: bool,
    includes_until: bool,
    largest_page: usize,
    /// Whether a follow-up filter has found new events, which shows that the relay truncates pages.
    truncates_pages: bool,
    /// The page size that the last probe tried to exceed.
    probed_size: usize,
}

#[derive(Debug, Default)]
pub struct Pager {
    kinds: Vec<u64>,
    is_sample: bool,
    /// The filters that are still to be sent.
    pending_filters: VecDeque<Filter>,
    pages: usize,
    /// Hashes of the events in the oldest and newest second of each page, which are the only ones
    /// that a later page can repeat. The whole event is hashed, since an id can be false.
    seen: HashSet<u64>,
    event_count: usize,
    bytes: usize,
    largest_page: usize,
    stuck: Vec<StuckPage>,
    /// A broader search, made only to learn the size of the relay's pages.
    probe: Option<Box<Pager>>,
}

/// A page that no narrower filter can get past.
#[derive(Debug)]
struct StuckPage {
    size: usize,
    second: Option<u64>,
    has_more: bool,
}

impl RelayQuirks {
    fn is_full(&self, size: usize) -> bool {
        size == self.largest_page && (self.truncates_pages || size >= SMALLEST_FULL_PAGE)
    }

    /// Stops widening a bound that the relay turns out to include. Returns whether it did, in which
    /// case the page has to be requested again.
    fn stop_widening(&mut self, sent: &Filter, intended: &Filter, page: &[Event]) -> bool {
        let includes_extra_second = |sent: Option<u64>, intended| {
            sent != intended && page.iter().any(|event| Some(event.created_at) == sent)
        };
        let since = includes_extra_second(sent.since, intended.since);
        let until = includes_extra_second(sent.until, intended.until);
        self.includes_since |= since;
        self.includes_until |= until;
        since || until
    }
}

impl Pager {
    /// A filter with a limit of its own asks for a sample, and gets one page.
    pub fn new(filter: Filter) -> Self {
        match filter.limit {
            0 => Self::with_limit(filter, PAGE_SIZE),
            limit => Self { is_sample: true, ..Self::with_limit(filter, limit) },
        }
    }

    fn with_limit(filter: Filter, limit: usize) -> Self {
        let kinds = filter.kinds.clone();
        Self { kinds, pending_filters: [Filter { limit, ..filter }].into(), ..Self::default() }
    }

    /// The latest second that is still to be asked for, or `None` if nothing is.
    pub fn unread_until(&self) -> Option<u64> {
        self.pending_filters.iter().map(|filter| filter.until.unwrap_or(u64::MAX)).max()
    }

    pub fn next_filter(&self, quirks: &RelayQuirks) -> Option<Filter> {
        self.filter_ahead(0, quirks)
    }

    /// The filter that is due after this many others, unless their pages change that.
    pub fn filter_ahead(&self, others: usize, quirks: &RelayQuirks) -> Option<Filter> {
        if let Some(probe) = &self.probe {
            return probe.filter_ahead(others, quirks);
        }
        let mut filter = self.pending_filters.get(others).filter(|_| !self.is_at_limit())?.clone();
        filter.since = filter.since.map(|at| at.saturating_sub((!quirks.includes_since).into()));
        filter.until = filter.until.map(|at| at.saturating_add((!quirks.includes_until).into()));
        Some(filter)
    }

    /// Takes the relay's answer to `next_filter`, and returns the events that match and are new.
    pub fn take_page(
        &mut self,
        quirks: &mut RelayQuirks,
        page: Vec<Event>,
        hint: Option<EoseHint>,
    ) -> Vec<Event> {
        if let Some(mut probe) = self.probe.take() {
            probe.process_page(quirks, page, hint);
            let goes_on = probe.pages < MAX_PROBE_PAGES && !probe.pending_filters.is_empty();
            self.probe = Some(probe).filter(|_| goes_on && self.needs_probe(quirks));
            return Vec::new();
        }
        let events = self.process_page(quirks, page, hint);
        if self.pending_filters.is_empty()
            && self.needs_probe(quirks)
            && quirks.probed_size < quirks.largest_page
        {
            quirks.probed_size = quirks.largest_page;
            let mut kinds = [&self.kinds[..], &[KEEPSAKE_KIND, LINEAGE_KIND]].concat();
            kinds.sort();
            kinds.dedup();
            let broad = Filter { kinds, ..Filter::default() };
            self.probe = Some(Self::with_limit(broad, quirks.probed_size + 1).into());
        }
        events
    }

    /// Cancels the page size probe after a refusal, and returns whether there was one. Many relays
    /// refuse such a broad filter, and the search can do without it.
    pub fn cancel_probe(&mut self) -> bool {
        self.probe.take().is_some()
    }

    fn process_page(
        &mut self,
        quirks: &mut RelayQuirks,
        mut page: Vec<Event>,
        hint: Option<EoseHint>,
    ) -> Vec<Event> {
        let Some(sent) = self.next_filter(quirks) else { return Vec::new() };
        self.pages += 1;
        if quirks.stop_widening(&sent, &self.pending_filters[0], &page) {
            return Vec::new();
        }
        let Some(filter) = self.pending_filters.pop_front() else { return Vec::new() };

        let size = page.len();
        let has_more = hint == Some(EoseHint::More);
        page.retain(|event| filter.matches(event));
        let times = || page.iter().map(|event| event.created_at);
        let span = times().min().zip(times().max());
        let second = span.filter(|(oldest, newest)| oldest == newest).map(|span| span.0);
        let is_stuck = page.len() < size || second.is_some() || (has_more && size == 0);
        let is_follow_up = self.event_count > 0;
        let is_inner = |at: u64| span.is_some_and(|(oldest, newest)| oldest < at && at < newest);
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        page.dedup();
        page.retain(|event| is_inner(event.created_at) || self.seen.insert(hasher.hash_one(event)));
        self.event_count += page.len();
        self.bytes += page.iter().map(Event::footprint).sum::<usize>();

        quirks.truncates_pages |= is_follow_up && !page.is_empty();
        quirks.largest_page = quirks.largest_page.max(size);
        self.largest_page = self.largest_page.max(size);
        if hint != Some(EoseHint::Finish) && !self.is_sample {
            self.stuck.extend(is_stuck.then_some(StuckPage { size, second, has_more }));
            let may_be_cut = !page.is_empty() || has_more || size == quirks.largest_page;
            let sides = span.filter(|_| may_be_cut).into_iter();
            self.pending_filters.extend(sides.flat_map(|span| filters_around(&filter, span)));
        }
        page
    }

    fn is_at_limit(&self) -> bool {
        self.pages >= MAX_PAGES || self.event_count >= MAX_EVENTS || self.bytes >= MAX_BYTES
    }

    /// Whether a stuck page may or may not have been full, so that a probe is needed to tell.
    fn needs_probe(&self, quirks: &RelayQuirks) -> bool {
        let size = quirks.largest_page;
        !quirks.truncates_pages
            && size >= SMALLEST_DOUBTFUL_PAGE
            && size != PAGE_SIZE
            && self.stuck.iter().any(|stuck| stuck.size == size)
    }

    fn full_pages(&self, quirks: &RelayQuirks) -> impl Iterator<Item = &StuckPage> {
        self.stuck.iter().filter(|stuck| stuck.has_more || quirks.is_full(stuck.size))
    }

    /// The seconds that hold more events than could be read.
    pub fn crowded_seconds(&self, quirks: &RelayQuirks) -> impl Iterator<Item = u64> {
        self.full_pages(quirks).filter_map(|stuck| stuck.second)
    }

    /// Whether a page was full, so that a search which stops now has surely missed some events.
    pub fn has_had_full_page(&self, quirks: &RelayQuirks) -> bool {
        !self.is_sample && self.largest_page > 0 && quirks.is_full(self.largest_page)
    }

    /// Whether some page was full, and no narrower filter can get past it.
    pub fn has_unreadable_page(&self, quirks: &RelayQuirks) -> bool {
        self.full_pages(quirks).next().is_some()
    }

    pub fn is_complete(&self, quirks: &RelayQuirks) -> bool {
        self.pending_filters.is_empty() && !self.has_unreadable_page(quirks)
    }
}

/// The filters for the times before and after a page. They include its oldest and newest seconds,
/// which the relay may have cut in two, unless the page is a single second.
fn filters_around(filter: &Filter, (oldest, newest): (u64, u64)) -> impl Iterator<Item = Filter> {
    let step = u64::from(oldest == newest);
    let before = oldest.checked_sub(step).map(|end| Filter { until: Some(end), ..filter.clone() });
    let after =
        newest.checked_add(step).map(|start| Filter { since: Some(start), ..filter.clone() });
    let has_room = |side: &Filter| side.since.unwrap_or(0) <= side.until.unwrap_or(u64::MAX);
    before.into_iter().chain(after).filter(has_room)
}
