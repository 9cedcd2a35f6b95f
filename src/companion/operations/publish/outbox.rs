//! Sends the user's own lineage, device list, tree and proofs to every relay.

use std::collections::HashMap;

use coldseal_judge::Question;
use coldseal_protocol::{
    discovery::Filter,
    event::{Event, LINEAGE_KIND, RELAY_LIST_KIND, newest},
    keys::RootKey,
    time::DAY,
    timestamp::keepsake_proof,
    tree::{Link, Step},
};
use coldseal_text::{Problem, Remedy, Result, ensure, t};
use futures::future::join_all;

use crate::{
    Companion,
    keys::HotKey,
    operations::{
        account_copy,
        lookup::recall_all,
        publish::{Delivery, PublishStatus, Receipt, deliver},
    },
    plan::relay_report::Subject,
    relay::{RelayPool, RelayUrl, Relays},
    store::OutboxEntry,
    timestamps::own_proofs::proof_of,
};

/// Relays refuse old events, so an old keepsake is made anew.
const KEEPSAKE_LIFE: u64 = 30 * DAY;
/// The most read relays (NIP-65) that are used for each key that a tree's event names.
const MAX_INBOXES: usize = 4;

pub fn no_relay() -> Problem {
    Problem::new(t!("publish-no-relay")).with_remedy(Remedy::AddRelay)
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    All,
    /// Without the naming of a master that is still pending, which a thief could contest.
    Attested,
}

/// The status of each event at one relay, by its id.
type Statuses = (RelayUrl, HashMap<Option<String>, PublishStatus>);

/// A delivery for each event of the outbox, newest first. It goes to the chosen relays, and then
/// to those of the owner's relay list, where her followers look.
pub async fn publish(
    companion: &Companion,
    relays: &Relays,
    scope: Scope,
) -> Result<Vec<Delivery>> {
    let store = &companion.store;
    let Some(root) = store.root()? else { return Ok(Vec::new()) };
    let entries = store.atomically(|| with_keepsakes(companion, root, scope))?;
    if entries.is_empty() {
        return Ok(Vec::new());
    }
    ensure!(!relays.urls.is_empty(), no_relay());
    let events: Vec<_> =
        entries.iter().flat_map(|p| [&p.event].into_iter().chain(&p.keepsake)).collect();
    let with_all = |urls: Vec<RelayUrl>| urls.into_iter().map(|url| (url, events.clone()));
    let mut statuses = send(relays, with_all(relays.urls.clone())).await;
    record(companion, &deliveries(&entries, &statuses))?;

    let has_failed = |(_, statuses): &&Statuses| !statuses.values().any(PublishStatus::is_served);
    let failed: Vec<_> = statuses.iter().filter(has_failed).map(|(url, _)| url.clone()).collect();
    account_copy::refresh(companion, &relays.without(&failed)).await?;
    let own = match account_copy::recall(companion)? {
        Some(account) => account_copy::own_relays(&account_copy::read(companion, account)?, relays),
        None => Vec::new(),
    };
    let mut inboxes = inboxes(relays, &events).await;
    inboxes.retain(|url, _| !own.contains(url));
    statuses.extend(send(relays, with_all(own).chain(inboxes)).await);

    let deliveries = deliveries(&entries, &statuses);
    record(companion, &deliveries)?;
    Ok(deliveries)
}

/// The entries to send, each epoch with a fresh keepsake that carries its best proof.
fn with_keepsakes(companion: &Companion, root: RootKey, scope: Scope) -> Result<Vec<OutboxEntry>> {
    let (store, now) = (&companion.store, companion.now());
    let found =
        recall_all(companion, [Question::with_proofs(root.into())], Vec::new())?.remove(0).proofs;
    let (outbox, mut entries) = (store.outbox()?, Vec::new());
    // Each keepsake gets a different date, since relays cannot page within one second.
    for (mut entry, time) in outbox.iter().cloned().zip((0..=now).rev()) {
        let (event, checked) = (&entry.event, proof_of(&outbox, &entry.event));
        let waits = scope == Scope::Attested && event.kind == Step::AddMaster as u64;
        if waits && !store.has_attestation(event)? {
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
            let throwaway = HotKey::random(&companion.host)?;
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
    join_all(places.map(async |(url, events)| {
        let ids = events.iter().map(|event| event.id.clone());
        let statuses = ids.zip(deliver(&url, relays, &events).await).collect();
        (url, statuses)
    }))
    .await
}

fn deliveries(entries: &[OutboxEntry], statuses: &[Statuses]) -> Vec<Delivery> {
    let delivery = |OutboxEntry { event, keepsake, was_served }: &OutboxEntry| {
        let epochs = || entries.iter().filter(|other| other.event.kind == LINEAGE_KIND);
        let is_amended =
            event.kind == LINEAGE_KIND && OutboxEntry::events_of_epoch(entries, event).count() > 1;
        let attested = epochs().find(|other| event.values("e").eq(other.event.id.as_deref()));
        let carrier = match attested {
            Some(epoch) => epoch.keepsake.as_ref(),
            None => keepsake.as_ref().filter(|_| is_amended),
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
        Delivery { event: event.clone(), was_served: *was_served, is_amended, receipts }
    };
    entries.iter().map(delivery).collect()
}

/// Records what each relay now serves.
fn record(companion: &Companion, deliveries: &[Delivery]) -> Result<()> {
    let store = &companion.store;
    for Delivery { event, .. } in
        deliveries.iter().filter(|one| one.is_published() && !one.was_served)
    {
        store
            .put_in_outbox(&OutboxEntry { was_served: true, ..OutboxEntry::new(event.clone()) })?;
    }
    store.update_relay_report(|report| {
        for Delivery { event, receipts, .. } in deliveries {
            for receipt in receipts {
                let relay = receipt.relay.to_string();
                let has_answered = receipt.is_findable() || receipt.event.is_definite();
                if event.kind == LINEAGE_KIND {
                    report.note_contact(&relay, has_answered, companion.now());
                }
                if let Some(are_refused) = receipt.refuses_strangers() {
                    report.note_strangers(&relay, are_refused);
                }
                if has_answered {
                    report.note(&relay, Subject::event(event), receipt.is_findable());
                }
            }
        }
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
