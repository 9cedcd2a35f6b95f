//! Which of the retired keys' versions are carried.

use std::collections::HashSet;

use coldseal_protocol::{
    account_data::Slot,
    event::{Event, PROFILE_KIND},
    profile::Profile,
};

use super::{Standing, Term, choice::Choices, since_anchor, survey::Survey, version::Version};
use crate::plan::farewell;

impl Survey {
    /// The retired keys' versions, newest first, without profiles that only point to a later key.
    pub fn earlier(&self, slot: &Slot) -> Vec<&Version> {
        let keys = self.account.retired.iter().rev().map(|term| term.epoch.pubkey);
        keys.flat_map(|key| self.versions(slot, key))
            .filter(|one| !self.is_pointer(&one.event))
            .collect()
    }

    fn is_pointer(&self, event: &Event) -> bool {
        self.account.epochs().any(|next| farewell::points_to(event, next.pubkey))
    }

    /// The version to carry, and then older keys' versions that were never carried forward. Those
    /// matter because an app may have written a nearly empty version when a key first logged in.
    pub fn sources(&self, slot: &Slot, choices: &Choices) -> Vec<&Version> {
        if let Some(picked) = self.earlier(slot).into_iter().find(|version| choices.picks(version))
        {
            return vec![picked];
        }
        let mut sources = Vec::new();
        let mut later_keys = Vec::new();
        for (age, term) in self.account.retired.iter().rev().enumerate() {
            let mut own = self.in_order(slot, term.epoch.pubkey);
            own.retain(|version| !self.is_pointer(&version.event));
            let best = match choices.take_latest && age == 0 && !term.was_stolen {
                true => own.iter().copied().max_by_key(|version| version.event.recency()),
                false if self.was_watched(term) => {
                    term.trusted(&own, self.first_doubt(term.epoch.pubkey))
                }
                false => term.likeliest(&own, |version| self.is_from_first_look(version)),
            };
            let Some(best) = best else { continue };
            // What was moved in once is not merged again, even if the owner has since dropped it.
            if !later_keys.iter().any(|later: &&Version| continues(&later.event, &best.event)) {
                sources.push(best);
            }
            later_keys.extend(own.into_iter().filter(|version| version.seen_at <= best.seen_at));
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
        let active = self.account.active.pubkey;
        // A thief's relay list must not draw the watch away from the owner's relays.
        let unquestioned = self.unquestioned(&Slot::RELAYS).map(|version| &version.event);
        let own = unquestioned.into_iter().chain(self.newest(&Slot::RELAYS, active));
        own.chain(carried.into_iter().map(|version| &version.event))
    }

    /// The active key's last version before the first unanswered sensitive version.
    pub fn unquestioned(&self, slot: &Slot) -> Option<&Version> {
        let versions = self.in_order(slot, self.account.active.pubkey);
        let recent = since_anchor(&versions, |version| version.standing).iter().copied();
        let before_doubt =
            recent.take_while(|version| version.standing != Some(Standing::Sensitive));
        before_doubt.filter(|version| version.standing.is_some_and(Standing::was_in_force)).last()
    }

    /// Whether a retired key's post was seen before any sign of its theft.
    pub(crate) fn was_post_seen_in_time(&self, term: &Term, post: &Version) -> bool {
        let first_doubt = self.first_doubt(term.epoch.pubkey).filter(|_| term.theft.is_some());
        term.was_seen_in_time(post) && first_doubt.is_none_or(|doubt| post.seen_at < doubt)
    }

    /// Whether a retired key had a wallet.
    pub fn has_wallet(&self) -> bool {
        self.slots().into_iter().any(|slot| slot.is_wallet() && !self.earlier(slot).is_empty())
    }
}

/// Whether `later` has at least half of what `earlier` says, and so was carried over from it.
pub fn continues(later: &Event, earlier: &Event) -> bool {
    let earlier = entries(earlier);
    2 * earlier.difference(&entries(later)).count() <= earlier.len()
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
