//! Gathering, round by round, until the rules have seen all that they look for.

use std::collections::{BTreeMap, BTreeSet, HashSet};

pub use super::rules::Depth;
use super::{
    gather::{Evidence, Exhibit, Search, Want},
    identity::Identity,
    memory::{Memory, News, Record, Trust},
    rules::{Case, Draft, decide},
    verdict::{Certainty, Verdict, Warning},
};
use crate::protocol::{event::Event, timestamp::header::Header};

/// More than the longest search of a tree, with its proofs and their blocks.
const MAX_ROUNDS: usize = 64;

/// The search for who speaks for some identities, with no I/O of its own. The crate's front page
/// has an example.
#[derive(Debug, Default)]
pub struct Inquiry {
    questions: Vec<Question>,
    searches: Vec<Search>,
    evidence: Evidence,
    trust: Trust,
    /// Whether events were given that stand for a whole source.
    has_file: bool,
    rounds: usize,
    wanted: HashSet<Want>,
    wanted_blocks: HashSet<(u64, [u8; 32])>,
    /// What this round wants that no earlier one did.
    fresh: Vec<Want>,
    fresh_blocks: BTreeSet<(u64, [u8; 32])>,
    /// The last round's answers, until something new comes in.
    drafts: Option<Vec<Draft>>,
}

#[derive(Debug, Clone)]
pub struct Question {
    pub identity: Identity,
    pub depth: Depth,
    /// The relays to ask, by the order in which they were added. With none, all.
    pub relays: Option<Vec<usize>>,
    /// Why the sources are known not to be everything.
    pub shortfalls: Vec<Warning>,
}

impl Question {
    pub fn new(identity: Identity) -> Self {
        Self { identity, depth: Depth::Full, relays: None, shortfalls: Vec::new() }
    }

    fn is_for(&self, relay: usize) -> bool {
        self.relays.as_ref().is_none_or(|relays| relays.contains(&relay))
    }
}

impl Inquiry {
    /// Begins from the memory that the last inquiry returned, or from `Memory::default()`.
    pub fn new(memory: Memory) -> Self {
        let mut inquiry = Self::default();
        inquiry.recall(memory.records, memory.trust);
        inquiry
    }

    /// Adds an identity to ask about. Many are sought in the same filters.
    pub fn ask(&mut self, identity: Identity) {
        self.pose(Question::new(identity));
    }

    pub(crate) fn pose(&mut self, question: Question) {
        self.drafts = None;
        self.questions.push(question);
    }

    /// Adds a relay to ask. Warnings call it by `name`.
    pub fn add_relay(&mut self, name: &str) {
        self.searches.push(Search::new(name));
    }

    /// Adds events that are at hand. If `is_whole`, they count as a source that answered in full.
    pub fn add_events(&mut self, events: impl IntoIterator<Item = Event>, is_whole: bool) {
        self.drafts = None;
        for event in events {
            self.has_file |= is_whole;
            self.evidence.add(event);
        }
    }

    /// Adds the header of a Bitcoin block, which is taken as given.
    pub fn add_header(&mut self, height: u64, header: [u8; 80]) {
        self.take_header(height, Ok(Header(header)));
    }

    pub(crate) fn take_header(&mut self, height: u64, header: Result<Header, String>) {
        self.drafts = None;
        self.evidence.headers.insert(height, header);
    }

    /// Adds to the memory. A store need give only what concerns each round's [`Self::fresh`].
    pub(crate) fn recall(&mut self, records: impl IntoIterator<Item = Record>, trust: Trust) {
        self.drafts = None;
        self.trust.absorb(trust);
        for Record { event, is_sealed } in records {
            self.evidence.add(event).into_iter().for_each(|exhibit| exhibit.remember(is_sealed));
        }
    }

    /// Begins a round, if there is anything left to ask. Then run each of the
    /// [`searches`](Self::searches) to its end, and add the [headers](Self::wanted_headers).
    pub fn wants_more(&mut self) -> bool {
        let drafts = self.draft();
        self.rounds += 1;
        let asked = || self.questions.iter().zip(&drafts).filter(|_| self.rounds <= MAX_ROUNDS);
        let wants = asked().flat_map(|(_, draft)| draft.notes.wants());
        self.fresh = wants.filter(|&want| self.wanted.insert(want)).collect();
        // A store finds them sooner in order.
        self.fresh.sort_unstable();
        let blocks = asked().flat_map(|(_, draft)| draft.notes.blocks.iter().copied());
        self.fresh_blocks = blocks.filter(|&block| self.wanted_blocks.insert(block)).collect();
        for (relay, search) in self.searches.iter_mut().enumerate() {
            let asked = asked().filter(|(question, _)| question.is_for(relay));
            search.seek(asked.flat_map(|(_, draft)| draft.notes.wants()));
        }
        let has_more = !self.fresh.is_empty()
            || !self.fresh_blocks.is_empty()
            || self.searches.iter().any(|search| search.next_filter().is_some());
        self.drafts = (!has_more).then_some(drafts);
        has_more
    }

    /// One for each relay, in the order in which they were added. They can run at the same time.
    pub fn searches(&mut self) -> &mut [Search] {
        &mut self.searches
    }

    /// The heights of the blocks that this round's timestamps name. Without a block's header,
    /// its timestamps give no date.
    pub fn wanted_headers(&self) -> Vec<u64> {
        let heights: BTreeSet<_> = self.fresh_blocks.iter().map(|block| block.0).collect();
        heights.into_iter().collect()
    }

    /// With the merkle root that each proof expects.
    pub(crate) fn wanted_blocks(&self) -> Vec<(u64, [u8; 32])> {
        self.fresh_blocks.iter().copied().collect()
    }

    pub(crate) fn fresh(&self) -> &[Want] {
        &self.fresh
    }

    /// A verdict for each identity in the order asked, and the memory for next time.
    pub fn judge(mut self) -> (Vec<Verdict>, Memory) {
        let (verdicts, news) = self.conclude();
        let remembered = self.evidence.exhibits().iter().filter(|exhibit| exhibit.is_remembered);
        let mut memory = Memory::default();
        memory.records = remembered.map(Exhibit::record).collect();
        memory.trust = self.trust;
        memory.absorb(news);
        (verdicts, memory)
    }

    pub(crate) fn conclude(&mut self) -> (Vec<Verdict>, News) {
        let drafts = self.drafts.take().unwrap_or_else(|| self.draft());
        let (mut verdicts, mut news) = (Vec::new(), News::default());
        for (question, draft) in self.questions.iter().zip(drafts) {
            let (certainty, shortfalls) = self.coverage(question, &draft);
            verdicts.push(draft.finish(&self.evidence, certainty, shortfalls, &mut news));
        }
        (verdicts, news)
    }

    fn draft(&mut self) -> Vec<Draft> {
        for event in self.searches.iter_mut().flat_map(Search::take_events) {
            self.evidence.add(event).into_iter().for_each(|exhibit| exhibit.is_served = true);
        }
        let chosen = self.trust.choices.values().copied().collect();
        let draft = |Question { identity, depth, shortfalls, .. }: &Question| {
            let case =
                Case::new(&self.evidence, &self.trust, &chosen, *depth, shortfalls.is_empty());
            decide(case, *identity)
        };
        self.questions.iter().map(draft).collect()
    }

    /// How far the sources answered what a verdict rests on.
    fn coverage(&self, question: &Question, draft: &Draft) -> (Certainty, Vec<Warning>) {
        let relays = self.searches.iter().enumerate().filter(|(relay, _)| question.is_for(*relay));
        let relays: Vec<_> = relays.map(|(_, search)| search).collect();
        let is_damaged = question.shortfalls.iter().any(Warning::is_about_a_damaged_file);
        let outcomes = |want| relays.iter().map(move |search| search.trouble_with(want));
        let needed = || draft.notes.needed.iter().copied();
        let certainty = if needed().flat_map(outcomes).flatten().any(|one| one.hides_events()) {
            Certainty::Crowded
        } else if !relays.is_empty() && needed().all(|want| outcomes(want).any(|one| one.is_none()))
        {
            Certainty::Served
        } else if self.has_file {
            Certainty::Filed
        } else if relays.is_empty() && !is_damaged {
            Certainty::Remembered
        } else {
            Certainty::Unanswered
        };

        let mut troubles = BTreeMap::new();
        for (number, search) in relays.iter().enumerate() {
            // Crowding comes first, since it weighs most.
            let worst = draft.notes.wants().filter_map(|want| search.trouble_with(want)).min();
            troubles.extend(worst.map(|trouble| (number, (search.name().to_owned(), trouble))));
        }
        let troubles =
            troubles.into_values().map(|(name, trouble)| Warning::Relay { name, trouble });
        (certainty, question.shortfalls.iter().cloned().chain(troubles).collect())
    }
}
