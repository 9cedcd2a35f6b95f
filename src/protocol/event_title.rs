//! What an event is to its owner.

use super::{
    event::{DM_RELAYS_KIND, Event},
    tree::{Link, Step},
};

impl Event {
    /// Safe to print.
    pub(crate) fn title(&self) -> String {
        match Link::of_draft(self) {
            Some(Link { step: Step::AddMaster, author, .. }) => {
                format!("the master of {}", author.to_npub())
            }
            Some(Link { step: Step::AddKey, target, .. }) => {
                format!("the adding of {}", target.to_npub())
            }
            Some(Link { step: Step::Kill, target, .. }) => {
                format!("the killing of {}", target.to_npub())
            }
            None if self.kind == DM_RELAYS_KIND => "the device list".into(),
            None if self.values("e").next().is_some() => "a timestamp".into(),
            None if self.values("seal").eq(["0"]) => "the original key".into(),
            None => self.quoted_label(),
        }
    }
}
