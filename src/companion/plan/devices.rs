//! Asking for a change to an account's device list.

use std::collections::HashMap;

use coldseal_judge::{Delegation, Verdict};
use coldseal_protocol::{
    devices::{Action, Change, ChangeError, check_date, date_of},
    event::Event,
    keys::{KeyError, PublicKey, RootKey},
    time, wire,
    wire::EventRequest,
};
use coldseal_text::{Explain, Remedy, quoted, redact_if_secret, t};

use super::{
    prepared_request::{Caution, PreparedRequest},
    verdict_rows::{MAX_NAME_CHARACTERS, named},
};

/// What each device is called on this machine.
pub type Names = HashMap<PublicKey, String>;

/// What the user asks for.
pub struct DeviceParams {
    /// If `None`, the account that signed before, or else the account that the signer derives.
    pub account: Option<PublicKey>,
    pub action: Action,
    pub name: Option<String>,
    /// The DM relays. If `None`, the account's present DM relays are kept.
    pub relays: Option<Vec<String>>,
    pub time: Option<u64>,
}

#[derive(Debug, thiserror::Error)]
pub enum DeviceError {
    #[error("{}", t!("devices-request-bad-name", name = .0, max_name_characters = MAX_NAME_CHARACTERS))]
    Name(String),
    #[error(transparent)]
    Change(#[from] ChangeError),
}

impl Explain for DeviceError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Change(cause) => cause.remedy(),
            _ => None,
        }
    }
}

/// A device by its key, or by the name that it has here.
pub fn device(names: &Names, typed: &str) -> Result<PublicKey, KeyError> {
    let by_name = names.iter().find(|(_, name)| *name == typed.trim()).map(|(key, _)| *key);
    by_name.map_or_else(|| typed.parse(), Ok)
}

/// `verdict` is about the account, if the account is known. A new device is added to `names`.
pub fn request(
    root: Option<RootKey>,
    verdict: Option<&Verdict>,
    names: &mut Names,
    params: DeviceParams,
    now: u64,
) -> Result<PreparedRequest, DeviceError> {
    let DeviceParams { action, name, relays, time, .. } = params;
    let Delegation { lists, last_list, newest, .. } =
        verdict.map(|verdict| verdict.delegation.clone()).unwrap_or_default();
    let shortfalls = verdict.into_iter().flat_map(|verdict| &verdict.warnings);
    let shortfalls = shortfalls.filter(|warning| warning.is_shortfall() && relays.is_none());
    let mut cautions: Vec<_> = shortfalls.cloned().map(Caution::Found).collect();
    cautions.splice(..0, cautions.first().map(|_| Caution::ListUnfetched));

    let account = verdict.and_then(|verdict| verdict.key);
    let present =
        newest.iter().flat_map(|event| event.values("relay")).map(|url| url.trim().into());
    let change = Change { account, action, relays: relays.unwrap_or_else(|| present.collect()) };
    // A plain list of DM relays that is dated too far ahead must not block a revocation.
    let is_in_reach = |time: &u64| check_date(time + 1, lists.last()).is_ok();
    let last_time = newest.as_deref().map(date_of).filter(is_in_reach);
    let last_time = last_time.or(lists.last().map(|list| list.created_at)).unwrap_or(0);
    let time = time.unwrap_or(now.max(last_time.saturating_add(1)).min(time::END_OF_TIME - 1));
    check_date(time, lists.last())?;
    let roster = match time > last_time {
        true => change.apply(&lists, time)?,
        false => return Err(ChangeError::NotLater.into()),
    };

    if let (Action::Add { key, .. }, Some(name)) = (action, name.as_deref().map(str::trim)) {
        let is_taken = names.iter().any(|(other, own)| *other != key && own == name);
        if is_taken || !(1..=MAX_NAME_CHARACTERS).contains(&name.chars().count()) {
            return Err(DeviceError::Name(quoted(redact_if_secret(name))));
        }
        names.insert(key, name.into());
    }
    let mut summary = vec![match action {
        Action::Add { key, .. } => (t!("label-adds"), named(key, names)),
        Action::Revoke(key) => (t!("label-revokes"), named(key, names)),
        Action::RotateDm => (t!("label-rotates"), t!("devices-request-dm-key").into()),
        Action::Renew => (t!("label-renews"), t!("devices-request-device-list").into()),
    }];
    summary.push((t!("label-dm-period"), roster.period.to_string()));
    summary.extend(roster.relays.into_iter().map(|url| (t!("label-dm-relay"), url)));

    let basis = last_list.iter().map(|event| (**event).clone()).collect();
    let request = EventRequest { root, time, basis, change: wire::Change::Devices(change) }.into();
    Ok(PreparedRequest { request, summary, cautions })
}

/// Warns of the DM relays that the account's `present` list has, and its replacement `own` lacks.
pub fn relays_at_risk(own: &Event, present: &Event) -> Option<Caution> {
    let lost = present.values("relay").filter(|url| own.values("relay").all(|kept| kept != *url));
    let lost: Vec<_> = lost.map(str::to_owned).collect();
    (!lost.is_empty()).then_some(Caution::DmRelaysLost(lost))
}
