//! Reads a bounded part of the copy, however large that is.

use std::collections::BTreeSet;

use coldseal_protocol::{account_data::is_set, keys::PublicKey};
use coldseal_text::Result;
use futures::FutureExt;

use crate::{
    Companion,
    operations::clock,
    plan::account::{
        Account, Depth, MAX_SETS, MAX_SETS_FOOTPRINT, Survey, Version, VersionEntry, first_doubt,
        worth_reading,
    },
    store::Store,
};

/// The account's state, from only the versions at hand. Synchronous, so that a screen can call it.
pub(crate) fn read(companion: &Companion, account: Account) -> Result<Survey> {
    let at_hand = async |entry: &VersionEntry| companion.store.version_at_hand(entry);
    read_with(companion, account, Depth::Status, &[], at_hand)
        .now_or_never()
        .expect("nothing in it waits")
}

/// `picked` has the beginnings of the ids of versions that must be read.
pub(crate) async fn load(
    companion: &Companion,
    account: Account,
    depth: Depth,
    picked: &[String],
) -> Result<Survey> {
    companion.store.open_copy().await?;
    read_with(companion, account, depth, picked, async |entry| companion.store.version(entry).await)
        .await
}

/// The ids of the versions that `read` needs.
pub(super) fn status_ids(store: &Store, account: &Account) -> Result<Vec<String>> {
    let mut ids = Vec::new();
    for epoch in account.epochs() {
        let (entries, _) = select(store, account, epoch.pubkey, Depth::Status, &[])?;
        let mut set_bytes = 0;
        let fits = |entry: &VersionEntry| {
            set_bytes += if is_set(entry.slot.kind) { entry.bytes } else { 0 };
            set_bytes <= MAX_SETS_FOOTPRINT
        };
        ids.extend(entries.into_iter().take_while(fits).map(|entry| entry.id));
    }
    Ok(ids)
}

async fn read_with(
    companion: &Companion,
    account: Account,
    depth: Depth,
    picked: &[String],
    get: impl AsyncFn(&VersionEntry) -> Result<Option<Version>>,
) -> Result<Survey> {
    let store = &companion.store;
    let mut copy = Vec::new();
    let mut crowded_keys = BTreeSet::new();
    for key in account.epochs().map(|epoch| epoch.pubkey) {
        let (entries, mut is_crowded) = select(store, &account, key, depth, picked)?;
        let mut sets_footprint = 0;
        for of_slot in entries.chunk_by(|a, b| a.slot == b.slot) {
            if sets_footprint >= MAX_SETS_FOOTPRINT {
                is_crowded = true;
                break;
            }
            for entry in of_slot {
                let Some(version) = get(entry).await? else { continue };
                sets_footprint +=
                    if is_set(entry.slot.kind) { version.event.footprint() } else { 0 };
                copy.push(version);
            }
        }
        crowded_keys.extend(is_crowded.then_some(key));
    }
    let clock = clock::reading(companion)?;
    let mut survey = Survey::new(account, copy, clock.steady_time());
    survey.wrong_clock = clock.fault();
    survey.closed_keys = store.closed_keys()?.retired;
    survey.crowded_keys = crowded_keys;
    Ok(survey)
}

/// One key's entries that are worth reading, slot by slot, and whether it has further sets.
fn select(
    store: &Store,
    account: &Account,
    key: PublicKey,
    depth: Depth,
    picked: &[String],
) -> Result<(Vec<VersionEntry>, bool)> {
    let mut slots = store.slots(key)?;
    let most = slots.partition_point(|slot| !is_set(slot.kind)) + MAX_SETS;
    let is_crowded = slots.len() > most;
    slots.truncate(most);
    let term = account.term_of(key);
    let mut cutoff = term.map(|term| term.cutoff());
    for slot in slots.iter().filter(|_| term.is_some_and(|term| term.theft.is_some())) {
        cutoff = cutoff.into_iter().chain(first_doubt(&store.history(key, slot)?)).min();
    }
    let has_moved = !account.retired.is_empty();
    let mut entries = Vec::new();
    for slot in &slots {
        entries.extend(
            worth_reading(&store.history(key, slot)?, cutoff, has_moved, depth, picked)
                .into_iter()
                .cloned(),
        );
    }
    Ok((entries, is_crowded))
}
