//! One line of the ledger. Nothing in it is secret.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{
    protocol::{
        keys::PublicKey,
        seal::{Seal, Terms},
        text::{inert, quoted},
        time,
        wire::{Adoption, EndorsedEvent, Proof, RequestId, SignedEpoch},
    },
    signer::formats::{BackupFormat, KeyFormat},
};

#[derive(Clone, Serialize, Deserialize)]
pub struct LedgerEntry {
    /// By the signer's clock.
    pub at: u64,
    #[serde(flatten)]
    pub act: Act,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "act", rename_all = "kebab-case")]
pub enum Act {
    Opened { origin: Origin },
    NetworkAllowed { links: Vec<String> },
    Epoch { request: RequestId, epoch: Box<SignedEpoch>, missed: Vec<PublicKey> },
    Proof { request: RequestId, proof: Proof },
    Adoption { request: RequestId, adoption: Box<Adoption> },
    Event { deed: String, endorsed: Box<EndorsedEvent> },
    Learned { seal: Seal },
    Overrode { objection: String },
    KeyExported { label: String, pubkey: PublicKey, format: KeyFormat },
    RoleKeyExported { name: String, pubkey: PublicKey, format: KeyFormat },
    KeyImported { pubkey: PublicKey },
    BackupShown { format: BackupFormat },
    BackupSplit { needed: u8, total: u8 },
    PassphraseChanged,
}

/// How the root came to this signer.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    Random,
    Dice,
    Restored,
    RestoredUnused,
    /// The vault was there, and its ledger was not.
    LedgerMissing,
}

impl Act {
    /// The request that this answered.
    pub(super) fn request(&self) -> Option<RequestId> {
        match self {
            Self::Epoch { request, .. }
            | Self::Proof { request, .. }
            | Self::Adoption { request, .. } => Some(*request),
            Self::Event { endorsed, .. } => Some(endorsed.request),
            _ => None,
        }
    }
}

impl Origin {
    pub fn is_unused(self) -> bool {
        matches!(self, Self::Random | Self::Dice | Self::RestoredUnused)
    }
}

impl fmt::Display for Act {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Opened { origin } => f.write_str(match origin {
                Origin::Random => "Made the root from the system's randomness",
                Origin::Dice => "Made the root from dice",
                Origin::Restored => "Restored the root",
                Origin::RestoredUnused => "Restored the root, declared never to have signed",
                Origin::LedgerMissing => "Began this ledger, since the vault had none",
            }),
            Self::NetworkAllowed { links } if links.is_empty() => {
                write!(f, "Opened the root with --allow-network, while no link was up")
            }
            Self::NetworkAllowed { links } => {
                write!(
                    f,
                    "Opened the root ONLINE with --allow-network: {}",
                    inert(&links.join(", "), 200)
                )
            }
            Self::Epoch { epoch, .. } => write!(f, "Signed {}", describe(&epoch.seal.terms)),
            Self::Proof { proof, .. } => {
                write!(f, "Signed the ed25519 proof {} for the key {}", proof.label, proof.pubkey)
            }
            Self::PassphraseChanged => write!(f, "Changed the vault's passphrase"),
            Self::Adoption { adoption, .. } => {
                write!(f, "Adopted {}", describe(&adoption.seal.terms))
            }
            Self::Learned { seal } => write!(f, "Learned of {}", describe(&seal.terms)),
            Self::Overrode { objection } => write!(f, "Overrode: {}", inert(objection, 4000)),
            Self::KeyExported { label, format, .. } => {
                write!(f, "Exported the key of {} as {format}", quoted(label))
            }
            Self::Event { deed, .. } => f.write_str(&inert(deed, 400)),
            Self::RoleKeyExported { name, format, .. } => {
                write!(f, "Exported {} as {format}", inert(name, 80))
            }
            Self::KeyImported { pubkey } => write!(f, "Imported the key of {}", pubkey.to_npub()),
            Self::BackupShown { format } => write!(f, "Handed over the root's backup as {format}"),
            Self::BackupSplit { needed, total } => {
                write!(
                    f,
                    "Handed over the root's backup as {total} shares, of which it takes {needed}"
                )
            }
        }
    }
}

fn describe(terms: &Terms) -> String {
    let Terms { position, created_at, pubkey, label, .. } = terms;
    let (label, from) = (quoted(label), time::show(*created_at));
    let theft = terms.cutoff.filter(|cutoff| cutoff < created_at);
    let theft = theft.map(|cutoff| format!(", disowning posts since {}", time::show(cutoff)));
    format!(
        "epoch {position}, {label}, from {from}{}: {}",
        theft.unwrap_or_default(),
        pubkey.to_npub()
    )
}
