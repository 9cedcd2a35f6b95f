//! Sends events to relays, and believes only what it can read back.

mod deliver;
mod outbox;
mod posting;

pub use self::{
    deliver::{Fate, deliver},
    outbox::{Delivery, PublishError, Receipt, Scope, publish},
    posting::{Posting, post},
};
