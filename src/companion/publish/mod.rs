//! Sends events to relays, and believes only what it can read back.

mod deliver;
mod delivery;
mod outbox;
mod posting;

pub use self::{
    deliver::{PublishStatus, deliver},
    delivery::{Delivery, Receipt},
    outbox::{PublishError, Scope, publish},
    posting::{Posting, post},
};
