//! The things that can be carried, and what each says, in words.

use clap::ValueEnum;

use crate::protocol::{
    event::{DM_RELAYS_KIND, Event, FOLLOWS_KIND, RELAY_LIST_KIND},
    profile::Profile,
    text::{count, inert},
};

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
            Self::Profile => count(profile_of(event).0.len(), "field"),
            Self::Follows => count(event.values("p").count(), "account"),
            Self::Mutes => count(event.tags.len(), "public item"),
            Self::Relays | Self::DmRelays => count(relays_of(event).count(), "relay"),
        }
    }

    /// All that could send money or messages to a thief, if he had set it.
    pub(super) fn details(self, event: &Event) -> Vec<String> {
        if matches!(self, Self::Follows | Self::Mutes) {
            return Vec::new();
        }
        let mut lines: Vec<_> = match Profile::read(&event.content) {
            Some(profile) => profile.0.iter().map(ToString::to_string).collect(),
            None => vec![event.content.clone()],
        };
        lines.extend(event.tags.iter().map(|tag| tag.join(" ")));
        lines.iter().map(|line| inert(line, usize::MAX)).collect()
    }
}

pub(super) fn profile_of(event: &Event) -> Profile {
    Profile::read(&event.content).unwrap_or_default()
}

fn relays_of(event: &Event) -> impl Iterator<Item = &str> {
    event.values("r").chain(event.values("relay"))
}
