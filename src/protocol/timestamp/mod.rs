//! Bitcoin timestamps of events (NIP-03): when an event existed, and which of several came first.

pub mod header;
pub mod keepsake_proof;
pub mod proof;

#[cfg(test)]
mod tests;

use base64::{Engine, prelude::BASE64_STANDARD};

use self::{
    header::Header,
    proof::{Op, Path, Proof},
};
use super::{
    event::{Event, tag},
    keys::{PublicKey, Signature, lower_hex},
    time::DAY,
};

pub const ATTESTATION_KIND: u64 = 1040;
/// A claim whose proof is this much older than every rival's wins.
pub const LEAD: u64 = 30 * DAY;
const HEADER_TAG: &str = "header";

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Block {
    pub height: u64,
    pub time: u64,
}

/// The earliest blocks in which an event is proven to have existed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stamp {
    /// The first block with any proof of the event.
    pub first: Block,
    /// The first block with a bound proof, which also covers the event's signature. An id alone can
    /// be stamped before a theft, and signed after it.
    pub bound: Option<Block>,
}

impl Stamp {
    /// Merges two stamps, keeping the earlier block of each kind.
    pub fn with(self, other: Self) -> Self {
        Self {
            first: self.first.min(other.first),
            bound: self.bound.into_iter().chain(other.bound).min(),
        }
    }

    /// The stamp that the bound proofs alone give, if there is one.
    pub fn only_bound(self) -> Option<Self> {
        self.bound.map(|first| Self { first, ..self })
    }

    /// Whether the event was provably signed before the block at `height`.
    pub fn is_before(self, height: u64) -> bool {
        self.bound.is_some_and(|block| block.height < height)
    }
}

/// An event's id, and the first operations of a bound proof, which commit to its signature.
pub fn binding(event: &Event) -> Option<([u8; 32], Vec<Op>)> {
    let signature: [u8; 64] = lower_hex(event.sig.as_deref()?)?;
    Some((lower_hex(event.id.as_deref()?)?, vec![Op::Append(signature.into()), Op::Sha256]))
}

/// The signature that a path begins by appending. If it is the event's, the path is bound.
pub fn signature_in(path: &Path) -> Option<Signature> {
    let [Op::Append(bytes), Op::Sha256, ..] = &path.ops[..] else { return None };
    bytes[..].try_into().ok()
}

/// An unsigned NIP-03 event with this `.ots` file.
pub fn attestation(of: &Event, file: &[u8], author: PublicKey, now: u64) -> Event {
    let tags = vec![tag("e", of.id.as_deref().unwrap_or_default()), tag("k", of.kind)];
    Event {
        content: BASE64_STANDARD.encode(file),
        ..Event::unsigned(author, now, ATTESTATION_KIND, tags)
    }
}

/// The proof in an attestation, if its digest is the id of an event that the attestation names. Who
/// signed the attestation does not matter.
pub fn proof_in(event: &Event) -> Option<Proof> {
    let is_small = event.kind == ATTESTATION_KIND && event.content.len() <= 2 * proof::MAX_BYTES;
    let text: String = is_small.then(|| event.content.split_ascii_whitespace().collect())?;
    let proof = Proof::read(&BASE64_STANDARD.decode(text).ok()?).ok()?;
    event.values("e").any(|id| lower_hex(id) == Some(proof.digest)).then_some(proof)
}

/// The lowest block that an attestation's proof names. Nothing about it is checked.
pub fn height_in(event: &Event) -> Option<u64> {
    proof_in(event)?.paths.iter().filter_map(Path::height).min()
}

/// The block header that came with an attestation. It is not checked.
pub fn header_in(event: &Event) -> Option<Header> {
    Header::from_hex(event.values(HEADER_TAG).next()?)
}

/// A copy of an attestation with this block header, in place of any that it had. The copy is
/// unsigned.
pub fn with_header(attestation: &Event, header: &Header) -> Event {
    let mut event = attestation.without_signature();
    event.tags.retain(|tag| tag.first().is_none_or(|name| name != HEADER_TAG));
    event.tags.push(tag(HEADER_TAG, hex::encode(header.0)));
    event
}
