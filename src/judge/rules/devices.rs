//! Reads an account's device lists, and finds the doubts about its devices.

use coldseal_protocol::{
    devices::{DeviceList, MAX_DEVICES, date_of},
    keys::PublicKey,
};

use super::{cross_scheme::check_devices, evidence_view::EvidenceView, tree::add_doubt};
use crate::{
    gather::Topic,
    verdict::{Delegation, Doubt, Scheme},
};

/// Reads the account's lists. Every list is stored, so that no relay can bring back a revoked
/// device.
pub fn read_lists(view: &mut EvidenceView, account: PublicKey) -> Delegation {
    let mut events: Vec<_> =
        view.about(Topic::Devices.of(account)).filter(|e| e.is_authentic()).collect();
    events.sort_by_key(|lazy| {
        (date_of(&lazy.event), lazy.event.recency(), lazy.is_remembered, &lazy.event)
    });
    let lists = events.iter().filter_map(|&lazy| Some((DeviceList::unchecked(&lazy.event)?, lazy)));
    let (lists, listed): (Vec<_>, Vec<_>) = lists.unzip();
    view.keep(listed.iter().chain(events.last()).copied());
    Delegation {
        lists,
        last_list: listed.last().map(|lazy| lazy.event.clone()),
        newest: events.last().map(|lazy| lazy.event.clone()),
        doubts: Default::default(),
    }
}

/// Fills in the doubts about the keys of a device list that counts.
pub fn find_doubts(view: &mut EvidenceView, delegation: &mut Delegation) {
    let Some(list) = delegation.current() else { return };
    let keys: Vec<_> = list.governance_key.into_iter().chain(list.roster.members()).collect();
    let (checked, unchecked) = keys.split_at(keys.len().min(MAX_DEVICES + 1));
    delegation.doubts = check_devices(view, checked.iter().copied());
    for &key in unchecked {
        add_doubt(&mut delegation.doubts, key, 0, Doubt::Conflict(Scheme::Delegation));
    }
}
