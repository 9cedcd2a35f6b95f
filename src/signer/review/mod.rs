//! What a request would make the root sign, and the approval of just that.

mod amendment;
mod approval;
mod consider;
mod devices;
mod draft;
mod epochs;
mod findings;
mod tree;

#[cfg(test)]
pub use self::findings::{Objection, TreeRefusal, Warning};
pub use self::{
    approval::{Approved, Decision, Review},
    findings::Refusal,
};
pub(super) use self::{consider::consider, devices::account, draft::Draft};
