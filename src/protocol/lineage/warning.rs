//! The warnings about a lineage, and their messages.

use std::fmt;

use coldseal_text::{quoted, t};

use crate::{binding::Invalid, keys::PublicKey};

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
            Self::NoLineage => f.write_str(t!("lineage-no-lineage")),
            Self::Invalid { reason, count } => {
                f.write_str(&t!("lineage-invalid", events = count, reason))
            }
            Self::Unsealed { key, count } => {
                f.write_str(&t!("lineage-unsealed", events = count, npub = key.to_npub()))
            }
            Self::Reused(label) => f.write_str(&t!("lineage-reused", label = quoted(label))),
            Self::UnnamedAdoption(key) => {
                f.write_str(&t!("lineage-unnamed-adoption", npub = key.to_npub()))
            }
            Self::Gap { position } => f.write_str(&t!("lineage-gap", position)),
            Self::Fork { position, is_head: true } => {
                f.write_str(&t!("lineage-open-fork", position))
            }
            Self::Fork { position, is_head: false } => {
                f.write_str(&t!("lineage-settled-fork", position))
            }
            Self::Extended { position } => f.write_str(&t!("lineage-extended", position)),
            Self::PlainClientDiffers(key) => {
                f.write_str(&t!("lineage-plain-client-differs", npub = key.to_npub()))
            }
            Self::Plain => f.write_str(t!("lineage-plain")),
            Self::PlainReuse { count } => f.write_str(&t!("lineage-plain-reuse", events = count)),
            Self::Tie => f.write_str(t!("lineage-tie")),
        }
    }
}
