//! The events of an open subscription that are not read yet.

use coldseal_protocol::{discovery::Filter, event::Event};

use crate::relay::message::RelayMessage;

pub const NAME: &str = "answers";
/// The most memory for unread events. Further events are dropped.
const MAX_BYTES: usize = 16 << 20;

#[derive(Default)]
pub struct Held {
    pub filters: Vec<Filter>,
    pub events: Vec<Event>,
    pub bytes: usize,
    /// Why the relay closed the subscription.
    pub closed: Option<String>,
    /// What was last sent with no wait for the relay's verdict.
    pub unconfirmed: Option<Event>,
}

impl Held {
    /// Buffers the reply if it is an event of the held subscription. Returns any other reply.
    pub fn take(&mut self, reply: RelayMessage) -> Option<RelayMessage> {
        match reply {
            RelayMessage::Event { subscription, event } if subscription == NAME => {
                let is_wanted = self.filters.iter().any(|filter| filter.matches(&event));
                if is_wanted && self.bytes < MAX_BYTES {
                    self.bytes += event.footprint();
                    self.events.push(event);
                }
                return None;
            }
            RelayMessage::Closed { ref subscription, ref reason } if subscription == NAME => {
                self.closed = Some(reason.clone());
            }
            _ => {}
        }
        Some(reply)
    }
}
