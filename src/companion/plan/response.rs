//! Checking the signer's response, and what it pairs the companion with.

use coldseal_protocol::{
    devices::DeviceList,
    event::{DM_RELAYS_KIND, Event},
    keys::RootKey,
    tree::{Link, Step},
    wire::Response,
};
use coldseal_text::{Explain, Remedy, t};

use super::records::Records;

#[derive(Debug, thiserror::Error)]
pub enum ResponseError {
    #[error("{}", t!("response-other-root", paired = .paired.fingerprint(), other = .other.fingerprint()))]
    OtherRoot { paired: RootKey, other: RootKey },
    #[error("{}", t!("response-forged"))]
    Forged,
    #[error("{}", t!("response-unasked"))]
    Unasked,
    #[error("{}", t!("response-adoption-altered"))]
    AdoptionAltered,
}

impl Explain for ResponseError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::OtherRoot { .. } => Some(Remedy::UseOtherHome),
            _ => None,
        }
    }
}

/// What an event of a response is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Received {
    Epoch,
    /// The adopted key has yet to sign it.
    Adoption,
    Proof,
    DeviceList,
    Link,
    /// The naming of a master, which an outside key has yet to sign.
    UnsignedLink,
}

impl Received {
    pub fn of(event: &Event) -> Self {
        match (Step::of(event.kind), &event.sig) {
            _ if event.kind == DM_RELAYS_KIND => Self::DeviceList,
            (Some(_), Some(_)) => Self::Link,
            (Some(_), None) => Self::UnsignedLink,
            (None, Some(_)) => Self::Epoch,
            (None, None) if event.tags_named("seal").next().is_some() => Self::Adoption,
            (None, None) => Self::Proof,
        }
    }
}

/// The events of a response that is genuine and was asked for, oldest first.
pub fn examine(records: &Records, response: &Response) -> Result<Vec<Event>, ResponseError> {
    let events = response.events().ok_or(ResponseError::Forged)?;
    check_not_paired_elsewhere(records, response.root)?;
    let is_asked = records.requests.iter().any(|request| response.answers(request));
    is_asked.then_some(events).ok_or(ResponseError::Unasked)
}

/// A mistyped root can be replaced, as long as nothing is known of it.
pub fn check_can_pair(records: &Records, root: RootKey) -> Result<(), ResponseError> {
    let is_blank = records.used_labels().is_empty() && records.outbox.is_empty();
    if is_blank { Ok(()) } else { check_not_paired_elsewhere(records, root) }
}

/// Run after an import. Fails if a key has accepted the root while its adoption is still pending,
/// which means that it signed something other than what the root sealed.
pub fn check_adoption_is_whole(records: &Records) -> Result<(), ResponseError> {
    let mut known = records.lineage.iter().flat_map(|lineage| lineage.evidence());
    match records.pending_adoption() {
        Some(unsigned) if known.any(|event| event.pubkey == unsigned.pubkey) => {
            Err(ResponseError::AdoptionAltered)
        }
        _ => Ok(()),
    }
}

fn check_not_paired_elsewhere(records: &Records, root: RootKey) -> Result<(), ResponseError> {
    match records.root() {
        Some(paired) if paired != root => Err(ResponseError::OtherRoot { paired, other: root }),
        _ => Ok(()),
    }
}

/// A received event, as captions and values.
pub fn describe(event: &Event) -> Vec<(&'static str, String)> {
    let npub = event.author().map(|key| key.to_npub()).unwrap_or_default();
    match DeviceList::of(event) {
        None if Link::of_draft(event).is_some() => vec![(t!("label-signed"), event.title())],
        Some(list) => {
            let (devices, period) = (list.roster.members().count(), list.roster.period);
            vec![
                (t!("label-account"), npub),
                (t!("label-list"), t!("response-device-list", devices, period)),
            ]
        }
        // An ed25519 key is no npub.
        None if event.values("seal").next().is_none() => {
            vec![(t!("label-epoch"), event.quoted_label()), (t!("label-key"), event.pubkey.clone())]
        }
        None => vec![(t!("label-epoch"), event.quoted_label()), (t!("label-key"), npub)],
    }
}
