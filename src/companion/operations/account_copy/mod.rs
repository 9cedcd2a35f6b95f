//! The copy of the user's own profile, lists and posts.

pub mod history;
pub mod junk;
mod keep;
mod own_account;
pub mod posts;
mod read;
mod survey;

pub(crate) use self::{
    keep::{assess_pending, keep_posted},
    own_account::refresh_at_hand,
    read::{load, read},
    survey::{all_relays, keep_heard, own_relays, refresh, survey_another, update},
};
pub use self::{
    own_account::{has_wallet, link, own, recall},
    survey::{TIME_FOR_POSTS, survey, verdict_and_copy},
};
