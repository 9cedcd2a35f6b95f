//! Device delegation: an account's cold key lists the keys that may act for it, each in its role.

use coldseal_text::{Explain, Remedy, t};

use super::{
    event::{DM_RELAYS_KIND, Event, tag},
    keys::{PublicKey, lower_hex},
    time::{DAY, END_OF_TIME},
};

/// The length of one DM key's period.
pub const PERIOD: u64 = 90 * DAY;
pub const MAX_DEVICES: usize = 200;
pub const MAX_RELAYS: usize = 16;
/// The year 2100. After a list dated so far ahead, relays would accept no newer one.
const DATE_LIMIT: u64 = 4_102_444_800;
const MAX_RELAY_BYTES: usize = 256;
const DEVICE_KINDS: [u64; 6] = [1, 6, 7, 9, 14, 30023];
const GOVERNANCE_KINDS: [u64; 2] = [0, 3];
const CHECKPOINT_KIND: u64 = 10051;

/// An account's device list, as read from a kind 10050 event.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DeviceList {
    pub account: PublicKey,
    pub created_at: u64,
    pub roster: Roster,
    pub dm_key: Option<PublicKey>,
    pub governance_key: Option<PublicKey>,
}

/// The part of a list that follows from a request alone.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Roster {
    pub devices: Vec<PublicKey>,
    pub delegates: Vec<PublicKey>,
    pub period: u64,
    /// NIP-17 keeps its DM relays in the same event.
    pub relays: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Change {
    /// The account that should sign, once the companion knows it.
    pub account: Option<PublicKey>,
    pub action: Action,
    pub relays: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Add {
        key: PublicKey,
        is_delegate: bool,
    },
    Revoke(PublicKey),
    RotateDm,
    /// The same devices again, with the present DM key and relays.
    Renew,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ChangeError {
    #[error("{}", t!("device-error-listed", npub = .0.to_npub()))]
    Listed(PublicKey),
    #[error("{}", t!("device-error-not-listed", npub = .0.to_npub()))]
    NotListed(PublicKey),
    #[error("{}", t!("device-error-own-key", npub = .0.to_npub()))]
    OwnKey(PublicKey),
    #[error("{}", t!("device-error-revoked", npub = .0.to_npub()))]
    Revoked(PublicKey),
    #[error("{}", t!("device-error-full", max_devices = MAX_DEVICES))]
    Full,
    #[error("{}", t!("device-error-relays", max_relays = MAX_RELAYS, max_relay_bytes = MAX_RELAY_BYTES))]
    Relays,
    #[error("{}", t!("device-error-not-later"))]
    NotLater,
    #[error("{}", t!("device-error-too-late"))]
    TooLate,
}

impl Explain for ChangeError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NotListed(_) => Some(Remedy::ListDevices),
            Self::Relays => Some(Remedy::NameDmRelays),
            _ => None,
        }
    }
}

/// When a list was made, in seconds. Another tool may have dated it in milliseconds, and no later
/// list could exceed that number.
pub fn date_of(list: &Event) -> u64 {
    let mut date = list.created_at;
    while date >= END_OF_TIME {
        date /= 1000;
    }
    date
}

/// Refuses a time from the year 2100 on, unless the last list forces it: then it must be one second
/// after that list's.
pub fn check_date(time: u64, last: Option<&DeviceList>) -> Result<(), ChangeError> {
    let is_forced = last.is_some_and(|last| last.created_at + 1 == time);
    if time < DATE_LIMIT || is_forced { Ok(()) } else { Err(ChangeError::TooLate) }
}

/// Whether `url` is a WebSocket address that the signer's review can show without escaping.
pub fn is_relay_address(url: &str) -> bool {
    (url.starts_with("wss://") || url.starts_with("ws://"))
        && url.len() <= MAX_RELAY_BYTES
        && url.bytes().all(|byte| byte.is_ascii_graphic())
}

impl DeviceList {
    /// `None` unless the event is validly signed, and is more than a list of DM relays.
    pub fn of(event: &Event) -> Option<Self> {
        Self::unchecked(event).filter(|_| event.is_authentic())
    }

    /// Like `of`, but the signature is not checked.
    pub fn unchecked(event: &Event) -> Option<Self> {
        let keys = |name| event.values(name).filter_map(lower_hex).map(PublicKey);
        let period =
            event.tags_named("dm_key").next().and_then(|tag| tag.get(2)?.parse::<u32>().ok());
        let list = Self {
            account: event.author()?,
            created_at: date_of(event),
            roster: Roster {
                devices: keys("device").collect(),
                delegates: keys("checkpoint_delegate").collect(),
                period: period.unwrap_or(0).into(),
                relays: event.values("relay").map(str::to_owned).collect(),
            },
            dm_key: keys("dm_key").next(),
            governance_key: keys("governance_key").next(),
        };
        let has_other_keys = list.keys().count() > 1;
        (event.kind == DM_RELAYS_KIND && has_other_keys).then_some(list)
    }

    /// The unsigned event for this list.
    pub fn event(&self) -> Event {
        let Roster { devices, delegates, period, relays } = &self.roster;
        let mut tags: Vec<_> = devices.iter().map(|key| tag("device", key)).collect();
        tags.extend(
            self.dm_key.map(|key| vec!["dm_key".into(), key.to_string(), period.to_string()]),
        );
        tags.extend(self.governance_key.map(|key| tag("governance_key", key)));
        tags.extend(delegates.iter().map(|key| tag("checkpoint_delegate", key)));
        tags.push(tag("protocol_version", 1));
        tags.extend(relays.iter().map(|url| tag("relay", url)));
        Event::unsigned(self.account, self.created_at, DM_RELAYS_KIND, tags)
    }

    pub fn own_keys(&self) -> impl Iterator<Item = PublicKey> {
        [Some(self.account), self.dm_key, self.governance_key].into_iter().flatten()
    }

    fn keys(&self) -> impl Iterator<Item = PublicKey> {
        self.own_keys().chain(self.roster.members())
    }

    /// Each role that a key has, and the kinds that it may sign in it.
    pub fn roles_of(&self, key: PublicKey) -> Vec<(&'static str, &'static [u64])> {
        let roles: [(_, _, &[u64]); 5] = [
            (key == self.account, t!("device-role-root"), &[DM_RELAYS_KIND]),
            (self.roster.devices.contains(&key), t!("device-role-device"), &DEVICE_KINDS),
            (self.roster.delegates.contains(&key), t!("device-role-delegate"), &[CHECKPOINT_KIND]),
            (self.governance_key == Some(key), t!("device-role-governance"), &GOVERNANCE_KINDS),
            (self.dm_key == Some(key), t!("device-role-dm"), &[]),
        ];
        roles
            .into_iter()
            .filter_map(|(holds, role, kinds)| holds.then_some((role, kinds)))
            .collect()
    }
}

impl Roster {
    /// The devices, and any delegate that is not also a device.
    pub fn members(&self) -> impl Iterator<Item = PublicKey> {
        let others = self.delegates.iter().filter(|key| !self.devices.contains(key));
        self.devices.iter().chain(others).copied()
    }
}

impl Change {
    /// The roster after this change. `lists` are all of the account's known lists, oldest first.
    pub fn apply(&self, lists: &[DeviceList], time: u64) -> Result<Roster, ChangeError> {
        if self.relays.len() > MAX_RELAYS || !self.relays.iter().all(|url| is_relay_address(url)) {
            return Err(ChangeError::Relays);
        } else if lists.iter().any(|list| list.created_at >= time) {
            return Err(ChangeError::NotLater);
        }
        let last = lists.last().map(|list| list.roster.clone()).unwrap_or_default();
        let mut next = Roster { relays: self.relays.clone(), ..last.clone() };
        match self.action {
            Action::Add { key, is_delegate } => {
                let is_listed = last.members().any(|member| member == key);
                if lists
                    .iter()
                    .flat_map(DeviceList::own_keys)
                    .chain(self.account)
                    .any(|own| own == key)
                {
                    return Err(ChangeError::OwnKey(key));
                } else if !is_listed
                    && lists.iter().flat_map(DeviceList::keys).any(|old| old == key)
                {
                    return Err(ChangeError::Revoked(key));
                } else if last.devices.contains(&key)
                    && last.delegates.contains(&key) == is_delegate
                {
                    return Err(ChangeError::Listed(key));
                } else if !is_listed && last.members().count() >= MAX_DEVICES {
                    return Err(ChangeError::Full);
                }
                next.devices.extend(Some(key).filter(|key| !last.devices.contains(key)));
                next.delegates.retain(|delegate| *delegate != key);
                next.delegates.extend(is_delegate.then_some(key));
            }
            Action::Revoke(key) => {
                last.members().find(|member| *member == key).ok_or(ChangeError::NotListed(key))?;
                next.devices.retain(|device| *device != key);
                next.delegates.retain(|delegate| *delegate != key);
            }
            Action::RotateDm | Action::Renew => {}
        }
        let step = u64::from(matches!(self.action, Action::Revoke(_) | Action::RotateDm));
        let lowest = lists.iter().map(|list| list.roster.period + step).max();
        Ok(Roster { period: lowest.unwrap_or(0).max(time / PERIOD), ..next })
    }

    /// Whether `event` makes this change and nothing more. Its period may be higher, since the
    /// signer may know of a higher one.
    pub fn is_made_by(&self, event: &Event, last: &[Event], time: u64) -> bool {
        let last: Vec<_> = last.iter().filter_map(DeviceList::of).collect();
        let (Some(list), Ok(wanted)) = (DeviceList::of(event), self.apply(&last, time)) else {
            return false;
        };
        list.roster.period >= wanted.period
            && list.roster == Roster { period: list.roster.period, ..wanted }
            && list.created_at == time
            && self.account.is_none_or(|account| account == list.account)
            && list.event() == event.without_signature()
    }
}
