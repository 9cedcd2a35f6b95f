//! Exports of keys and backups, the only ways in which a secret leaves the signer. Each is recorded
//! in the ledger first.

use bech32::{Bech32, Hrp};
use coldseal_protocol::{devices::PERIOD, wire::Profile};
use coldseal_system::{NoRandomness, fill_randomly, passphrase::Passphrase};
use coldseal_text::{Explain, Remedy, quoted, redact_if_secret, t};
use nostr::{
    key::SecretKey,
    nips::{
        nip19::ToBech32,
        nip49::{EncryptedSecretKey, KeySecurity},
    },
};
use zeroize::Zeroizing;

use super::{
    backup::{Share, Split},
    ceremony::{RecordError, Signer},
    formats::{BackupFormat, KeyFormat},
    ledger::{Act, Issued, Ledger},
    review::{Refusal, account},
    root::{InvalidScalar, Key},
};

/// scrypt's log N. Phone clients have enough memory to decrypt at this cost.
const NCRYPTSEC_WORK_FACTOR: u8 = 16;

/// The keys that may leave the signer.
#[derive(Clone, PartialEq, Eq)]
pub enum KeyName {
    Epoch(String),
    Governance,
    /// The DM key of a period. `None` means the current period.
    Dm(Option<u64>),
}

/// A key that can be exported, and the description that the user sees before confirming.
pub struct KeyExport {
    /// Only this module should read the key's secret.
    pub key: Key,
    pub npub: String,
    pub title: String,
    /// What the key allows, as the end of the sentence "Whoever has it can ...".
    pub power: &'static str,
    pub standing: KeyStanding,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum KeyStanding {
    Current,
    /// The newest key in a ledger that may lack later ones.
    NewestShown,
    Retired,
}

/// The format of an exported key, with its passphrase if it is encrypted.
pub enum Wrapping {
    Ncryptsec(Passphrase),
    Nsec,
    Hex,
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("{}", t!("export-unknown", label = quoted(redact_if_secret(.0))))]
    Unknown(String),
    #[error("{}", t!("export-not-nostr", label = quoted(.0)))]
    NotNostr(String),
    #[error("{}", t!("export-not-derived", label = quoted(.0)))]
    NotDerived(String),
    #[error("{}", t!("export-no-such-period"))]
    NoSuchPeriod,
    #[error(transparent)]
    Account(#[from] Refusal),
    #[error("{}", t!("export-encryption"))]
    Encryption,
    #[error(transparent)]
    Key(#[from] InvalidScalar),
    #[error(transparent)]
    Random(#[from] NoRandomness),
    #[error("{}", t!("export-record", cause = .0))]
    Record(#[from] RecordError),
}

impl Explain for ExportError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Unknown(_) => Some(Remedy::RecoverKeys),
            Self::NotNostr(_) => Some(Remedy::ExportAsHex),
            Self::NoSuchPeriod => Some(Remedy::RenewDevices),
            Self::Account(cause) => cause.remedy(),
            _ => None,
        }
    }
}

impl Ledger {
    /// The Nostr keys that were made here, newest first.
    pub fn key_names(&self) -> Vec<KeyName> {
        let own =
            self.seals().filter(|seal| seal.terms.position > 0 && !self.is_amendment(&seal.terms));
        let mut own: Vec<_> = own.map(|seal| &seal.terms).collect();
        own.sort_by_key(|terms| terms.position);
        let mut names: Vec<_> =
            own.iter().map(|terms| KeyName::Epoch(terms.label.clone())).collect();
        let lists = self.device_lists().map(|(_, list)| KeyName::Dm(Some(list.roster.period)));
        names.extend(self.dm_period().map(|_| KeyName::Governance).into_iter().chain(lists));
        names.dedup();
        names.reverse();
        names
    }

    fn standing_of(&self, issued: &Issued) -> KeyStanding {
        match self.head().filter(|_| issued.profile == Profile::Nostr) {
            Some(head) if head.pubkey != issued.pubkey => KeyStanding::Retired,
            Some(_) if self.may_be_behind() => KeyStanding::NewestShown,
            _ => KeyStanding::Current,
        }
    }

    fn dm_period(&self) -> Option<u64> {
        self.device_lists().last().map(|(_, list)| list.roster.period)
    }
}

impl Signer {
    /// Describes the export of a key, or fails if it cannot be exported in `format`. Nothing is
    /// recorded.
    pub fn prepare_export(
        &self,
        name: &KeyName,
        format: KeyFormat,
        now: u64,
    ) -> Result<KeyExport, ExportError> {
        let role_export = |key: Key, title: String, power, is_retired| {
            account(&self.root, &self.ledger)?;
            let standing = if is_retired { KeyStanding::Retired } else { KeyStanding::Current };
            Ok(KeyExport { npub: key.pubkey().to_npub(), key, title, power, standing })
        };
        match name {
            KeyName::Epoch(label) => {
                let issued = self.ledger.issued().find(|issued| issued.label == label);
                let issued = issued.ok_or_else(|| ExportError::Unknown(label.clone()))?;
                let key = self.root.epoch_key(label, issued.profile)?;
                let npub = match issued.profile {
                    _ if key.pubkey() != issued.pubkey => {
                        return Err(ExportError::NotDerived(label.clone()));
                    }
                    Profile::Nostr => issued.pubkey.to_npub(),
                    Profile::Ed25519 if format == KeyFormat::Hex => issued.pubkey.to_string(),
                    Profile::Ed25519 => return Err(ExportError::NotNostr(label.clone())),
                };
                let title = t!("export-epoch-key", label = quoted(label));
                let power = t!("export-power-epoch");
                Ok(KeyExport {
                    key,
                    npub,
                    title,
                    power,
                    standing: self.ledger.standing_of(&issued),
                })
            }
            KeyName::Governance => {
                let power = t!("export-power-governance");
                role_export(
                    self.root.governance_key()?,
                    t!("export-governance-key").into(),
                    power,
                    false,
                )
            }
            // A later period's key would outlive the revocation of the device that got it.
            KeyName::Dm(requested) => {
                let current = self.ledger.dm_period();
                let period = requested
                    .or(current)
                    .filter(|&period| period <= current.unwrap_or(now / PERIOD));
                let period = period.ok_or(ExportError::NoSuchPeriod)?;
                let title = t!("export-dm-key", period);
                let power = t!("export-power-dm");
                role_export(self.root.dm_key(period)?, title, power, current > Some(period))
            }
        }
    }

    pub fn export_key(
        &mut self,
        name: &KeyName,
        wrapping: &Wrapping,
        now: u64,
    ) -> Result<Zeroizing<String>, ExportError> {
        let format = match wrapping {
            Wrapping::Ncryptsec(_) => KeyFormat::Ncryptsec,
            Wrapping::Nsec => KeyFormat::Nsec,
            Wrapping::Hex => KeyFormat::Hex,
        };
        let KeyExport { key, title, .. } = self.prepare_export(name, format, now)?;
        let text = Zeroizing::new(match wrapping {
            Wrapping::Ncryptsec(passphrase) => {
                ncryptsec(key.secret(), passphrase).ok_or(ExportError::Encryption)?
            }
            Wrapping::Nsec => bech32::encode::<Bech32>(Hrp::parse_unchecked("nsec"), key.secret())
                .expect("32 bytes are within bech32's length limit"),
            Wrapping::Hex => hex::encode(key.secret()),
        });
        let pubkey = key.pubkey();
        let act = match name {
            KeyName::Epoch(label) => Act::KeyExported { label: label.clone(), pubkey, format },
            _ => Act::RoleKeyExported { name: title, pubkey, format },
        };
        self.record(now, [act])?;
        Ok(text)
    }

    /// Records the export, and returns the words as text or the content of a SeedQR.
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

    /// Each call makes a new split, whose shares do not mix with those of another.
    pub fn split_backup(&mut self, split: Split, now: u64) -> Result<Vec<Share>, ExportError> {
        let shares = self.root.split(split)?;
        self.record(now, [Act::BackupSplit { needed: split.needed(), total: split.total() }])?;
        Ok(shares)
    }
}

fn ncryptsec(secret: &[u8; 32], passphrase: &Passphrase) -> Option<String> {
    let key = SecretKey::from_slice(secret).ok()?;
    // The key may also have been exported in the clear, so its handling is not vouched for.
    let security = KeySecurity::Unknown;
    let (mut salt, mut nonce) = ([0; 16], [0; 24]);
    fill_randomly(&mut salt).ok()?;
    fill_randomly(&mut nonce).ok()?;
    let passphrase = passphrase.expose();
    let cost = NCRYPTSEC_WORK_FACTOR;
    EncryptedSecretKey::new_with_salt_and_nonce(&key, passphrase, cost, security, salt, nonce)
        .ok()?
        .to_bech32()
        .ok()
}
