//! Restoring the profile and lists to a new key, and telling the followers. The keys are lent
//! first, so that the one review can show the private entries too.

mod choices;
mod editor;
mod lend_keys;
mod lend_old_key;
mod review;

pub use self::{lend_keys::LendKeys, lend_old_key::LendOldKey};
