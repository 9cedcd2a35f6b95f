//! Getting a proof for each of the user's keys, and seeing that relays have it.

use coldseal_text::Result;

use super::{
    lookup::Lookup,
    publish::{Scope, publish},
    relay::Relays,
    store::{Store, StoreError},
    timestamps::{
        calendar::{self, Progress, StampError, Subjects},
        own::proof_of,
    },
};
use crate::{
    plan::checkup::Stamp,
    protocol::{
        event::{Event, LINEAGE_KIND},
        timestamp::{ATTESTATION_KIND, header_in},
    },
};

/// How far the user's keys have come: as far as the one that is furthest behind.
pub fn state(store: &Store) -> Result<Stamp, StoreError> {
    if store.is_practice()? {
        return Ok(Stamp::Practice);
    }
    let (outbox, wants) = (store.outbox()?, store.wants_stamps()?);
    let can_finish = wants && store.header_source()?.is_some();
    let epochs = || outbox.iter().map(|one| &one.event).filter(|event| event.kind == LINEAGE_KIND);
    let (mut newest, mut has_promises) = (None, false);
    for event in epochs() {
        // An amended epoch has two events, and a proof of either dates its key.
        let twins = epochs().filter(|other| other.pubkey == event.pubkey);
        let proofs = twins.filter_map(|twin| proof_of(&outbox, twin));
        match proofs.map(|proof| header_in(proof).map(|header| header.time())).min() {
            Some(time) => newest = newest.max(time),
            None if can_finish && is_promised(store, event)? => has_promises = true,
            None => return Ok(if can_finish { Stamp::Wanted } else { Stamp::Unwanted }),
        }
    }
    Ok(match epochs().next() {
        None => Stamp::Unwanted,
        Some(_) if has_promises => Stamp::Promised,
        Some(_) => Stamp::Proven(newest),
    })
}

fn is_promised(store: &Store, event: &Event) -> Result<bool, StoreError> {
    Ok(!store.promises(event.id.as_deref().unwrap_or_default())?.is_empty())
}

/// Takes each of these one step on. An epoch that came from another machine may have an older
/// proof on the relays, so they are asked first.
pub async fn stamp(
    store: &Store,
    relays: &Relays,
    subjects: Subjects,
    now: u64,
) -> Result<Vec<Progress>, StampError> {
    let (outbox, received) = (store.outbox()?, store.own_events()?);
    let is_unknown = |event: &Event| {
        let is_received = event.id.as_ref().is_some_and(|id| received.contains(id));
        event.kind == LINEAGE_KIND && !is_received && proof_of(&outbox, event).is_none()
    };
    if let Some(root) = store.root()?.filter(|_| outbox.iter().any(|one| is_unknown(&one.event))) {
        Lookup::new(store, relays).verdict_with_proofs(root.into()).await?;
    }
    calendar::stamp(store, relays, subjects, now).await
}

/// If the user has agreed to timestamps: asks the calendars, and publishes any proof that no relay
/// has.
pub async fn advance(store: &Store, relays: &Relays, now: u64) -> Result<()> {
    if store.wants_stamps()? {
        stamp(store, relays, Subjects::Epochs, now).await?;
        let outbox = store.outbox()?;
        if outbox.iter().any(|one| one.event.kind == ATTESTATION_KIND && !one.was_served) {
            publish(store, relays, Scope::Attested, now).await?;
        }
    }
    Ok(())
}
