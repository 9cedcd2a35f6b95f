//! How much the copy may grow in a day. Nothing is ever taken out of it, so a flood can only use
//! up the room for what comes after the theft.

use std::collections::BTreeMap;

use super::version::Version;
use crate::protocol::{account_data::Slot, discovery::MAX_BYTES, keys::PublicKey};

const VERSIONS_OF_A_SLOT: usize = 100;
const VERSIONS_OF_A_KEY: usize = 2000;
const BYTES_OF_A_KEY: usize = MAX_BYTES / 2;

/// A version that was kept in the last day.
pub struct CopyUsage {
    pub key: PublicKey,
    pub slot: Slot,
    pub bytes: usize,
}

impl CopyUsage {
    pub fn of(Version { event, .. }: &Version) -> Option<Self> {
        Some(Self { key: event.author()?, slot: Slot::of(event)?, bytes: event.to_json().len() })
    }
}

/// Those for which there is room, taken in their order.
pub fn admit(mut fresh: Vec<&Version>, recent: Vec<CopyUsage>) -> Vec<&Version> {
    let (mut of_slots, mut of_keys) = (BTreeMap::new(), BTreeMap::new());
    let mut take = |CopyUsage { key, slot, bytes }| {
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
    for usage in recent {
        take(usage);
    }
    fresh.retain(|version| CopyUsage::of(version).is_some_and(&mut take));
    fresh
}
