//! A plan lists all that it will publish, and only one that was shown can be signed.

use std::sync::Arc;

use coldseal_protocol::{account_data::Slot, discovery::Filter, event::Event, keys::PublicKey};
use coldseal_text::t;

use super::{
    account::{
        NotReplaceable,
        difference::{is_payment_field, is_sensitive_field},
    },
    relay_reply::RelayReply,
};

/// A caption and its value. A row with no caption goes on from the one before.
pub type Row = (&'static str, String);

/// One event to publish.
#[derive(Debug, Clone)]
pub struct Draft {
    /// What it is, such as "Profile".
    pub title: String,
    pub key: PublicKey,
    /// What that key is to the user, such as "the new key".
    pub role: &'static str,
    /// Unsigned, unless it is an existing event that is only resent to relays that lack it.
    pub event: Event,
    /// Entries in JSON, which its key is to encrypt to itself as the content (NIP-51).
    pub private: Option<String>,
    pub replaces: Replaces,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Replaces {
    /// The event is a note, or is dated too early to replace any version.
    Nothing,
    /// The event replaces this version, which was the newest known.
    Newest(Option<Event>),
}

/// What the user reads. All of it is safe to print.
#[derive(Debug, Default)]
pub struct Review {
    /// For a terminal.
    pub rows: Vec<Row>,
    /// The same for a screen, if the plan is about profiles, lists or posts.
    pub parts: Vec<ReviewPart>,
    pub warnings: Vec<String>,
    /// The relays to which the events are sent.
    pub relays: Vec<String>,
}

/// What becomes of one profile, list or post.
#[derive(Debug, Default)]
pub struct ReviewPart {
    pub title: String,
    pub summary: String,
    /// Set if the part is the active key's profile or list.
    pub slot: Option<Slot>,
    /// Whether it is a new profile for the active key.
    pub is_own_profile: bool,
    /// Whether it is the announcement, whose words can still be changed.
    pub is_new_announcement: bool,
    /// Whether the active key has it, or will.
    pub is_carried: bool,
    /// A profile's fields, payments first.
    pub fields: Vec<ReviewField>,
    /// All else that its event will say.
    pub entries: Vec<String>,
    pub notes: Vec<String>,
    pub left_out: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ReviewField {
    /// As the profile has it, which may not be safe to print.
    pub name: String,
    pub label: String,
    /// The value, with its line breaks.
    pub value: String,
    /// Whether it is a text that a field can hold whole.
    pub is_editable: bool,
}

impl ReviewField {
    /// Payments come first, and the Nostr address next.
    pub fn rank(&self) -> (bool, bool) {
        (!is_payment_field(&self.name), !is_sensitive_field(&self.name))
    }
}

pub struct Plan {
    review: Review,
    shown: Shown,
}

/// The events of a plan that was shown, and the relays for them.
#[derive(Clone)]
pub struct Shown {
    drafts: Arc<[Draft]>,
    relays: Arc<[String]>,
}

impl Plan {
    pub(super) fn new(review: Review, drafts: Vec<Draft>, relays: Vec<String>) -> Self {
        let shown = Shown { drafts: drafts.into(), relays: relays.clone().into() };
        Self { review: Review { relays, ..review }, shown }
    }

    /// Whether it has something for this key to publish.
    pub fn needs(&self, key: PublicKey) -> bool {
        self.shown.drafts.iter().any(|draft| draft.key == key)
    }

    pub fn kinds(&self) -> impl Iterator<Item = u64> {
        self.shown.drafts.iter().map(|draft| draft.event.kind)
    }

    pub fn show<T>(&self, draw: impl FnOnce(&Review) -> T) -> (T, Shown) {
        (draw(&self.review), self.shown.clone())
    }
}

impl Shown {
    pub fn drafts(&self) -> &[Draft] {
        &self.drafts
    }

    pub fn relays(&self) -> &[String] {
        &self.relays
    }

    /// The drafts that are not signed yet, such as for another tool to sign.
    pub fn unsigned(&self) -> impl Iterator<Item = &Draft> {
        self.drafts.iter().filter(|draft| draft.event.sig.is_none())
    }
}

impl Draft {
    pub fn replaced(&self) -> Option<&Event> {
        if let Replaces::Newest(newest) = &self.replaces { newest.as_ref() } else { None }
    }

    /// The filters that fetch the versions which these drafts would replace.
    pub fn filters<'d>(drafts: impl Iterator<Item = &'d Self>) -> Vec<Filter> {
        let mut filters = Vec::<Filter>::new();
        for Self { event, .. } in drafts.filter(|draft| draft.replaces != Replaces::Nothing) {
            match filters.iter_mut().find(|filter| filter.authors == [event.pubkey.as_str()]) {
                Some(filter) if filter.kinds.contains(&event.kind) => {}
                Some(filter) => filter.kinds.push(event.kind),
                None => filters.push(Filter::by(&[event.kind], vec![event.pubkey.clone()])),
            }
        }
        filters
    }

    /// Fails if `replies` show a newer version, or a relay in trouble. A review and a remote signer
    /// take time, so the relays are asked again at the last moment.
    pub fn check_is_current(&self, replies: &[RelayReply]) -> Result<(), NotReplaceable> {
        let Replaces::Newest(known) = &self.replaces else { return Ok(()) };
        let place = (Slot::of(&self.event), &self.event.pubkey);
        let is_newer = |event: &&Event| {
            (Slot::of(event), &event.pubkey) == place
                && known.as_ref().is_none_or(|known| known.recency() < event.recency())
        };
        for RelayReply { relay, events, trouble } in replies {
            if let Some(trouble) = trouble {
                return Err(NotReplaceable::Relay(relay.clone(), trouble.clone()));
            } else if events.iter().filter(is_newer).any(|e| e.is_unread() || e.is_authentic()) {
                return Err(NotReplaceable::Changed);
            }
        }
        Ok(())
    }
}

/// The date that a new event needs in order to replace `newest`.
pub(super) fn after(newest: Option<&Event>, now: u64) -> u64 {
    newest.map_or(now, |event| now.max(event.created_at.saturating_add(1)))
}

/// Takes out the tags that hold only for the event that had them, and says which. Relays refuse a
/// protected event (NIP-70) from anyone who has not logged in as its author.
pub(super) fn strip_event_only_tags(tags: &mut Vec<Vec<String>>) -> Vec<String> {
    let meaning = |tag: &[String]| match tag.first()?.as_str() {
        "-" => Some(t!("mark-dropped-protected")),
        "nonce" => Some(t!("mark-dropped-work")),
        "delegation" => Some(t!("mark-dropped-delegation")),
        _ => None,
    };
    let mut remarks: Vec<_> =
        tags.iter().filter_map(|tag| meaning(tag)).map(String::from).collect();
    remarks.dedup();
    tags.retain(|tag| meaning(tag).is_none());
    remarks
}
