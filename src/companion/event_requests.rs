//! Requests for a device list, and for a step in a key tree.

use super::{
    event_signer::EventSigner,
    exchange::{ExchangeError, records, remember},
    lookup::Lookup,
    relay::{RelayPool, Relays},
    store::{OutboxEntry, Store, StoreError},
};
use crate::{
    judge::Topic,
    plan::{self, Caution, PreparedRequest, tree::TreeError},
    protocol::{
        devices::Action,
        event::{DM_RELAYS_KIND, newest},
        tree::Step,
    },
};

type Result<T, E = ExchangeError> = std::result::Result<T, E>;

pub async fn ask_for_devices(
    lookup: &mut Lookup<'_>,
    params: plan::devices::DeviceParams,
    now: u64,
) -> Result<PreparedRequest> {
    let store = lookup.store;
    let account = params.account.or(store.account()?);
    let verdict = match account {
        Some(account) => Some(lookup.verdict(account.into()).await?),
        None => None,
    };
    let (action, mut names) = (params.action, store.device_names()?);
    let asked = plan::devices::request(store.root()?, verdict.as_ref(), &mut names, params, now)?;
    if let Action::Add { key, .. } = action {
        names.get(&key).map(|name| store.name_device(key, name)).transpose()?;
    }
    remember(store, asked)
}

/// `prover` is an outside key, in case it must consent.
pub async fn ask_for_tree(
    lookup: &mut Lookup<'_>,
    params: plan::tree::TreeParams,
    prover: Option<&EventSigner>,
) -> Result<PreparedRequest> {
    let (store, records) = (lookup.store, records(lookup.store)?);
    let own = lookup.verdict(params.key(&records)?.into()).await?.tree.ok_or(TreeError::NoKey)?;
    let above = params.under.or(store.tree()?).filter(|_| params.step == Step::AddKey);
    let above = match above {
        Some(key) => lookup.verdict(key.into()).await?.tree,
        None => None,
    };
    let hint = store.relays()?.first().map(ToString::to_string);
    let request =
        |params| plan::tree::request(&records, &params, &own, above.as_deref(), hint.clone());
    let asked = match (request(params.clone()), prover) {
        (Err(TreeError::Unproved { key, master }), Some(prover)) => {
            request(plan::tree::TreeParams { proof: Some(prover.prove(key, master)?), ..params })
        }
        (asked, _) => asked,
    };
    remember(store, asked?)
}

/// The DM relays that the account named after the request was made, and that its new list lacks.
pub async fn relays_at_risk(store: &Store, relays: &Relays) -> Result<Option<Caution>, StoreError> {
    let is_new = |entry: &OutboxEntry| entry.event.kind == DM_RELAYS_KIND && !entry.was_served;
    let Some(OutboxEntry { event: own, .. }) = store.outbox()?.into_iter().find(is_new) else {
        return Ok(None);
    };
    let Some(account) = own.author() else { return Ok(None) };
    let seen = store.lists(account)?;
    let replies = RelayPool::new(relays).ask(&[Topic::Devices.filter(&[account.0])]).await;
    let present = newest(replies.iter().flat_map(|reply| &reply.events));
    Ok(present
        .filter(|event| !seen.contains(event))
        .and_then(|e| plan::devices::relays_at_risk(&own, e)))
}
