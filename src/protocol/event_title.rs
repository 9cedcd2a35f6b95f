//! A short title that tells the owner which event this is.

use coldseal_text::t;

use super::{
    event::{DM_RELAYS_KIND, Event},
    tree::{Link, Step},
};

impl Event {
    /// The event's title, safe to print.
    #[doc(hidden)]
    pub fn title(&self) -> String {
        match Link::of_draft(self) {
            Some(Link { step: Step::AddMaster, author, .. }) => {
                t!("event-title-master", npub = author.to_npub())
            }
            Some(Link { step: Step::AddKey, target, .. }) => {
                t!("event-title-adding", npub = target.to_npub())
            }
            Some(Link { step: Step::Kill, target, .. }) => {
                t!("event-title-killing", npub = target.to_npub())
            }
            None if self.kind == DM_RELAYS_KIND => t!("event-title-device-list").into(),
            None if self.values("e").next().is_some() => t!("event-title-timestamp").into(),
            None if self.values("seal").eq(["0"]) => t!("event-title-original-key").into(),
            None => self.quoted_label(),
        }
    }
}
