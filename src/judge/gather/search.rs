//! Sends many queries to one relay, in batches that are each paged to their end.

use std::collections::{BTreeSet, HashMap, VecDeque};

use coldseal_protocol::{
    discovery,
    discovery::{EoseHint, Filter, MAX_VALUES, Pager, RelayQuirks},
    event::Event,
};

use super::query::{Query, Topic};

/// The most memory that the events from one relay may take.
const MAX_BYTES: usize = 8 * discovery::MAX_BYTES;

/// How a relay ended a page.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// `EOSE`.
    Done,
    /// `EOSE`, with NIP-67's hint that this is all.
    Finish,
    /// `EOSE`, with NIP-67's hint that there is more.
    More,
    /// The relay sent more than the caller would take.
    Flood,
    /// The relay would not answer this filter, for this reason: `CLOSED`, or a `NOTICE` and no
    /// event.
    Refused(String),
    /// The relay is unreachable, for this reason, and is not asked again.
    Failed(String),
}

/// Why a relay's answer is incomplete.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trouble {
    /// The relay plainly holds more events than could be read.
    Crowded,
    /// The relay sent more than fits in memory.
    Flooded,
    Failed(String),
}

impl Trouble {
    /// Whether the relay is known to hold events that were not read.
    pub fn hides_events(&self) -> bool {
        !matches!(self, Self::Failed(_))
    }
}

/// The search of one relay. Send each [`next_filter`](Self::next_filter), and hand what comes back
/// to [`take_page`](Self::take_page).
#[derive(Debug)]
pub struct Search {
    name: String,
    quirks: RelayQuirks,
    batches: VecDeque<Batch>,
    batch_size: usize,
    /// Whether the relay has refused a filter with one subject, so that smaller batches will not
    /// help.
    refuses_any_size: bool,
    /// The failure or flood after which the relay is not asked again.
    fatal_trouble: Option<Trouble>,
    bytes: usize,
    events: Vec<Event>,
    /// Each query that was queued, with why its answer is incomplete, or `None` once it is answered
    /// in full.
    outcomes: HashMap<Query, Option<Trouble>>,
    crowded_seconds: BTreeSet<u64>,
}

#[derive(Debug)]
struct Batch {
    topic: Topic,
    subjects: Vec<[u8; 32]>,
    pager: Pager,
}

impl Ending {
    /// Hands a page to its pager, and adds the new events to `events`. Returns why the search ended
    /// early, if it did.
    #[doc(hidden)]
    pub fn feed(
        &self,
        page: Vec<Event>,
        pager: &mut Pager,
        quirks: &mut RelayQuirks,
        events: &mut Vec<Event>,
    ) -> Option<Trouble> {
        let hint = match self {
            Self::Finish => Some(EoseHint::Finish),
            Self::More => Some(EoseHint::More),
            _ => None,
        };
        let was_probe = matches!(self, Self::Refused(_)) && pager.cancel_probe();
        if !was_probe {
            events.extend(pager.take_page(quirks, page, hint));
        }
        match self {
            Self::Flood => Some(Trouble::Flooded),
            Self::Refused(_) | Self::Failed(_) if pager.has_had_full_page(quirks) => {
                Some(Trouble::Crowded)
            }
            Self::Refused(cause) | Self::Failed(cause) if !was_probe => {
                Some(Trouble::Failed(cause.clone()))
            }
            _ if pager.next_filter(quirks).is_some() || pager.is_complete(quirks) => None,
            _ => Some(Trouble::Crowded),
        }
    }
}

impl Search {
    #[doc(hidden)]
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            quirks: RelayQuirks::default(),
            batches: VecDeque::new(),
            batch_size: MAX_VALUES,
            refuses_any_size: false,
            fatal_trouble: None,
            bytes: 0,
            events: Vec::new(),
            outcomes: HashMap::new(),
            crowded_seconds: BTreeSet::new(),
        }
    }

    /// The name that the relay was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Queues the queries that this search has not seen before.
    #[doc(hidden)]
    pub fn seek(&mut self, queries: impl IntoIterator<Item = Query>) {
        let mut queries: Vec<_> =
            queries.into_iter().filter(|query| !self.has_seen(*query)).collect();
        queries.sort();
        queries.dedup();
        for same_topic in queries.chunk_by(|a, b| a.topic == b.topic) {
            let subjects: Vec<_> = same_topic.iter().map(|query| query.subject).collect();
            self.batches.extend(Batch::split(same_topic[0].topic, &subjects, self.batch_size));
        }
        let unfinished = Some(Trouble::Failed(String::new()));
        self.outcomes.extend(queries.into_iter().map(|query| (query, unfinished.clone())));
        self.give_up_if_unusable();
    }

    /// The next filter for the relay, or `None` if there is none for now.
    pub fn next_filter(&self) -> Option<Filter> {
        self.batches.front()?.pager.next_filter(&self.quirks)
    }

    /// The next filter and those that are likely to follow it, so that they can be sent together.
    #[doc(hidden)]
    pub fn next_filters(&self, most: usize) -> Vec<Filter> {
        let mut filters = Vec::new();
        for Batch { pager, .. } in self.batches.iter().take(most) {
            // A page leads to two filters, one for each side of it.
            filters.extend((0..2).filter_map(|others| pager.filter_ahead(others, &self.quirks)));
        }
        filters.truncate(most);
        filters
    }

    /// Makes one of `next_filters` the next filter. Returns false if it is no longer due.
    #[doc(hidden)]
    pub fn bring_forward(&mut self, filter: &Filter) -> bool {
        let is_it = |batch: &Batch| batch.pager.next_filter(&self.quirks).as_ref() == Some(filter);
        let batch = self.batches.iter().position(is_it).and_then(|at| self.batches.remove(at));
        batch.map(|batch| self.batches.push_front(batch)).is_some()
    }

    /// Takes what the relay sent for the last filter. What was not asked for is dropped.
    pub fn take_page(&mut self, page: Vec<Event>, ending: Ending) {
        let Some(mut batch) = self.batches.pop_front() else { return };
        let known = self.events.len();
        let trouble = ending.feed(page, &mut batch.pager, &mut self.quirks, &mut self.events);
        self.bytes += self.events[known..].iter().map(Event::footprint).sum::<usize>();
        match ending {
            Ending::Flood | Ending::Failed(_) => self.fatal_trouble.clone_from(&trouble),
            _ if self.bytes > MAX_BYTES => self.fatal_trouble = Some(Trouble::Flooded),
            _ => {}
        }
        if trouble.is_none() && batch.pager.next_filter(&self.quirks).is_some() {
            self.batches.push_front(batch);
        } else {
            self.finish_batch(batch, trouble);
        }
        self.give_up_if_unusable();
    }

    /// Ends a batch, or retries it in halves if its answer is incomplete: a relay may accept
    /// smaller filters, and one person's junk must not cast doubt on the others.
    fn finish_batch(&mut self, batch: Batch, trouble: Option<Trouble>) {
        self.crowded_seconds.extend(batch.pager.crowded_seconds(&self.quirks));
        let size = batch.subjects.len();
        let is_refusal = matches!(trouble, Some(Trouble::Failed(_)));
        self.refuses_any_size |= is_refusal && size == 1;
        if trouble.is_none() || size == 1 || (is_refusal && self.refuses_any_size) {
            return self.record_outcome(batch, trouble);
        }
        let half = size.div_ceil(2);
        if is_refusal {
            self.batch_size = self.batch_size.min(half.max(MAX_VALUES / 8));
        }
        Batch::split(batch.topic, &batch.subjects, half)
            .for_each(|half| self.batches.push_front(half));
    }

    fn record_outcome(&mut self, Batch { topic, subjects, .. }: Batch, trouble: Option<Trouble>) {
        let queries = subjects.into_iter().map(|subject| Query { topic, subject });
        self.outcomes.extend(queries.map(|query| (query, trouble.clone())));
    }

    fn give_up_if_unusable(&mut self) {
        while let Some(batch) = self.batches.pop_front_if(|_| self.fatal_trouble.is_some()) {
            self.record_outcome(batch, self.fatal_trouble.clone());
        }
    }

    fn has_seen(&self, query: Query) -> bool {
        self.outcomes.contains_key(&query)
    }

    #[doc(hidden)]
    pub fn has_answered(&self, queries: &[Query]) -> bool {
        queries.iter().all(|query| self.outcomes.get(query) == Some(&None))
    }

    /// Why the answer to `query` is incomplete, or `None` if it was answered in full.
    #[doc(hidden)]
    pub fn trouble_with(&self, query: Query) -> Option<Trouble> {
        self.outcomes.get(&query).cloned().unwrap_or(Some(Trouble::Failed(String::new())))
    }

    /// Takes the events received since the last call. None of them is verified.
    #[doc(hidden)]
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    #[doc(hidden)]
    pub fn batches_left(&self) -> usize {
        self.batches.len()
    }

    #[doc(hidden)]
    pub fn crowded_seconds(&self) -> &BTreeSet<u64> {
        &self.crowded_seconds
    }
}

impl Batch {
    fn split(topic: Topic, subjects: &[[u8; 32]], size: usize) -> impl Iterator<Item = Self> {
        subjects.chunks(size).map(move |subjects| Self {
            topic,
            subjects: subjects.into(),
            pager: Pager::new(topic.filter(subjects)),
        })
    }
}
