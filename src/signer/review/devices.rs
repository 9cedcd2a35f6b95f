//! Checks a requested change of devices against the last device list that was signed.

use coldseal_protocol::{
    devices::{Action, Change, ChangeError, DeviceList, check_date},
    keys::PublicKey,
    wire::EventRequest,
};

use super::{
    draft::{DeviceDraft, Draft, RuleOutcome},
    findings::{Refusal, Warning},
};
use crate::{ledger::Ledger, root::Root};

/// The account whose device lists this root signs. Fails if the ledger records an imported key that
/// the root no longer holds.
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
    request: &EventRequest,
    change: &Change,
) -> Result<RuleOutcome, Refusal> {
    let account = account(root, ledger)?;
    match change.account {
        Some(asked) if asked != account => {
            return Err(Refusal::OtherAccount { asked, held: account });
        }
        // A companion that did not name the imported account cannot have looked up its DM relays.
        None if root.has_import() => return Err(Refusal::AccountUnnamed(account)),
        _ => {}
    }
    let last = match &request.basis[..] {
        [] => None,
        [event] => {
            let list = DeviceList::of(event).filter(|list| list.account == account);
            Some(list.ok_or(Refusal::ForgedList)?)
        }
        _ => return Err(Refusal::ForgedList),
    };
    let (endorsed_events, mut lists): (Vec<_>, Vec<_>) = ledger.device_lists().unzip();
    let is_last_known = last.as_ref() == lists.last();
    if !is_last_known {
        let time_of = |list: Option<&DeviceList>| list.map(|list| list.created_at);
        if let Some(own) =
            endorsed_events.last().filter(|_| time_of(last.as_ref()) <= time_of(lists.last()))
        {
            return Ok(RuleOutcome::Missed((*own).clone()));
        }
        lists.extend(last.clone());
    }

    check_date(request.time, lists.last())?;
    let roster = change.apply(&lists, request.time)?;
    let list = DeviceList {
        account,
        created_at: request.time,
        dm_key: Some(root.dm_key(roster.period)?.pubkey()),
        governance_key: Some(root.governance_key()?.pubkey()),
        roster,
    };
    if let Some(own) = list.own_keys().find(|own| list.roster.devices.contains(own)) {
        return Err(ChangeError::OwnKey(own).into());
    }
    let may_be_outdated = !is_last_known || ledger.may_be_behind();
    let may_protect_another =
        ledger.head().map_or(ledger.may_be_behind(), |head| head.pubkey != account);
    let warnings = [
        (last.is_none() && !root.has_import() && may_protect_another)
            .then_some(Warning::SeparateAccount),
        may_be_outdated.then_some(Warning::ListMayBeOld),
        matches!(change.action, Action::Add { .. }).then_some(Warning::NewDevice),
        matches!(change.action, Action::Revoke(_)).then_some(Warning::RevokedDevice),
    ];
    let draft = DeviceDraft { list, action: change.action, last, is_last_known };
    Ok(RuleOutcome::Draft(Draft::Devices(draft.into()), warnings.into_iter().flatten().collect()))
}
