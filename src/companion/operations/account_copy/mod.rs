//! The copy of the user's own profile, lists and posts.

pub mod history;
pub mod junk;
mod keep;
mod notices;
mod own_account;
pub mod posts;
mod read;
mod survey;

pub(crate) use self::{
    keep::{assess_pending, keep_posted},
    notices::notices,
    own_account::refresh_at_hand,
    read::{load, read},
    survey::{all_relays, keep_heard, own_relays, refresh, survey_another, update},
};
pub use self::{
    notices::site,
    own_account::{has_wallet, own, recall},
    survey::{TIME_FOR_POSTS, own_link, survey, verdict_and_copy},
};
