//! One line of the ledger. Nothing in it is secret.

use std::fmt;

use coldseal_protocol::{
    keys::PublicKey,
    seal::{Seal, Terms},
    time,
    wire::{Adoption, EndorsedEvent, Proof, RequestId, SignedEpoch},
};
use coldseal_text::{inert, quoted, t};
use serde::{Deserialize, Serialize};

use crate::formats::{BackupFormat, KeyFormat};

#[derive(Clone, Serialize, Deserialize)]
pub struct LedgerEntry {
    /// Unix seconds, by the signer's clock.
    pub at: u64,
    #[serde(flatten)]
    pub act: Act,
}

/// An action that the ledger records.
#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "act", rename_all = "kebab-case")]
pub enum Act {
    Opened {
        origin: Origin,
    },
    NetworkAllowed {
        links: Vec<String>,
    },
    Epoch {
        request: RequestId,
        epoch: Box<SignedEpoch>,
        missed: Vec<PublicKey>,
    },
    Proof {
        request: RequestId,
        proof: Proof,
    },
    Adoption {
        request: RequestId,
        adoption: Box<Adoption>,
    },
    Event {
        #[serde(rename = "deed")]
        summary: String,
        #[serde(rename = "voucher")]
        endorsed: Box<EndorsedEvent>,
    },
    Learned {
        seal: Seal,
    },
    Overrode {
        objection: String,
    },
    KeyExported {
        label: String,
        pubkey: PublicKey,
        format: KeyFormat,
    },
    RoleKeyExported {
        name: String,
        pubkey: PublicKey,
        format: KeyFormat,
    },
    KeyImported {
        pubkey: PublicKey,
    },
    BackupShown {
        format: BackupFormat,
    },
    BackupSplit {
        needed: u8,
        total: u8,
    },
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
    /// The id of the request that this action answered, if any.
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
                Origin::Random => t!("log-random"),
                Origin::Dice => t!("log-dice"),
                Origin::Restored => t!("log-restored"),
                Origin::RestoredUnused => t!("log-restored-unused"),
                Origin::LedgerMissing => t!("log-ledger-missing"),
            }),
            Self::NetworkAllowed { links } if links.is_empty() => {
                f.write_str(t!("log-allowed-offline"))
            }
            Self::NetworkAllowed { links } => {
                f.write_str(&t!("log-allowed-online", links = inert(&links.join(", "), 200)))
            }
            Self::Epoch { epoch, .. } => {
                f.write_str(&t!("log-epoch", epoch = describe(&epoch.seal.terms)))
            }
            Self::Proof { proof, .. } => {
                f.write_str(&t!("log-proof", label = proof.label, key = proof.pubkey))
            }
            Self::PassphraseChanged => f.write_str(t!("log-passphrase-changed")),
            Self::Adoption { adoption, .. } => {
                f.write_str(&t!("log-adoption", epoch = describe(&adoption.seal.terms)))
            }
            Self::Learned { seal } => {
                f.write_str(&t!("log-learned", epoch = describe(&seal.terms)))
            }
            Self::Overrode { objection } => {
                f.write_str(&t!("log-overrode", objection = inert(objection, 4000)))
            }
            Self::KeyExported { label, format, .. } => {
                f.write_str(&t!("log-key-exported", label = quoted(label), format))
            }
            Self::Event { summary, .. } => f.write_str(&inert(summary, 400)),
            Self::RoleKeyExported { name, format, .. } => {
                f.write_str(&t!("log-role-key-exported", name = inert(name, 80), format))
            }
            Self::KeyImported { pubkey } => {
                f.write_str(&t!("log-key-imported", npub = pubkey.to_npub()))
            }
            Self::BackupShown { format } => f.write_str(&t!("log-backup-shown", format)),
            Self::BackupSplit { needed, total } => {
                f.write_str(&t!("log-backup-split", total, needed))
            }
        }
    }
}

fn describe(terms: &Terms) -> String {
    let Terms { position, created_at, pubkey, label, .. } = terms;
    let label = quoted(label);
    let from = time::show(*created_at);
    let npub = pubkey.to_npub();
    match terms.cutoff.filter(|cutoff| cutoff < created_at).map(time::show) {
        Some(theft) => t!("log-rescue-terms", position, label, from, theft, npub),
        None => t!("log-epoch-terms", position, label, from, npub),
    }
}
