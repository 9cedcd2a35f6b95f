//! Gathers evidence: the queries, the search of one relay, block headers, and the events received.

mod evidence;
mod headers;
mod lazy_event;
mod query;
mod search;

pub use self::{
    evidence::Evidence,
    headers::{HeaderQuery, HeaderReply},
    lazy_event::{LazyEvent, ProofSummary},
    query::{Query, Topic},
    search::{Ending, Search, Trouble},
};
