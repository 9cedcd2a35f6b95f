//! Getting a proof for each of the user's keys, and seeing that relays have it.

use coldseal_protocol::{
    event::{Event, LINEAGE_KIND},
    timestamp::{ATTESTATION_KIND, header_in},
};
use coldseal_text::Result;

use crate::{
    Companion,
    operations::{
        lookup::Lookup,
        publish::{Scope, publish},
    },
    relay::Relays,
    store::Store,
    timestamps::{
        StampReport, Subjects, calendar,
        own_proofs::{proof_of, proofs_of_epoch},
    },
};

/// How far the timestamps of the user's keys have come.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StampState {
    /// The user has not agreed to timestamps, or has chosen no source of headers.
    Unwanted,
    /// No calendar has promised a timestamp yet.
    Wanted,
    Promised,
    /// Holds the time of the newest proof's block, if that is known.
    Proven(Option<u64>),
    Practice,
}

/// The state of the key whose timestamp is furthest behind.
pub fn state(store: &Store) -> Result<StampState> {
    if store.is_practice()? {
        return Ok(StampState::Practice);
    }
    let outbox = store.outbox()?;
    let can_finish = store.wants_stamps()? && store.header_source()?.is_some();
    let epochs = || outbox.iter().map(|one| &one.event).filter(|event| event.kind == LINEAGE_KIND);
    let (mut newest, mut has_promises) = (None, false);
    for epoch in epochs() {
        let proofs = proofs_of_epoch(&outbox, epoch);
        match proofs.map(|proof| header_in(proof).map(|header| header.time())).min() {
            Some(time) => newest = newest.max(time),
            None if can_finish && is_promised(store, epoch)? => has_promises = true,
            None if can_finish => return Ok(StampState::Wanted),
            None => return Ok(StampState::Unwanted),
        }
    }
    Ok(match epochs().next() {
        None => StampState::Unwanted,
        Some(_) if has_promises => StampState::Promised,
        Some(_) => StampState::Proven(newest),
    })
}

fn is_promised(store: &Store, event: &Event) -> Result<bool> {
    Ok(!store.promises(event.id.as_deref().unwrap_or_default())?.is_empty())
}

/// Advances the timestamps of `subjects`, and records why an epoch's timestamp is stuck, if it is.
pub async fn stamp(
    companion: &Companion,
    relays: &Relays,
    subjects: Subjects,
) -> Result<Vec<StampReport>> {
    fetch_earlier_proofs(companion, relays).await?;
    let reports = calendar::stamp(companion, relays, subjects).await;
    let failure = match &reports {
        Ok(reports) => {
            let mut epochs = reports.iter().filter(|report| report.event.kind == LINEAGE_KIND);
            epochs.find_map(StampReport::failure)
        }
        Err(problem) => Some(problem.to_string()),
    };
    companion.store.set_stamp_failure(failure.as_deref())?;
    reports
}

/// An epoch that came from another machine may have an older proof on the relays.
async fn fetch_earlier_proofs(companion: &Companion, relays: &Relays) -> Result<()> {
    let store = &companion.store;
    let (outbox, received) = (store.outbox()?, store.own_events()?);
    let is_unknown = |event: &Event| {
        let is_received = event.id.as_ref().is_some_and(|id| received.contains(id));
        event.kind == LINEAGE_KIND && !is_received && proof_of(&outbox, event).is_none()
    };
    if let Some(root) = store.root()?.filter(|_| outbox.iter().any(|one| is_unknown(&one.event))) {
        Lookup::new(companion, relays).verdict_with_proofs(root.into()).await?;
    }
    Ok(())
}

/// If the user has agreed to timestamps: asks the calendars, and publishes any proof that no relay
/// has served.
pub async fn advance(companion: &Companion, relays: &Relays) -> Result<()> {
    if companion.store.wants_stamps()? {
        stamp(companion, relays, Subjects::Epochs).await?;
        let outbox = companion.store.outbox()?;
        if outbox.iter().any(|one| one.event.kind == ATTESTATION_KIND && !one.was_served) {
            publish(companion, relays, Scope::Attested).await?;
        }
    }
    Ok(())
}
