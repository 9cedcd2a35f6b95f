//! The forms in which a secret can leave the signer.

use std::fmt;

use clap::ValueEnum;
use coldseal_text::t;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum KeyFormat {
    /// Encrypted with a passphrase of its own (NIP-49)
    Ncryptsec,
    /// Not encrypted (NIP-19)
    Nsec,
    /// Not encrypted
    Hex,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum BackupFormat {
    /// The 24 words
    Words,
    /// A QR code of the words' numbers, as SeedSigner reads it
    Seedqr,
    /// A smaller QR code of the bare seed, with no checksum
    CompactSeedqr,
}

impl fmt::Display for KeyFormat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Ncryptsec => t!("format-ncryptsec"),
            Self::Nsec => t!("format-nsec"),
            Self::Hex => t!("format-hex"),
        })
    }
}

impl fmt::Display for BackupFormat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Words => t!("format-words"),
            Self::Seedqr => t!("format-seedqr"),
            Self::CompactSeedqr => t!("format-compact-seedqr"),
        })
    }
}
