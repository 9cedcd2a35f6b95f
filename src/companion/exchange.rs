//! The companion's half of the ceremony: keeping each request, and the events of its response.

use std::collections::BTreeSet;

use coldseal_text::{Explain, Remedy};

use super::{
    account,
    event_signer::EventSigner,
    hot_key::HotKeyError,
    lookup::{self, Lookup, Sources},
    relay::Relays,
    store::{OutboxEntry, Store, StoreError},
    tasks::{Meter, Wait},
};
use crate::{
    judge::{MemoryUpdate, Question, Record, Warning},
    plan::{
        self, PreparedRequest, Records,
        account::{Account, Choices},
        amendment::{self, AmendError},
        devices::DeviceError,
        epoch::EpochError,
        response::{self, Received, ResponseError},
        tree::TreeError,
    },
    protocol::{
        event::Event,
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
    Amend(#[from] AmendError),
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

impl Explain for ExchangeError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Epoch(cause) => cause.remedy(),
            Self::Amend(cause) => cause.remedy(),
            Self::Devices(cause) => cause.remedy(),
            Self::Tree(cause) => cause.remedy(),
            Self::Response(cause) => cause.remedy(),
            Self::Key(cause) => cause.remedy(),
            Self::Store(cause) => cause.remedy(),
        }
    }
}

type Result<T, E = ExchangeError> = std::result::Result<T, E>;

pub fn records(store: &Store) -> Result<Records, StoreError> {
    let verdict = store.root()?.map(|root| lookup::recall(store, root.into(), &[])).transpose()?;
    Ok(Records {
        lineage: verdict.and_then(|verdict| verdict.lineage().cloned()),
        adoption: store.adoption()?,
        proofs: store.proofs()?,
        requests: store.requests()?,
        outbox: store.outbox()?.into_iter().map(|entry| entry.event).collect(),
    })
}

/// Earlier requests stay valid, since one may have been signed.
pub(super) fn remember(store: &Store, asked: PreparedRequest) -> Result<PreparedRequest> {
    store.add_request(&asked.request)?;
    Ok(asked)
}

pub fn ask_for_epoch(
    store: &Store,
    params: plan::epoch::EpochParams,
    now: u64,
) -> Result<PreparedRequest> {
    let records = records(store)?;
    let asked = match params.compromised_since.filter(|_| params.is_amendment) {
        Some(since) => amendment::request(&records, params.label, since, params.with_history)?,
        None => plan::epoch::request(&records, params, now)?,
    };
    remember(store, asked)
}

/// The relays may know of another root that the key has accepted. The account's copy begins here.
pub async fn ask_to_adopt(
    lookup: &mut Lookup<'_>,
    key: PublicKey,
    time: u64,
) -> Result<PreparedRequest> {
    let (records, verdict) = (records(lookup.store)?, lookup.verdict(key.into()).await?);
    let asked = plan::epoch::adoption(&records, key, &verdict, time)?;
    account::look(lookup.store, &mut lookup.network, Account::bare(key), &Choices::default())
        .await?;
    remember(lookup.store, asked)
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
pub async fn countersign(store: &Store, unsigned: Event, key: &EventSigner) -> Result<Event> {
    let event = key.sign(unsigned).await?;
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
            store.remember(&MemoryUpdate {
                kept: vec![Record::of(event)],
                ..MemoryUpdate::default()
            })?;
            lookup::recall(store, account.into(), &[]).map(drop)
        }
        (Received::Link, _, Some(link)) => {
            let named = (link.step == Step::AddMaster).then_some((link.author, link.target));
            named.map(|(key, _)| store.set_tree(key)).transpose()?;
            let mut news =
                MemoryUpdate { kept: vec![Record::of(event)], ..MemoryUpdate::default() };
            news.from_relays.masters.extend(named);
            store.remember(&news)?;
            store.put_in_outbox(&OutboxEntry::new(event.clone()))
        }
        _ => store.put_in_outbox(&OutboxEntry::new(event.clone())),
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
        let verdicts = Lookup::with(store, &Relays::none(), Sources::offline(events))
            .verdicts(roots.map(|root| Question::with_proofs(root.into())), &Meter::default())
            .wait()?;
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
