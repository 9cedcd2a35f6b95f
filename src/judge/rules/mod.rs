//! From the evidence and the memory to a verdict.

mod claims;
mod contests;
mod dated_claim;
mod dating;
mod decide;
mod devices;
mod draft_verdict;
mod evidence_view;
mod other_schemes;
mod proofs;
mod sources;
mod tree;
mod tree_events;

pub use self::{
    decide::decide,
    draft_verdict::DraftVerdict,
    evidence_view::{Depth, EvidenceView},
    sources::Sources,
};
