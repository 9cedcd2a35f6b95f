//! What an account has besides its posts: a profile, lists (NIP-51) and a wallet.

use base64::{Engine, prelude::BASE64_STANDARD};

use super::{
    event::{DM_RELAYS_KIND, Event, FOLLOWS_KIND, LINEAGE_KIND, PROFILE_KIND, RELAY_LIST_KIND},
    keys::any_hex,
    text::inert,
};

/// A NIP-60 wallet, in its present form and its first, and nutzap settings. They pay whoever has
/// the key.
pub const WALLET_KINDS: [u64; 3] = [17375, 37375, 10019];
/// From here on, a key has one event for each `d` tag.
const FIRST_SET_KIND: u64 = 30000;
const SHORTEST_NIP44: usize = 132;

/// Each kind that can be carried, its word in commands, and its name on a screen.
pub const SORTS: [(u64, &str, &str); 38] = [
    (PROFILE_KIND, "profile", "Profile"),
    (FOLLOWS_KIND, "follows", "Follow list"),
    (10000, "mutes", "Mute list"),
    (10001, "pins", "Pin list"),
    (RELAY_LIST_KIND, "relays", "Relay list"),
    (10003, "bookmarks", "Bookmark list"),
    (10004, "communities", "Community list"),
    (10005, "chats", "Chat list"),
    (10006, "blocked-relays", "Blocked relay list"),
    (10007, "search-relays", "Search relay list"),
    (10009, "groups", "Group list"),
    (10012, "relay-feeds", "Relay feed list"),
    (10013, "private-relays", "Private relay list"),
    (10015, "interests", "Interest list"),
    (10017, "git-authors", "Git author list"),
    (10018, "git-repositories", "Git repository list"),
    (10020, "media-follows", "Media follow list"),
    (10030, "emojis", "Emoji list"),
    (DM_RELAYS_KIND, "dm-relays", "DM relay list"),
    (10063, "media-servers", "Media server list"),
    (10096, "file-servers", "File server list"),
    (10101, "wiki-authors", "Wiki author list"),
    (10102, "wiki-relays", "Wiki relay list"),
    (30000, "follow-sets", "Follow set"),
    (LINEAGE_KIND, "older-lists", "Older list"),
    (30002, "relay-sets", "Relay set"),
    (30003, "bookmark-sets", "Bookmark set"),
    (30004, "article-sets", "Article set"),
    (30005, "video-sets", "Video set"),
    (30006, "picture-sets", "Picture set"),
    (30007, "mute-sets", "Mute set"),
    (30015, "interest-sets", "Interest set"),
    (30030, "emoji-sets", "Emoji set"),
    (30063, "release-sets", "Release set"),
    (30267, "app-sets", "App set"),
    (31924, "calendars", "Calendar"),
    (39089, "starter-packs", "Starter pack"),
    (39092, "media-packs", "Media starter pack"),
];

/// The place in which a relay keeps one version of a key's event.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub kind: u64,
    /// A set's `d` tag.
    pub name: String,
}

pub fn kinds() -> impl Iterator<Item = u64> {
    SORTS.iter().map(|sort| sort.0).chain(WALLET_KINDS)
}

pub fn is_set(kind: u64) -> bool {
    kind >= FIRST_SET_KIND
}

pub fn has_private_entries(list: &Event) -> bool {
    list.kind != PROFILE_KIND && (is_nip04(&list.content) || is_nip44(&list.content))
}

pub fn is_nip04(payload: &str) -> bool {
    payload.split_once("?iv=").is_some_and(|(text, iv)| is_base64(text) && is_base64(iv))
}

pub fn is_nip44(payload: &str) -> bool {
    payload.len() >= SHORTEST_NIP44 && is_base64(payload)
}

fn is_base64(text: &str) -> bool {
    BASE64_STANDARD.decode(text).is_ok()
}

impl Slot {
    pub const PROFILE: Self = Self::only(PROFILE_KIND);
    pub const FOLLOWS: Self = Self::only(FOLLOWS_KIND);
    pub const RELAYS: Self = Self::only(RELAY_LIST_KIND);

    pub const fn only(kind: u64) -> Self {
        Self { kind, name: String::new() }
    }

    /// `None` for what is no belonging. Lineage shares its kind with an older form of list, and
    /// nothing that could pass for it or replace it is one.
    pub fn of(event: &Event) -> Option<Self> {
        let name = event.values("d").next().filter(|_| is_set(event.kind)).unwrap_or_default();
        let is_like_lineage = event.kind == LINEAGE_KIND
            && (name.is_empty()
                || any_hex::<32>(name).is_some()
                || event.tags_named("root").next().is_some());
        (kinds().any(|kind| kind == event.kind) && !is_like_lineage)
            .then(|| Self { kind: event.kind, name: name.into() })
    }

    pub fn is_wallet(&self) -> bool {
        WALLET_KINDS.contains(&self.kind)
    }

    pub fn caption(&self) -> &'static str {
        SORTS.iter().find(|sort| sort.0 == self.kind).map_or("Wallet", |sort| sort.2)
    }

    /// A set's name in quotes, and a space. It is safe to print.
    pub fn quoted_name(&self) -> String {
        if is_set(self.kind) { format!("\"{}\" ", inert(&self.name, 80)) } else { String::new() }
    }

    pub fn title(&self) -> String {
        format!("{} {}", self.caption(), self.quoted_name()).trim_end().into()
    }
}
