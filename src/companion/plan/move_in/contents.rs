//! What a profile or a list says: reading it, merging two, and putting it in words.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use coldseal_protocol::{
    account_data::has_private_entries,
    event::{Event, FOLLOWS_KIND, PROFILE_KIND},
    keys::{PublicKey, lower_hex},
    lenient_event,
    profile::{Field, Profile},
};
use coldseal_text::{inert, t};
use serde_json::{json, value::RawValue};

use crate::plan::{
    account::difference::{HEADINGS, field_label, is_payment_field, is_sensitive_field},
    draft::ReviewField,
};

/// How many of a list's accounts and notes a review names. These hold no address to check.
const REFERENCES_SHOWN: usize = 5;
/// The longest value that can be edited in a field.
const MAX_EDITED_BYTES: usize = 2000;

pub type Tags = Vec<Vec<String>>;
/// The text of each encrypted content that was tried, or why it did not open.
pub type Opened = BTreeMap<String, Result<String, String>>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Contents {
    pub tags: Tags,
    pub body: Body,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Body {
    Profile(Profile),
    Text(String),
    Private(Tags),
    /// Private entries that were not opened.
    Encrypted(String),
}

/// What makes two entries the same.
fn identity(tag: &[String]) -> (String, String) {
    let [name, value] = [0, 1].map(|at| tag.get(at).map_or("", String::as_str));
    let value = match name {
        _ if HEADINGS.contains(&name) => String::new(),
        "r" | "relay" | "server" if value.starts_with("ws") || name == "server" => {
            value.trim_end_matches('/').to_lowercase()
        }
        "group" => tag.iter().take(3).cloned().collect::<Vec<_>>().join(" "),
        _ => value.into(),
    };
    (name.into(), value)
}

fn is_entry(tag: &[String]) -> bool {
    matches!(tag, [name, _, ..] if !HEADINGS.contains(&name.as_str()))
}

fn is_blank(field: &Field) -> bool {
    ["\"\"", "null"].contains(&field.json.as_str())
}

impl Contents {
    /// `None` for a profile that no client could read.
    pub fn of(event: &Event, opened: &Opened) -> Option<Self> {
        let content = || event.content.clone();
        let entries = || {
            lenient_event::tags(
                serde_json::from_str(opened.get(&event.content)?.as_ref().ok()?).ok()?,
            )
        };
        let body = match event.kind {
            PROFILE_KIND => Body::Profile(Profile::read(&event.content)?),
            _ if has_private_entries(event) => {
                entries().map_or_else(|| Body::Encrypted(content()), Body::Private)
            }
            _ => Body::Text(content()),
        };
        Some(Self { tags: event.tags.clone(), body })
    }

    fn private(&self) -> &[Vec<String>] {
        if let Body::Private(entries) = &self.body { entries } else { &[] }
    }

    /// Adds what only `earlier` has, and returns how many things were added. Where two profiles
    /// differ on a field, the value in `self` stays unless `yields` is set.
    pub fn merge(&mut self, earlier: &Self, yields: bool) -> usize {
        let mut known: HashSet<_> =
            self.tags.iter().chain(self.private()).map(|t| identity(t)).collect();
        let mut missing = |tags: &[Vec<String>]| -> Tags {
            tags.iter().filter(|tag| known.insert(identity(tag))).cloned().collect()
        };
        let (public, private) = (missing(&earlier.tags), missing(earlier.private()));
        let mut added = public.iter().filter(|tag| is_entry(tag)).count();
        self.tags.extend(public);
        match (&mut self.body, &earlier.body) {
            (Body::Profile(own), Body::Profile(earlier)) => {
                let is_wanted = |field: &&Field| {
                    let is_last = earlier.field(&field.name) == Some(field);
                    let is_open = |own: &Field| is_blank(own) || (yields && own != *field);
                    is_last && !is_blank(field) && own.field(&field.name).is_none_or(is_open)
                };
                for field in earlier.0.iter().filter(is_wanted).collect::<Vec<_>>() {
                    own.remove(&field.name);
                    own.0.push(field.clone());
                    added += 1;
                }
            }
            (Body::Private(own), _) => {
                added += private.len();
                own.extend(private);
            }
            (Body::Text(own), Body::Private(_)) if own.is_empty() && !private.is_empty() => {
                added += private.len();
                self.body = Body::Private(private);
            }
            (Body::Text(own), Body::Text(earlier)) if own.is_empty() => own.clone_from(earlier),
            _ => {}
        }
        added
    }

    /// The fields of an earlier profile that this one has another value for.
    pub fn overruled<'e>(&self, earlier: &'e Self) -> Vec<&'e Field> {
        let (Body::Profile(own), Body::Profile(earlier)) = (&self.body, &earlier.body) else {
            return Vec::new();
        };
        let differs = |field: &&Field| own.field(&field.name) != earlier.field(&field.name);
        earlier.0.iter().filter(|field| !is_blank(field)).filter(differs).collect()
    }

    /// The event's content, and any private entries that must still be encrypted to become the
    /// content. A profile that is valid and unchanged keeps its `written` text.
    pub fn content(&self, written: &str) -> (String, Option<String>) {
        match &self.body {
            Body::Profile(profile) => {
                let is_as_written = serde_json::from_str::<&RawValue>(written).is_ok()
                    && Profile::read(written).as_ref() == Some(profile);
                (if is_as_written { written.into() } else { profile.to_json() }, None)
            }
            Body::Text(text) | Body::Encrypted(text) => (text.clone(), None),
            Body::Private(entries) => (String::new(), Some(json!(entries).to_string())),
        }
    }

    pub fn size(&self, kind: u64) -> String {
        let entries = || self.tags.iter().filter(|tag| is_entry(tag));
        let public = match &self.body {
            Body::Profile(profile) => t!("contents-fields", fields = profile.0.len()),
            _ if kind == FOLLOWS_KIND => {
                t!("contents-accounts", accounts = entries().filter(|tag| tag[0] == "p").count())
            }
            _ => t!("contents-items", items = entries().count()),
        };
        match &self.body {
            Body::Private(entries) => {
                t!("contents-size-with-private", public, items = entries.len())
            }
            Body::Encrypted(_) => t!("contents-size-with-sealed", public),
            _ => public,
        }
    }

    /// Whether it has any entry, public or private.
    pub fn has_entries(&self) -> bool {
        let has_body = match &self.body {
            Body::Text(text) => !text.is_empty(),
            Body::Private(entries) => !entries.is_empty(),
            Body::Profile(_) | Body::Encrypted(_) => true,
        };
        has_body || self.tags.iter().any(|tag| is_entry(tag))
    }

    /// A profile's fields, with payments first and the Nostr address next.
    pub fn fields(&self) -> Vec<ReviewField> {
        let Body::Profile(profile) = &self.body else { return Vec::new() };
        let field = |field: &Field| {
            let is_unique = profile.0.iter().filter(|other| other.name == field.name).count() == 1;
            let text = field.text();
            let is_editable = is_unique && text.is_some();
            let mut value =
                Vec::from_iter(safe_lines(text.as_deref().unwrap_or(&field.json))).join("\n");
            if !is_sensitive_field(&field.name) {
                // Emoji need the joiner, and an edited field is published as it is shown.
                value = value.replace("<U+200D>", "\u{200d}");
            }
            ReviewField {
                name: field.name.clone(),
                label: field_label(&field.name),
                is_editable: is_editable && value.len() <= MAX_EDITED_BYTES,
                value,
            }
        };
        let mut fields: Vec<_> = profile.0.iter().map(field).collect();
        fields.sort_by_key(ReviewField::rank);
        fields
    }

    /// All that it says beside its `fields`, safe to print.
    pub fn entries(&self) -> Vec<String> {
        let mut entries: Vec<_> = match &self.body {
            Body::Text(text) if !text.is_empty() => safe_lines(text).collect(),
            Body::Private(entries) => entries
                .iter()
                .map(|tag| inert(&t!("contents-private", entry = in_words(tag)), usize::MAX))
                .collect(),
            _ => Vec::new(),
        };
        entries.extend(self.tags.iter().map(|tag| inert(&in_words(tag), usize::MAX)));
        entries
    }

    /// All that it says, safe to print. Unless `all` is asked for, its private entries and most of
    /// its accounts and notes are only counted.
    pub fn lines(&self, all: bool) -> Vec<String> {
        let mut lines: Vec<_> = match &self.body {
            Body::Profile(profile) => {
                let line = |field: &Field| format!("{}: {}", explained(&field.name), field.value());
                let mut fields: Vec<_> = profile.0.iter().collect();
                fields.sort_by_key(|field| !is_payment_field(&field.name));
                fields.into_iter().map(line).collect()
            }
            Body::Text(text) if !text.is_empty() => text.split('\n').map(String::from).collect(),
            Body::Private(entries) => {
                let shown = entries.iter().filter(|tag| all || !is_harmless(tag));
                shown.map(|tag| t!("contents-private", entry = tag.join(" "))).collect()
            }
            _ => Vec::new(),
        };
        let is_counted = |tag: &&Vec<String>| {
            !all && !matches!(self.body, Body::Profile(_)) && is_plain_reference(tag)
        };
        let (references, others): (Vec<_>, Vec<_>) = self.tags.iter().partition(is_counted);
        let (shown, counted) = references.split_at(references.len().min(REFERENCES_SHOWN));
        lines.extend(others.iter().chain(shown).map(|tag| in_words(tag)));
        lines.extend((!counted.is_empty()).then(|| t!("contents-more", more = counted.len())));
        let unseen = counted
            .iter()
            .copied()
            .chain(self.private().iter().filter(|tag| !all && is_plain_reference(tag)));
        let hints: BTreeSet<_> =
            unseen.flatten().filter(|item| item.contains("://")).map(String::as_str).collect();
        lines.extend(
            (!hints.is_empty())
                .then(|| t!("contents-hints", relays = Vec::from_iter(hints).join(" "))),
        );
        lines.iter().map(|line| inert(line, usize::MAX)).collect()
    }
}

fn safe_lines(text: &str) -> impl Iterator<Item = String> {
    text.split('\n').map(|line| inert(line, usize::MAX))
}

/// A field's name, with what it means where that matters and the name does not tell.
fn explained(name: &str) -> String {
    match name {
        "lud06" | "lud16" => t!("contents-payments", name),
        "nip05" => t!("contents-nip05", name),
        _ => name.into(),
    }
}

/// An account and a relay are shown as people know them.
fn in_words(tag: &[String]) -> String {
    match tag {
        [name, key, rest @ ..]
            if name == "p"
                && let Some(key) = lower_hex(key) =>
        {
            [&[PublicKey(key).to_npub()], rest].concat().join(" ")
        }
        [name, url, ..] if name == "r" && url.starts_with("ws") => tag[1..].join(" "),
        _ => tag.join(" "),
    }
}

/// Whether a private entry holds no address: it is a plain reference, a word or a hashtag.
fn is_harmless(tag: &[String]) -> bool {
    is_plain_reference(tag) || tag.first().is_some_and(|name| name == "word" || name == "t")
}

/// An account or a note, with no address in it but a relay's.
fn is_plain_reference(tag: &[String]) -> bool {
    let is_plain =
        |item: &String| !item.contains('@') && (!item.contains("://") || item.starts_with("ws"));
    tag.first().is_some_and(|name| name == "p" || name == "e") && tag.iter().all(is_plain)
}
