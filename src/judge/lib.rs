//! Whom to believe. Pure: no I/O, clock or randomness. `docs/verdicts.md` has its guarantees.
//!
//! An [`Inquiry`] tries its `rules` on the evidence so far. Whatever they look for and nobody was
//! asked yet is what to `gather` next. When nothing is left, their last answer is the `verdict`.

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
