//! How far a move has come, judged from the account's copy alone. So it holds for a move that was
//! made with commands, or on another machine.

use coldseal_protocol::{
    account_data::{Slot, has_private_entries},
    event::{DM_RELAYS_KIND, Event},
};

use super::{
    contents::{Contents, Opened},
    retired_key_filter::{Filtered, RetiredKeyFilter},
};
use crate::plan::{
    account::{Version, continues},
    move_in::{BTreeSet, Choices, Survey},
};

#[derive(Default)]
pub struct MoveProgress {
    pub carried: Vec<CarriedList>,
    /// The titles of what can be carried, and was not.
    pub waiting: Vec<String>,
    /// The titles of the profile or the follows, if no version is left that can be trusted.
    pub lost: Vec<String>,
    /// The titles of lists that were carried without their private entries.
    pub private_left: Vec<String>,
}

pub struct CarriedList {
    /// The new key's first version that has what the old key had.
    pub first: Event,
    pub newest: Event,
}

impl MoveProgress {
    /// `own` has the ids of the events that the user made with Coldseal.
    pub fn of(copy: &Survey, choices: &Choices, own: &[String]) -> Self {
        let mut progress = Self::default();
        for slot in copy.slots() {
            if !slot.is_wallet() && !choices.skips(slot) {
                progress.add(copy, slot, choices, own);
            }
        }
        progress
    }

    fn add(&mut self, copy: &Survey, slot: &Slot, choices: &Choices, own: &[String]) {
        let is_basic = [Slot::PROFILE, Slot::FOLLOWS].contains(slot);
        let source = copy.source(slot, choices).map(|version| &version.event);
        if source.is_none() && !is_basic {
            return;
        }
        let versions = copy.versions(slot, copy.account.active.pubkey);
        // An app may have written a nearly empty version when it was given the new key.
        let is_carried = |version: &&&Version| {
            slot.kind == DM_RELAYS_KIND
                || own.iter().any(|id| id == version.id())
                || source.is_none_or(|source| continues(&version.event, source))
        };
        let Some(first) = versions.iter().rev().find(is_carried) else {
            match source {
                Some(source) if stays_with_old_key(copy, source, choices) => {}
                Some(_) => self.waiting.push(slot.title()),
                None if !copy.earlier(slot).is_empty() => self.lost.push(slot.title()),
                None => {}
            }
            return;
        };
        if source.is_some_and(has_private_entries)
            && !versions.iter().any(|version| has_private_entries(&version.event))
        {
            self.private_left.push(slot.title());
        }
        self.carried
            .push(CarriedList { first: first.event.clone(), newest: versions[0].event.clone() });
    }

    /// Whether something was carried, and nothing stayed behind.
    pub fn is_complete(&self) -> bool {
        let Self { carried, waiting, lost, private_left } = self;
        !carried.is_empty() && waiting.is_empty() && lost.is_empty() && private_left.is_empty()
    }
}

/// Whether all that a list names is the old key's, so that nothing of it can be carried.
fn stays_with_old_key(copy: &Survey, list: &Event, choices: &Choices) -> bool {
    let Some(mut contents) = Contents::of(list, &Opened::new()) else { return false };
    let mut filtered = Filtered::default();
    RetiredKeyFilter::new(&copy.account, choices, BTreeSet::new())
        .apply(&mut contents, &mut filtered);
    !contents.has_entries() && !filtered.doubtful.is_empty()
}
