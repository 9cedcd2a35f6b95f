//! Checks a request to move an epoch's cutoff earlier against the ledger.

use coldseal_protocol::{
    seal::{Seal, Terms},
    wire::{EpochRequest, RequestId, Response, ResponseBody},
};

use super::{
    draft::{Draft, RuleOutcome},
    findings::{Objection, Refusal, Warning},
};
use crate::{ledger::Ledger, root::Root};

/// Every term except the cutoff is copied from a seal that the root made before. `learned` are the
/// seals in the request's history that are new to the ledger.
pub(super) fn consider(
    root: &Root,
    ledger: &Ledger,
    request: &EpochRequest,
    id: RequestId,
    learned: Vec<Seal>,
) -> Result<RuleOutcome, Refusal> {
    let known: Vec<_> = ledger.seals().chain(&learned).map(|seal| &seal.terms).collect();
    let is_requested = |terms: &Terms| {
        (&*terms.label, terms.created_at) == (request.label.as_str(), request.time)
            && terms.ext.is_none()
            && root.derives(&terms.label, terms.pubkey)
    };
    let seals = known.iter().copied().filter(|terms| is_requested(terms));
    let earliest = seals.filter_map(|terms| Some((terms.cutoff?, terms))).min();
    let ((old_cutoff, sealed), cutoff) = earliest
        .zip(request.compromised_since)
        .ok_or_else(|| Refusal::NothingToAmend(request.label.clone()))?;
    if old_cutoff <= cutoff {
        // The cutoff is not earlier. If this signer signed an amendment that the companion missed,
        // send it again.
        let missed = ledger.own_epochs().find(|epoch| epoch.seal.terms == *sealed);
        let missed = missed
            .filter(|_| ledger.is_amendment(sealed))
            .ok_or(Refusal::NotEarlier(old_cutoff))?;
        let response = Response::new(root.key(), ResponseBody::Ahead(id), vec![missed.clone()]);
        return Ok(RuleOutcome::Ahead(response));
    }

    let is_previous = |terms: &&&Terms| {
        Some(terms.pubkey) == sealed.previous
            && terms.position.checked_add(1) == Some(sealed.position)
    };
    let retired = known.iter().filter(is_previous).max_by_key(|terms| terms.created_at).copied();
    let objection = match retired {
        Some(old) if old.is_cut_off_by(cutoff) => {
            Some(Objection::EarlyCutoff { cutoff, began: old.created_at })
        }
        Some(_) => None,
        None => Some(Objection::OldKeyUnknown { cutoff }),
    };
    let terms = Terms { cutoff: Some(cutoff), ..sealed.clone() };
    Ok(RuleOutcome::Epoch {
        draft: Draft::Amendment { terms, old_cutoff, retired: retired.cloned().map(Box::new) },
        warnings: vec![Warning::CutoffIsFinal],
        objections: objection.into_iter().collect(),
        learned,
    })
}
