//! What became of one event of the outbox, at each relay.

use coldseal_protocol::event::{Event, LINEAGE_KIND};
use coldseal_text::t;

use crate::{operations::publish::PublishStatus, relay::RelayUrl};

pub struct Delivery {
    pub event: Event,
    /// Whether some relay had served the event before this delivery.
    pub(super) was_served: bool,
    /// Whether it is one of the events of an amended epoch.
    pub(crate) is_amended: bool,
    pub receipts: Vec<Receipt>,
}

pub struct Receipt {
    pub relay: RelayUrl,
    pub event: PublishStatus,
    /// Only lineage has a keepsake.
    pub keepsake: Option<PublishStatus>,
    /// Whether the relay serves the event in a keepsake, and that is enough. It is enough for an
    /// epoch's proof, and for an amended epoch's events, of which a relay keeps only one.
    pub is_carried: bool,
}

impl Receipt {
    pub fn is_whole(&self) -> bool {
        self.is_carried
            || (self.event.is_served()
                && self.keepsake.as_ref().is_none_or(PublishStatus::is_served))
    }

    /// Whether someone who asks this relay finds the event, bare or in a keepsake.
    pub(crate) fn is_findable(&self) -> bool {
        self.is_carried
            || self.event.is_served()
            || self.keepsake.as_ref().is_some_and(PublishStatus::is_served)
    }

    /// Whether the relay refuses the keepsake's unknown key, or `None` if this does not show.
    pub(super) fn refuses_strangers(&self) -> Option<bool> {
        match self.keepsake.as_ref()? {
            PublishStatus::Served => Some(false),
            keepsake => (self.event.is_served() && keepsake.is_refusal()).then_some(true),
        }
    }

    pub fn answer(&self) -> String {
        if self.is_carried && !self.event.is_served() {
            return t!("publish-in-keepsake").into();
        }
        let event = self.event.to_string();
        match self
            .keepsake
            .as_ref()
            .map(PublishStatus::to_string)
            .filter(|keepsake| *keepsake != event)
        {
            Some(keepsake) => t!("publish-with-keepsake", event, keepsake),
            None => event,
        }
    }
}

impl Delivery {
    pub fn verdict(&self) -> String {
        let event = self.event.title();
        match self.is_published() {
            true => t!("publish-done", event),
            false if self.has_keepsake() => t!("publish-only-keepsake", event),
            false => t!("publish-failed", event),
        }
    }

    /// For an event that was once served, its keepsake will do: relays refuse old events, and a
    /// thief can replace the original.
    pub fn is_published(&self) -> bool {
        self.receipts.iter().any(|at| at.event.is_served() || at.is_carried)
            || (self.was_served && self.has_keepsake())
    }

    pub(crate) fn has_keepsake(&self) -> bool {
        self.receipts.iter().any(|at| at.keepsake.as_ref().is_some_and(PublishStatus::is_served))
    }

    pub fn lacks_keepsake(&self) -> bool {
        self.event.kind == LINEAGE_KIND && !self.has_keepsake()
    }
}
