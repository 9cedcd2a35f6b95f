//! A timestamp proof in the tags of a keepsake (a repost of a lineage event), so that no one finds
//! the event without its proof.

use super::{HEADER_TAG, attestation, header_in, with_header};
use crate::{
    event::{Event, tag},
    keys::PublicKey,
};

/// Not a one-letter tag, since relays index those and limit their size.
const PROOF_TAG: &str = "ots";

/// The tags with which a keepsake carries an attestation's proof and header.
pub fn tags(attestation: &Event) -> Vec<Vec<String>> {
    let header = attestation.tags_named(HEADER_TAG).take(1).map(<[String]>::to_vec);
    [tag(PROOF_TAG, &attestation.content)].into_iter().chain(header).collect()
}

/// The proof that a keepsake carries for the event `inside` it, as an unsigned attestation. The
/// result is the same whoever made the keepsake.
pub fn attestation_in(keepsake: &Event, inside: &Event) -> Option<Event> {
    let content = keepsake.values(PROOF_TAG).next()?.into();
    let bare = Event { content, ..attestation(inside, &[], PublicKey([0; 32]), 0) };
    Some(header_in(keepsake).map(|header| with_header(&bare, &header)).unwrap_or(bare))
}
