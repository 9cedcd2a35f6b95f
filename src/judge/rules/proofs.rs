//! Picks the best timestamp proof of each epoch, for an owner who publishes it and anyone who
//! watches it.

use std::sync::Arc;

use coldseal_protocol::{
    event::Event,
    keys::PublicKey,
    lineage::Lineage,
    timestamp,
    timestamp::{header_in, proof_in, signature_in},
};

use super::{
    dating::{Dating, is_bound, proofs_query},
    evidence_view::EvidenceView,
};
use crate::{
    gather::{LazyEvent, ProofSummary},
    verdict::EpochProof,
};

pub fn of_epochs(view: &mut EvidenceView, lineage: &Lineage) -> Vec<EpochProof> {
    lineage.checked().iter().filter_map(|(_, event)| best_proof(view, event)).collect()
}

/// The event's earliest proof that is bound and checked. If there is none, its earliest unchecked
/// bound proof that came with a header.
fn best_proof(view: &mut EvidenceView, event: &Arc<Event>) -> Option<EpochProof> {
    let query = proofs_query(event)?;
    let dating = Dating::of(view, event);
    view.keep(dating.proofs.iter().copied());
    let blocks = &view.evidence.blocks;
    let checked = dating.bound();
    let proof_summaries = || {
        let lazy_events = view.evidence.about(query);
        lazy_events.flat_map(|lazy| lazy.proof_summaries().iter().map(move |one| (lazy, one)))
    };
    let is_candidate = |(_, summary): &(&LazyEvent, &ProofSummary)| {
        let found = blocks.get(summary.height).map(|reply| reply.check(&summary.merkle_root));
        let is_usable = match checked {
            Some(block) => summary.height == block.height && matches!(found, Some(Ok(Some(_)))),
            None => summary.header.is_some() && found != Some(Ok(None)),
        };
        summary.id == query.subject && is_usable && is_bound(summary, event)
    };
    let (lazy, best) = proof_summaries().filter(is_candidate).min_by_key(|(lazy, summary)| {
        let header = summary.header.map(|(time, work)| (work < blocks.min_work, time));
        (header, !lazy.is_remembered, summary.height, &lazy.event)
    })?;

    // Only the best path is kept, since a thief can pad a true proof until no relay accepts it.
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
    let copies = proof_summaries()
        .filter(|(_, one)| is_best(Some(one.height), &one.merkle_root, one.signature));
    Some(EpochProof {
        event: event.clone(),
        attestation: timestamp::with_header(&attestation, &header),
        checked,
        served_by: view.sources.names(copies.flat_map(|(one, _)| one.served_by.iter().copied())),
    })
}
