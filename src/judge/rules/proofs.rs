//! The best proof of each epoch, for an owner who publishes it and anyone who watches it.

use std::sync::Arc;

use super::{
    dating::{Dating, is_bound, proofs_of},
    evidence_view::EvidenceView,
};
use crate::{
    judge::{
        gather::{LazyEvent, ProofSummary},
        verdict::EpochProof,
    },
    protocol::{
        event::Event,
        keys::PublicKey,
        lineage::Lineage,
        timestamp::{self, header_in, proof_in, signature_in},
    },
};

pub fn of_epochs(view: &mut EvidenceView, lineage: &Lineage) -> Vec<EpochProof> {
    lineage.checked().iter().filter_map(|(_, event)| best(view, event)).collect()
}

/// The earliest that is bound and checked. With none, the earliest unchecked one that came with
/// its header.
fn best(view: &mut EvidenceView, event: &Arc<Event>) -> Option<EpochProof> {
    let (query, dating) = (proofs_of(event)?, Dating::of(view, event));
    view.keep(dating.proofs.iter().copied());
    let (blocks, checked) = (&view.evidence.blocks, dating.bound());
    let sightings = || {
        let lazy_events = view.evidence.about(query);
        lazy_events.flat_map(|lazy| lazy.sightings().iter().map(move |one| (lazy, one)))
    };
    let is_candidate = |(_, sighting): &(&LazyEvent, &ProofSummary)| {
        let found = blocks.get(sighting.height).map(|reply| reply.check(&sighting.merkle_root));
        let is_usable = match checked {
            Some(block) => sighting.height == block.height && matches!(found, Some(Ok(Some(_)))),
            None => sighting.header.is_some() && found != Some(Ok(None)),
        };
        sighting.id == query.subject && is_usable && is_bound(sighting, event)
    };
    let (lazy, best) = sightings().filter(is_candidate).min_by_key(|(lazy, sighting)| {
        let header = sighting.header.map(|(time, work)| (work < blocks.min_work, time));
        (header, !lazy.is_remembered, sighting.height, &lazy.event)
    })?;

    // Only that path is taken, since a thief can pad a true proof until no relay takes it.
    let is_best = |height, merkle_root: &[u8], signature| {
        (height, merkle_root, signature)
            == (Some(best.height), &best.merkle_root[..], best.signature)
    };
    let mut paths = proof_in(&lazy.event)?.paths.into_iter();
    let file = paths
        .find(|path| is_best(path.height(), &path.message, signature_in(path)))?
        .file(query.subject);
    let header = match checked {
        Some(block) => *blocks.get(block.height)?.header()?,
        None => header_in(&lazy.event)?,
    };
    let attestation = timestamp::attestation(event, &file, PublicKey([0; 32]), 0);
    let copies =
        sightings().filter(|(_, one)| is_best(Some(one.height), &one.merkle_root, one.signature));
    Some(EpochProof {
        event: event.clone(),
        attestation: timestamp::with_header(&attestation, &header),
        checked,
        served_by: view.sources.names(copies.flat_map(|(one, _)| one.served_by.iter().copied())),
    })
}
