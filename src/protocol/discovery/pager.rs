//! Pages one filter to its end on one relay.
//!
//! A relay may cut a page at any size and from either end. So a page leaves two questions: what
//! lies up to its oldest second, and what lies from its newest second on. No question gets past a
//! page that one second fills, so what matters then is whether that page was full.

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
/// There, all relays share a small memory.
pub const IS_PHONE: bool = cfg!(all(feature = "phone", target_family = "wasm"));
/// From this size on, the relay is asked whether it has larger pages.
const SMALLEST_DOUBTFUL_PAGE: usize = 10;
/// From this size on, a page is taken to be full unless the relay shows a larger one.
const SMALLEST_FULL_PAGE: usize = 100;
const PAGES_TO_GAUGE: usize = 5;

/// What a relay says of a page as it ends it (NIP-67).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EoseHint {
    Finish,
    More,
}

/// What its pages have shown of one relay.
#[derive(Debug, Default)]
pub struct RelayQuirks {
    /// Some relays leave out the very second of `since` or `until`. Each is asked one second
    /// wider until the relay shows that it does not.
    includes_since: bool,
    includes_until: bool,
    largest_page: usize,
    cuts_pages: bool,
    /// The size that it was last asked to exceed.
    gauged: usize,
}

#[derive(Debug, Default)]
pub struct Pager {
    kinds: Vec<u64>,
    is_sample: bool,
    questions: VecDeque<Filter>,
    pages: usize,
    /// The events in the end seconds of each page, which alone a later page can repeat. Each is
    /// known by a hash of all of it, since an id can be false.
    seen: HashSet<u64>,
    events: usize,
    bytes: usize,
    largest_page: usize,
    stuck: Vec<Stuck>,
    /// A broader search, made only to learn the size of the relay's pages.
    gauge: Option<Box<Pager>>,
}

/// A page that no narrower question can get past.
#[derive(Debug)]
struct Stuck {
    size: usize,
    second: Option<u64>,
    has_more: bool,
}

impl RelayQuirks {
    fn is_full(&self, size: usize) -> bool {
        size == self.largest_page && (self.cuts_pages || size >= SMALLEST_FULL_PAGE)
    }

    /// Stops widening a bound that the relay includes. The page then has to be asked for again.
    fn narrow(&mut self, asked: &Filter, meant: &Filter, page: &[Event]) -> bool {
        let spills = |asked: Option<u64>, meant| {
            asked != meant && page.iter().any(|event| Some(event.created_at) == asked)
        };
        let (since, until) = (spills(asked.since, meant.since), spills(asked.until, meant.until));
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
        Self { kinds, questions: [Filter { limit, ..filter }].into(), ..Self::default() }
    }

    pub fn next_filter(&self, quirks: &RelayQuirks) -> Option<Filter> {
        if let Some(gauge) = &self.gauge {
            return gauge.next_filter(quirks);
        }
        let mut filter = self.questions.front().filter(|_| !self.is_at_limit())?.clone();
        filter.since = filter.since.map(|at| at.saturating_sub((!quirks.includes_since).into()));
        filter.until = filter.until.map(|at| at.saturating_add((!quirks.includes_until).into()));
        Some(filter)
    }

    /// Takes the answer to `next_filter`, and returns the events that were asked for and are new.
    pub fn take_page(
        &mut self,
        quirks: &mut RelayQuirks,
        page: Vec<Event>,
        hint: Option<EoseHint>,
    ) -> Vec<Event> {
        if let Some(mut gauge) = self.gauge.take() {
            gauge.turn(quirks, page, hint);
            let goes_on = gauge.pages < PAGES_TO_GAUGE && !gauge.questions.is_empty();
            self.gauge = Some(gauge).filter(|_| goes_on && self.is_in_doubt(quirks));
            return Vec::new();
        }
        let events = self.turn(quirks, page, hint);
        if self.questions.is_empty()
            && self.is_in_doubt(quirks)
            && quirks.gauged < quirks.largest_page
        {
            quirks.gauged = quirks.largest_page;
            let mut kinds = [&self.kinds[..], &[KEEPSAKE_KIND, LINEAGE_KIND]].concat();
            kinds.sort();
            kinds.dedup();
            let broad = Filter { kinds, ..Filter::default() };
            self.gauge = Some(Self::with_limit(broad, quirks.gauged + 1).into());
        }
        events
    }

    /// Whether the last question could be done without. Many relays refuse a broad one.
    pub fn forgive_refusal(&mut self) -> bool {
        self.gauge.take().is_some()
    }

    fn turn(
        &mut self,
        quirks: &mut RelayQuirks,
        mut page: Vec<Event>,
        hint: Option<EoseHint>,
    ) -> Vec<Event> {
        let Some(asked) = self.next_filter(quirks) else { return Vec::new() };
        self.pages += 1;
        if quirks.narrow(&asked, &self.questions[0], &page) {
            return Vec::new();
        }
        let Some(filter) = self.questions.pop_front() else { return Vec::new() };

        let (size, has_more) = (page.len(), hint == Some(EoseHint::More));
        page.retain(|event| filter.matches(event));
        let times = || page.iter().map(|event| event.created_at);
        let span = times().min().zip(times().max());
        let second = span.filter(|(oldest, newest)| oldest == newest).map(|span| span.0);
        let is_stuck = page.len() < size || second.is_some() || (has_more && size == 0);
        let is_follow_up = self.events > 0;
        let is_inner = |at: u64| span.is_some_and(|(oldest, newest)| oldest < at && at < newest);
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        page.dedup();
        page.retain(|event| is_inner(event.created_at) || self.seen.insert(hasher.hash_one(event)));
        self.events += page.len();
        self.bytes += page.iter().map(Event::footprint).sum::<usize>();

        quirks.cuts_pages |= is_follow_up && !page.is_empty();
        quirks.largest_page = quirks.largest_page.max(size);
        self.largest_page = self.largest_page.max(size);
        if hint != Some(EoseHint::Finish) && !self.is_sample {
            self.stuck.extend(is_stuck.then_some(Stuck { size, second, has_more }));
            let may_be_cut = !page.is_empty() || has_more || size == quirks.largest_page;
            let sides = span.filter(|_| may_be_cut).into_iter();
            self.questions.extend(sides.flat_map(|span| around(&filter, span)));
        }
        page
    }

    fn is_at_limit(&self) -> bool {
        self.pages >= MAX_PAGES || self.events >= MAX_EVENTS || self.bytes >= MAX_BYTES
    }

    fn is_in_doubt(&self, quirks: &RelayQuirks) -> bool {
        let size = quirks.largest_page;
        !quirks.cuts_pages
            && size >= SMALLEST_DOUBTFUL_PAGE
            && size != PAGE_SIZE
            && self.stuck.iter().any(|stuck| stuck.size == size)
    }

    fn full_pages(&self, quirks: &RelayQuirks) -> impl Iterator<Item = &Stuck> {
        self.stuck.iter().filter(|stuck| stuck.has_more || quirks.is_full(stuck.size))
    }

    /// The seconds that hold more events than could be read.
    pub fn crowded_seconds(&self, quirks: &RelayQuirks) -> impl Iterator<Item = u64> {
        self.full_pages(quirks).filter_map(|stuck| stuck.second)
    }

    /// Whether a page was full, so that a search which breaks off now has surely missed some.
    pub fn has_had_full_page(&self, quirks: &RelayQuirks) -> bool {
        !self.is_sample && self.largest_page > 0 && quirks.is_full(self.largest_page)
    }

    pub fn is_complete(&self, quirks: &RelayQuirks) -> bool {
        self.questions.is_empty() && self.full_pages(quirks).next().is_none()
    }
}

/// The times on each side of a page. They include its end seconds, which the relay may have cut
/// in two, unless the page is a single second.
fn around(filter: &Filter, (oldest, newest): (u64, u64)) -> impl Iterator<Item = Filter> {
    let step = u64::from(oldest == newest);
    let before = oldest.checked_sub(step).map(|end| Filter { until: Some(end), ..filter.clone() });
    let after =
        newest.checked_add(step).map(|start| Filter { since: Some(start), ..filter.clone() });
    let has_room = |side: &Filter| side.since.unwrap_or(0) <= side.until.unwrap_or(u64::MAX);
    before.into_iter().chain(after).filter(has_room)
}
