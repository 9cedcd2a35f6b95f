//! Checks a request for an epoch against the ledger.

use std::collections::HashSet;

use coldseal_protocol::{
    keys::{PublicKey, RootKey},
    seal::{Seal, Terms},
    wire::{EpochRequest, Head, Profile, RequestId, Response, ResponseBody, SignedEpoch},
};

use super::{
    amendment,
    draft::{Draft, RuleOutcome},
    findings::{Objection, Refusal, Warning},
    recovery,
};
use crate::{ledger::Ledger, root::Root};

/// The most earlier epochs that fit in one response.
const MAX_MISSED: usize = 128;

pub(super) fn consider(
    root: &Root,
    ledger: &Ledger,
    request: &EpochRequest,
    id: RequestId,
) -> Result<RuleOutcome, Refusal> {
    request.adopted.map_or(Ok(()), |key| check_can_adopt(ledger, key))?;
    let learned = new_seals_in_history(root.key(), ledger, request)?;
    if learned.is_empty() {
        check_head_is_known(ledger, request)?;
        if let Some(response) = catch_up_response(ledger, request, id)? {
            return Ok(RuleOutcome::Ahead(response));
        }
    }

    if request.is_amendment {
        return amendment::consider(root, ledger, request, id, learned);
    }

    let known: Vec<_> = ledger.seals().chain(&learned).map(|seal| &seal.terms).collect();
    let derived =
        || root.epoch_key(request.label.as_str(), request.profile).map(|key| key.pubkey());
    let pubkey = request.adopted.map_or_else(derived, Ok)?;
    check_unused(ledger, &known, request, pubkey)?;
    // If several epochs share the highest position, the new epoch follows the request's head.
    let last =
        known.iter().copied().max_by_key(|terms| (terms.position, is_head_of(request, terms)));

    let mut warnings = Vec::new();
    let mut objections = Vec::new();
    if ledger.may_be_behind() || !learned.is_empty() {
        warnings.push(Warning::MayBeBehind(last.cloned()));
    }
    let (draft, last_time) = match request.profile {
        _ if request.adopted.is_some() => {
            (Draft::Adoption { pubkey, created_at: request.time }, None)
        }
        Profile::Nostr => {
            (draft_epoch(ledger, request, pubkey, last)?, last.map(|last| last.created_at))
        }
        Profile::Ed25519 => (
            Draft::Proof { label: request.label.clone(), pubkey, created_at: request.time },
            ledger.proofs().last().map(|proof| proof.created_at),
        ),
    };
    match &draft {
        Draft::Epoch { missed, .. } => {
            warnings.extend((!missed.is_empty()).then_some(Warning::Diverged))
        }
        Draft::Adoption { .. } => warnings.push(Warning::OutsideKey),
        _ => warnings.push(Warning::NotPublishable),
    }
    let time = request.time;
    let too_early = last_time.filter(|&last| time <= last);
    objections.extend(too_early.map(|last| Objection::NotAfterLast { time, last }));
    let theft = request.compromised_since.zip(last).filter(|(at, last)| last.is_cut_off_by(*at));
    objections.extend(
        theft.map(|(cutoff, last)| Objection::EarlyCutoff { cutoff, began: last.created_at }),
    );
    let gap = first_gap(&known);
    objections.extend(gap.map(|before| Objection::Gap { before, label: request.label.clone() }));

    Ok(RuleOutcome::Epoch { draft, warnings, objections, learned })
}

/// Repeating the request for the adopted key is no error: the ledger is then simply ahead.
fn check_can_adopt(ledger: &Ledger, key: PublicKey) -> Result<(), Refusal> {
    match ledger.adoption() {
        Some(adoption) if adoption.seal.terms.pubkey == key => Ok(()),
        _ if ledger.issued().next().is_some() => Err(Refusal::TooLateToAdopt),
        _ if ledger.may_be_behind() => Err(Refusal::NotKnownUnused),
        _ => Ok(()),
    }
}

fn is_head_of(request: &EpochRequest, terms: &Terms) -> bool {
    request.head == Some(Head::from(terms))
}

/// Verifies the request's history, and returns its seals that are new to the ledger.
fn new_seals_in_history(
    root: RootKey,
    ledger: &Ledger,
    request: &EpochRequest,
) -> Result<Vec<Seal>, Refusal> {
    let history = || request.history.iter().map(|seal| &seal.terms);
    let Some(top) = history().map(|terms| terms.position).max() else { return Ok(Vec::new()) };
    let ends_at_head = history().any(|terms| terms.position == top && is_head_of(request, terms));
    if !ends_at_head {
        return Err(Refusal::FalseHistory);
    }
    recovery::new_seals(root, ledger, &request.history)
}

fn check_head_is_known(ledger: &Ledger, request: &EpochRequest) -> Result<(), Refusal> {
    let Some(Head { position: asked, .. }) = request.head else { return Ok(()) };
    match ledger.head().cloned().map(Box::new) {
        _ if ledger.seals().any(|seal| is_head_of(request, &seal.terms)) => Ok(()),
        Some(known) if known.position >= asked => Err(Refusal::Diverged { asked, known }),
        known => Err(Refusal::Behind { asked, known }),
    }
}

/// The response that brings the companion up to date, if the ledger is ahead of the request. An
/// ed25519 proof takes no position, so a request for one needs no such response.
fn catch_up_response(
    ledger: &Ledger,
    request: &EpochRequest,
    id: RequestId,
) -> Result<Option<Response>, Refusal> {
    let asked = request.head.map(|head| head.position);
    let is_ahead = |top: &&Terms| request.profile == Profile::Nostr && Some(top.position) > asked;
    let Some(top) = ledger.head().filter(is_ahead) else { return Ok(None) };
    let missed =
        missed_epochs(ledger, |terms| Some(terms.position) >= asked && !is_head_of(request, terms));
    let missed_adoption = ledger.adoption().filter(|_| asked.is_none()).cloned().map(Box::new);
    if missed_adoption.is_none()
        && missed.iter().all(|epoch| Some(epoch.seal.terms.position) <= asked)
    {
        return Err(Refusal::AheadElsewhere(top.clone().into()));
    }
    let missed = missed.into_iter().cloned().collect();
    Ok(Some(Response {
        missed_adoption,
        ..Response::new(ledger.root(), ResponseBody::Ahead(id), missed)
    }))
}

/// This signer's own epochs that match `is_missed`, limited to the newest `MAX_MISSED`.
fn missed_epochs(ledger: &Ledger, is_missed: impl Fn(&Terms) -> bool) -> Vec<&SignedEpoch> {
    let mut missed: Vec<_> =
        ledger.own_epochs().filter(|epoch| is_missed(&epoch.seal.terms)).collect();
    missed.split_off(missed.len().saturating_sub(MAX_MISSED))
}

fn check_unused(
    ledger: &Ledger,
    known: &[&Terms],
    request: &EpochRequest,
    key: PublicKey,
) -> Result<(), Refusal> {
    let label = &request.label;
    if known.iter().any(|terms| terms.label == label.as_str())
        || ledger.proofs().any(|p| p.label == *label)
    {
        Err(Refusal::LabelUsed(label.clone()))
    } else if known.iter().any(|terms| terms.pubkey == key || terms.previous == Some(key)) {
        Err(Refusal::KeyUsed(label.clone()))
    } else {
        Ok(())
    }
}

fn draft_epoch(
    ledger: &Ledger,
    request: &EpochRequest,
    pubkey: PublicKey,
    last: Option<&Terms>,
) -> Result<Draft, Refusal> {
    let position = last.map_or(Some(1), |last| last.position.checked_add(1));
    let terms = Terms {
        position: position.ok_or(Refusal::NoPositionLeft)?,
        created_at: request.time,
        pubkey,
        label: request.label.as_str().to_owned(),
        previous: last.map(|last| last.pubkey),
        cutoff: request.cutoff(),
        ext: None,
    };
    let is_lacking = |terms: &Terms| {
        !request.history.is_empty() && request.history.iter().all(|seal| seal.terms != *terms)
    };
    let missed =
        missed_epochs(ledger, is_lacking).iter().map(|epoch| epoch.seal.terms.pubkey).collect();
    Ok(Draft::Epoch { terms, retired: last.cloned().map(Box::new), missed })
}

/// The lowest position whose predecessor is unknown.
fn first_gap(known: &[&Terms]) -> Option<u32> {
    let known_epochs: HashSet<_> =
        known.iter().map(|terms| (terms.position, Some(terms.pubkey))).collect();
    let lacks_predecessor = |terms: &&&Terms| {
        terms.position > 1 && !known_epochs.contains(&(terms.position - 1, terms.previous))
    };
    known.iter().filter(lacks_predecessor).map(|terms| terms.position).min()
}
