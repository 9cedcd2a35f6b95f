//! An account's device list: finding the current one, and asking for a change.

use std::collections::HashMap;

use super::{
    exchange::{Asked, ExchangeError},
    fetch::{self, newest},
    lookup::Sources,
    relay::Relays,
    store::{Parcel, Store, StoreError},
};
use crate::protocol::{
    devices::{Action, Change, ChangeError, DeviceList, PERIOD},
    discovery::Filter,
    event::{DM_RELAYS_KIND, Event},
    keys::PublicKey,
    text::{inert, quoted, unless_secret},
    time,
    wire::{self, Order},
};

const MAX_NAME_CHARACTERS: usize = 40;
const OVERWRITTEN: &str = "The account's newest kind 10050 is a plain list of DM relays, which has \
    erased its devices. Its key is in use outside the signer. Renewing the list brings them back.";

/// All that is known of one account.
pub struct Delegation {
    /// Oldest first.
    pub lists: Vec<DeviceList>,
    last_list: Option<Event>,
    /// The event that relays keep, which may be a plain NIP-17 list.
    newest: Option<Event>,
    /// Why there may be a newer one.
    pub shortfalls: Vec<String>,
}

/// What the user asks for.
pub struct Wish {
    /// With none, the one that signed before, or else the one that the signer derives.
    pub account: Option<PublicKey>,
    pub action: Action,
    pub name: Option<String>,
    /// With none, the account's present ones.
    pub relays: Option<Vec<String>>,
    pub time: Option<u64>,
}

fn filter(account: PublicKey) -> Filter {
    Filter { kinds: vec![DM_RELAYS_KIND], authors: vec![account.to_string()], ..Filter::default() }
}

/// Every list that is seen is kept, so that no relay can bring back a revoked device.
pub fn look_up(
    store: &Store,
    sources: &Sources,
    account: PublicKey,
) -> Result<Delegation, StoreError> {
    let filter = filter(account);
    let (events, shortfalls) = sources.gather(std::slice::from_ref(&filter));
    let found: Vec<_> = events.iter().filter(|event| filter.matches(event)).collect();
    store.atomically(|| {
        let lists = found.iter().copied().filter(|event| DeviceList::of(event).is_some());
        lists.chain(newest(found.iter().copied())).try_for_each(|event| store.add_list(event))?;
        let delegation = Delegation { shortfalls, ..known(store, account)? };
        if store.account()? == Some(account) {
            fill_outbox(store, &delegation)?;
        }
        Ok(delegation)
    })
}

fn known(store: &Store, account: PublicKey) -> Result<Delegation, StoreError> {
    let mut events = store.lists(account)?;
    events.sort_by(|a, b| a.created_at.cmp(&b.created_at).then(b.id.cmp(&a.id)));
    let (lists, mut signed): (_, Vec<_>) =
        events.iter().filter_map(|event| Some((DeviceList::of(event)?, event))).unzip();
    let last_list = signed.pop().cloned();
    Ok(Delegation { lists, last_list, newest: events.pop(), shortfalls: Vec::new() })
}

/// Takes a list from the signer.
pub(super) fn receive(store: &Store, event: &Event) -> Result<(), StoreError> {
    let Some(account) = event.author() else { return Ok(()) };
    store.set_account(account)?;
    store.add_list(event)?;
    fill_outbox(store, &known(store, account)?)
}

/// Only the newest list is ever published, since each replaces those before it.
fn fill_outbox(store: &Store, delegation: &Delegation) -> Result<(), StoreError> {
    let Some(event) = delegation.last_list.clone() else { return Ok(()) };
    store.drop_other_versions(&event)?;
    store.put_in_outbox(&Parcel::new(event))
}

/// The DM relays that the account named after the request was made, and that its new list lacks.
pub fn relays_at_risk(store: &Store, relays: &Relays) -> Result<Option<String>, StoreError> {
    let is_new = |parcel: &Parcel| parcel.event.kind == DM_RELAYS_KIND && !parcel.was_served;
    let Some(Parcel { event: own, .. }) = store.outbox()?.into_iter().find(is_new) else {
        return Ok(None);
    };
    let Some(account) = own.author() else { return Ok(None) };
    let (seen, harvests) = (store.lists(account)?, fetch::from_all(relays, &[filter(account)]));
    let present = newest(harvests.iter().flat_map(|harvest| &harvest.events));
    let urls =
        present.filter(|event| !seen.contains(event)).into_iter().flat_map(|e| e.values("relay"));
    let lost: Vec<_> = urls.filter(|url| own.values("relay").all(|kept| kept != *url)).collect();
    Ok((!lost.is_empty()).then(|| {
        format!(
            "The account's DM relays have changed since the request, and the new device list lacks \
             {}. Renew the list with them named. The command is `devices renew --dm-relay URL`.",
            inert(&lost.join(", "), 1000)
        )
    }))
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

    /// When the DM key's period ends, or it has served 90 days.
    pub fn rotation_due(&self) -> Option<u64> {
        let last = self.current()?;
        let first = self.lists.iter().find(|list| list.dm_key == last.dm_key)?;
        Some(((last.roster.period + 1) * PERIOD).min(first.created_at.saturating_add(PERIOD)))
    }

    fn reminder(&self, now: u64) -> Option<String> {
        let due = self.rotation_due().filter(|&due| due <= now)?;
        Some(format!("The DM key was due to be rotated on {}.", time::date(due)))
    }

    /// What its owner should do.
    pub fn advice(&self, now: u64) -> Option<String> {
        let is_overwritten = self.current().is_none() && !self.lists.is_empty();
        is_overwritten.then(|| OVERWRITTEN.into()).or(self.reminder(now))
    }

    /// The list in force, as captions and values.
    pub fn rows(&self, names: &HashMap<PublicKey, String>) -> Vec<(&'static str, String)> {
        let Some(list) = self.current() else { return Vec::new() };
        let mut rows = vec![("Account", list.account.to_npub())];
        rows.extend(list.dm_key.map(|key| ("Encrypt DMs to", key.to_npub())));
        let due = |due| format!("{}, to be rotated on {}", list.roster.period, time::date(due));
        rows.extend(self.rotation_due().map(|time| ("DM period", due(time))));
        rows.extend(list.roster.relays.iter().map(|url| ("DM relay", inert(url, 256))));
        rows.extend(list.governance_key.map(|key| ("Governance", key.to_npub())));
        for key in list.roster.members() {
            let role =
                if list.roster.delegates.contains(&key) { "Checkpoint device" } else { "Device" };
            rows.push((role, named(key, names)));
        }
        rows.extend(self.revoked().into_iter().map(|key| ("Revoked", named(key, names))));
        rows
    }
}

pub fn named(key: PublicKey, names: &HashMap<PublicKey, String>) -> String {
    let name = names.get(&key).map(|name| format!(" \"{}\"", inert(name, MAX_NAME_CHARACTERS)));
    key.to_npub() + &name.unwrap_or_default()
}

/// The reminder for the user's own account, from the store alone.
pub fn reminder(store: &Store, now: u64) -> Result<Option<String>, StoreError> {
    let own = store.account()?.map(|account| known(store, account)).transpose()?;
    Ok(own.and_then(|own| own.reminder(now)))
}

/// A device by its key, or by the name that it has here.
pub fn device(store: &Store, typed: &str) -> Result<PublicKey, ExchangeError> {
    let names = store.device_names()?;
    let by_name = names.iter().find(|(_, name)| *name == typed.trim()).map(|(key, _)| *key);
    by_name.map_or_else(|| Ok(typed.parse()?), Ok)
}

/// Makes a request and remembers it.
pub fn request(
    store: &Store,
    sources: &Sources,
    wish: Wish,
    now: u64,
) -> Result<Asked, ExchangeError> {
    let Wish { account, action, name, relays, time } = wish;
    let account = account.or(store.account()?);
    let delegation = account.map(|account| look_up(store, sources, account)).transpose()?;
    let Delegation { lists, last_list, newest, shortfalls } = delegation.unwrap_or(Delegation {
        lists: Vec::new(),
        last_list: None,
        newest: None,
        shortfalls: Vec::new(),
    });
    let caution = (!shortfalls.is_empty() && relays.is_none()).then(|| {
        format!(
            "The account's current list could not be fetched, so the new one may erase DM relays \
             that were added elsewhere. {}",
            shortfalls.join(" ")
        )
    });
    let present =
        newest.iter().flat_map(|event| event.values("relay")).map(|url| url.trim().into());
    let change = Change { account, action, relays: relays.unwrap_or_else(|| present.collect()) };
    let last_time = newest.as_ref().map_or(0, |event| event.created_at);
    let time = time.unwrap_or(now.max(last_time.saturating_add(1)).min(time::END_OF_TIME - 1));
    let roster = match time > last_time {
        true => change.apply(&lists, time)?,
        false => return Err(ChangeError::NotLater.into()),
    };

    if let (Action::Add { key, .. }, Some(name)) = (action, name.as_deref().map(str::trim)) {
        let is_taken =
            store.device_names()?.iter().any(|(other, own)| *other != key && own == name);
        if is_taken || !(1..=MAX_NAME_CHARACTERS).contains(&name.chars().count()) {
            return Err(ExchangeError::DeviceName(quoted(unless_secret(name))));
        }
        store.name_device(key, name)?;
    }
    let names = store.device_names()?;
    let mut summary = vec![match action {
        Action::Add { key, .. } => ("Adds", named(key, &names)),
        Action::Revoke(key) => ("Revokes", named(key, &names)),
        Action::RotateDm => ("Rotates", "the DM key".into()),
        Action::Renew => ("Renews", "the device list".into()),
    }];
    summary.push(("DM period", roster.period.to_string()));
    summary.extend(roster.relays.into_iter().map(|url| ("DM relay", url)));

    let (basis, change) = (last_list.into_iter().collect(), wire::Change::Devices(change));
    let request = Order { root: store.root()?, time, basis, change }.into();
    store.add_request(&request)?;
    Ok(Asked { request, summary, caution })
}
