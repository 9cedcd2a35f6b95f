//! The things that can be carried, and what each says, in words.

use clap::ValueEnum;
use serde_json::{Map, Value};

use crate::protocol::{
    event::{DM_RELAYS_KIND, Event, FOLLOWS_KIND, RELAY_LIST_KIND},
    text::{count, inert},
};

const MAX_LISTED: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Belonging {
    Profile,
    Follows,
    Mutes,
    Relays,
    DmRelays,
}

impl Belonging {
    pub const ALL: [Self; 5] =
        [Self::Profile, Self::Follows, Self::Mutes, Self::Relays, Self::DmRelays];

    pub fn kind(self) -> u64 {
        match self {
            Self::Profile => 0,
            Self::Follows => FOLLOWS_KIND,
            Self::Mutes => 10000,
            Self::Relays => RELAY_LIST_KIND,
            Self::DmRelays => DM_RELAYS_KIND,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Profile => "Profile",
            Self::Follows => "Follow list",
            Self::Mutes => "Mute list",
            Self::Relays => "Relay list",
            Self::DmRelays => "DM relay list",
        }
    }

    pub(super) fn size(self, event: &Event) -> String {
        match self {
            Self::Profile => count(profile_of(event).len(), "field"),
            Self::Follows => count(event.values("p").count(), "account"),
            Self::Mutes => count(event.tags.len(), "public item"),
            Self::Relays | Self::DmRelays => count(relays_of(event).count(), "relay"),
        }
    }

    /// What would send money or messages to a thief, if he had set it: each field, and each relay.
    pub(super) fn details(self, event: &Event) -> Vec<String> {
        let lines: Vec<_> = match self {
            Self::Profile => {
                profile_of(event).iter().map(|(field, value)| format!("{field}: {value}")).collect()
            }
            Self::Relays | Self::DmRelays => relays_of(event).map(str::to_owned).collect(),
            Self::Follows | Self::Mutes => Vec::new(),
        };
        let more = lines
            .len()
            .checked_sub(MAX_LISTED + 1)
            .map(|more| format!("and {} more, NOT shown", more + 1));
        lines.iter().take(MAX_LISTED).map(|line| inert(line, 200)).chain(more).collect()
    }
}

pub(super) fn profile_of(event: &Event) -> Map<String, Value> {
    serde_json::from_str(&event.content).unwrap_or_default()
}

fn relays_of(event: &Event) -> impl Iterator<Item = &str> {
    event.values("r").chain(event.values("relay"))
}
