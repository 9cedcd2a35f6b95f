//! The rules that turn the evidence and the memory into a verdict.

mod claims;
mod contests;
mod cross_scheme;
mod dated_claim;
mod dating;
mod decide;
mod devices;
mod draft_verdict;
mod evidence_view;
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
