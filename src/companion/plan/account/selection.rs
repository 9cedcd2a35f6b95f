//! Which of the retired keys' versions are carried.

use std::collections::HashSet;

use coldseal_protocol::{
    account_data::Slot,
    event::{Event, PROFILE_KIND},
    profile::Profile,
};

use super::{choice::Choices, survey::Survey, version::Version};
use crate::plan::farewell;

impl Survey {
    /// The retired keys' versions, newest first. A profile that only points onward is none.
    pub fn earlier(&self, slot: &Slot) -> Vec<&Version> {
        let points =
            |event| self.account.epochs().any(|next| farewell::points_to(event, next.pubkey));
        let keys = self.account.retired.iter().rev().map(|term| term.epoch.pubkey);
        keys.flat_map(|key| self.versions(slot, key)).filter(|one| !points(&one.event)).collect()
    }

    /// The version to carry, and then those of older keys that never moved in: a key's app may have
    /// written a nearly empty one at login.
    pub fn sources(&self, slot: &Slot, choices: &Choices) -> Vec<&Version> {
        let all = self.earlier(slot);
        if let Some(picked) = all.iter().copied().find(|version| choices.picks(version)) {
            return vec![picked];
        }
        let (mut sources, mut known) = (Vec::new(), HashSet::new());
        for (age, term) in self.account.retired.iter().rev().enumerate() {
            let key = term.epoch.pubkey;
            let mut own = all.iter().copied().filter(|one| one.event.author() == Some(key));
            // Of a key that the companion knew before the theft, nothing that came later is trusted.
            let is_trusted =
                |one: &&Version| !self.watched.contains(&key) || term.was_seen_before_theft(one);
            let best = match choices.take_latest && age == 0 && !term.was_stolen {
                true => own.next(),
                false => term.best(own).filter(is_trusted),
            };
            let Some(best) = best else { continue };
            let entries = entries(&best.event);
            let is_new = sources.is_empty() || is_mostly_new(&entries, &known);
            sources.extend(is_new.then_some(best));
            known.extend(entries);
        }
        sources
    }

    pub fn source(&self, slot: &Slot, choices: &Choices) -> Option<&Version> {
        self.sources(slot, choices).first().copied()
    }

    /// The owner's relay lists (NIP-65), whose write relays are read and written too.
    pub fn relay_lists(&self, choices: &Choices) -> impl Iterator<Item = &Event> {
        let mut carried = self.sources(&Slot::RELAYS, choices);
        carried.retain(|_| !choices.skips(&Slot::RELAYS));
        let own = self.newest(&Slot::RELAYS, self.account.active.pubkey);
        own.into_iter().chain(carried.into_iter().map(|version| &version.event))
    }

    /// Whether a retired key had one.
    pub fn has_wallet(&self) -> bool {
        self.slots().into_iter().any(|slot| slot.is_wallet() && !self.earlier(slot).is_empty())
    }
}

/// Whether `later` has at least half of what `earlier` says, and so was carried over from it.
pub fn continues(later: &Event, earlier: &Event) -> bool {
    !is_mostly_new(&entries(earlier), &entries(later))
}

fn is_mostly_new(entries: &HashSet<String>, known: &HashSet<String>) -> bool {
    2 * entries.difference(known).count() > entries.len()
}

/// The names of a profile's fields, or the values in a list.
fn entries(event: &Event) -> HashSet<String> {
    match Profile::read(&event.content).filter(|_| event.kind == PROFILE_KIND) {
        Some(profile) => profile.0.into_iter().map(|field| field.name).collect(),
        None => event
            .tags
            .iter()
            .filter(|tag| tag.len() > 1 && tag[0] != "d")
            .map(|tag| tag[1].clone())
            .collect(),
    }
}
