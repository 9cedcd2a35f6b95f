//! What an old key says when its owner has moved.

use coldseal_protocol::{
    event::{Event, NOTE_KIND, PROFILE_KIND, tag},
    keys::PublicKey,
    profile::{Field, Profile},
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

/// Whether the event is a farewell as `note` makes it, with no link. It can mislead no one, whoever
/// has signed it.
pub fn is_plain_note(event: &Event, new: PublicKey) -> bool {
    is_note(event, new, None)
}

/// Whether the event is a farewell as `note` makes it, with a link that opens some site on its own
/// key. A thief can write one with a site of his own.
pub fn is_note_with_link(event: &Event, new: PublicKey) -> bool {
    let link = event.content.split_whitespace().next_back();
    let named = link.and_then(|link| link.split_once('#')?.1.parse().ok());
    named.is_some() && named == event.author() && is_note(event, new, link)
}

fn is_note(event: &Event, new: PublicKey, link: Option<&str>) -> bool {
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

/// Whether the event points to the author of `vouched`, and says nothing that this profile of hers
/// does not. Then it can mislead no one, whoever has signed it.
pub fn is_pointer_like(event: &Event, vouched: &Event) -> bool {
    let compare = || {
        let (mut expected, mut tags) = (Profile::read(&vouched.content)?, vouched.tags.clone());
        point(&mut expected, &mut tags, vouched.author()?);
        let is_vouched =
            |field: &Field| expected.0.iter().any(|own| own.to_string() == field.to_string());
        let fields = Profile::read(&event.content)?.0;
        Some(fields.iter().all(is_vouched) && event.tags.iter().all(|tag| tags.contains(tag)))
    };
    vouched.author().is_some_and(|new| points_to(event, new)) && compare() == Some(true)
}

/// Makes a profile point to the new key, in place of any other. Doing that twice changes nothing.
pub fn point(profile: &mut Profile, tags: &mut Vec<Vec<String>>, new: PublicKey) {
    let (pointer, about) = (pointer(new), profile.text("about").unwrap_or_default());
    let name = NAMES.iter().find_map(|field| profile.text(field).filter(|name| !name.is_empty()));
    let name = match name {
        Some(name) if name.starts_with(RENAMED) => name,
        Some(name) => format!("{RENAMED} of {name}"),
        None => RENAMED.into(),
    };
    let about = match about.strip_prefix(POINTER) {
        Some(rest) => rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric()).trim_start(),
        None => about.trim_start(),
    };
    let changed = || NAMES.iter().chain(&DROPPED).chain(&["about"]);
    changed().for_each(|field| profile.remove(field));
    tags.retain(|tag| !changed().any(|field| tag.first().is_some_and(|name| name == field)));
    profile.set("name", &name);
    profile.set("display_name", &name);
    profile.set("about", format!("{pointer}\n\n{about}").trim_end());
}
