//! An account's device lists, and what they say of a key.

use std::{collections::HashMap, sync::Arc};

use coldseal_protocol::{
    devices::{DeviceList, PERIOD},
    event::Event,
    keys::PublicKey,
};

use super::{
    finding::{Doubt, Finding},
    warning::Warning,
};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Delegation {
    /// The account's device lists, oldest first.
    pub lists: Vec<DeviceList>,
    /// The event of the newest device list.
    pub last_list: Option<Arc<Event>>,
    /// The newest kind 10050 event, which relays keep. It may be a plain NIP-17 list.
    pub newest: Option<Arc<Event>>,
    /// The devices that another scheme may have ended, and since when.
    #[doc(hidden)]
    pub doubts: HashMap<PublicKey, (u64, Doubt)>,
}

impl Delegation {
    /// The list that is in force.
    pub fn current(&self) -> Option<&DeviceList> {
        self.lists.last().filter(|_| self.last_list == self.newest)
    }

    /// The keys that an earlier list had, and that the last one lacks.
    pub fn revoked(&self) -> Vec<PublicKey> {
        let Some((last, earlier)) = self.lists.split_last() else { return Vec::new() };
        let mut keys: Vec<_> = earlier.iter().flat_map(|list| list.roster.members()).collect();
        keys.retain(|&key| last.roles_of(key).is_empty());
        keys.sort();
        keys.dedup();
        keys
    }

    /// When the DM key should be rotated: when its period ends, or after 90 days of use if that is
    /// earlier.
    pub fn rotation_due(&self) -> Option<u64> {
        let last = self.current()?;
        let first = self.lists.iter().find(|list| list.dm_key == last.dm_key)?;
        Some(((last.roster.period + 1) * PERIOD).min(first.created_at.saturating_add(PERIOD)))
    }

    pub fn reminder(&self, now: u64) -> Option<Warning> {
        self.rotation_due().filter(|&due| due <= now).map(Warning::DmKeyDue)
    }

    /// A warning if the owner should act: the list was overwritten, or the DM key is due for
    /// rotation.
    pub fn advice(&self, now: u64) -> Option<Warning> {
        let is_overwritten = self.current().is_none() && !self.lists.is_empty();
        is_overwritten.then_some(Warning::ListOverwritten).or(self.reminder(now))
    }

    /// The keys of the list in force, each with the time from which it is in doubt.
    pub(super) fn signers(&self) -> impl Iterator<Item = (PublicKey, Option<u64>)> {
        let lists = self.current().into_iter();
        let keys = lists.flat_map(|list| {
            [list.account].into_iter().chain(list.governance_key).chain(list.roster.members())
        });
        keys.map(|key| (key, self.doubts.get(&key).map(|doubt| doubt.0)))
    }

    /// The device list's finding on an event. Only the list in force counts, whatever the event's
    /// date, since a thief chooses that date.
    pub(super) fn finding_for(&self, author: PublicKey, time: u64, kind: u64) -> Finding {
        let Some(list) = self.current() else { return Finding::ListErased };
        let roles = list.roles_of(author);
        match (roles.iter().find(|(_, kinds)| kinds.contains(&kind)), roles.first()) {
            (Some(&(role, _)), _) => match self.doubts.get(&author) {
                Some(&(since, doubt)) if time >= since => Finding::Doubt(doubt),
                _ => Finding::InRole(role),
            },
            (None, Some(&(role, _))) => {
                Finding::OutOfRole { role, kind, is_account: author == list.account }
            }
            _ if self.revoked().contains(&author) => Finding::Revoked,
            _ => Finding::NoDevice,
        }
    }
}
