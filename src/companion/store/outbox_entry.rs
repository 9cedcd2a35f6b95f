//! What the outbox holds.

use serde::{Deserialize, Serialize};

use crate::protocol::event::Event;

/// An event of the paired root. It stays in the outbox for good, so that publishing again repairs
/// a relay.
#[derive(Clone, Serialize, Deserialize)]
pub struct OutboxEntry {
    pub event: Event,
    pub keepsake: Option<Event>,
    pub was_served: bool,
}

impl OutboxEntry {
    pub fn new(event: Event) -> Self {
        Self { event, keepsake: None, was_served: false }
    }
}
