//! What one relay sent for some filters.

use coldseal_judge::Trouble;
use coldseal_protocol::event::Event;

pub struct RelayReply {
    pub relay: String,
    /// No signature in them is checked yet.
    pub events: Vec<Event>,
    /// Why there may be more.
    pub trouble: Option<Trouble>,
}
