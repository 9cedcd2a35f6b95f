//! The only two ways in which a secret leaves the signer. Each is in the ledger before it happens.

use std::fmt;

use bech32::{Bech32, Hrp};
use clap::ValueEnum;
use nostr::{
    SecretKey, ToBech32,
    nips::nip49::{EncryptedSecretKey, KeySecurity},
};
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use super::{
    ceremony::Signer,
    ledger::{Act, Issued, Ledger},
    root::InvalidScalar,
};
use crate::{
    protocol::{
        text::{quoted, unless_secret},
        wire::Profile,
    },
    system::{files::FileError, passphrase::Passphrase},
};

/// What phone clients have the memory to open.
const NCRYPTSEC_WORK_FACTOR: u8 = 16;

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

/// A format, with what it needs.
pub enum Wrapping {
    Ncryptsec(Passphrase),
    Nsec,
    Hex,
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error(
        "the ledger has no epoch {}. `coldseal log` lists them. A restored signer learns the \
         earlier ones when it signs a request made --with-history",
        quoted(unless_secret(.0))
    )]
    Unknown(String),
    #[error(
        "{} is an ed25519 key, and a Nostr client would make another npub of it. Use --format hex",
        quoted(.0)
    )]
    NotNostr(String),
    #[error("the key of {} was not derived from this root, so the signer does not have it", quoted(.0))]
    NotDerived(String),
    #[error("the key could not be encrypted. Free some memory, and try again")]
    Encryption,
    #[error(transparent)]
    Key(#[from] InvalidScalar),
    #[error("nothing was handed over, because the ledger could not be saved: {0}")]
    Ledger(#[from] FileError),
}

impl Ledger {
    /// Whether a later epoch has retired this key.
    pub fn has_retired(&self, issued: &Issued) -> bool {
        issued.profile == Profile::Nostr
            && self.head().is_some_and(|head| head.pubkey != issued.pubkey)
    }

    /// The key with this label, if it can be handed over in this format.
    pub fn exportable(&self, label: &str, format: KeyFormat) -> Result<Issued<'_>, ExportError> {
        match self.issued().find(|issued| issued.label == label) {
            None => Err(ExportError::Unknown(label.into())),
            Some(issued) if issued.profile == Profile::Ed25519 && format != KeyFormat::Hex => {
                Err(ExportError::NotNostr(label.into()))
            }
            Some(issued) => Ok(issued),
        }
    }
}

impl Signer {
    pub fn export_key(
        &mut self,
        label: &str,
        wrapping: &Wrapping,
        now: u64,
    ) -> Result<Zeroizing<String>, ExportError> {
        let format = match wrapping {
            Wrapping::Ncryptsec(_) => KeyFormat::Ncryptsec,
            Wrapping::Nsec => KeyFormat::Nsec,
            Wrapping::Hex => KeyFormat::Hex,
        };
        let Issued { pubkey, profile, .. } = self.ledger.exportable(label, format)?;
        let key = self.root.epoch_key(label, profile)?;
        if key.pubkey() != pubkey {
            return Err(ExportError::NotDerived(label.into()));
        }
        let text = Zeroizing::new(match wrapping {
            Wrapping::Ncryptsec(passphrase) => {
                ncryptsec(key.secret(), passphrase).ok_or(ExportError::Encryption)?
            }
            Wrapping::Nsec => bech32::encode::<Bech32>(Hrp::parse_unchecked("nsec"), key.secret())
                .expect("32 bytes are within bech32's length limit"),
            Wrapping::Hex => hex::encode(key.secret()),
        });
        self.record(now, [Act::KeyExported { label: label.into(), pubkey, format }])?;
        Ok(text)
    }

    /// The words as text, or the content of a SeedQR.
    pub fn backup(
        &mut self,
        format: BackupFormat,
        now: u64,
    ) -> Result<Zeroizing<Vec<u8>>, ExportError> {
        self.record(now, [Act::BackupShown { format }])?;
        Ok(match format {
            BackupFormat::Words => self.root.words().as_bytes().to_vec().into(),
            BackupFormat::Seedqr => self.root.seed_qr().as_bytes().to_vec().into(),
            BackupFormat::CompactSeedqr => self.root.compact_seed_qr(),
        })
    }
}

fn ncryptsec(secret: &[u8; 32], passphrase: &Passphrase) -> Option<String> {
    let key = SecretKey::from_slice(secret).ok()?;
    // The key may also have been exported in the clear, so its handling is not vouched for.
    let security = KeySecurity::Unknown;
    EncryptedSecretKey::new(&key, passphrase.expose(), NCRYPTSEC_WORK_FACTOR, security)
        .ok()?
        .to_bech32()
        .ok()
}

impl fmt::Display for KeyFormat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Ncryptsec => "an encrypted ncryptsec",
            Self::Nsec => "an unencrypted nsec",
            Self::Hex => "unencrypted hex",
        })
    }
}

impl fmt::Display for BackupFormat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Words => "24 words",
            Self::Seedqr => "a SeedQR",
            Self::CompactSeedqr => "a compact SeedQR",
        })
    }
}
