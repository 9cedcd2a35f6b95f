//! How much the copy may grow in a day. No stored version is ever evicted, so a thief's flood can
//! only keep out versions that come after the theft.

use std::collections::BTreeMap;

use coldseal_protocol::{account_data::Slot, discovery::MAX_BYTES};

use super::VersionEntry;

const VERSIONS_OF_A_SLOT: usize = 100;
const VERSIONS_OF_A_KEY: usize = 2000;
const BYTES_OF_A_KEY: usize = MAX_BYTES / 2;

/// What one key has used of the day's room.
#[derive(Default)]
pub struct DailyRoom {
    of_slots: BTreeMap<Slot, usize>,
    versions: usize,
    bytes: usize,
}

impl DailyRoom {
    /// Counts a version if there is room for it, and returns whether there was.
    pub fn take(&mut self, entry: &VersionEntry) -> bool {
        let of_slot = self.of_slots.entry(entry.slot.clone()).or_default();
        let fits = *of_slot < VERSIONS_OF_A_SLOT
            && self.versions < VERSIONS_OF_A_KEY
            && self.bytes + entry.bytes <= BYTES_OF_A_KEY;
        if fits {
            *of_slot += 1;
            self.versions += 1;
            self.bytes += entry.bytes;
        }
        fits
    }
}
