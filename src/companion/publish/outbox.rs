//! Sends the user's own lineage, device list, tree and proofs to every relay.

use std::collections::HashMap;

use coldseal_text::{Explain, Remedy, t};

use super::{
    deliver::{PublishStatus, deliver},
    delivery::{Delivery, Receipt},
};
use crate::{
    companion::{
        account,
        hot_key::HotKey,
        lookup::recall_with_proofs,
        relay::{RelayPool, RelayUrl, Relays},
        store::{OutboxEntry, Store, StoreError},
        tasks::all_at_once,
        timestamps::own::proof_of,
    },
    protocol::{
        discovery::Filter,
        event::{Event, LINEAGE_KIND, RELAY_LIST_KIND, newest},
        keys::RootKey,
        time::DAY,
        timestamp::keepsake_proof,
        tree::{Link, Step},
    },
    system::NoRandomness,
};

/// Relays refuse old events, so an old keepsake is made anew.
const KEEPSAKE_LIFE: u64 = 30 * DAY;
/// For each key that a tree's event names.
const MAX_INBOXES: usize = 4;

#[derive(Debug, thiserror::Error)]
pub enum PublishError {
    #[error("{}", t!("publish-no-relay"))]
    NoRelay,
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Random(#[from] NoRandomness),
}

impl Explain for PublishError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NoRelay => Some(Remedy::AddRelay),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    All,
    /// Without the naming of a master that is still pending, which a thief could contest.
    Attested,
}

/// The fate of each event at one relay, by its id.
type Statuses = (RelayUrl, HashMap<Option<String>, PublishStatus>);

/// A delivery for each event of the outbox, newest first. It goes to the chosen relays, and then
/// to those of the owner's relay list, where her followers look.
pub async fn publish(
    store: &Store,
    relays: &Relays,
    scope: Scope,
    now: u64,
) -> Result<Vec<Delivery>, PublishError> {
    let Some(root) = store.root()? else { return Ok(Vec::new()) };
    let entries = store.atomically(|| pack(store, root, scope, now))?;
    if entries.is_empty() {
        return Ok(Vec::new());
    }
    if relays.urls.is_empty() {
        return Err(PublishError::NoRelay);
    }
    let events: Vec<_> =
        entries.iter().flat_map(|p| [&p.event].into_iter().chain(&p.keepsake)).collect();
    let with_all = |urls: Vec<RelayUrl>| urls.into_iter().map(|url| (url, events.clone()));
    let mut statuses = send(relays, with_all(relays.urls.clone())).await;
    note_published(store, &deliveries(&entries, &statuses))?;

    let has_failed = |(_, statuses): &&Statuses| !statuses.values().any(PublishStatus::is_served);
    let failed: Vec<_> = statuses.iter().filter(has_failed).map(|(url, _)| url.clone()).collect();
    account::refresh(store, &relays.without(&failed)).await?;
    let own = account::own_relays(store, relays)?;
    let mut inboxes = inboxes(relays, &events).await;
    inboxes.retain(|url, _| !own.contains(url));
    statuses.extend(send(relays, with_all(own).chain(inboxes)).await);

    let deliveries = deliveries(&entries, &statuses);
    note_published(store, &deliveries)?;
    Ok(deliveries)
}

/// The parcels to send, each epoch with a fresh keepsake that carries its best proof.
fn pack(
    store: &Store,
    root: RootKey,
    scope: Scope,
    now: u64,
) -> Result<Vec<OutboxEntry>, PublishError> {
    let found = recall_with_proofs(store, root.into())?.proofs;
    let (outbox, mut entries) = (store.outbox()?, Vec::new());
    // Each keepsake in a second of its own, since relays cannot page through many events of one.
    for (mut entry, time) in outbox.iter().cloned().zip((0..=now).rev()) {
        let (event, checked) = (&entry.event, proof_of(&outbox, &entry.event));
        let waits = scope == Scope::Attested && event.kind == Step::AddMaster as u64;
        if waits && store.attestations(event.id.as_deref().unwrap_or_default())?.is_empty() {
            continue;
        }
        // A new machine may have found a proof that it has no means to check yet.
        let unchecked =
            found.iter().find(|one| one.event.id == event.id).map(|one| &one.attestation);
        let proof = checked.or(unchecked).map(keepsake_proof::tags).unwrap_or_default();
        let is_fresh = |keepsake: &Event| {
            now.checked_sub(keepsake.created_at).is_some_and(|age| age < KEEPSAKE_LIFE)
                && keepsake.tags.ends_with(&proof)
        };
        if event.kind == LINEAGE_KIND && !entry.keepsake.as_ref().is_some_and(is_fresh) {
            let throwaway = HotKey::random()?;
            let mut keepsake = event.keepsake(root, throwaway.pubkey(), time);
            keepsake.tags.extend(proof);
            entry.keepsake = Some(throwaway.sign(keepsake));
            store.put_in_outbox(&entry)?;
        }
        entries.push(entry);
    }
    Ok(entries)
}

async fn send(
    relays: &Relays,
    places: impl Iterator<Item = (RelayUrl, Vec<&Event>)>,
) -> Vec<Statuses> {
    all_at_once(places, async |(url, events)| {
        let ids = events.iter().map(|event| event.id.clone());
        let statuses = ids.zip(deliver(&url, relays, &events).await).collect();
        (url, statuses)
    })
    .await
}

fn deliveries(entries: &[OutboxEntry], statuses: &[Statuses]) -> Vec<Delivery> {
    let delivery = |OutboxEntry { event, keepsake, was_served }: &OutboxEntry| {
        let epochs = || entries.iter().filter(|other| other.event.kind == LINEAGE_KIND);
        let has_twin = event.kind == LINEAGE_KIND
            && epochs()
                .any(|other| other.event.pubkey == event.pubkey && other.event.id != event.id);
        let attested = epochs().find(|other| event.values("e").eq(other.event.id.as_deref()));
        let carrier = match attested {
            Some(epoch) => epoch.keepsake.as_ref(),
            None => keepsake.as_ref().filter(|_| has_twin),
        };
        let receipt = |(relay, statuses): &Statuses| {
            let status = |event: &Event| statuses.get(&event.id).cloned();
            Some(Receipt {
                relay: relay.clone(),
                event: status(event)?,
                keepsake: keepsake.as_ref().and_then(status),
                is_carried: carrier.and_then(status).is_some_and(|status| status.is_served()),
            })
        };
        let receipts = statuses.iter().filter_map(receipt).collect();
        Delivery { event: event.clone(), was_served: *was_served, receipts }
    };
    entries.iter().map(delivery).collect()
}

fn note_published(store: &Store, deliveries: &[Delivery]) -> Result<(), StoreError> {
    let mut news = deliveries.iter().filter(|one| one.is_published() && !one.was_served);
    news.try_for_each(|Delivery { event, .. }| {
        store.put_in_outbox(&OutboxEntry { was_served: true, ..OutboxEntry::new(event.clone()) })
    })
}

/// A tree's events and their attestations also go where the key that they name reads (NIP-65).
async fn inboxes<'e>(relays: &Relays, events: &[&'e Event]) -> HashMap<RelayUrl, Vec<&'e Event>> {
    let links: Vec<_> =
        events.iter().filter_map(|&event| Some((Link::of(event)?.target, event))).collect();
    let keys: Vec<_> = links.iter().map(|(key, _)| key).collect();
    let filters = Filter::batches(&keys, |authors| Filter::by(&[RELAY_LIST_KIND], authors));
    let lists: Vec<_> =
        RelayPool::new(relays).ask(&filters).await.into_iter().flat_map(|s| s.events).collect();
    let mut inboxes = HashMap::<_, Vec<_>>::new();
    for (key, event) in links {
        let list = newest(lists.iter().filter(|list| list.author() == Some(key)));
        let urls = list.into_iter().flat_map(|list| RelayUrl::named_in(list, "read"));
        let is_further =
            |url: &RelayUrl| !relays.urls.contains(url) && url.may_be_named(&relays.urls);
        let belongs =
            |other: &&Event| other.id == event.id || other.values("e").eq(event.id.as_deref());
        for url in urls.filter(is_further).take(MAX_INBOXES) {
            inboxes.entry(url).or_default().extend(events.iter().copied().filter(belongs));
        }
    }
    inboxes
}
