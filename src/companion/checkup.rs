//! Gathers the facts for "am I protected?", and takes the timestamp one step on.

use std::collections::BTreeMap;

use super::{
    publish::{Scope, publish},
    relay::Relays,
    store::{Store, StoreError},
    timestamps::calendar,
};
use crate::{
    plan::{
        account::Account,
        checkup::{Facts, Stamp},
    },
    protocol::{event::LINEAGE_KIND, timestamp::ATTESTATION_KIND},
};

/// From the store alone.
pub fn facts(store: &Store, account: &Account) -> Result<Facts, StoreError> {
    let first = account.epochs().next().unwrap_or(&account.active);
    let events = store.outbox()?.into_iter().map(|parcel| parcel.event);
    let mut own = events.filter(|e| (e.kind, e.author()) == (LINEAGE_KIND, Some(first.pubkey)));
    let id = own.next_back().and_then(|event| event.id).unwrap_or_default();
    let stamp = match store.wants_stamps()? {
        _ if !store.attestations(&id)?.is_empty() => Stamp::Proven,
        true if !store.promises(&id)?.is_empty() => Stamp::Promised,
        true => Stamp::Wanted,
        false => Stamp::Unwanted,
    };
    // Until the owner has moved in, the copy that matters is an earlier key's.
    let kept = account
        .epochs()
        .map(|epoch| store.glimpses(epoch.pubkey))
        .collect::<Result<Vec<_>, _>>()?;
    let seen = kept.into_iter().rfind(|all| !all.is_empty()).unwrap_or_default().into_iter();
    let seen: BTreeMap<_, _> =
        seen.filter(|one| !one.slot.is_wallet()).map(|one| (one.slot, one.seen_at)).collect();
    Ok(Facts {
        holders: None,
        chosen_relays: store.relays()?.len(),
        stamp,
        copy: seen.values().max().map(|&newest| (seen.len(), newest)),
        // The signer takes the words from the paper before it signs anything.
        backup_checked_at: store.drilled_at()?.unwrap_or(first.created_at),
    })
}

/// Asks the calendars if the user has agreed to that, and publishes any proof that no relay has.
pub async fn finish_stamps(store: &Store, relays: &Relays, now: u64) -> anyhow::Result<()> {
    if store.wants_stamps()? {
        calendar::stamp(store, relays, true, now).await?;
        let outbox = store.outbox()?;
        if outbox.iter().any(|one| one.event.kind == ATTESTATION_KIND && !one.was_served) {
            publish(store, relays, Scope::Attested, now).await?;
        }
    }
    Ok(())
}
