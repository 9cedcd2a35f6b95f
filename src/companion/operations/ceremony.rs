//! The companion's half of the ceremony: keeping each request, and the events of its response.

use coldseal_judge::{MemoryUpdate, Record};
use coldseal_protocol::{
    event::Event,
    keys::{PublicKey, RootKey},
    tree::{Link, Step},
    wire::{Request, Response},
};
use coldseal_text::{Result, ensure, sentence, t};

use super::clock;
use crate::{
    Companion,
    keys::EventSigner,
    operations::{account_copy, lookup, lookup::Lookup},
    plan,
    plan::{
        Caution, PreparedRequest, Records, account::Account, amendment, epoch::EpochParams,
        response, response::Received,
    },
    store::{OpenRequest, OutboxEntry, Store},
};

/// A genuine response that was asked for, and is not kept yet.
#[derive(Clone)]
pub struct Examined {
    pub response: Response,
    /// Oldest first.
    pub events: Vec<Event>,
}

pub fn records(companion: &Companion) -> Result<Records> {
    let store = &companion.store;
    let verdict =
        store.root()?.map(|root| lookup::recall(companion, root.into(), &[])).transpose()?;
    Ok(Records {
        lineage: verdict.and_then(|verdict| verdict.lineage().cloned()),
        adoption: store.adoption()?,
        proofs: store.proofs()?,
        requests: store.requests()?,
        outbox: store.outbox()?.into_iter().map(|entry| entry.event).collect(),
    })
}

/// Stores `prepared` as the open request. Earlier requests stay valid, since the signer may have
/// signed one of them.
pub(super) fn remember(store: &Store, prepared: PreparedRequest) -> Result<PreparedRequest> {
    let PreparedRequest { request, summary, cautions } = &prepared;
    let open = OpenRequest {
        bytes: request.encode(),
        summary: summary
            .iter()
            .map(|(caption, value)| (caption.to_string(), value.clone()))
            .collect(),
        cautions: cautions.iter().map(sentence).collect(),
    };
    store.atomically(|| {
        store.add_request(request)?;
        store.set_open_request(Some(&open))
    })?;
    Ok(prepared)
}

pub fn request_epoch(companion: &Companion, params: EpochParams) -> Result<PreparedRequest> {
    let records = records(companion)?;
    let mut prepared = match params.compromised_since.filter(|_| params.is_amendment) {
        Some(since) => amendment::request(&records, params.label, since, params.with_history)?,
        None => plan::epoch::request(&records, params, companion.now())?,
    };
    prepared.cautions.extend(clock::reading(companion)?.fault().map(Caution::WrongClock));
    remember(&companion.store, prepared)
}

/// Prepares the request to adopt `key`, and starts the account's copy. The relays are asked first,
/// since the key may already have accepted another root.
pub async fn request_adoption(
    lookup: &mut Lookup<'_>,
    key: PublicKey,
    time: u64,
) -> Result<PreparedRequest> {
    let records = records(lookup.companion)?;
    let verdict = lookup.verdict(key.into()).await?;
    let mut prepared = plan::epoch::adoption(&records, key, &verdict, time)?;
    let copy = account_copy::update(lookup, Account::bare(key), Some(account_copy::TIME_FOR_POSTS))
        .await?;
    prepared.summary.extend(plan::questions::baseline(&copy));
    remember(&lookup.companion.store, prepared)
}

/// Forgets the requests that reported a theft. If one was signed after all, the signer hands its
/// epoch over at the next request.
pub(crate) fn withdraw_theft(companion: &Companion) -> Result<()> {
    let store = &companion.store;
    store.atomically(|| {
        records(companion)?
            .theft_reports()
            .try_for_each(|request| store.remove_request(request))?;
        store.set_open_request(None)
    })
}

/// Forgets a set-up in which no key has accepted the root yet. If the signer has signed, it gives
/// the same response when the same account is protected again.
pub(crate) fn cancel_setup(companion: &Companion) -> Result<()> {
    let store = &companion.store;
    store.atomically(|| {
        let records = records(companion)?;
        ensure!(!records.has_epoch(), t!("setup-too-late-to-cancel"));
        let adopts =
            |request: &&Request| request.as_epoch().is_some_and(|one| one.adopted.is_some());
        records
            .requests
            .iter()
            .filter(adopts)
            .try_for_each(|request| store.remove_request(request))?;
        store.set_open_request(None)?;
        store.set_adoption(None)?;
        // A root that has signed something else stays paired.
        if records.outbox.is_empty() && records.proofs.is_empty() {
            store.set_root(None)?;
        }
        Ok(())
    })
}

/// Checks a response, and stores nothing. A response that is stored already is refused while a
/// different request is open.
pub(crate) fn examine(companion: &Companion, response: Response) -> Result<Examined> {
    let records = records(companion)?;
    let events = response::examine(&records, &response)?;
    if let Some(open) = companion.store.open_request()? {
        let is_old = events.last().is_some_and(|last| records.has(last));
        ensure!(
            !is_old || response.answers(&Request::decode(&open.bytes)?),
            t!("response-earlier")
        );
    }
    Ok(Examined { response, events })
}

/// Checks a response and keeps its events, which it returns oldest first. The first response pairs
/// the companion with its root. Taking one twice changes nothing.
pub fn receive(companion: &Companion, response: &Response) -> Result<Vec<Event>> {
    let store = &companion.store;
    store.atomically(|| {
        let Examined { events, .. } = examine(companion, response.clone())?;
        store.set_root(Some(response.root))?;
        events.iter().try_for_each(|event| keep(companion, event))?;
        store.note_own(&events)?;
        store.set_open_request(None)?;
        lookup::recall(companion, response.root.into(), &events)?;
        Ok(events)
    })
}

/// Has a hot key sign the adoption or the naming of a master that waits for it, and keeps that.
pub async fn countersign(
    companion: &Companion,
    unsigned: Event,
    key: &EventSigner,
) -> Result<Event> {
    let event = key.sign(unsigned).await?;
    companion.store.atomically(|| {
        keep(companion, &event)?;
        let signed = std::slice::from_ref(&event);
        companion
            .store
            .root()?
            .map(|root| lookup::recall(companion, root.into(), signed))
            .transpose()
    })?;
    Ok(event)
}

/// Keeps one of the user's own events, which is known to be genuine.
pub(super) fn keep(companion: &Companion, event: &Event) -> Result<()> {
    let store = &companion.store;
    match (Received::of(event), event.author(), Link::unchecked(event)) {
        (Received::Adoption, ..) => store.set_adoption(Some(event)),
        (Received::Proof, ..) => store.add_proof(event),
        (Received::UnsignedLink, ..) => store.await_signature(event),
        (Received::DeviceList, Some(account), _) => {
            store.set_account(account)?;
            store.remember_event(event)?;
            lookup::recall(companion, account.into(), &[]).map(drop)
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

pub fn pair(companion: &Companion, root: RootKey) -> Result<()> {
    companion.store.atomically(|| {
        response::check_can_pair(&records(companion)?, root)?;
        companion.store.set_root(Some(root))
    })
}
