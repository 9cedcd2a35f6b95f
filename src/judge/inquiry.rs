//! The inquiry: gathers evidence round by round, until the rules make no new query.

use std::collections::HashSet;

use coldseal_protocol::{event::Event, timestamp::header::Header};

pub use super::rules::Depth;
use super::{
    gather::{Evidence, HeaderQuery, HeaderReply, LazyEvent, Query, Search, Topic},
    identity::Identity,
    memory::{Memory, MemoryUpdate, Record, Trust},
    rules::{DraftVerdict, EvidenceView, Sources, decide},
    verdict::{Verdict, Warning},
};

/// More rounds than the longest search of a tree takes, with its proofs and their blocks.
const MAX_ROUNDS: usize = 64;
/// The extra rounds after `MAX_ROUNDS`. A thief can make each round's keepsakes reveal one more
/// claim, so these rounds seek no keepsakes, and only finish the search for the claims already
/// seen.
const CLOSING_ROUNDS: usize = 48;

/// The search for who speaks for some identities, with no I/O of its own. The crate's front page
/// has an example.
#[derive(Debug, Default)]
pub struct Inquiry {
    questions: Vec<Question>,
    searches: Vec<Search>,
    evidence: Evidence,
    trust: Trust,
    /// Whether events were given that count as a source that answered in full.
    has_file: bool,
    now: Option<u64>,
    rounds: usize,
    /// Every query of the rounds so far.
    seen_queries: HashSet<Query>,
    /// The queries that are new in this round.
    new_queries: Vec<Query>,
    new_header_queries: Vec<HeaderQuery>,
    /// The last round's draft verdicts, cached until an input changes.
    drafts: Option<Vec<DraftVerdict>>,
}

#[derive(Debug, Clone)]
pub struct Question {
    pub identity: Identity,
    pub depth: Depth,
    /// The indices of the relays to ask, in the order in which they were added. `None` means all.
    pub relays: Option<Vec<usize>>,
    /// Warnings that say why the sources are known to be incomplete.
    pub shortfalls: Vec<Warning>,
}

impl Question {
    pub fn new(identity: Identity) -> Self {
        Self { identity, depth: Depth::Full, relays: None, shortfalls: Vec::new() }
    }

    pub fn with_proofs(identity: Identity) -> Self {
        Self { depth: Depth::Proofs, ..Self::new(identity) }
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
        self.add_question(Question::new(identity));
    }

    #[doc(hidden)]
    pub fn add_question(&mut self, question: Question) {
        self.drafts = None;
        self.questions.push(question);
    }

    /// Gives the present time, in Unix seconds. Without it, no claim wins by a month's lead, and
    /// pins get no date.
    pub fn set_time(&mut self, now: u64) {
        self.drafts = None;
        self.now = Some(now);
    }

    /// Adds a relay to ask. Warnings call it by `name`.
    pub fn add_relay(&mut self, name: &str) {
        self.drafts = None;
        self.searches.push(Search::new(name));
    }

    /// Adds events that are at hand. If `is_whole`, they count as a source that answered in full.
    pub fn add_events(&mut self, events: impl IntoIterator<Item = Event>, is_whole: bool) {
        self.drafts = None;
        for event in events {
            self.has_file |= is_whole;
            self.evidence.add(event, |_| ());
        }
    }

    /// Adds the header of a Bitcoin block, which is taken as given.
    pub fn add_header(&mut self, height: u64, header: [u8; 80]) {
        self.take_header(height, HeaderReply::Trusted(Header(header)));
    }

    #[doc(hidden)]
    pub fn take_header(&mut self, height: u64, reply: HeaderReply) {
        self.drafts = None;
        self.evidence.blocks.insert(height, reply);
    }

    /// For headers that come from a server: sets how many to ask for, and the least proof of work
    /// that a real header has.
    #[doc(hidden)]
    pub fn limit_headers(&mut self, budget: usize, min_work: u32) {
        self.drafts = None;
        self.evidence.blocks.budget = Some(budget);
        self.evidence.blocks.min_work = min_work;
    }

    /// Adds stored records and trust. A store need give only the records that answer each round's
    /// [`Self::fresh`] queries.
    #[doc(hidden)]
    pub fn recall(&mut self, records: impl IntoIterator<Item = Record>, trust: Trust) {
        self.drafts = None;
        self.trust.absorb(trust);
        for Record { event, is_sealed } in records {
            self.evidence.add(event, |lazy| lazy.remember(is_sealed));
        }
    }

    /// Begins a round, if there is anything left to ask. Then run each of the
    /// [`searches`](Self::searches) to its end, and add the [headers](Self::wanted_headers).
    pub fn wants_more(&mut self) -> bool {
        let drafts = self.run_rules();
        self.rounds += 1;
        let is_over = self.rounds > MAX_ROUNDS + CLOSING_ROUNDS;
        let is_allowed = |query: &Query| {
            self.rounds <= MAX_ROUNDS || !matches!(query.topic, Topic::Lineage | Topic::Kept)
        };
        let asked = || self.questions.iter().zip(&drafts).filter(|_| !is_over);
        let queries =
            asked().flat_map(|(_, draft)| draft.dependencies.queries()).filter(is_allowed);
        self.new_queries = queries.filter(|&query| self.seen_queries.insert(query)).collect();
        // A store looks up sorted queries faster.
        self.new_queries.sort_unstable();
        let blocks = asked().flat_map(|(_, draft)| draft.dependencies.blocks.iter().copied());
        let replies = self.evidence.blocks.reply_count();
        self.new_header_queries = self.evidence.blocks.next_round(blocks.collect());
        for (relay, search) in self.searches.iter_mut().enumerate() {
            let includes_relay = |relays: &Vec<usize>| relays.contains(&relay);
            let asked =
                asked().filter(|(question, _)| question.relays.as_ref().is_none_or(includes_relay));
            search
                .seek(asked.flat_map(|(_, draft)| draft.dependencies.queries()).filter(is_allowed));
        }
        let has_more = !self.new_queries.is_empty()
            || !self.new_header_queries.is_empty()
            || self.evidence.blocks.reply_count() > replies
            || self.searches.iter().any(|search| search.next_filter().is_some());
        self.drafts = (!has_more).then_some(drafts);
        has_more
    }

    /// One search for each relay, in the order in which they were added. They can run at the same
    /// time.
    pub fn searches(&mut self) -> &mut [Search] {
        &mut self.searches
    }

    /// The heights of the blocks that this round's timestamps name, the most promising first.
    /// Without a block's header, its timestamps give no date.
    pub fn wanted_headers(&self) -> Vec<u64> {
        self.new_header_queries.iter().map(|block| block.height).collect()
    }

    #[doc(hidden)]
    pub fn wanted_blocks(&self) -> Vec<HeaderQuery> {
        self.new_header_queries.clone()
    }

    /// The queries that are new in this round.
    #[doc(hidden)]
    pub fn fresh(&self) -> &[Query] {
        &self.new_queries
    }

    /// A verdict for each identity in the order asked, and the memory for next time.
    pub fn judge(mut self) -> (Vec<Verdict>, Memory) {
        let (verdicts, update) = self.conclude();
        let remembered = self.evidence.lazy_events().iter().filter(|lazy| lazy.is_remembered);
        let records = remembered.map(LazyEvent::record).collect();
        let mut memory = Memory { records, trust: Trust { is_offline: false, ..self.trust } };
        memory.absorb(update);
        (verdicts, memory)
    }

    /// Like [`Self::judge`], but returns only the changes to the memory.
    #[doc(hidden)]
    pub fn conclude(&mut self) -> (Vec<Verdict>, MemoryUpdate) {
        let drafts = self.drafts.take().unwrap_or_else(|| self.run_rules());
        let mut verdicts = Vec::new();
        let mut update = MemoryUpdate::default();
        for (question, draft) in self.questions.iter().zip(drafts) {
            verdicts.push(draft.finish(&self.evidence, &self.sources(question), &mut update));
        }
        (verdicts, update)
    }

    /// Takes in the events that the relays have sent, and runs the rules for each question.
    fn run_rules(&mut self) -> Vec<DraftVerdict> {
        for (relay, search) in self.searches.iter_mut().enumerate() {
            for event in search.take_events() {
                self.evidence.add(event, |lazy| lazy.note_served_by(relay));
            }
        }
        self.trust.is_offline = self.searches.is_empty();
        let chosen = self.trust.choices.values().copied().collect();
        let draft = |question: &Question| {
            let sources = self.sources(question);
            let view =
                EvidenceView::new(&self.evidence, &self.trust, &chosen, sources, question.depth);
            decide(view, question.identity)
        };
        self.questions.iter().map(draft).collect()
    }

    fn sources<'s>(&'s self, question: &'s Question) -> Sources<'s> {
        Sources {
            searches: &self.searches,
            relay_indices: question.relays.as_deref(),
            has_file: self.has_file,
            shortfalls: &question.shortfalls,
            now: self.now,
        }
    }
}
