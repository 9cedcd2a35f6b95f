//! Writing a backup.

use std::collections::BTreeSet;

use coldseal_protocol::{
    event::{Event, LINEAGE_KIND},
    keys::PublicKey,
};
use coldseal_text::{Result, ensure, t};

use super::setup;
use crate::{
    Companion,
    operations::ceremony,
    plan::{
        account::{Standing, VersionEntry},
        posts::POST_KINDS,
    },
    store::Store,
    timestamps::own_proofs::proof_of,
};

/// How much of the copy was written.
#[derive(Default)]
pub struct Exported {
    pub versions: usize,
    pub posts: usize,
}

/// Hands each line of a backup to `write`: a lineage's `events`, their proofs, each version of their
/// keys' profiles and lists, and then the posts. If the lineage is the user's own, the first line
/// also has her set-up. What is damaged is left out.
pub async fn export_copy(
    store: &Store,
    events: &[&Event],
    mut write: impl FnMut(&str) -> Result<()>,
) -> Result<Exported> {
    let outbox = store.outbox()?;
    let is_own = events.iter().any(|event| outbox.iter().any(|own| own.event.id == event.id));
    let mut setup = setup::read(store).ok().filter(|setup| is_own && !setup.is_empty());
    for event in events {
        write(&setup.take().map_or_else(|| event.to_json(), |setup| setup.to_line(event)))?;
    }
    events
        .iter()
        .filter_map(|event| proof_of(&outbox, event))
        .try_for_each(|proof| write(&proof.to_json()))?;
    store.open_copy().await?;
    let mut exported = Exported::default();
    let mut keys = BTreeSet::new();
    for key in events.iter().filter_map(|event| event.author()).filter(|&key| keys.insert(key)) {
        for (entry, is_first) in in_order_of_sighting(store, key)? {
            if let Some(mut version) = store.version(&entry).await? {
                // The usual standings are left out, since an import derives them again.
                let usual = if is_first { Standing::Baseline } else { Standing::Ordinary };
                version.standing.take_if(|standing| *standing == usual);
                write(&version.to_line())?;
                exported.versions += 1;
            }
        }
    }
    for kind in POST_KINDS {
        store
            .each_post(kind, |post| {
                if post.event.author().is_some_and(|key| keys.contains(&key)) {
                    write(&post.to_line())?;
                    exported.posts += 1;
                }
                Ok(())
            })
            .await?;
    }
    Ok(exported)
}

/// A key's versions in the order first seen, each with whether it is the first of its slot. With
/// this order, a truncated file still has the baselines.
fn in_order_of_sighting(store: &Store, key: PublicKey) -> Result<Vec<(VersionEntry, bool)>> {
    let mut entries = Vec::new();
    for slot in store.slots(key)? {
        entries.extend(
            store.history(key, &slot)?.into_iter().enumerate().map(|(at, entry)| (entry, at == 0)),
        );
    }
    entries.sort_by_key(|(entry, _)| entry.seen_at);
    Ok(entries)
}

/// Writes the whole backup of the user's own account. If the store is too damaged to give her
/// lineage, the outbox's events are used instead.
pub async fn export_own(
    companion: &Companion,
    write: impl FnMut(&str) -> Result<()>,
) -> Result<Exported> {
    let lineage = ceremony::records(companion).ok().and_then(|records| records.lineage);
    let outbox = companion.store.outbox()?;
    let events: Vec<_> = match &lineage {
        Some(lineage) => lineage.evidence().collect(),
        None => outbox
            .iter()
            .rev()
            .map(|entry| &entry.event)
            .filter(|event| event.kind == LINEAGE_KIND)
            .collect(),
    };
    ensure!(!events.is_empty(), t!("backup-file-nothing-to-save"));
    export_copy(&companion.store, &events, write).await
}
