//! Asking for a reported theft to be dated earlier, with no new key.

use super::{
    epoch::history,
    prepared_request::{Caution, PreparedRequest},
    records::Records,
};
use crate::protocol::{
    label::Label,
    seal::Seal,
    text::quoted,
    time,
    wire::{EpochRequest, Profile},
};

#[derive(Debug, thiserror::Error)]
pub enum AmendError {
    #[error(
        "no theft was reported, so there is no date to move. To report one, leave out --amend. If \
         a key that you have replaced since was stolen, give --amend the label that replaced it"
    )]
    NoTheft,
    #[error("no epoch {0} is known here that replaced a key. `coldseal-online status` lists them")]
    NoSuchEpoch(Label),
    #[error(
        "the old key's posts are already disowned from {} on, and that can only be moved to an \
         earlier time. Choose one",
        time::show(*.0)
    )]
    NotEarlier(u64),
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
    let mut summary = Vec::from_iter(request.root.map(|root| ("Root", root.fingerprint())));
    summary.extend([
        ("Amends", format!("{}, whose key stays as it is", quoted(&amended.label))),
        ("Disowns", format!("posts from {} on", time::show(since))),
        ("Until now", format!("posts from {} on", time::show(was))),
    ]);
    let cautions = reaches_back.then_some(Caution::ReachesBack).into_iter().collect();
    Ok(PreparedRequest { request: request.into(), summary, cautions })
}
