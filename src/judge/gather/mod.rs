//! What can be asked for, asking one relay for it, and all that has come in.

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
