//! What a key has lately signed, so that its owner can point at the first thing that is a thief's.

use std::cmp::Reverse;

use super::{account::Version, move_in::size_of, sight::Sight};
use crate::protocol::{
    belongings::{self, Slot},
    discovery::Filter,
    event::Event,
    keys::PublicKey,
    text::inert,
};

/// Some relays refuse a filter with no kinds. Beside the belongings, these are what a thief would
/// sign: posts, messages, reactions, reports, payments and deletions.
const POST_KINDS: [u64; 26] = [
    1, 4, 5, 6, 7, 9, 11, 16, 20, 21, 22, 42, 62, 1063, 1068, 1111, 1311, 1984, 7375, 9041, 9321,
    9802, 30023, 30311, 30315, 30402,
];
const MOST: usize = 100;

#[derive(Debug, PartialEq, Eq)]
pub struct Deed {
    /// Its own date, or the present if that is later.
    pub time: u64,
    /// Safe to print.
    pub what: String,
}

pub(super) fn kinds() -> Vec<u64> {
    POST_KINDS.into_iter().chain(belongings::kinds()).collect()
}

pub fn filter(key: PublicKey) -> Filter {
    Filter { limit: MOST, ..Filter::by(&kinds(), vec![key.to_string()]) }
}

/// Newest first.
pub fn recent(key: PublicKey, sights: &[Sight], now: u64) -> Vec<Deed> {
    let events = sights.iter().flat_map(|sight| &sight.events);
    let mut own: Vec<_> = events.filter(|event| event.author() == Some(key)).collect();
    own.sort_by_key(|&event| Reverse((event.created_at, event)));
    own.dedup();
    own.retain(|event| event.values("root").next().is_none());
    let deed = |event: &Event| Deed { time: event.created_at.clamp(1, now), what: describe(event) };
    own.into_iter().filter(|event| event.is_authentic()).take(MOST).map(deed).collect()
}

fn describe(event: &Event) -> String {
    match (event.kind, Slot::of(event)) {
        (_, Some(slot)) if slot.is_wallet() => "Changed the wallet".into(),
        (_, Some(slot)) => {
            let size = size_of(&Version { event: event.clone(), seen_at: 0 });
            format!("Saved the {}: {size}", slot.caption().to_lowercase())
        }
        (4, _) => "Sent a private message".into(),
        (5, _) => "Deleted something".into(),
        (6 | 16, _) => "Reposted something".into(),
        (7, _) => "Reacted to a post".into(),
        (62, _) => "Asked relays to erase the account".into(),
        (7375 | 9321, _) => "Used the wallet".into(),
        _ => {
            let words: Vec<_> = event.content.split_whitespace().take(40).collect();
            format!("Posted \"{}\"", inert(&words.join(" "), 80))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::protocol::testing::{key, pubkey};

    #[test]
    fn only_the_keys_own_deeds_are_listed_once_each_and_never_in_the_future() {
        let signed = |number, kind, time, content: &str| {
            let event = Event::unsigned(pubkey(number), time, kind, Vec::new());
            Event { content: content.into(), ..event }.signed_by(&key(number))
        };
        let forged = Event { content: "forged".into(), ..signed(1, 1, 7, "") };
        let events = vec![
            signed(1, 5, 5, ""),
            signed(1, 1, 99, "a\n\u{202e}b"),
            signed(2, 1, 6, ""),
            forged,
        ];
        let sight = || Sight { relay: String::new(), events: events.clone(), trouble: None };
        let deed = |time, what: &str| Deed { time, what: what.into() };
        assert_eq!(
            recent(pubkey(1), &[sight(), sight()], 10),
            [deed(10, "Posted \"a <U+202E>b\""), deed(5, "Deleted something")]
        );
    }
}
