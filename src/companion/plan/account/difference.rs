//! What differs between two versions of a profile or a list, in plain words, and whether it
//! matters.

use std::collections::{BTreeMap, BTreeSet};

use coldseal_protocol::{
    account_data::{Slot, has_private_entries},
    devices::DeviceList,
    event::{DM_RELAYS_KIND, Event, PROFILE_KIND, RELAY_LIST_KIND},
    profile::Profile,
    time::{END_OF_TIME, show},
};
use coldseal_text::{inert, t};

/// The fields of a profile that say where money goes.
const PAYMENT_FIELDS: [&str; 9] = [
    "lud16",
    "lud06",
    "lnurl",
    "noffer",
    "clink_offer",
    "bolt12",
    "lno",
    "sp",
    "cryptocurrency_addresses",
];
/// Search relays, private relays and wiki relays (NIP-51).
const OTHER_RELAY_KINDS: [u64; 3] = [10007, 10013, 10102];
/// NIP-61. It says which mints hold what is sent, and who can spend it.
const NUTZAP_KIND: u64 = 10019;
/// Tags that describe a list and are not entries. A list has at most one of each.
pub const HEADINGS: [&str; 7] = ["d", "title", "name", "image", "description", "alt", "client"];
/// A list has lost much if it lost this many entries, and more than a third.
const MANY_LOST: usize = 10;
/// The fewest losses that are sensitive, if they are most of a profile's fields or empty a list.
const FEW_LOST: usize = 3;
/// Private entries of at least this length have lost much if they shrink by half.
const MANY_PRIVATE_BYTES: usize = 1000;
const MAX_SHOWN_CHARACTERS: usize = 600;
const MAX_UNCHANGED_SHOWN: usize = 1;

/// One thing that has changed. All of its text is safe to show.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Difference {
    pub label: String,
    pub before: String,
    pub after: String,
    /// The whole change, as a phrase.
    pub words: String,
    pub is_sensitive: bool,
}

pub fn is_payment_field(name: &str) -> bool {
    PAYMENT_FIELDS.contains(&name)
}

/// Whether a profile's field leads money or trust somewhere.
pub fn is_sensitive_field(name: &str) -> bool {
    is_payment_field(name) || name == "nip05"
}

/// What people call a profile's field.
pub fn field_label(name: &str) -> String {
    match name {
        "lud16" => t!("field-payment-address"),
        "lud06" => t!("field-payment-code"),
        "nip05" => t!("field-nostr-address"),
        "name" => t!("field-name"),
        "display_name" => t!("field-display-name"),
        "about" => t!("field-about"),
        "picture" => t!("field-picture"),
        "banner" => t!("field-banner"),
        "website" => t!("field-website"),
        _ if is_payment_field(name) => return t!("field-other-payment", name),
        _ => return inert(name, 40),
    }
    .into()
}

pub fn is_sensitive_change(before: Option<&Event>, after: &Event) -> bool {
    differences(before, after).iter().any(|difference| difference.is_sensitive)
}

/// The differences between two versions, sensitive differences first.
pub fn differences(before: Option<&Event>, after: &Event) -> Vec<Difference> {
    let empty = Event { tags: Vec::new(), content: String::new(), ..after.clone() };
    let before = before.unwrap_or(&empty);
    let caption = Slot::only(after.kind).caption();
    let changed = |label: &str, values: fn(&Event) -> BTreeSet<String>| {
        Difference::of_values(label.into(), values(before), values(after), true)
    };
    let mut all = match after.kind {
        PROFILE_KIND => of_profiles(before, after),
        RELAY_LIST_KIND => Vec::from_iter(changed(caption, relays)),
        DM_RELAYS_KIND => [changed(caption, relays), changed(t!("field-devices"), devices)]
            .into_iter()
            .flatten()
            .collect(),
        kind if OTHER_RELAY_KINDS.contains(&kind) => Vec::from_iter(changed(caption, relays)),
        NUTZAP_KIND => Vec::from_iter(changed(t!("field-nutzaps"), |event| {
            event.values("pubkey").chain(event.values("mint")).map(String::from).collect()
        })),
        _ => of_lists(before, after),
    };
    if let Some(time) =
        after.values("expiration").next().filter(|_| before.values("expiration").next().is_none())
    {
        let time = time
            .parse()
            .map_or_else(|_| time.to_owned(), |time: u64| show(time.min(END_OF_TIME - 1)));
        all.extend(Difference::of_values(
            t!("field-expiration", list = caption),
            BTreeSet::new(),
            [time].into(),
            true,
        ));
    }
    all.sort_by_key(|difference| !difference.is_sensitive);
    all
}

/// The differences as one phrase.
pub fn in_words<'d>(differences: impl IntoIterator<Item = &'d Difference>) -> String {
    let phrases: Vec<_> = differences.into_iter().map(|one| one.words.as_str()).collect();
    if phrases.is_empty() {
        t!("difference-none").into()
    } else {
        inert(&phrases.join("; "), 3 * MAX_SHOWN_CHARACTERS)
    }
}

impl Difference {
    fn of_values(
        label: String,
        before: BTreeSet<String>,
        after: BTreeSet<String>,
        is_sensitive: bool,
    ) -> Option<Self> {
        // Of a long list only what differs is spelled out, so that the rest cannot hide it.
        let mut left_out = &before & &after;
        if left_out.len() <= MAX_UNCHANGED_SHOWN {
            left_out.clear();
        }
        let same = left_out.len();
        let text = |values: &BTreeSet<String>| {
            let words = values
                .difference(&left_out)
                .map(|value| Vec::from_iter(value.split_whitespace()).join(" "));
            let values = inert(&Vec::from_iter(words).join(", "), MAX_SHOWN_CHARACTERS);
            match (values.is_empty(), same) {
                (true, 0) => t!("difference-nothing").into(),
                (false, 0) => values,
                (true, _) => t!("difference-only-same", same),
                (false, _) => t!("difference-and-same", values, same),
            }
        };
        (before != after).then(|| {
            let [before, after] = [text(&before), text(&after)];
            Self {
                words: t!("difference-value", label, before, after),
                label,
                before,
                after,
                is_sensitive,
            }
        })
    }
}

fn of_profiles(before: &Event, after: &Event) -> Vec<Difference> {
    let before = fields(before);
    let after = fields(after);
    let names: BTreeSet<_> = before.keys().chain(after.keys()).collect();
    let lost = before.keys().filter(|name| !after.contains_key(*name)).count();
    let has_lost_much = lost >= FEW_LOST && 2 * lost > before.len();
    let difference = |name: &String| {
        let [old, new] = [&before, &after].map(|all| all.get(name).cloned().unwrap_or_default());
        let is_sensitive = is_sensitive_field(name) || (has_lost_much && new.is_empty());
        Difference::of_values(field_label(name), old, new, is_sensitive)
    };
    names.into_iter().filter_map(difference).collect()
}

/// Each field's values that are not blank. All values count, since clients differ on which of a
/// repeated field they use, and some read tags.
fn fields(profile: &Event) -> BTreeMap<String, BTreeSet<String>> {
    let content = Profile::read(&profile.content).unwrap_or_default().0.into_iter();
    let content = content.map(|field| (field.name.clone(), field.text().unwrap_or(field.json)));
    let tags =
        profile.tags.iter().filter_map(|tag| Some((tag.first()?.clone(), tag.get(1)?.clone())));
    let mut fields = BTreeMap::<_, BTreeSet<_>>::new();
    for (name, value) in content.chain(tags.filter(|(name, _)| is_sensitive_field(name))) {
        let value =
            if is_sensitive_field(&name) { value.trim().to_ascii_lowercase() } else { value };
        if !["", "null"].contains(&value.as_str()) {
            fields.entry(name).or_default().insert(value);
        } else if let Some(values) = fields.get_mut(&name) {
            // A blank that comes last hides the value before it.
            values.insert(t!("difference-nothing").into());
        }
    }
    fields
}

/// Each relay in one spelling, with what it is for if it is not for both reading and writing.
fn relays(list: &Event) -> BTreeSet<String> {
    let relay = |tag: &[String]| {
        let url = tag.get(1)?.trim().trim_end_matches('/').to_ascii_lowercase();
        Some(match tag.get(2).filter(|marker| !marker.is_empty()) {
            Some(marker) => format!("{url} ({marker})"),
            None => url,
        })
    };
    list.tags_named(if list.kind == RELAY_LIST_KIND { "r" } else { "relay" })
        .filter_map(relay)
        .collect()
}

/// The devices, and the key that messages are encrypted to, if it is a device list.
fn devices(event: &Event) -> BTreeSet<String> {
    let Some(list) = DeviceList::of(event) else { return BTreeSet::new() };
    list.roster
        .members()
        .chain(list.dm_key)
        .chain(list.governance_key)
        .map(|key| key.to_npub())
        .collect()
}

fn entries(list: &Event) -> BTreeSet<&[String]> {
    let entries = list.tags.iter().filter_map(|tag| tag.get(..2));
    entries.filter(|entry| !HEADINGS.contains(&entry[0].as_str())).collect()
}

fn of_lists(before: &Event, after: &Event) -> Vec<Difference> {
    let label = Slot::of(after).map(|slot| slot.title()).unwrap_or_default();
    let [old, new] = [before, after].map(entries);
    let removed = old.difference(&new).count();
    let added = new.difference(&old).count();
    let mut all = Vec::new();
    if removed + added > 0 {
        let change = match (added, removed) {
            (_, 0) => t!("difference-added", added),
            (0, _) => t!("difference-removed", removed),
            _ => t!("difference-both", added, removed),
        };
        all.push(Difference {
            words: t!("difference-list", label, change, left = new.len()),
            before: t!("contents-items", items = old.len()),
            after: t!("difference-size", size = t!("contents-items", items = new.len()), change),
            is_sensitive: (removed >= MANY_LOST && 3 * removed > old.len())
                || (removed >= FEW_LOST && new.is_empty()),
            label,
        });
    }
    let [old, new] =
        [before, after].map(|list| if has_private_entries(list) { list.content.len() } else { 0 });
    if old != new {
        let has_shrunk = old >= MANY_PRIVATE_BYTES && 2 * new < old;
        let size = |bytes: usize| t!("difference-private-size", bytes);
        all.push(Difference {
            label: t!("field-private-entries").into(),
            before: size(old),
            after: size(new),
            words: if has_shrunk {
                t!("difference-private-lost")
            } else {
                t!("difference-private")
            }
            .into(),
            is_sensitive: has_shrunk,
        });
    }
    all
}

#[cfg(test)]
mod tests {
    use coldseal_protocol::{event::tag, testing::pubkey};

    use super::*;

    fn profile(content: &str) -> Event {
        Event { content: content.into(), ..Event::unsigned(pubkey(1), 1, 0, Vec::new()) }
    }

    fn list(kind: u64, name: &str, values: impl IntoIterator<Item = impl ToString>) -> Event {
        Event::unsigned(
            pubkey(1),
            1,
            kind,
            values.into_iter().map(|value| tag(name, value)).collect(),
        )
    }

    #[test]
    fn addresses_relays_and_great_losses_are_sensitive() {
        let ada =
            profile(r#"{"name":"Ada","about":"Tea","picture":"a","lud16":"ada@pay.example"}"#);
        let follows = list(3, "p", 0..800);
        for (before, after) in [
            (&ada, profile(&ada.content.replace("ada@", "eve@"))),
            (&ada, profile(&ada.content.replace('{', r#"{"lud16":"eve@pay.example","#))),
            (&ada, profile(&ada.content.replace('{', r#"{"nip05":"ada@eve.example","#))),
            (&ada, Event { tags: vec![tag("lud16", "eve@pay.example")], ..ada.clone() }),
            (&ada, profile(r#"{"lud16":"ada@pay.example"}"#)),
            (&ada, profile("not JSON")),
            (&follows, list(3, "p", 0..355)),
            (&follows, list(3, "p", 800..1600)),
            (&list(3, "p", 0..4), list(3, "p", 0..0)),
            (&list(10002, "r", ["wss://a"]), list(10002, "r", ["wss://a", "wss://b"])),
            (&list(10019, "pubkey", ["a"]), list(10019, "pubkey", ["b"])),
            (&list(10019, "mint", ["a"]), list(10019, "mint", ["b"])),
            (&list(10002, "r", ["wss://a"]), list(10002, "relay", ["wss://a"])),
            (&ada, profile(&ada.content.replace('}', r#","lud16":""}"#))),
            (&ada, Event { tags: vec![tag("expiration", u64::MAX)], ..ada.clone() }),
            (
                &Event { content: "A".repeat(2000), ..list(10000, "p", 0..1) },
                list(10000, "p", 0..1),
            ),
        ] {
            assert!(is_sensitive_change(Some(before), &after), "{after:?}");
        }
    }

    #[test]
    fn a_long_relay_list_does_not_hide_what_was_added() {
        let relays = |count| {
            list(10002, "r", (0..count).map(|number| format!("wss://relay-{number}.example")))
        };
        let change = differences(Some(&relays(99)), &relays(100)).remove(0);
        assert_eq!(
            [change.before, change.after],
            ["99 that are unchanged", "wss://relay-99.example, and 99 that are unchanged"]
        );
    }

    #[test]
    fn ordinary_use_is_not() {
        let ada = profile(r#"{"name":"Ada","lud16":"ada@pay.example"}"#);
        for (before, after) in [
            (&ada, profile(r#"{"lud06":"","nip05":null,"lud16":" Ada@pay.example","name":"A."}"#)),
            (&list(3, "p", 0..800), list(3, "p", 40..900)),
            (&list(10001, "e", 0..2), list(10001, "e", 0..0)),
            (&list(10002, "r", ["wss://a", "wss://b"]), list(10002, "r", ["wss://B/", "wss://a"])),
            (&list(10019, "relay", ["a"]), list(10019, "relay", ["b"])),
        ] {
            assert!(!is_sensitive_change(Some(before), &after), "{after:?}");
        }
    }
}
