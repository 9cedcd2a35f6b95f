//! What an old key says when its owner has moved.

use coldseal_protocol::{
    event::{Event, NOTE_KIND, PROFILE_KIND, tag},
    keys::PublicKey,
    profile::Profile,
};

const RELAYS_IN_A_LINK: usize = 4;
const POINTER: &str = "Moved to nostr:";
const RENAMED: &str = "Old account";
const NAMES: [&str; 4] = ["name", "display_name", "displayName", "username"];
/// Fields removed from the old key's profile. Clients flag an account as an impostor if it has a
/// followed account's picture, and hide a profile marked `deleted` along with its pointer.
const DROPPED: [&str; 3] = ["picture", "image", "deleted"];

/// The follower's page, opened on a key. `site` is the page's address or its folder's.
pub fn link(site: &str, key: PublicKey, relays: &[String]) -> String {
    let slash = if site.ends_with(".html") { "" } else { "/" };
    format!("{site}{slash}#{}", key.to_nprofile(&relays[..relays.len().min(RELAYS_IN_A_LINK)]))
}

pub fn note(
    old: PublicKey,
    was_stolen: bool,
    new: PublicKey,
    link: Option<&str>,
    now: u64,
) -> Event {
    let mut content = format!(
        "I have moved to a new key: nostr:{} Please follow me there. This key no longer speaks \
         for me.",
        new.to_npub()
    );
    content.extend(was_stolen.then_some(" It was stolen, so trust nothing else that it says."));
    content.extend(link.map(|link| format!(" Check that, and follow with one tap: {link}")));
    Event { content, ..Event::unsigned(old, now, NOTE_KIND, vec![tag("p", new)]) }
}

/// Whether the event is exactly the farewell that `note` makes.
pub fn is_note(event: &Event, new: PublicKey, link: Option<&str>) -> bool {
    let is_like = |old, was_stolen| {
        event.without_signature() == note(old, was_stolen, new, link, event.created_at)
    };
    event.author().is_some_and(|old| is_like(old, false) || is_like(old, true))
}

fn pointer(new: PublicKey) -> String {
    format!("{POINTER}{}", new.to_npub())
}

fn about_begins(event: &Event, words: &str) -> bool {
    let about = || Profile::read(&event.content)?.text("about");
    event.kind == PROFILE_KIND && about().is_some_and(|about| about.starts_with(words))
}

pub fn points_to(event: &Event, new: PublicKey) -> bool {
    about_begins(event, &pointer(new))
}

/// Whether it is a profile that points to any key.
pub fn is_pointer(event: &Event) -> bool {
    about_begins(event, POINTER)
}

/// Makes a profile point to the new key. Doing that twice changes nothing.
pub fn point(profile: &mut Profile, tags: &mut Vec<Vec<String>>, new: PublicKey) {
    let (pointer, about) = (pointer(new), profile.text("about").unwrap_or_default());
    let name = NAMES.iter().find_map(|field| profile.text(field).filter(|name| !name.is_empty()));
    let name = match name {
        Some(name) if name.starts_with(RENAMED) => name,
        Some(name) => format!("{RENAMED} of {name}"),
        None => RENAMED.into(),
    };
    let about = about.strip_prefix(&pointer).unwrap_or(&about).trim_start();
    let changed = || NAMES.iter().chain(&DROPPED).chain(&["about"]);
    changed().for_each(|field| profile.remove(field));
    tags.retain(|tag| !changed().any(|field| tag.first().is_some_and(|name| name == field)));
    profile.set("name", &name);
    profile.set("display_name", &name);
    profile.set("about", format!("{pointer}\n\n{about}").trim_end());
}
