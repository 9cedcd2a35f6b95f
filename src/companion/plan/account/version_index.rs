//! Which versions of a large copy are worth reading: to assess a new one, or to tell how things
//! stand.

use std::{cmp::Reverse, collections::BTreeSet};

use coldseal_protocol::{account_data::Slot, keys::PublicKey, time::DAY};

use super::{Standing, Version, since_anchor};

/// How many versions are offered from each side of a theft, and from those that stood longest.
const CHOICES: usize = 6;

/// What a store can tell of a version without reading it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct VersionEntry {
    pub id: String,
    pub key: PublicKey,
    pub slot: Slot,
    pub seen_at: u64,
    pub standing: Option<Standing>,
    /// The length of its JSON.
    pub bytes: usize,
}

/// How much of a slot's history is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Enough to tell how things stand.
    Status,
    /// Enough for the owner to choose another version.
    Choices,
}

impl VersionEntry {
    /// `None` if it is no profile or list.
    pub fn of(version @ Version { event, seen_at, standing }: &Version) -> Option<Self> {
        Some(Self {
            id: version.id().into(),
            key: event.author()?,
            slot: Slot::of(event)?,
            seen_at: *seen_at,
            standing: *standing,
            bytes: event.to_json().len(),
        })
    }
}

/// A list is also compared with its largest version of this period, so that small cuts add up.
const EROSION_PERIOD: u64 = 30 * DAY;

/// The earlier versions that a new one is compared with.
pub struct References<'e> {
    /// The previous version comes first.
    pub entries: Vec<&'e VersionEntry>,
    /// Whether a sensitive version is still unanswered.
    pub is_in_doubt: bool,
}

impl<'e> References<'e> {
    /// For a version that is seen at `seen_at`, after those of `earlier`. While a doubt is open,
    /// only a further change is news, so it is compared with the previous version alone.
    pub fn after(earlier: &'e [VersionEntry], seen_at: u64) -> Self {
        let in_force = since_anchor(earlier, |entry| entry.standing)
            .iter()
            .filter(|entry| entry.standing.is_some_and(Standing::was_in_force));
        let is_in_doubt = in_force.clone().any(|entry| entry.standing == Some(Standing::Sensitive));
        let mut entries = Vec::from_iter(in_force.clone().next_back());
        if !is_in_doubt {
            let recent = in_force.clone().filter(|entry| entry.seen_at + EROSION_PERIOD >= seen_at);
            entries.extend(recent.max_by_key(|entry| entry.bytes));
            entries.extend(in_force.take(1));
            entries.dedup_by_key(|entry| &entry.id);
        }
        Self { entries, is_in_doubt }
    }
}

/// A bounded part of one slot's history, in its order. For a retired key, `cutoff` is the time from
/// which its versions are not trusted. `picked` has the beginnings of ids that must be among them.
pub fn worth_reading<'h>(
    history: &'h [VersionEntry],
    cutoff: Option<u64>,
    has_moved: bool,
    depth: Depth,
    picked: &[String],
) -> Vec<&'h VersionEntry> {
    let count = if depth == Depth::Choices { CHOICES } else { 1 };
    let has = |wanted: fn(Standing) -> bool| {
        history.iter().filter(move |entry| entry.standing.is_none_or(wanted))
    };
    let mut wanted = Vec::from_iter(history.iter().rev().take(count));
    wanted.extend(has(Standing::was_in_force).next_back());
    wanted.extend(open_doubt(history));
    if has_moved {
        // The first versions of a key show whether the owner has moved in to it.
        wanted.extend(history.first());
        wanted.extend(has(Standing::is_anchor).take(2));
    }
    if let Some(cutoff) = cutoff {
        let is_early = |entry: &&VersionEntry| entry.seen_at < cutoff;
        wanted.extend(has(|standing| standing == Standing::Confirmed).next_back());
        wanted.extend(has(Standing::is_anchor).next_back());
        wanted.extend(has(Standing::is_anchor).rfind(is_early));
        wanted.extend(
            has(|standing| standing == Standing::Ordinary).filter(is_early).rev().take(count + 1),
        );
        wanted.extend(history.iter().filter(|entry| !is_early(entry)).take(count));
    }
    if depth == Depth::Choices {
        // Add the versions that stayed current longest, since none in a flood lasts long.
        let stood = history
            .windows(2)
            .enumerate()
            .map(|(at, pair)| (Reverse(pair[1].seen_at.saturating_sub(pair[0].seen_at)), at));
        wanted
            .extend(BTreeSet::from_iter(stood).into_iter().take(count).map(|(_, at)| &history[at]));
    }
    let is_wanted = |entry: &&VersionEntry| {
        wanted.iter().any(|one| std::ptr::eq(*one, *entry))
            || picked.iter().any(|id| entry.id.starts_with(id))
    };
    history.iter().filter(is_wanted).collect()
}

/// The first and the last unanswered sensitive version, and what the first was compared with.
fn open_doubt(history: &[VersionEntry]) -> Vec<&VersionEntry> {
    let recent = since_anchor(history, |entry| entry.standing);
    let is_sensitive = |entry: &VersionEntry| entry.standing == Some(Standing::Sensitive);
    let Some(first) = recent.iter().position(is_sensitive) else { return Vec::new() };
    let mut entries = References::after(&recent[..first], recent[first].seen_at).entries;
    entries.push(&recent[first]);
    entries.extend(recent.iter().rfind(|entry| is_sensitive(entry)));
    entries
}

/// When the first unanswered sensitive version was seen.
pub fn first_doubt(history: &[VersionEntry]) -> Option<u64> {
    let mut recent = since_anchor(history, |entry| entry.standing).iter();
    recent.find(|entry| entry.standing == Some(Standing::Sensitive)).map(|entry| entry.seen_at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_leaves_what_stood_long_what_is_near_the_theft_and_what_is_picked() {
        let entry = |seen_at| VersionEntry {
            id: format!("{seen_at}."),
            key: PublicKey([0; 32]),
            slot: Slot::PROFILE,
            seen_at,
            standing: Some(if seen_at == 0 { Standing::Baseline } else { Standing::Ordinary }),
            bytes: 0,
        };
        let history: Vec<_> = [0, 500].into_iter().chain(1001..1100).map(entry).collect();
        let times = |depth, cutoff| {
            let entries =
                worth_reading(&history, cutoff, cutoff.is_some(), depth, &["1090".into()]);
            Vec::from_iter(entries.iter().map(|entry| entry.seen_at))
        };
        let expected = [0, 500]
            .into_iter()
            .chain(1001..1005)
            .chain(1043..1056)
            .chain([1090])
            .chain(1094..1100);
        assert_eq!(times(Depth::Choices, Some(1050)), Vec::from_iter(expected));
        assert_eq!(times(Depth::Status, None), [1090, 1099]);
    }
}
