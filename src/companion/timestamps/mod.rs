//! Timestamps: getting them for our own events, and checking anyone's.

pub mod calendar;
mod headers;

use std::collections::{BTreeSet, HashMap, HashSet};

pub use self::headers::{HeaderSource, Headers, MIN_WORK};
use super::{
    fetch::{Survey, batches},
    lookup::Sources,
    store::{Store, StoreError},
};
use crate::protocol::{
    discovery::Filter,
    event::Event,
    keys::{PublicKey, RootKey},
    timestamp::{
        ATTESTATION_KIND, Block, Stamp, is_bound, oldest,
        proof::{Attestation, Path},
        proof_in,
    },
};

const MAX_REASONS: usize = 5;

#[derive(Default)]
pub struct Stamps {
    pub by_id: HashMap<String, Stamp>,
    /// Why some proofs could not be checked.
    pub unchecked: BTreeSet<String>,
    /// The events that those proofs are of.
    pub doubted: HashSet<String>,
}

/// The block that a path leads to, `None` if it does not, or why that cannot be told.
fn block_of(
    path: &Path,
    headers: &mut Headers,
) -> Result<Result<Option<Block>, String>, StoreError> {
    let Attestation::Bitcoin(height) = path.attestation else { return Ok(Ok(None)) };
    if path.message.len() != 32 {
        return Ok(Ok(None));
    }
    let header = headers.at(height, &path.message)?;
    Ok(header.map(|header| {
        (header.merkle_root() == path.message).then(|| Block { height, time: header.time() })
    }))
}

/// Finds and checks the attestations of these genuine events. Good ones are kept, so that no relay
/// can take one back.
pub fn of_events(
    store: &Store,
    sources: &Sources,
    survey: &mut Survey,
    events: &[&Event],
) -> Result<Stamps, StoreError> {
    let authors: HashMap<_, _> =
        events.iter().filter_map(|e| Some((e.id.as_deref()?, e.author()?))).collect();
    let ids: Vec<_> = authors.keys().collect();
    let filter = |e| Filter { kinds: vec![ATTESTATION_KIND], e, ..Filter::default() };
    let mut attestations = Vec::new();
    for id in &ids {
        attestations.extend(store.attestations(id)?);
    }
    attestations.extend(survey.ask(batches(&ids, filter).collect()));

    let mut headers = Headers::new(store, sources.header_source(store)?, sources.relays);
    let (mut stamps, mut good, mut doubts) = (Stamps::default(), Vec::new(), Vec::new());
    for attestation in attestations.iter().chain(sources.from_files) {
        let Some(proof) = proof_in(attestation) else { continue };
        let id = hex::encode(proof.digest);
        let Some(&author) = authors.get(&*id) else { continue };
        for path in &proof.paths {
            let block = match block_of(path, &mut headers)? {
                Ok(Some(block)) => block,
                Ok(None) => continue,
                Err(reason) => {
                    doubts.push((id.clone(), reason));
                    continue;
                }
            };
            let found = Stamp {
                first: block,
                bound: is_bound(path, proof.digest, author).then_some(block),
            };
            let known = stamps.by_id.get(&id).copied();
            let stamp = known.map_or(found, |known| known.with(found));
            good.extend((known != Some(stamp)).then(|| (id.clone(), attestation)));
            stamps.by_id.insert(id.clone(), stamp);
        }
    }
    store
        .atomically(|| good.iter().try_for_each(|(id, event)| store.add_attestation(id, event)))?;
    // A stranger's junk must not make an attested event look doubtful.
    doubts.retain(|(id, _)| !stamps.by_id.contains_key(id));
    let reasons: BTreeSet<_>;
    (stamps.doubted, reasons) = doubts.into_iter().unzip();
    let pending = |reason| format!("An event stays pending: {reason}.");
    stamps.unchecked = reasons.into_iter().take(MAX_REASONS).map(pending).collect();
    Ok(stamps)
}

/// Of the roots that a key has accepted, the first, if each acceptance is stamped.
pub(super) fn oldest_root(
    store: &Store,
    sources: &Sources,
    key: PublicKey,
    roots: &[RootKey],
) -> Result<Option<RootKey>, StoreError> {
    if sources.header_source(store)?.is_none() {
        return Ok(None);
    }
    let (events, mut survey) = (store.evidence_by(key)?, Survey::new(sources.relays));
    let stamps = of_events(store, sources, &mut survey, &events.iter().collect::<Vec<_>>())?;
    let rival = |event: &Event| {
        Some((event.values("root").next()?.parse().ok()?, *stamps.by_id.get(event.id.as_ref()?)?))
    };
    let rivals: Vec<(RootKey, _)> = events.iter().filter_map(rival).collect();
    let are_all_stamped = roots.iter().all(|root| rivals.iter().any(|rival| rival.0 == *root));
    Ok(oldest(&rivals, |_| false)
        .filter(|_| are_all_stamped && survey.shortfalls.is_empty())
        .map(|winner| winner.0))
}
