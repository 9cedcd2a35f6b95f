//! Pages filters to their end on one relay.
//!
//! A relay may cut a page at any size and from either end. So a page leaves two questions: what
//! lies up to its oldest second, and what lies from its newest second on.

use std::collections::{HashSet, VecDeque};

use sha2::{Digest, Sha256};

use super::filter::Filter;
use crate::protocol::event::Event;

const PAGE_SIZE: usize = 500;
const MAX_PAGES: usize = 1000;
/// Unless a relay is seen to cut smaller pages, a page below this size is taken to be whole.
const SMALLEST_FULL_PAGE: usize = 10;

#[derive(Debug)]
pub struct Pager {
    questions: VecDeque<Question>,
    pages: usize,
    /// Each event that a search has returned, by a hash of all of it, since an id can be false.
    seen: HashSet<(usize, [u8; 32])>,
    /// Some relays leave out the very second of `since` or `until`. Each is asked one second
    /// wider until the relay shows that it does not.
    widen_since: bool,
    widen_until: bool,
    largest_page: usize,
    /// The largest page that no narrower question can get past.
    largest_stuck_page: usize,
    cuts_pages: bool,
}

#[derive(Debug)]
struct Question {
    /// The number of the page that began this search.
    search: Option<usize>,
    filter: Filter,
}

impl Default for Pager {
    fn default() -> Self {
        Self {
            questions: VecDeque::new(),
            pages: 0,
            seen: HashSet::new(),
            widen_since: true,
            widen_until: true,
            largest_page: 0,
            largest_stuck_page: 0,
            cuts_pages: false,
        }
    }
}

impl Pager {
    pub fn search(&mut self, filter: Filter) {
        let filter = Filter { limit: PAGE_SIZE, ..filter };
        self.questions.push_back(Question { search: None, filter });
    }

    pub fn next_filter(&self) -> Option<Filter> {
        let mut filter = self.questions.front().filter(|_| self.pages < MAX_PAGES)?.filter.clone();
        filter.since = filter.since.map(|time| time.saturating_sub(self.widen_since.into()));
        filter.until = filter.until.map(|time| time.saturating_add(self.widen_until.into()));
        Some(filter)
    }

    /// Takes the answer to `next_filter`, and returns the events that were asked for and are new.
    pub fn take_page(&mut self, mut page: Vec<Event>) -> Vec<Event> {
        let Some(asked) = self.next_filter() else { return Vec::new() };
        let Some(question) = self.questions.pop_front() else { return Vec::new() };
        self.pages += 1;
        if self.narrow(&asked, &question.filter, &page) {
            self.questions.push_front(question);
            return Vec::new();
        }

        let Question { search, filter } = question;
        let size = page.len();
        page.retain(|event| filter.matches(event));
        let times = || page.iter().map(|event| event.created_at);
        let span = times().min().zip(times().max());
        let is_stuck = page.len() < size || span.is_some_and(|(oldest, newest)| oldest == newest);
        let is_follow_up = search.is_some();
        let search = search.unwrap_or(self.pages);
        page.retain(|event| self.seen.insert((search, Sha256::digest(event.to_json()).into())));

        self.cuts_pages |= is_follow_up && !page.is_empty();
        self.largest_page = self.largest_page.max(size);
        if is_stuck {
            self.largest_stuck_page = self.largest_stuck_page.max(size);
        }
        if let Some(span) = span.filter(|_| !page.is_empty() || size == self.largest_page) {
            let follow_ups =
                around(&filter, span).map(|filter| Question { search: Some(search), filter });
            self.questions.extend(follow_ups);
        }
        page
    }

    /// Stops widening a bound that the relay includes. The page then has to be asked for again.
    fn narrow(&mut self, asked: &Filter, meant: &Filter, page: &[Event]) -> bool {
        let spills = |asked: Option<u64>, meant| {
            asked != meant && page.iter().any(|event| Some(event.created_at) == asked)
        };
        let (since, until) = (spills(asked.since, meant.since), spills(asked.until, meant.until));
        self.widen_since &= !since;
        self.widen_until &= !until;
        since || until
    }

    pub fn is_complete(&self) -> bool {
        let may_be_full = self.cuts_pages || self.largest_page >= SMALLEST_FULL_PAGE;
        self.questions.is_empty() && !(may_be_full && self.largest_stuck_page == self.largest_page)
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
