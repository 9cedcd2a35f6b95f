//! Asking for a reported theft to be dated earlier, with no new key.

use coldseal_protocol::{
    label::Label,
    seal::Seal,
    time,
    wire::{EpochRequest, Profile},
};
use coldseal_text::{Explain, Remedy, quoted, t};

use super::{
    epoch::history,
    prepared_request::{Caution, PreparedRequest},
    records::Records,
};

#[derive(Debug, thiserror::Error)]
pub enum AmendError {
    #[error("{}", t!("amendment-no-theft"))]
    NoTheft,
    #[error("{}", t!("amendment-no-such-epoch", label = .0))]
    NoSuchEpoch(Label),
    #[error("{}", t!("amendment-not-earlier", time = time::show(*.0)))]
    NotEarlier(u64),
}

impl Explain for AmendError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NoTheft => Some(Remedy::ReportTheft),
            Self::NoSuchEpoch(_) => Some(Remedy::ListEpochs),
            _ => None,
        }
    }
}

/// For the epoch with this label, or else the newest that reported a theft. Its date stays as it
/// is, since readers take any other for a replay.
pub fn request(
    records: &Records,
    label: Option<Label>,
    since: u64,
    with_history: bool,
) -> Result<PreparedRequest, AmendError> {
    let seals = records.seals();
    let all = || seals.iter().map(|Seal { terms, .. }| terms);
    let amended = match &label {
        Some(label) => all().rfind(|terms| terms.label == label.as_str() && terms.cutoff.is_some()),
        None => all().rfind(|terms| terms.reports_theft()),
    };
    let found = amended.and_then(|terms| Some((terms, terms.label.parse().ok()?)));
    let (amended, label) =
        found.ok_or(label.map_or(AmendError::NoTheft, AmendError::NoSuchEpoch))?;
    let later = all().filter(|terms| terms.position >= amended.position);
    let was = later.filter_map(|terms| terms.cutoff).min().unwrap_or(amended.created_at);
    if since >= was {
        return Err(AmendError::NotEarlier(was));
    }

    let request = EpochRequest {
        profile: Profile::Nostr,
        root: records.root(),
        label,
        time: amended.created_at,
        head: all().next_back().map(Into::into),
        compromised_since: Some(since),
        history: history(&seals, with_history),
        adopted: None,
        is_amendment: true,
    };
    let stolen = all().find(|terms| Some(terms.pubkey) == amended.previous);
    let reaches_back = stolen.is_none_or(|stolen| stolen.is_cut_off_by(since));
    let mut summary =
        Vec::from_iter(request.root.map(|root| (t!("label-root"), root.fingerprint())));
    summary.extend([
        (t!("label-amends"), t!("amendment-key-stays", label = quoted(&amended.label))),
        (t!("label-disowns"), t!("request-posts-from", since = time::show(since))),
        (t!("label-until-now"), t!("request-posts-from", since = time::show(was))),
    ]);
    let cautions = reaches_back.then_some(Caution::ReachesBack).into_iter().collect();
    Ok(PreparedRequest { request: request.into(), summary, cautions })
}
