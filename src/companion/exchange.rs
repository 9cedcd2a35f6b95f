//! The companion's half of the ceremony: keeping each request, and the events of its response.

use std::collections::BTreeSet;

use super::{
    account,
    hot_key::HotKeyError,
    lookup::{self, Lookup, Sources},
    relay::{Network, Relays},
    signatory::Signatory,
    store::{Parcel, Store, StoreError},
    threads::Meter,
};
use crate::{
    judge::{News, Question, Record, Topic, Warning},
    plan::{
        self, Asked, Caution, Records,
        account::{Account, Choices},
        devices::DeviceError,
        epoch::EpochError,
        response::{self, Received, ResponseError},
        tree::TreeError,
    },
    protocol::{
        devices::Action,
        event::{DM_RELAYS_KIND, Event, newest},
        keys::{PublicKey, RootKey},
        lineage::Lineage,
        tree::{Link, Step},
        wire::Response,
    },
};

#[derive(Debug, thiserror::Error)]
pub enum ExchangeError {
    #[error(transparent)]
    Epoch(#[from] EpochError),
    #[error(transparent)]
    Devices(#[from] DeviceError),
    #[error(transparent)]
    Tree(#[from] TreeError),
    #[error(transparent)]
    Response(#[from] ResponseError),
    #[error(transparent)]
    Key(#[from] HotKeyError),
    #[error(transparent)]
    Store(#[from] StoreError),
}

type Result<T, E = ExchangeError> = std::result::Result<T, E>;

pub fn records(store: &Store) -> Result<Records, StoreError> {
    let verdict = store.root()?.map(|root| lookup::recall(store, root.into(), &[])).transpose()?;
    Ok(Records {
        lineage: verdict.and_then(|verdict| verdict.lineage().cloned()),
        adoption: store.adoption()?,
        proofs: store.proofs()?,
        requests: store.requests()?,
        outbox: store.outbox()?.into_iter().map(|parcel| parcel.event).collect(),
    })
}

/// Earlier requests stay valid, since one may have been signed.
fn remember(store: &Store, asked: Asked) -> Result<Asked> {
    store.add_request(&asked.request)?;
    Ok(asked)
}

pub fn ask_for_epoch(store: &Store, wish: plan::epoch::Wish, now: u64) -> Result<Asked> {
    remember(store, plan::epoch::request(&records(store)?, wish, now)?)
}

/// The relays may know of another root that the key has accepted. The account's copy begins here.
pub fn ask_to_adopt(lookup: &mut Lookup, key: PublicKey, time: u64) -> Result<Asked> {
    let (records, verdict) = (records(lookup.store)?, lookup.verdict(key.into())?);
    let asked = plan::epoch::adoption(&records, key, &verdict, time)?;
    account::look(lookup.store, &mut lookup.network, Account::bare(key), &Choices::default())?;
    remember(lookup.store, asked)
}

pub fn ask_for_devices(lookup: &mut Lookup, wish: plan::devices::Wish, now: u64) -> Result<Asked> {
    let store = lookup.store;
    let account = wish.account.or(store.account()?);
    let verdict = account.map(|account| lookup.verdict(account.into())).transpose()?;
    let (action, mut names) = (wish.action, store.device_names()?);
    let asked = plan::devices::request(store.root()?, verdict.as_ref(), &mut names, wish, now)?;
    if let Action::Add { key, .. } = action {
        names.get(&key).map(|name| store.name_device(key, name)).transpose()?;
    }
    remember(store, asked)
}

/// `prover` is an outside key, in case it must consent.
pub fn ask_for_tree(
    lookup: &mut Lookup,
    wish: plan::tree::Wish,
    prover: Option<&Signatory>,
) -> Result<Asked> {
    let (store, records) = (lookup.store, records(lookup.store)?);
    let own = lookup.verdict(wish.key(&records)?.into())?.tree.ok_or(TreeError::NoKey)?;
    let above = wish.under.or(store.tree()?).filter(|_| wish.step == Step::AddKey);
    let above =
        above.map(|key| lookup.verdict(key.into())).transpose()?.and_then(|found| found.tree);
    let hint = store.relays()?.first().map(ToString::to_string);
    let request = |wish| plan::tree::request(&records, &wish, &own, above.as_deref(), hint.clone());
    let asked = match (request(wish.clone()), prover) {
        (Err(TreeError::Unproved { key, master }), Some(prover)) => {
            request(plan::tree::Wish { proof: Some(prover.prove(key, master)?), ..wish })
        }
        (asked, _) => asked,
    };
    remember(store, asked?)
}

/// Forgets the requests that reported a theft. If one was signed after all, the signer hands its
/// epoch over at the next request.
pub fn withdraw_theft(store: &Store) -> Result<(), StoreError> {
    records(store)?.theft_reports().try_for_each(|request| store.remove_request(request))
}

/// Checks a response and keeps its events, which it returns oldest first. The first response pairs
/// the companion with its root. Taking one twice changes nothing.
pub fn receive(store: &Store, response: &Response) -> Result<Vec<Event>> {
    store.atomically(|| {
        let events = response::examine(&records(store)?, response)?;
        store.set_root(response.root)?;
        events.iter().try_for_each(|event| keep(store, event))?;
        store.note_own(&events)?;
        lookup::recall(store, response.root.into(), &events)?;
        Ok(events)
    })
}

/// Has a hot key sign the adoption or the naming of a master that waits for it, and keeps that.
pub fn countersign(store: &Store, unsigned: Event, key: &Signatory) -> Result<Event> {
    let event = key.sign(unsigned)?;
    store.atomically(|| {
        keep(store, &event)?;
        let signed = std::slice::from_ref(&event);
        store.root()?.map(|root| lookup::recall(store, root.into(), signed)).transpose()
    })?;
    Ok(event)
}

/// One of the user's own events, which is known to be genuine.
fn keep(store: &Store, event: &Event) -> Result<(), StoreError> {
    match (Received::of(event), event.author(), Link::unchecked(event)) {
        (Received::Adoption, ..) => store.set_adoption(event),
        (Received::Proof, ..) => store.add_proof(event),
        (Received::UnsignedLink, ..) => store.await_signature(event),
        (Received::DeviceList, Some(account), _) => {
            store.set_account(account)?;
            store.remember(&News { kept: vec![Record::of(event)], ..News::default() })?;
            lookup::recall(store, account.into(), &[]).map(drop)
        }
        (Received::Link, _, Some(link)) => {
            let named = (link.step == Step::AddMaster).then_some((link.author, link.target));
            named.map(|(key, _)| store.set_tree(key)).transpose()?;
            let masters = named.into_iter().collect();
            store.remember(&News { kept: vec![Record::of(event)], masters, ..News::default() })?;
            store.put_in_outbox(&Parcel::new(event.clone()))
        }
        _ => store.put_in_outbox(&Parcel::new(event.clone())),
    }
}

pub fn pair(store: &Store, root: RootKey) -> Result<()> {
    store.atomically(|| {
        response::check_can_pair(&records(store)?, root)?;
        Ok(store.set_root(root)?)
    })
}

/// Keeps what is valid. It returns the lineage of each root that has some, and the number of
/// masters that a key has accepted for the user's own requests. The user's own events go to the
/// outbox.
pub fn import(store: &Store, events: Vec<Event>) -> Result<(Vec<Lineage>, usize)> {
    store.atomically(|| {
        let mut masters = 0;
        for event in events.iter().filter(|event| event.kind == Step::AddMaster as u64) {
            if store.is_awaited(event)? && Link::of(event).is_some() {
                keep(store, event)?;
                masters += 1;
            }
        }
        let named = events.iter().filter_map(|e| e.unwrapped().values("root").next()?.parse().ok());
        let roots = named.collect::<BTreeSet<RootKey>>().into_iter();
        let sources = Sources { from_files: events, is_offline: true, ..Sources::default() };
        let verdicts = Lookup::with(store, &Relays::none(), sources)
            .verdicts(roots.map(|root| Question::new(root.into())), &Meter::default())?;
        response::check_adoption_is_whole(&records(store)?)?;
        let lineages = verdicts.iter().filter_map(|verdict| verdict.lineage());
        Ok((lineages.filter(|lineage| !lineage.epochs().is_empty()).cloned().collect(), masters))
    })
}

/// The reminder for the user's own account, from the store alone.
pub fn dm_key_reminder(store: &Store, now: u64) -> Result<Option<Warning>, StoreError> {
    let own =
        store.account()?.map(|account| lookup::recall(store, account.into(), &[])).transpose()?;
    Ok(own.and_then(|own| own.delegation.reminder(now)))
}

/// The DM relays that the account named after the request was made, and that its new list lacks.
pub fn relays_at_risk(store: &Store, relays: &Relays) -> Result<Option<Caution>, StoreError> {
    let is_new = |parcel: &Parcel| parcel.event.kind == DM_RELAYS_KIND && !parcel.was_served;
    let Some(Parcel { event: own, .. }) = store.outbox()?.into_iter().find(is_new) else {
        return Ok(None);
    };
    let Some(account) = own.author() else { return Ok(None) };
    let seen = store.lists(account)?;
    let sights = Network::new(relays).ask(&[Topic::Devices.filter(&[account.0])]);
    let present = newest(sights.iter().flat_map(|sight| &sight.events));
    Ok(present
        .filter(|event| !seen.contains(event))
        .and_then(|e| plan::devices::relays_at_risk(&own, e)))
}
