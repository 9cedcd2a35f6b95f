//! Requests for a device list, and for a step in a key tree.

use coldseal_judge::{Topic, Warning};
use coldseal_protocol::{
    devices::Action,
    event::{DM_RELAYS_KIND, newest},
    tree::Step,
};
use coldseal_text::Result;

use crate::{
    Companion,
    keys::EventSigner,
    operations::{
        ceremony::{records, remember},
        lookup,
        lookup::Lookup,
    },
    plan,
    plan::{Caution, PreparedRequest, tree::TreeError},
    relay::{RelayPool, Relays},
    store::{OutboxEntry, Store},
};

pub async fn request_devices(
    lookup: &mut Lookup<'_>,
    params: plan::devices::DeviceParams,
) -> Result<PreparedRequest> {
    let (store, now) = (&lookup.companion.store, lookup.companion.now());
    let account = params.account.or(store.account()?);
    let verdict = match account {
        Some(account) => Some(lookup.verdict(account.into()).await?),
        None => None,
    };
    let (action, mut names) = (params.action, store.device_names()?);
    let mut prepared =
        plan::devices::request(store.root()?, verdict.as_ref(), &mut names, params, now)?;
    if account.is_none() && records(lookup.companion)?.has_epoch() {
        prepared.cautions.push(Caution::SeparateAccount);
    }
    if let Action::Add { key, .. } = action {
        names.get(&key).map(|name| store.name_device(key, name)).transpose()?;
    }
    remember(store, prepared)
}

/// `prover` is an outside key, in case it must consent.
pub async fn request_tree(
    lookup: &mut Lookup<'_>,
    params: plan::tree::TreeParams,
    prover: Option<&EventSigner>,
) -> Result<PreparedRequest> {
    let (store, records) = (&lookup.companion.store, records(lookup.companion)?);
    let own = lookup.verdict(params.key(&records)?.into()).await?.tree.ok_or(TreeError::NoKey)?;
    let above = params.under.or(store.tree()?).filter(|_| params.step == Step::AddKey);
    let above = match above {
        Some(key) => lookup.verdict(key.into()).await?.tree,
        None => None,
    };
    let hint = store.relays()?.first().map(ToString::to_string);
    let request =
        |params| plan::tree::request(&records, &params, &own, above.as_deref(), hint.clone());
    let prepared = match (request(params.clone()), prover) {
        (Err(TreeError::Unproved { key, master }), Some(prover)) => {
            request(plan::tree::TreeParams { proof: Some(prover.prove(key, master)?), ..params })
        }
        (prepared, _) => prepared,
    };
    remember(store, prepared?)
}

/// The DM relays that the account named after the request was made, and that its new list lacks.
pub async fn relays_at_risk(store: &Store, relays: &Relays) -> Result<Option<Caution>> {
    let is_new = |entry: &OutboxEntry| entry.event.kind == DM_RELAYS_KIND && !entry.was_served;
    let Some(OutboxEntry { event: own, .. }) = store.outbox()?.into_iter().find(is_new) else {
        return Ok(None);
    };
    let Some(account) = own.author() else { return Ok(None) };
    let seen = store.device_lists(account)?;
    let replies = RelayPool::new(relays).ask(&[Topic::Devices.filter(&[account.0])]).await;
    let present = newest(replies.iter().flat_map(|reply| &reply.events));
    Ok(present
        .filter(|event| !seen.contains(event))
        .and_then(|e| plan::devices::relays_at_risk(&own, e)))
}

/// The reminder for the user's own account with devices, from the store alone.
pub fn dm_key_reminder(companion: &Companion) -> Result<Option<Warning>> {
    let Some(account) = companion.store.account()? else { return Ok(None) };
    Ok(lookup::recall(companion, account.into(), &[])?.delegation.reminder(companion.now()))
}
