//! An account's device lists.

use super::{case::Case, elsewhere::check_devices, tree::cast};
use crate::{
    judge::{
        gather::Topic,
        verdict::{Delegation, Doubt, Scheme},
    },
    protocol::{
        devices::{DeviceList, MAX_DEVICES, date_of},
        keys::PublicKey,
    },
};

/// Every list is kept, so that no relay can bring back a revoked device.
pub fn lists(case: &mut Case, account: PublicKey) -> Delegation {
    let mut events: Vec<_> =
        case.about(Topic::Devices.of(account)).filter(|e| e.is_authentic()).collect();
    events.sort_by_key(|exhibit| {
        (date_of(&exhibit.event), exhibit.event.recency(), exhibit.is_remembered, &exhibit.event)
    });
    let lists = events
        .iter()
        .filter_map(|&exhibit| Some((DeviceList::unchecked(&exhibit.event)?, exhibit)));
    let (lists, listed): (Vec<_>, Vec<_>) = lists.unzip();
    case.keep(listed.iter().chain(events.last()).copied());
    Delegation {
        lists,
        last_list: listed.last().map(|exhibit| exhibit.event.clone()),
        newest: events.last().map(|exhibit| exhibit.event.clone()),
        doubts: Default::default(),
    }
}

/// For a list that counts.
pub fn find_doubts(case: &mut Case, delegation: &mut Delegation) {
    let Some(list) = delegation.current() else { return };
    let keys: Vec<_> = list.governance_key.into_iter().chain(list.roster.members()).collect();
    let (checked, unchecked) = keys.split_at(keys.len().min(MAX_DEVICES + 1));
    delegation.doubts = check_devices(case, checked.iter().copied());
    for &key in unchecked {
        cast(&mut delegation.doubts, key, 0, Doubt::Conflict(Scheme::Delegation));
    }
}
