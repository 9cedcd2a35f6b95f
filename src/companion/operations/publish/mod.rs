//! Sends events to relays, and believes only what it can read back.

mod deliver;
mod delivery;
mod outbox;
mod posting;

pub use self::{
    deliver::{PublishStatus, deliver},
    delivery::{Delivery, Receipt},
    outbox::{Scope, no_relay, publish},
    posting::{Posting, post},
};
