//! How much the copy may grow in a day. Nothing is ever taken out of it, so a flood can only use
//! up the room for what comes after the theft.

use std::collections::BTreeMap;

use coldseal_protocol::discovery::MAX_BYTES;

use super::version::Version;
use crate::plan::account::VersionEntry;

const VERSIONS_OF_A_SLOT: usize = 100;
const VERSIONS_OF_A_KEY: usize = 2000;
const BYTES_OF_A_KEY: usize = MAX_BYTES / 2;

/// The fresh versions for which there is room beside those of the last day, taken in their order.
pub fn admit(mut fresh: Vec<&Version>, recent: Vec<VersionEntry>) -> Vec<&Version> {
    let (mut of_slots, mut of_keys) = (BTreeMap::new(), BTreeMap::new());
    let mut take = |VersionEntry { key, slot, bytes, .. }| {
        let of_slot = of_slots.entry((key, slot)).or_insert(0);
        let (of_key, total) = of_keys.entry(key).or_insert((0, 0));
        let fits = *of_slot < VERSIONS_OF_A_SLOT
            && *of_key < VERSIONS_OF_A_KEY
            && *total + bytes <= BYTES_OF_A_KEY;
        if fits {
            (*of_slot, *of_key, *total) = (*of_slot + 1, *of_key + 1, *total + bytes);
        }
        fits
    };
    for entry in recent {
        take(entry);
    }
    fresh.retain(|version| VersionEntry::of(version).is_some_and(&mut take));
    fresh
}
