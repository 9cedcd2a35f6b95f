//! Decides which keys speak for an identity. Pure: no I/O, clock or randomness.
//!
//! `docs/verdicts.md` has the guarantees, and explains anchors, claims, pins and choices.
//!
//! An [`Inquiry`] runs the `rules` on the evidence so far, and records the queries that they make.
//! `gather` sends the new queries to the relays. When no query is new, the rules' last result is
//! the `verdict`.

mod gather;
mod identity;
mod inquiry;
mod memory;
mod rules;
mod verdict;

pub use self::{
    gather::{Ending, HeaderQuery, HeaderReply, Query, Search, Topic, Trouble},
    identity::Identity,
    inquiry::{Depth, Inquiry, Question},
    memory::{Dismissal, Memory, MemoryUpdate, Pin, Pins, Record, Trust},
    verdict::{
        Age, Anchor, Answer, Attribution, Claim, Contest, Delegation, EpochProof, KeyTree, Move,
        Moves, Scheme, UserChoice, Verdict, Warning,
    },
};
