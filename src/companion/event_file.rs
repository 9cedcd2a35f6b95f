//! Events in a file: one, an array or JSON Lines, bare or as a relay sent them.

use std::{collections::HashMap, fmt};

use coldseal_protocol::{account_data::Slot, event::Event};
use coldseal_text::{Result, bail, encoding::strip_markdown_fences, ensure, t};
use serde::de::{self, Deserializer, IgnoredAny, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::plan::{
    account::{Mark, Version, VersionError},
    posts::POST_KINDS,
    setup::Setup,
};

pub const MAX_BYTES: usize = 64 << 20;
const MAX_ENTRIES: usize = 200_000;
const MAX_EVENT_BYTES: usize = 2 << 20;
const MAX_FOOTPRINT: usize = 384 << 20;
const REQUIRED_FIELDS: [&str; 5] = ["pubkey", "created_at", "kind", "tags", "content"];
/// Arrays nest at most this deep: an array of relay messages, each of which is an array.
const MAX_NESTING: usize = 2;

#[derive(Debug)]
enum Stop {
    Syntax(serde_json::Error),
    TooMuch,
    Version(VersionError),
}

/// An event, or the reason why the entry is not an event.
pub type FileEntry = Result<Event, String>;

#[derive(Default)]
pub struct EventFile {
    /// Safe to print.
    pub name: String,
    pub entries: Vec<FileEntry>,
    /// The mark of each entry of an exported copy, by the entry's place.
    marks: HashMap<usize, Mark>,
    /// What the first line of a backup has beside its event.
    pub(crate) setup: Option<Setup>,
    values: usize,
    footprint: usize,
}

impl EventFile {
    /// `name` must be safe to print.
    pub fn parse(text: &str, name: &str) -> Result<Self> {
        let mut file = Self { name: name.into(), ..Self::default() };
        let text = strip_markdown_fences(text);
        let mut values = serde_json::Deserializer::from_str(&text).into_iter();
        match values.try_for_each(|value| file.take(value.map_err(Stop::Syntax)?, MAX_NESTING)) {
            Ok(()) => Ok(file),
            Err(Stop::Syntax(at)) => {
                bail!(t!("event-file-syntax", path = name, line = at.line(), column = at.column()))
            }
            Err(Stop::TooMuch) => {
                let (max_entries, mib) = (MAX_ENTRIES, MAX_FOOTPRINT >> 20);
                bail!(t!("event-file-too-much", path = name, max_entries, mib))
            }
            Err(Stop::Version(cause)) => bail!(cause),
        }
    }

    /// Refuses a file that holds nothing.
    pub fn non_empty(self) -> Result<Self> {
        ensure!(!self.entries.is_empty(), t!("event-file-empty", path = self.name));
        Ok(self)
    }

    pub fn events(&self) -> impl Iterator<Item = &Event> {
        self.entries.iter().flatten()
    }

    /// For each entry that is not an event, the reason.
    pub fn faults(&self) -> impl Iterator<Item = &String> {
        self.entries.iter().filter_map(|entry| entry.as_ref().err())
    }

    /// Whether it holds an exported copy of an account, as only its owner's backup does.
    pub(crate) fn is_backup(&self) -> bool {
        !self.marks.is_empty() || self.setup.is_some()
    }

    /// Each profile and list, and each post of an exported copy. A version counts as first seen at
    /// the time that the file gives, or else `now`.
    pub(crate) fn versions(&self, now: u64) -> Vec<Version> {
        let version = |(place, entry): (usize, &FileEntry)| {
            let mark = self.marks.get(&place).copied();
            let event =
                entry.as_ref().ok().filter(|event| mark.is_some() || Slot::of(event).is_some())?;
            Some(Version::marked(event.clone(), mark, now))
        };
        self.entries.iter().enumerate().filter_map(version).collect()
    }

    fn take(&mut self, value: &RawValue, depth: usize) -> Result<(), Stop> {
        self.values += 1;
        let json = value.get();
        let entry = match json.as_bytes()[0] {
            _ if self.values > MAX_ENTRIES => return Err(Stop::TooMuch),
            b'[' if depth > 0 => return self.take_array(value, depth),
            b'{' if json.len() > MAX_EVENT_BYTES => {
                Err(t!("event-file-event-too-large", mib = MAX_EVENT_BYTES >> 20))
            }
            b'{' => Event::read(json).map_err(|_| fault(json)),
            _ => Err(t!("event-file-not-an-object").into()),
        };
        if entry
            .as_ref()
            .is_ok_and(|event| Slot::of(event).is_some() || POST_KINDS.contains(&event.kind))
        {
            let mark = Mark::find_in(json).map_err(Stop::Version)?;
            self.marks.extend(mark.map(|mark| (self.entries.len(), mark)));
        }
        if entry.is_ok() && self.setup.is_none() {
            self.setup = Setup::find_in(json);
        }
        self.footprint += entry.as_ref().map_or(0, Event::footprint);
        self.entries.push(entry);
        if self.footprint > MAX_FOOTPRINT { Err(Stop::TooMuch) } else { Ok(()) }
    }

    fn take_array(&mut self, array: &RawValue, depth: usize) -> Result<(), Stop> {
        let items = array.deserialize_seq(Items).map_err(|_| Stop::TooMuch)?;
        match items.first().map(|first| first.get()) {
            Some(r#""EVENT""#) => {
                // The wrapper and its event are one entry.
                self.values -= 1;
                self.take(items[items.len() - 1], 0)
            }
            Some(r#""EOSE""# | r#""NOTICE""# | r#""OK""# | r#""CLOSED""# | r#""AUTH""#) => Ok(()),
            _ => items.into_iter().try_for_each(|item| self.take(item, depth - 1)),
        }
    }
}

/// Reads an array no further than the limit.
struct Items;

impl<'j> Visitor<'j> for Items {
    type Value = Vec<&'j RawValue>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a shorter array")
    }

    fn visit_seq<A: SeqAccess<'j>>(self, mut array: A) -> Result<Self::Value, A::Error> {
        let items = std::iter::from_fn(|| array.next_element().transpose()).take(MAX_ENTRIES + 1);
        let items = items.collect::<Result<Vec<_>, _>>()?;
        if items.len() > MAX_ENTRIES {
            Err(de::Error::invalid_length(items.len(), &self))
        } else {
            Ok(items)
        }
    }
}

/// Says why `json` is not an event. The parser's error is not quoted, since it might repeat a
/// secret.
fn fault(json: &str) -> String {
    let fields: HashMap<String, IgnoredAny> = serde_json::from_str(json).unwrap_or_default();
    match REQUIRED_FIELDS.into_iter().find(|&field| !fields.contains_key(field)) {
        Some(field) => t!("event-file-missing-field", field),
        None => t!("event-file-wrong-field").into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Vec<FileEntry>> {
        Ok(EventFile::parse(text, "the file")?.entries)
    }
    use coldseal_protocol::testing::{sealed, terms};

    #[test]
    fn every_layout_gives_the_same_events() {
        let events = [sealed(terms(1)), sealed(terms(2))];
        let [a, b] = events.each_ref().map(Event::to_json);
        let pretty = events.each_ref().map(|event| serde_json::to_string_pretty(event).unwrap());
        for text in [
            format!("[{a},{b}]"),
            format!("{a}\n\n{b}\n"),
            format!("```json\n{}\n```", pretty.join("\n")),
            format!("[\"EVENT\",{a}]\n[\"EVENT\",\"sub\",{b}]\n[\"EOSE\",\"sub\"]"),
            format!("[[\"EVENT\",\"sub\",{a}], {b}]"),
        ] {
            assert_eq!(parse(&text).unwrap(), events.clone().map(Ok), "{text}");
        }
    }

    #[test]
    fn a_bad_entry_spoils_no_other_and_is_not_quoted() {
        let sound = sealed(terms(1)).to_json();
        let text = format!("[{}, {{}}, 7, [[[]]], {sound}]", sound.replace("30001", r#""nsec1x""#));
        let entries = parse(&text).unwrap();
        assert_eq!(
            entries.iter().map(Result::is_ok).collect::<Vec<_>>(),
            [false, false, false, false, true]
        );
        assert_eq!(entries[0], Err("one of its fields has the wrong type, or stands twice".into()));
        assert_eq!(entries[1], Err("it has a missing field `pubkey`".into()));
    }
}
