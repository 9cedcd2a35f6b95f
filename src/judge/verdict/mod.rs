//! The verdict on an identity, and what it implies for any one event.

mod attribution;
mod claim;
mod contest;
mod delegation;
mod finding;
mod identity_verdict;
mod key_tree;
mod moves;
mod warning;

pub use self::{
    attribution::{Answer, Attribution},
    claim::{Anchor, Claim, Scheme},
    contest::Contest,
    delegation::Delegation,
    finding::{Doubt, Finding},
    identity_verdict::{Age, Authority, Certainty, EpochProof, TreeRole, UserChoice, Verdict},
    key_tree::KeyTree,
    moves::{Move, Moves},
    warning::Warning,
};
