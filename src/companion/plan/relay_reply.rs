//! What one relay sent for some filters.

use coldseal_judge::Trouble;
use coldseal_protocol::event::Event;

pub struct RelayReply {
    pub relay: String,
    /// The events' signatures are not checked yet.
    pub events: Vec<Event>,
    /// Why the relay may have events that it did not send.
    pub trouble: Option<Trouble>,
}
