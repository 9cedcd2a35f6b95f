//! Reviews a request: works out what the root would sign, and lets the user approve exactly that.

mod amendment;
mod approval;
mod consider;
mod devices;
mod draft;
mod epochs;
mod findings;
mod recovery;
mod tree;

#[cfg(test)]
pub use self::findings::{Objection, TreeRefusal, Warning};
pub use self::{
    approval::{Approved, Decision, Review},
    findings::Refusal,
    recovery::Recovery,
};
pub(super) use self::{consider::consider, devices::account, draft::Draft};
