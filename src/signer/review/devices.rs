//! Holds a change of devices against the last list that was signed.

use super::{Draft, Finding, Refusal, Warning};
use crate::{
    protocol::{
        devices::{Action, Change, ChangeError, DeviceList, Roster},
        keys::PublicKey,
        text::{count, inert},
        time,
        wire::Order,
    },
    signer::{ledger::Ledger, root::Root},
};

#[derive(Clone)]
pub struct DeviceDraft {
    pub list: DeviceList,
    action: Action,
    last: Option<DeviceList>,
    /// Whether `last` was reviewed on this signer.
    is_last_known: bool,
}

/// The account for which this root signs lists.
pub fn account(root: &Root, ledger: &Ledger) -> Result<PublicKey, Refusal> {
    let held = root.account_key()?.pubkey();
    match ledger.imported() {
        Some(imported) if imported != held => Err(Refusal::ImportLost(imported)),
        _ => Ok(held),
    }
}

pub(super) fn consider(
    root: &Root,
    ledger: &Ledger,
    order: &Order,
    change: &Change,
) -> Result<Finding, Refusal> {
    let account = account(root, ledger)?;
    match change.account {
        Some(asked) if asked != account => {
            return Err(Refusal::OtherAccount { asked, held: account });
        }
        // The companion cannot have looked for that account's DM relays.
        None if root.has_import() => return Err(Refusal::AccountUnnamed(account)),
        _ => {}
    }
    let last = match &order.basis[..] {
        [] => None,
        [event] => {
            let list = DeviceList::of(event).filter(|list| list.account == account);
            Some(list.ok_or(Refusal::ForgedList)?)
        }
        _ => return Err(Refusal::ForgedList),
    };
    let (vouchers, mut lists): (Vec<_>, Vec<_>) = ledger.device_lists().unzip();
    let is_last_known = last.as_ref() == lists.last();
    if !is_last_known {
        let time_of = |list: Option<&DeviceList>| list.map(|list| list.created_at);
        if let Some(own) =
            vouchers.last().filter(|_| time_of(last.as_ref()) <= time_of(lists.last()))
        {
            return Ok(Finding::Missed((*own).clone()));
        }
        lists.extend(last.clone());
    }

    let roster = change.apply(&lists, order.time)?;
    let list = DeviceList {
        account,
        created_at: order.time,
        dm_key: Some(root.dm_key(roster.period)?.pubkey()),
        governance_key: Some(root.governance_key()?.pubkey()),
        roster,
    };
    if let Some(own) = list.own_keys().find(|own| list.roster.devices.contains(own)) {
        return Err(ChangeError::OwnKey(own).into());
    }
    let is_doubtful = !is_last_known || ledger.may_be_behind();
    let warnings = [
        is_doubtful.then_some(Warning::ListMayBeOld),
        matches!(change.action, Action::Add { .. }).then_some(Warning::NewDevice),
        matches!(change.action, Action::Revoke(_)).then_some(Warning::RevokedDevice),
    ];
    let draft = DeviceDraft { list, action: change.action, last, is_last_known };
    Ok(Finding::Draft(Draft::Devices(draft.into()), warnings.into_iter().flatten().collect()))
}

impl DeviceDraft {
    pub fn title(&self) -> &'static str {
        match self.action {
            Action::Add { .. } => "Add a device",
            Action::Revoke(_) => "Revoke a device",
            Action::RotateDm => "Rotate the DM key",
            Action::Renew => "Renew the device list",
        }
    }

    /// For the log.
    pub fn deed(&self) -> String {
        let what = match self.action {
            Action::Add { key, .. } => format!("adding {}", key.to_npub()),
            Action::Revoke(key) => format!("revoking {}", key.to_npub()),
            Action::RotateDm | Action::Renew => "with the same devices".into(),
        };
        format!("Signed a device list, {what}, in DM period {}", self.list.roster.period)
    }

    /// Each difference from the last list, and all of that list if it was never reviewed here.
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let (list, none) = (&self.list, Roster::default());
        let (new, old) = (&list.roster, self.last.as_ref().map_or(&none, |last| &last.roster));
        let member = |key: PublicKey| {
            let role = if new.delegates.contains(&key) { ", also for checkpoints" } else { "" };
            format!("{}{role}", key.to_npub())
        };
        let mut rows = vec![("Account", list.account.to_npub())];
        let changed = match self.action {
            Action::Add { key, .. }
                if old.devices.contains(&key) && !new.delegates.contains(&key) =>
            {
                rows.push(("Changes", format!("{}, no longer for checkpoints", key.to_npub())));
                Some(key)
            }
            Action::Add { key, .. } => {
                rows.push((
                    if old.devices.contains(&key) { "Changes" } else { "Adds" },
                    member(key),
                ));
                Some(key)
            }
            Action::Revoke(key) => {
                rows.push(("Revokes", key.to_npub()));
                Some(key)
            }
            Action::RotateDm | Action::Renew => None,
        };
        let kept = new.members().filter(|key| Some(*key) != changed);
        match self.is_last_known {
            true => rows.push(("Keeps", count(kept.count(), "other device"))),
            false => rows.extend(kept.map(|key| ("Keeps", member(key)))),
        }

        let last_keys = self.last.as_ref().map(|last| (last.dm_key, last.governance_key));
        let (last_dm, last_governance) = last_keys.unwrap_or_default();
        let npub = |key: Option<PublicKey>| key.map(|key| key.to_npub()).unwrap_or_default();
        rows.push(match list.dm_key == last_dm {
            true => ("DM key", format!("stays that of period {}", new.period)),
            false => ("New DM key", format!("{}, period {}", npub(list.dm_key), new.period)),
        });
        if list.governance_key != last_governance {
            rows.push(("Governance", npub(list.governance_key)));
        }
        for url in &new.relays {
            rows.push((
                if old.relays.contains(url) { "DM relay" } else { "New DM relay" },
                url.clone(),
            ));
        }
        let dropped = old.relays.iter().filter(|url| !new.relays.contains(url));
        rows.extend(dropped.map(|url| ("Drops relay", inert(url, 256))));
        rows.extend(
            self.last
                .as_ref()
                .map(|last| ("Replaces", format!("the list of {}", time::show(last.created_at)))),
        );
        rows.push(("Dated", time::show(list.created_at)));
        rows
    }
}
