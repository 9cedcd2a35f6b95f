//! What a key has lately signed, so that its owner can point at the first thing that is a thief's.

use std::cmp::Reverse;

use coldseal_protocol::{
    account_data,
    account_data::Slot,
    discovery::Filter,
    event::{Event, LINEAGE_KIND},
    keys::PublicKey,
    profile::Profile,
};
use coldseal_text::{inert, t};

use super::{
    account::{Standing, Version},
    move_in::size_of,
    relay_reply::RelayReply,
};

/// Some relays refuse a filter with no kinds. Beside the profile and lists, these are what a thief
/// would sign: posts, messages, reactions, reports, payments and deletions.
const POST_KINDS: [u64; 26] = [
    1, 4, 5, 6, 7, 9, 11, 16, 20, 21, 22, 42, 62, 1063, 1068, 1111, 1311, 1984, 7375, 9041, 9321,
    9802, 30023, 30311, 30315, 30402,
];
const MOST: usize = 100;

pub struct RecentActivity {
    pub newest_first: Vec<Activity>,
    /// Whether the list is complete. If not, the theft may have begun with an event that is
    /// missing.
    pub is_whole: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Activity {
    id: Option<String>,
    /// Its own date, or when it was first seen if a thief has dated it later than that.
    pub time: u64,
    /// Safe to print.
    pub what: String,
}

pub(super) fn kinds() -> Vec<u64> {
    POST_KINDS.into_iter().chain(account_data::kinds()).collect()
}

pub fn filter(key: PublicKey) -> Filter {
    Filter { limit: MOST, ..Filter::by(&kinds(), vec![key.to_string()]) }
}

pub fn from_relays(key: PublicKey, replies: &[RelayReply], now: u64) -> RecentActivity {
    let events = replies.iter().flat_map(|reply| &reply.events);
    let mut own: Vec<_> = events.filter(|event| event.author() == Some(key)).collect();
    own.sort_by_key(|&event| Reverse((event.created_at, event)));
    own.dedup();
    let is_cut = own.len() >= MOST;
    own.retain(|event| event.kind != LINEAGE_KIND || event.values("root").next().is_none());
    let genuine = own.into_iter().filter(|event| event.is_authentic()).take(MOST);
    let activity = |event: &Event| Activity {
        id: event.id.clone(),
        time: event.created_at.min(now).max(1),
        what: describe(event),
    };
    let mut newest_first: Vec<_> = genuine.map(activity).collect();
    newest_first.sort_by_key(|activity| Reverse(activity.time));
    let has_failed = replies.is_empty() || replies.iter().any(|reply| reply.trouble.is_some());
    RecentActivity { newest_first, is_whole: !is_cut && !has_failed }
}

impl RecentActivity {
    /// Adds a version from the copy, which the relays may have lost.
    pub fn add(&mut self, Version { event, seen_at, standing }: &Version) {
        let what = match standing {
            Some(Standing::Sensitive) => t!("activity-unconfirmed", what = describe(event)),
            _ => describe(event),
        };
        self.newest_first.retain(|known| known.id != event.id);
        self.newest_first.push(Activity {
            id: event.id.clone(),
            time: event.created_at.min(*seen_at).max(1),
            what,
        });
        self.newest_first.sort_by_key(|activity| Reverse(activity.time));
    }
}

fn describe(event: &Event) -> String {
    match (event.kind, Slot::of(event)) {
        (_, Some(slot)) if slot.is_wallet() => t!("activity-changed-wallet").into(),
        (_, Some(slot)) => {
            let size = size_of(event);
            let profile = Profile::read(&event.content).filter(|_| slot == Slot::PROFILE);
            let address = profile.and_then(|profile| {
                ["lud16", "lud06"]
                    .iter()
                    .find_map(|name| profile.text(name).filter(|text| !text.is_empty()))
            });
            match address.map(|address| inert(&address, 60)) {
                Some(address) => t!("activity-saved-with-payments", size, address),
                None => t!("activity-saved", list = slot.caption().to_lowercase(), size),
            }
        }
        (4, _) => t!("activity-message").into(),
        (5, _) => t!("activity-deletion").into(),
        (6 | 16, _) => t!("activity-repost").into(),
        (7, _) => t!("activity-reaction").into(),
        (62, _) => t!("activity-vanish").into(),
        (7375 | 9321, _) => t!("activity-used-wallet").into(),
        _ => {
            let words: Vec<_> = event.content.split_whitespace().take(40).collect();
            t!("activity-post", text = inert(&words.join(" "), 80))
        }
    }
}

#[cfg(test)]
mod tests {
    use coldseal_protocol::{
        event::tag,
        testing::{key, pubkey},
    };

    use super::*;

    fn signed(number: u8, kind: u64, time: u64, content: &str) -> Event {
        let event = Event::unsigned(pubkey(number), time, kind, vec![tag("root", "to hide it")]);
        Event { content: content.into(), ..event }.signed_by(&key(number))
    }

    fn reply(events: &[Event]) -> RelayReply {
        RelayReply { relay: String::new(), events: events.into(), trouble: None }
    }

    #[test]
    fn the_keys_own_actions_are_listed_once_each_and_never_later_than_they_were_seen() {
        let forged = Event { content: "forged".into(), ..signed(1, 1, 7, "") };
        let events =
            [signed(1, 5, 50, ""), signed(1, 1, 99, "a\n\u{202e}b"), signed(2, 1, 6, ""), forged];
        let mut found = from_relays(pubkey(1), &[reply(&events), reply(&events)], 10);
        found.add(&Version::new(events[0].clone(), 5));
        let listed: Vec<_> =
            found.newest_first.iter().map(|one| (one.time, one.what.as_str())).collect();
        assert_eq!(listed, [(10, "Posted \"a <U+202E>b\""), (5, "Deleted something")]);
        assert!(found.is_whole);
    }

    #[test]
    fn a_flood_or_no_relay_leaves_the_list_in_doubt() {
        let flood: Vec<_> = (1..=100).map(|time| signed(1, 7, time, "+")).collect();
        for replies in [&[reply(&flood)][..], &[]] {
            assert!(!from_relays(pubkey(1), replies, 200).is_whole);
        }
    }
}
