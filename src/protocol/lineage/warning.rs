//! What is amiss in a lineage, in words.

use std::fmt;

use crate::protocol::{
    binding::Invalid,
    keys::PublicKey,
    text::{count as counted, quoted},
};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Warning {
    NoLineage,
    Invalid { reason: Invalid, count: usize },
    Unsealed { key: PublicKey, count: usize },
    Reused(String),
    UnnamedAdoption(PublicKey),
    Gap { position: u32 },
    Fork { position: u32, is_head: bool },
    Extended { position: u32 },
    PlainClientDiffers(PublicKey),
    Plain,
    PlainReuse { count: usize },
    Tie,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoLineage => write!(
                f,
                "No valid lineage was found, so no key speaks for this root. Do not post as it \
                 until an epoch is published."
            ),
            Self::Invalid { reason, count } => {
                write!(f, "Ignored {} naming this root: {reason}.", counted(*count, "event"))
            }
            Self::Unsealed { key, count } => write!(
                f,
                "Ignored {} without a correct seal, signed by {}. If the owner did not sign \
                 that, the key is stolen.",
                counted(*count, "lineage event"),
                key.to_npub()
            ),
            Self::Reused(label) => write!(
                f,
                "Dropped the epoch {}: it reuses an earlier epoch's key or label.",
                quoted(label)
            ),
            Self::UnnamedAdoption(key) => write!(
                f,
                "Dropped the adopted key {}: the first epoch does not name it.",
                key.to_npub()
            ),
            Self::Gap { position } => write!(
                f,
                "The epoch before position {position} is missing. Its event was deleted, or is \
                 on other relays."
            ),
            Self::Fork { position, is_head: true } => write!(
                f,
                "The root sealed more than one key at its newest position, {position}. None is \
                 active until the owner rotates again."
            ),
            Self::Fork { position, is_head: false } => write!(
                f,
                "The root sealed more than one key at position {position}. A later epoch settled \
                 it."
            ),
            Self::Extended { position } => write!(
                f,
                "The seal at position {position} has an extension that this version cannot \
                 read. A newer Coldseal may."
            ),
            Self::PlainClientDiffers(key) => write!(
                f,
                "A plain CRI-01 client, which ignores seals, would follow {} instead.",
                key.to_npub()
            ),
            Self::Plain => write!(
                f,
                "This lineage has no seals, so whoever steals an old key can publish it again \
                 with a new date and pass for the active one."
            ),
            Self::PlainReuse { count } => {
                write!(f, "Ignored {} reusing an earlier key or label.", counted(*count, "event"))
            }
            Self::Tie => write!(
                f,
                "More than one key claims the newest time. None is active until the owner rotates \
                 again."
            ),
        }
    }
}
