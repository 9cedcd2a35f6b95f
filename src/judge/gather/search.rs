//! Asks one relay for many things, in batches that are each paged to their end.

use std::collections::{BTreeSet, HashMap, VecDeque};

use coldseal_protocol::{
    discovery,
    discovery::{EoseHint, Filter, MAX_VALUES, Pager, RelayQuirks},
    event::Event,
};

use super::query::{Query, Topic};

/// The memory for all that one relay sends.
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
    /// It sent more than the caller would take.
    Flood,
    /// It would not answer this filter, for this reason: `CLOSED`, or a `NOTICE` and no event.
    Refused(String),
    /// It is out of reach, for this reason, and is not asked again.
    Failed(String),
}

/// Why a relay's answer is not whole.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trouble {
    /// It plainly holds more than could be read.
    Crowded,
    /// It sent more than can be held.
    Flooded,
    Failed(String),
}

impl Trouble {
    pub fn hides_events(&self) -> bool {
        !matches!(self, Self::Failed(_))
    }
}

/// The talk with one relay. Send each [`next_filter`](Self::next_filter), and hand what comes
/// back to [`take_page`](Self::take_page).
#[derive(Debug)]
pub struct Search {
    name: String,
    quirks: RelayQuirks,
    batches: VecDeque<Batch>,
    batch_size: usize,
    /// Once it has refused a filter with one subject, smaller batches are no cure.
    refuses_any_size: bool,
    outage: Option<Trouble>,
    bytes: usize,
    events: Vec<Event>,
    /// Each want that was taken on. It has no trouble once it is answered in full.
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
    /// Hands a page to its pager, and adds what is new to `events`. It returns why the search
    /// ended short, if it did.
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
        let is_forgiven = matches!(self, Self::Refused(_)) && pager.forgive_refusal();
        if !is_forgiven {
            events.extend(pager.take_page(quirks, page, hint));
        }
        match self {
            Self::Flood => Some(Trouble::Flooded),
            Self::Refused(_) | Self::Failed(_) if pager.has_had_full_page(quirks) => {
                Some(Trouble::Crowded)
            }
            Self::Refused(cause) | Self::Failed(cause) if !is_forgiven => {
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
            outage: None,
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

    /// Takes on those that are new to it.
    #[doc(hidden)]
    pub fn seek(&mut self, queries: impl IntoIterator<Item = Query>) {
        let mut queries: Vec<_> =
            queries.into_iter().filter(|query| !self.has_taken_on(*query)).collect();
        queries.sort();
        queries.dedup();
        for alike in queries.chunk_by(|a, b| a.topic == b.topic) {
            let subjects: Vec<_> = alike.iter().map(|query| query.subject).collect();
            self.batches.extend(Batch::all(alike[0].topic, &subjects, self.batch_size));
        }
        let unfinished = Some(Trouble::Failed(String::new()));
        self.outcomes.extend(queries.into_iter().map(|query| (query, unfinished.clone())));
        self.give_up_if_out_of_reach();
    }

    /// The next question for the relay, or `None` if there is none for now.
    pub fn next_filter(&self) -> Option<Filter> {
        self.batches.front()?.pager.next_filter(&self.quirks)
    }

    /// The question that is likely to come after this many more batches, to be asked early.
    #[doc(hidden)]
    pub fn filter_ahead(&self, batches: usize) -> Option<Filter> {
        self.batches.get(batches)?.pager.next_filter(&self.quirks)
    }

    /// Takes what the relay sent for the last filter. What was not asked for is dropped.
    pub fn take_page(&mut self, page: Vec<Event>, ending: Ending) {
        let Some(mut batch) = self.batches.pop_front() else { return };
        let known = self.events.len();
        let trouble = ending.feed(page, &mut batch.pager, &mut self.quirks, &mut self.events);
        self.bytes += self.events[known..].iter().map(Event::footprint).sum::<usize>();
        match ending {
            Ending::Flood | Ending::Failed(_) => self.outage.clone_from(&trouble),
            _ if self.bytes > MAX_BYTES => self.outage = Some(Trouble::Flooded),
            _ => {}
        }
        if trouble.is_none() && batch.pager.next_filter(&self.quirks).is_some() {
            self.batches.push_front(batch);
        } else {
            self.end(batch, trouble);
        }
        self.give_up_if_out_of_reach();
    }

    /// A batch in trouble is halved: a relay may take smaller filters, and one person's junk must
    /// not cast doubt on the others.
    fn end(&mut self, batch: Batch, trouble: Option<Trouble>) {
        self.crowded_seconds.extend(batch.pager.crowded_seconds(&self.quirks));
        let (size, is_refusal) =
            (batch.subjects.len(), matches!(trouble, Some(Trouble::Failed(_))));
        self.refuses_any_size |= is_refusal && size == 1;
        if trouble.is_none() || size == 1 || (is_refusal && self.refuses_any_size) {
            return self.settle(batch, trouble);
        }
        let half = size.div_ceil(2);
        if is_refusal {
            self.batch_size = self.batch_size.min(half.max(MAX_VALUES / 8));
        }
        Batch::all(batch.topic, &batch.subjects, half)
            .for_each(|half| self.batches.push_front(half));
    }

    fn settle(&mut self, Batch { topic, subjects, .. }: Batch, trouble: Option<Trouble>) {
        let queries = subjects.into_iter().map(|subject| Query { topic, subject });
        self.outcomes.extend(queries.map(|query| (query, trouble.clone())));
    }

    fn give_up_if_out_of_reach(&mut self) {
        while let Some(batch) = self.batches.pop_front_if(|_| self.outage.is_some()) {
            self.settle(batch, self.outage.clone());
        }
    }

    fn has_taken_on(&self, query: Query) -> bool {
        self.outcomes.contains_key(&query)
    }

    #[doc(hidden)]
    pub fn has_answered(&self, queries: &[Query]) -> bool {
        queries.iter().all(|query| self.outcomes.get(query) == Some(&None))
    }

    /// `None` if it was answered in full.
    #[doc(hidden)]
    pub fn trouble_with(&self, query: Query) -> Option<Trouble> {
        self.outcomes.get(&query).cloned().unwrap_or(Some(Trouble::Failed(String::new())))
    }

    /// The events since the last call. None of them is checked.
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
    fn all(topic: Topic, subjects: &[[u8; 32]], size: usize) -> impl Iterator<Item = Self> {
        subjects.chunks(size).map(move |subjects| Self {
            topic,
            subjects: subjects.into(),
            pager: Pager::new(topic.filter(subjects)),
        })
    }
}
