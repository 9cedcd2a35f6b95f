//! Asking for the next epoch, or for the adoption of an existing key as epoch 0.

use coldseal_judge::Verdict;
use coldseal_protocol::{
    keys::PublicKey,
    label::Label,
    lineage::Epoch,
    seal::Seal,
    time,
    wire::{EpochRequest, Profile, RecoveryRequest, Request},
};
use coldseal_text::{Explain, Remedy, has_secret_key, quoted, t};

use super::{
    prepared_request::{Caution, PreparedRequest},
    records::Records,
};

/// The most seals that fit in one request.
const MAX_HISTORY: usize = 256;

/// What the user asks for.
#[derive(Clone)]
pub struct EpochParams {
    /// If `None`, a label is suggested.
    pub label: Option<Label>,
    pub profile: Profile,
    /// If `None`, the epoch begins now.
    pub time: Option<u64>,
    pub compromised_since: Option<u64>,
    pub with_history: bool,
    /// Whether it asks for no new key, and only moves a reported theft back to `compromised_since`.
    pub is_amendment: bool,
}

impl EpochParams {
    /// For a Nostr key that begins at once. It has the history, in case the signer was restored.
    pub fn now(label: Option<Label>, compromised_since: Option<u64>) -> Self {
        let (with_history, is_amendment) = (true, false);
        Self {
            label,
            profile: Profile::Nostr,
            time: None,
            compromised_since,
            with_history,
            is_amendment,
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum EpochError {
    #[error("{}", t!("request-label-used", used, unused))]
    LabelUsed { used: Label, unused: Label },
    #[error("{}", t!("request-secret-label"))]
    SecretLabel,
    #[error("{}", t!("request-nothing-to-disown"))]
    NothingToDisown,
    #[error("{}", t!("request-proof-cannot-disown"))]
    ProofCannotDisown,
    #[error("{}", t!("request-theft-in-future", time = time::show(*.0)))]
    TheftInFuture(u64),
    #[error("{}", t!("request-too-late-to-adopt"))]
    TooLateToAdopt,
    #[error("{}", t!("request-adoption-pending", npub = .0.to_npub()))]
    AdoptionPending(PublicKey),
    #[error("{}", t!("request-nothing-to-recover"))]
    NothingToRecover,
    #[error("{}", t!("request-key-made-elsewhere"))]
    KeyMadeElsewhere,
}

impl Explain for EpochError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::KeyMadeElsewhere => Some(Remedy::ChangeKey),
            Self::NothingToDisown | Self::NothingToRecover => Some(Remedy::Pair),
            Self::ProofCannotDisown => Some(Remedy::UseNostrProfile),
            Self::AdoptionPending(_) => Some(Remedy::AcceptAdoption),
            _ => None,
        }
    }
}

/// A quarter of a year after an epoch began.
pub fn rotation_due(epoch: &Epoch) -> u64 {
    epoch.created_at.saturating_add(91 * time::DAY)
}

pub fn request(
    records: &Records,
    params: EpochParams,
    now: u64,
) -> Result<PreparedRequest, EpochError> {
    let EpochParams { label, profile, time, compromised_since, with_history, .. } = params;
    let seals = records.seals();
    // Two requests in one second must still be in order.
    let after_last =
        seals.last().map(|last| last.terms.created_at + 1).filter(|time| time.abs_diff(now) < 60);
    let earliest = now.max(after_last.unwrap_or(0));
    // A cutoff equal to the epoch's date would read as a rotation with no theft.
    let time = time.unwrap_or(earliest + u64::from(compromised_since == Some(earliest)));
    let unused = records.next_label(time);
    let label = label.unwrap_or_else(|| unused.clone());
    if has_secret_key(label.as_str()) {
        return Err(EpochError::SecretLabel);
    }
    if records.used_labels().contains(label.as_str()) {
        return Err(EpochError::LabelUsed { used: label, unused });
    }
    let head = seals.last().map(|seal| (&seal.terms).into());
    match compromised_since {
        Some(_) if profile == Profile::Ed25519 => return Err(EpochError::ProofCannotDisown),
        Some(_) if head.is_none() => return Err(EpochError::NothingToDisown),
        Some(since) if since > time => return Err(EpochError::TheftInFuture(time)),
        _ => {}
    }
    let retired = seals.last().filter(|_| profile == Profile::Nostr).cloned();
    let history = history(&seals, with_history);
    let root = records.root();
    let request = EpochRequest {
        profile,
        root,
        label,
        time,
        head,
        compromised_since,
        history,
        adopted: None,
        is_amendment: false,
    };

    // Warn now of what the signer will object to, before the user goes to it.
    let reaches_back = retired.as_ref().is_some_and(|Seal { terms, .. }| {
        time <= terms.created_at || compromised_since.is_some_and(|at| terms.is_cut_off_by(at))
    });
    let in_future = (time > now + time::DAY).then_some(Caution::InFuture);
    let cautions = reaches_back.then_some(Caution::ReachesBack).or(in_future).into_iter().collect();
    Ok(PreparedRequest {
        summary: summary(&request, retired.as_ref()),
        request: request.into(),
        cautions,
    })
}

/// The request that shows a signer the seals, so that it can hand over the newest key again.
pub fn recovery(records: &Records, now: u64) -> Result<PreparedRequest, EpochError> {
    let seals = records.seals();
    let (root, newest) = records.root().zip(seals.last()).ok_or(EpochError::NothingToRecover)?;
    if newest.terms.position == 0 {
        return Err(EpochError::KeyMadeElsewhere);
    }
    let summary = vec![
        (t!("label-root"), root.fingerprint()),
        (t!("label-your-key"), newest.terms.pubkey.to_npub()),
        (t!("label-its-name"), quoted(&newest.terms.label)),
    ];
    let request = RecoveryRequest { root, time: now, history: history(&seals, true) };
    Ok(PreparedRequest { request: Request::Recovery(request), summary, cautions: Vec::new() })
}

/// The newest seals that fit in a request, if any are wanted.
pub(super) fn history(seals: &[Seal], is_wanted: bool) -> Vec<Seal> {
    seals[seals.len().saturating_sub(if is_wanted { MAX_HISTORY } else { 0 })..].into()
}

/// The root seals the key, and the key itself must then accept the root by signing the event
/// (CRI-01 §4.4 and §4.5). `verdict` is the one on that key.
pub fn adoption(
    records: &Records,
    key: PublicKey,
    verdict: &Verdict,
    time: u64,
) -> Result<PreparedRequest, EpochError> {
    if let Some(unsigned) = records.pending_adoption() {
        return Err(EpochError::AdoptionPending(unsigned.author().unwrap_or(key)));
    }
    let has_epochs = records.lineage.iter().any(|lineage| lineage.evidence().next().is_some());
    // The signer answers with the adoption that it signed before.
    if has_epochs && records.missing_adoption() != Some(key) {
        return Err(EpochError::TooLateToAdopt);
    }
    let request = EpochRequest::adoption(records.root(), key, time);
    let others: Vec<_> =
        verdict.roots.iter().copied().filter(|&root| Some(root) != request.root).collect();
    let cautions = (!others.is_empty()).then_some(Caution::HasRoots(others)).into_iter().collect();
    Ok(PreparedRequest { summary: summary(&request, None), request: request.into(), cautions })
}

fn summary(request: &EpochRequest, retired: Option<&Seal>) -> Vec<(&'static str, String)> {
    let unpaired = || t!("request-any-root").into();
    let mut rows = vec![
        (t!("label-root"), request.root.map_or_else(unpaired, |root| root.fingerprint())),
        request.adopted.map_or((t!("label-new-epoch"), request.label.to_string()), |key| {
            (t!("label-adopts"), key.to_npub())
        }),
        (t!("label-begins"), time::show(request.time)),
    ];
    rows.extend(retired.map(|last| (t!("label-retires"), quoted(&last.terms.label))));
    rows.extend(
        request.compromised_since.map(|since| {
            (t!("label-disowns"), t!("request-posts-from", since = time::show(since)))
        }),
    );
    rows
}
