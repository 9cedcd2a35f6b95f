//! When an event existed, as Bitcoin attests it (NIP-03), and which of several came first.

pub mod header;
pub mod proof;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use base64::{Engine, prelude::BASE64_STANDARD};

use self::proof::{Op, Path, Proof};
use super::{
    event::{Event, tag},
    keys::{PublicKey, lower_hex},
};

pub const ATTESTATION_KIND: u64 = 1040;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Block {
    pub height: u64,
    pub time: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stamp {
    pub first: Block,
    /// The first block that also covers a signature. An id alone can be stamped before a theft,
    /// and signed after it.
    pub bound: Option<Block>,
}

impl Stamp {
    pub fn with(self, other: Self) -> Self {
        Self {
            first: self.first.min(other.first),
            bound: self.bound.into_iter().chain(other.bound).min(),
        }
    }
}

/// The rival that came first, or `None` for a conflict. A pin settles one, unless a bound proof
/// shows that another was signed no later.
pub fn oldest<T: Copy + Ord>(
    rivals: &[(T, Stamp)],
    is_pinned: impl Fn(T) -> bool,
) -> Option<(T, Stamp)> {
    let mut stamps = BTreeMap::new();
    for &(rival, stamp) in rivals {
        stamps
            .entry(rival)
            .and_modify(|known: &mut Stamp| *known = known.with(stamp))
            .or_insert(stamp);
    }
    let others =
        |own: T| stamps.iter().filter(move |(rival, _)| **rival != own).map(|(_, stamp)| stamp);
    let (&first, &stamp) = stamps.iter().min_by_key(|(_, stamp)| stamp.first)?;
    let is_beaten = |other: &Stamp| {
        other.first > stamp.first
            && other.bound.is_none_or(|theirs| stamp.bound.is_some_and(|ours| ours < theirs))
    };
    if others(first).all(is_beaten) {
        return Some((first, stamp));
    }
    let (&pinned, &stamp) = stamps.iter().find(|(rival, _)| is_pinned(**rival))?;
    others(pinned)
        .all(|other| other.bound.is_none_or(|theirs| theirs > stamp.first))
        .then_some((pinned, stamp))
}

/// An event's id, and the first steps of its proof, which bind its signature.
pub fn binding(event: &Event) -> Option<([u8; 32], Vec<Op>)> {
    let signature: [u8; 64] = lower_hex(event.sig.as_deref()?)?;
    Some((lower_hex(event.id.as_deref()?)?, vec![Op::Append(signature.into()), Op::Sha256]))
}

pub fn is_bound(path: &Path, id: [u8; 32], author: PublicKey) -> bool {
    let [Op::Append(bytes), Op::Sha256, ..] = &path.ops[..] else { return false };
    bytes[..].try_into().is_ok_and(|signature| author.signed(id, signature))
}

/// Unsigned.
pub fn attestation(of: &Event, file: &[u8], author: PublicKey, now: u64) -> Event {
    let tags = vec![tag("e", of.id.as_deref().unwrap_or_default()), tag("k", of.kind)];
    Event {
        content: BASE64_STANDARD.encode(file),
        ..Event::unsigned(author, now, ATTESTATION_KIND, tags)
    }
}

/// The proof in an attestation, if it starts from the event that it names. Who signed it does not
/// matter.
pub fn proof_in(event: &Event) -> Option<Proof> {
    let is_small = event.kind == ATTESTATION_KIND && event.content.len() <= 2 * proof::MAX_BYTES;
    let text: String = is_small.then(|| event.content.split_ascii_whitespace().collect())?;
    let proof = Proof::read(&BASE64_STANDARD.decode(text).ok()?).ok()?;
    event.values("e").any(|id| lower_hex(id) == Some(proof.digest)).then_some(proof)
}
