//! Which block headers to ask for, and what came back.
//!
//! Anyone can publish proofs that name any block, and a server gives only so many headers. So the
//! proofs that came with a matching header of enough proof of work go first, oldest first, and each
//! category of proof has a budget of its own.

use std::collections::{HashMap, HashSet};

use coldseal_protocol::{
    time::DAY,
    timestamp::header::{Header, MIN_WORK},
};
use coldseal_text::t;

/// Copies of one proof can name many heights for one header. This many are tried in a round.
const MAX_HEIGHTS_PER_ROUND: usize = 8;
/// The most heights that are tried for one header in all rounds together.
const MAX_HEIGHTS_PER_HEADER: usize = 64;
/// The most rounds in which other proofs wait while one header's true height is sought.
const MAX_ROUNDS_WAITED: usize = 24;
const GENESIS_TIME: u64 = 1_231_006_505;
const SECONDS_PER_BLOCK: i64 = 600;

/// A block that a proof names. Queries for lineages sort before those for trees, and then by
/// `header_time`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct HeaderQuery {
    /// Whether the proof dates an event of a key tree, and not of a lineage.
    pub is_for_tree: bool,
    /// The time in the header that came with the proof, if that header has the proof's Merkle root
    /// and enough work.
    pub header_time: Option<u64>,
    pub merkle_root: [u8; 32],
    pub height: u64,
}

/// The reply of a source of headers for one height.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum HeaderReply {
    Trusted(Header),
    /// A header with too little work, and a message that says so. It can refute a proof, but
    /// confirms none.
    Weak(Header, String),
    /// The source gave no header, for this reason.
    Missing(String),
    /// No more headers are given in this lookup, for this reason.
    OverBudget(String),
}

#[derive(Debug)]
pub struct HeaderQueue {
    /// The proof of work, in zero bits, that a header which came with a proof must show.
    pub min_work: u32,
    /// The most heights asked for one category of proof: with or without a header, of a tree or a
    /// lineage.
    pub budget: Option<usize>,
    replies: HashMap<u64, HeaderReply>,
    asked: HashSet<u64>,
    /// How many heights were asked for each category of proof: `(has a header, is for a tree)`.
    spent: HashMap<(bool, bool), usize>,
    /// How many heights were asked for each header, by its Merkle root.
    header_tries: HashMap<[u8; 32], usize>,
    /// How many rounds ended early, because one header's true height was being sought.
    rounds_waited: usize,
}

impl HeaderReply {
    /// The reply for a header that `source` sent. It is trusted only if it shows `min_work` zero
    /// bits.
    pub fn fetched(header: Header, min_work: u32, source: &str, height: u64) -> Self {
        if header.work() >= Some(min_work) {
            return Self::Trusted(header);
        }
        Self::Weak(header, t!("header-little-work", source, height))
    }

    /// Checks a proof with this Merkle root. Returns the header if it confirms the proof, `None` if
    /// it refutes the proof, or why it does neither.
    pub fn check(&self, merkle_root: &[u8]) -> Result<Option<&Header>, &str> {
        match self {
            Self::Trusted(header) | Self::Weak(header, _)
                if header.merkle_root() != merkle_root =>
            {
                Ok(None)
            }
            Self::Trusted(header) => Ok(Some(header)),
            Self::Weak(_, reason) | Self::Missing(reason) | Self::OverBudget(reason) => Err(reason),
        }
    }

    pub fn header(&self) -> Option<&Header> {
        if let Self::Trusted(header) | Self::Weak(header, _) = self { Some(header) } else { None }
    }
}

impl Default for HeaderQueue {
    fn default() -> Self {
        Self {
            min_work: MIN_WORK,
            budget: None,
            replies: HashMap::new(),
            asked: HashSet::new(),
            spent: HashMap::new(),
            header_tries: HashMap::new(),
            rounds_waited: 0,
        }
    }
}

impl HeaderQueue {
    pub fn get(&self, height: u64) -> Option<&HeaderReply> {
        self.replies.get(&height)
    }

    pub fn insert(&mut self, height: u64, reply: HeaderReply) {
        self.replies.insert(height, reply);
    }

    pub fn reply_count(&self) -> usize {
        self.replies.len()
    }

    /// The lowest height that a block with this time can have, going by the known blocks. No
    /// block's time is a day before that of an earlier block.
    pub fn lowest_height(&self, time: u64) -> u64 {
        let older = self.known_times().filter(|&(_, other)| other + DAY < time);
        older.map(|(height, _)| height.saturating_add(1)).max().unwrap_or(0)
    }

    /// The headers to ask for in this round, most promising first. No height is asked for twice,
    /// and one that is over the budget gets `OverBudget` as its reply.
    pub fn next_round(&mut self, mut queries: Vec<HeaderQuery>) -> Vec<HeaderQuery> {
        queries.sort_unstable();
        queries.dedup();
        let mut round = Vec::new();
        let mut headerless = Vec::new();
        // While an older header's height is being sought, later proofs must not use up the budget
        // or the server's rate limit.
        let mut is_searching = false;
        let header =
            |query: &HeaderQuery| (query.is_for_tree, query.header_time, query.merkle_root);
        for candidates in queries.chunk_by(|one, other| header(one) == header(other)) {
            let (_, Some(time), merkle_root) = header(&candidates[0]) else {
                headerless.extend_from_slice(candidates);
                continue;
            };
            for query in self.heights_to_try(time, merkle_root, candidates.to_vec()) {
                if self.try_spend(query) {
                    *self.header_tries.entry(merkle_root).or_default() += 1;
                    is_searching = candidates.len() > MAX_HEIGHTS_PER_ROUND
                        && self.rounds_waited < MAX_ROUNDS_WAITED;
                    round.push(query);
                }
            }
            if is_searching {
                self.rounds_waited += 1;
                return round;
            }
        }
        headerless.sort_unstable_by_key(|query| query.height);
        round.extend(headerless.into_iter().filter(|&query| self.try_spend(query)));
        round
    }

    /// Charges the query to its budget. Returns `false` if its height was asked for before, or the
    /// budget is used up.
    fn try_spend(&mut self, query: HeaderQuery) -> bool {
        if self.asked.contains(&query.height) {
            return false;
        }
        let spent = self.spent.entry((query.header_time.is_some(), query.is_for_tree)).or_default();
        if let Some(budget) = self.budget.filter(|budget| *spent >= *budget) {
            let reply = || HeaderReply::OverBudget(t!("header-over-budget", budget));
            self.replies.entry(query.height).or_insert_with(reply);
            return false;
        }
        *spent += 1;
        self.asked.insert(query.height)
    }

    /// The heights to try next for one header. No proof commits to its height, so a thief can copy
    /// a true proof with any number of false heights. The heights that suit the header's time are
    /// tried first, until one is confirmed.
    fn heights_to_try(
        &self,
        time: u64,
        merkle_root: [u8; 32],
        mut candidates: Vec<HeaderQuery>,
    ) -> Vec<HeaderQuery> {
        let is_confirmed = |query: &HeaderQuery| {
            self.get(query.height)
                .is_some_and(|reply| matches!(reply.check(&merkle_root), Ok(Some(_))))
        };
        if candidates.iter().any(is_confirmed) {
            return Vec::new();
        }
        candidates.retain(|query| !self.asked.contains(&query.height));
        if self.budget.is_some() && candidates.len() > 1 {
            let likely = self.likely_height(time);
            candidates.sort_unstable_by_key(|query| query.height.abs_diff(likely));
            let tries = self.header_tries.get(&merkle_root).copied().unwrap_or(0);
            candidates
                .truncate(MAX_HEIGHTS_PER_ROUND.min(MAX_HEIGHTS_PER_HEADER.saturating_sub(tries)));
        }
        candidates
    }

    /// The height of a block with this time, going by the known block that is nearest in time.
    fn likely_height(&self, time: u64) -> u64 {
        let nearest =
            self.known_times().min_by_key(|&(height, other)| (other.abs_diff(time), height));
        let (height, other) = nearest.unwrap_or((0, GENESIS_TIME));
        height.saturating_add_signed((time.cast_signed() - other.cast_signed()) / SECONDS_PER_BLOCK)
    }

    /// The height and time of each block whose header was given.
    fn known_times(&self) -> impl Iterator<Item = (u64, u64)> {
        self.replies.iter().filter_map(|(&height, reply)| Some((height, reply.header()?.time())))
    }
}

#[cfg(test)]
mod tests {
    use coldseal_protocol::testing::seeded;
    use proptest::prelude::*;

    use super::*;

    /// A chain that runs 3% ahead of its schedule, as Bitcoin's has, with hours of wobble.
    fn header(height: u64, merkle_root: [u8; 32]) -> Header {
        let wobble =
            4000.0 * (height as f64 / 7.0).sin() + 90_000.0 * (height as f64 / 900.0).sin();
        let time = (GENESIS_TIME + 582 * height).saturating_add_signed(wobble as i64) as u32;
        Header(
            [&[0; 36][..], &merkle_root, &time.to_le_bytes(), &[0; 8]].concat().try_into().unwrap(),
        )
    }

    proptest! {
        #![proptest_config(seeded(24))]

        #[test]
        fn the_true_height_is_found_among_forty_thousand(real in 800_000..980_000u64) {
            let merkle_root = [1; 32];
            let mut blocks = HeaderQueue { budget: Some(200), ..HeaderQueue::default() };
            let header_time = Some(header(real, merkle_root).time());
            let candidates = (real - 35_000..real + 5000).map(|height| HeaderQuery { header_time, merkle_root, height, is_for_tree: false });
            while let round @ [_, ..] = &blocks.next_round(candidates.clone().collect())[..] {
                for &HeaderQuery { height, .. } in round {
                    let found = header(height, [u8::from(height == real); 32]);
                    blocks.insert(height, HeaderReply::Trusted(found));
                }
            }
            prop_assert!(blocks.get(real).is_some());
        }
    }
}
