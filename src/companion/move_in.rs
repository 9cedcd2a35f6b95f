//! Carrying an account's profile and lists to its new key.

use serde_json::{Map, Value, json};

use super::{
    fetch::{self, Harvest, newest},
    hot_key::{HotKeyError, Signatory},
    relay::Relays,
};
use crate::protocol::{
    discovery::Filter,
    event::{Event, FOLLOWS_KIND, RELAY_LIST_KIND, tag},
    keys::PublicKey,
    lineage::{Epoch, Lineage},
    text::{count, inert, quoted},
    time,
};

const PROFILE_KIND: u64 = 0;
const NOTE_KIND: u64 = 1;
const MUTES_KIND: u64 = 10000;
const DM_RELAYS_KIND: u64 = 10050;
const BELONGINGS: [(u64, &str); 5] = [
    (PROFILE_KIND, "Profile"),
    (FOLLOWS_KIND, "Follow list"),
    (MUTES_KIND, "Mute list"),
    (RELAY_LIST_KIND, "Relay list"),
    (DM_RELAYS_KIND, "DM relay list"),
];

pub const CANNOT_MOVE: &str = "Old direct messages cannot move: only the old key reads them. Old posts stay \
    under the old key, and so do your followers until they follow the new one.";

#[derive(Debug, thiserror::Error)]
pub enum MoveError {
    #[error("there is no earlier key to move from, or no active key to move to. Rotate first")]
    NoRotation,
    #[error(
        "no relay is chosen. Add the ones that your Nostr client uses, since your profile is there"
    )]
    NoRelay,
}

pub struct Plan {
    pub old: Epoch,
    pub new: Epoch,
    items: Vec<Item>,
    /// The date of what is carried.
    created_at: u64,
    pub warnings: Vec<String>,
}

struct Item {
    kind: u64,
    name: &'static str,
    /// The newest version from within its key's term.
    source: Option<Event>,
    /// Whether a retired key published a version after its term.
    has_disowned: bool,
    is_already_there: bool,
}

/// What the old key says as it leaves.
#[derive(Default, Clone, Copy)]
pub struct Parting {
    pub farewell: bool,
    pub pointer: bool,
}

pub fn plan(lineage: &Lineage, relays: &Relays, now: u64) -> Result<Plan, MoveError> {
    let (Some(new), [earlier @ .., _]) = (lineage.active(), lineage.epochs()) else {
        return Err(MoveError::NoRotation);
    };
    let old = earlier.last().ok_or(MoveError::NoRotation)?;
    if relays.urls.is_empty() {
        return Err(MoveError::NoRelay);
    }
    let keys: Vec<_> = lineage.epochs().iter().map(|epoch| epoch.pubkey.to_string()).collect();
    let filter = |authors: &[String]| Filter {
        kinds: BELONGINGS.map(|(kind, _)| kind).into(),
        authors: authors.into(),
        ..Filter::default()
    };
    let harvests = fetch::from_all(relays, &keys.chunks(100).map(filter).collect::<Vec<_>>());
    let warnings: Vec<_> = harvests.iter().filter_map(Harvest::shortfall).collect();

    let item = |(kind, name)| {
        let versions = || {
            harvests
                .iter()
                .flat_map(|harvest| &harvest.events)
                .filter(move |event| event.kind == kind)
        };
        let term_of =
            |event: &Event| earlier.iter().find(|epoch| event.author() == Some(epoch.pubkey));
        let source =
            newest(versions().filter(|event| {
                term_of(event).is_some_and(|epoch| epoch.speaks_at(event.created_at))
            }));
        let disowned = newest(versions().filter(|event| {
            term_of(event).is_some_and(|epoch| !epoch.speaks_at(event.created_at))
        }));
        Item {
            kind,
            name,
            has_disowned: disowned.map(|event| event.created_at)
                > source.map(|event| event.created_at),
            source: source.cloned(),
            is_already_there: newest(versions().filter(|event| event.author() == Some(new.pubkey)))
                .is_some(),
        }
    };
    // A relay that did not answer may hold newer data. What is dated at the epoch's start cannot replace it.
    let created_at = if warnings.is_empty() { now.max(new.created_at) } else { new.created_at };
    Ok(Plan {
        old: old.clone(),
        new: new.clone(),
        items: BELONGINGS.map(item).into(),
        created_at,
        warnings,
    })
}

pub(super) fn name_of(kind: u64) -> &'static str {
    BELONGINGS
        .iter()
        .find(|belonging| belonging.0 == kind)
        .map_or("The note", |belonging| belonging.1)
}

impl Item {
    fn to_carry(&self) -> Option<&Event> {
        self.source.as_ref().filter(|_| !self.is_already_there)
    }

    fn has_private_entries(&self) -> bool {
        self.to_carry().is_some_and(|event| event.kind == MUTES_KIND && !event.content.is_empty())
    }

    fn describe(&self, old_key: Option<PublicKey>) -> String {
        let event = match &self.source {
            _ if self.is_already_there => return "stays as it is: the new key has its own".into(),
            None if self.has_disowned => return "NOT carried: only a version from after the cutoff is left, which may be a thief's".into(),
            None => return "none was found".into(),
            Some(event) => event,
        };
        let content = match event.kind {
            PROFILE_KIND => format!(
                "named \"{}\"",
                inert(
                    profile_of(event).get("name").and_then(Value::as_str).unwrap_or_default(),
                    40
                )
            ),
            FOLLOWS_KIND => count(event.values("p").count(), "account"),
            MUTES_KIND => count(event.tags.len(), "public item"),
            _ => count(event.values("r").chain(event.values("relay")).count(), "relay"),
        };
        let private = match self.has_private_entries() {
            true if old_key.is_some() && old_key == event.author() => ", and its private entries",
            true => "; its private entries move ONLY if you give both the old key and the new",
            false => "",
        };
        let later =
            if self.has_disowned { "; a version from after the cutoff is passed over" } else { "" };
        format!("carried: {content}{private}, as of {}{later}", time::date(event.created_at))
    }
}

fn profile_of(event: &Event) -> Map<String, Value> {
    serde_json::from_str(&event.content).unwrap_or_default()
}

impl Plan {
    /// What would be published. `old_key` is the one at hand, if the new one is too.
    pub fn rows(
        &self,
        old_key: Option<PublicKey>,
        parting: Parting,
    ) -> Vec<(&'static str, String)> {
        let mut rows = vec![
            ("From", quoted(&self.old.label)),
            ("To", format!("{} {}", quoted(&self.new.label), self.new.pubkey.to_npub())),
        ];
        rows.extend(self.items.iter().map(|item| (item.name, item.describe(old_key))));
        rows.extend(parting.farewell.then(|| ("Farewell note", self.farewell())));
        rows.extend(
            parting.pointer.then(|| ("Old profile", format!("begins: {}", self.pointer()))),
        );
        rows
    }

    pub fn carries_anything(&self) -> bool {
        self.items.iter().any(|item| item.to_carry().is_some())
    }

    /// The events for the new key to sign. Private entries move only if both keys are at hand.
    pub fn carried(
        &self,
        keys: Option<(&Signatory, &Signatory)>,
    ) -> Result<Vec<Event>, HotKeyError> {
        let carry = |item: &Item| {
            let source = item.to_carry()?;
            let content = match keys.filter(|(old, _)| source.author() == Some(old.pubkey())) {
                _ if !item.has_private_entries() => Ok(source.content.clone()),
                Some((old, new)) => {
                    old.unseal_own(&source.content).and_then(|entries| new.seal_own(&entries))
                }
                None => Ok(String::new()),
            };
            let event =
                Event::unsigned(self.new.pubkey, self.created_at, item.kind, source.tags.clone());
            Some(content.map(|content| Event { content, ..event }))
        };
        self.items.iter().filter_map(carry).collect()
    }

    /// The events for the old key to sign.
    pub fn parting(&self, parting: Parting, now: u64) -> Vec<Event> {
        let by_old = |kind, tags, content| Event {
            content,
            ..Event::unsigned(self.old.pubkey, now, kind, tags)
        };
        let mut profile = self.profile();
        let about = profile.get("about").and_then(Value::as_str).unwrap_or_default();
        profile.insert("about".into(), format!("{}\n\n{about}", self.pointer()).trim_end().into());
        let farewell = parting
            .farewell
            .then(|| by_old(NOTE_KIND, vec![tag("p", self.new.pubkey)], self.farewell()));
        farewell
            .into_iter()
            .chain(
                parting
                    .pointer
                    .then(|| by_old(PROFILE_KIND, Vec::new(), json!(profile).to_string())),
            )
            .collect()
    }

    fn profile(&self) -> Map<String, Value> {
        self.items[0].source.as_ref().map(profile_of).unwrap_or_default()
    }

    fn pointer(&self) -> String {
        format!("Moved to nostr:{}", self.new.pubkey.to_npub())
    }

    fn farewell(&self) -> String {
        format!(
            "I have moved to a new key: nostr:{} Please follow me there. This key no longer speaks for me.",
            self.new.pubkey.to_npub()
        )
    }

    /// Where the profile's NIP-05 name is served, and the entry that must now stand there.
    pub fn nip05(&self) -> Option<(String, Value)> {
        let profile = self.profile();
        let address = profile.get("nip05")?.as_str().filter(|address| !address.is_empty())?;
        let (name, domain) = address.split_once('@').unwrap_or(("_", address));
        Some((
            format!("https://{}/.well-known/nostr.json", inert(domain, 100)),
            json!({"names": {name: self.new.pubkey}}),
        ))
    }
}
