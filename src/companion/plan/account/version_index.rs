//! Which versions of a large copy are worth reading.

use std::{cmp::Reverse, collections::BTreeSet};

use coldseal_protocol::{account_data::Slot, keys::PublicKey};

use crate::plan::account::Version;

const LIKELY: usize = 12;

/// What a store can tell of a version without reading it.
pub struct VersionEntry {
    pub id: String,
    pub key: PublicKey,
    pub slot: Slot,
    pub seen_at: u64,
    /// The length of its JSON.
    pub bytes: usize,
}

impl VersionEntry {
    /// `None` if it is no profile or list.
    pub fn of(version @ Version { event, seen_at }: &Version) -> Option<Self> {
        Some(Self {
            id: version.id().into(),
            key: event.author()?,
            slot: Slot::of(event)?,
            seen_at: *seen_at,
            bytes: event.to_json().len(),
        })
    }
}

/// Of each profile or list: those that were seen last before `time` and first from then on, those
/// that stood longest, which no flood's do, and any whose id begins as one of `picked`.
pub fn likely<'k>(kept: &'k [VersionEntry], time: u64, picked: &[String]) -> Vec<&'k VersionEntry> {
    let order: BTreeSet<_> =
        kept.iter().enumerate().map(|(place, one)| (&one.slot, one.seen_at, place)).collect();
    let mut is_likely = vec![false; kept.len()];
    for alike in Vec::from_iter(order).chunk_by(|a, b| a.0 == b.0) {
        let split = alike.partition_point(|one| one.1 < time);
        let near = &alike[split.saturating_sub(LIKELY)..alike.len().min(split + LIKELY)];
        let stood = alike.windows(2).map(|pair| (Reverse(pair[1].1 - pair[0].1), pair[0].2));
        let longest = BTreeSet::from_iter(stood).into_iter().take(LIKELY).map(|one| one.1);
        near.iter().map(|one| one.2).chain(longest).for_each(|place| is_likely[place] = true);
    }
    let is_picked = |one: &VersionEntry| picked.iter().any(|id| one.id.starts_with(id));
    kept.iter().zip(is_likely).filter(|(one, is)| *is || is_picked(one)).map(|one| one.0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_leaves_what_stood_long_what_is_near_the_theft_and_what_is_picked() {
        let times = (0..100).map(|second| if second == 0 { 0 } else { 1000 + second });
        let version_entry = |seen_at| VersionEntry {
            id: format!("{seen_at}."),
            key: PublicKey([0; 32]),
            slot: Slot::PROFILE,
            seen_at,
            bytes: 0,
        };
        let kept: Vec<_> = times.map(version_entry).collect();
        let found = likely(&kept, 1050, &["1090".into()]).into_iter().map(|one| one.seen_at);
        let expected = [0].into_iter().chain(1001..=1011).chain(1038..1062).chain([1090]);
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected));
    }
}
