//! Parses and decrypts a secret Nostr key that is given as an nsec, hex or an ncryptsec.

use coldseal_protocol::keys::{is_nearly_bech32, is_nearly_hex};
use coldseal_text::{Explain, is_deceptive, t};
use nostr::{
    key::SecretKey,
    nips::{nip19::FromBech32, nip49::EncryptedSecretKey},
};
use zeroize::Zeroizing;

use crate::{memory, passphrase::Passphrase};

/// The highest scrypt log N in NIP-49's table.
const MAX_WORK_FACTOR: u8 = 22;

pub enum EncodedSecretKey {
    Open(SecretKey),
    Locked(EncryptedSecretKey),
}

#[derive(Debug, thiserror::Error)]
pub enum EncodedSecretKeyError {
    #[error("{}", t!("secret-key-unreadable"))]
    Unreadable,
    #[error("{}", t!("secret-key-mistyped"))]
    Mistyped,
    #[error("{}", t!("secret-key-public"))]
    Public,
    #[error("{}", t!("secret-key-locked"))]
    Locked,
    #[error("{}", t!("secret-key-too-costly", factor = .0, max_work_factor = MAX_WORK_FACTOR))]
    TooCostly(u8),
    #[error("{}", t!("secret-key-no-memory", mib = .0))]
    NoMemory(u64),
}

impl Explain for EncodedSecretKeyError {}

/// The memory that scrypt needs to decrypt the key, in MiB.
fn scrypt_mib(key: &EncryptedSecretKey) -> u64 {
    (1 << key.log_n()) >> 10
}

impl EncodedSecretKey {
    pub fn parse(text: &str) -> Result<Self, EncodedSecretKeyError> {
        let mut text =
            Zeroizing::new(text.replace(|c: char| c.is_whitespace() || is_deceptive(c), ""));
        text.make_ascii_lowercase();
        let text = text.trim_start_matches("nostr:");
        let open = SecretKey::parse(text).map(Self::Open);
        open.or_else(|_| EncryptedSecretKey::from_bech32(text).map(Self::Locked)).map_err(|_| {
            let begins = |starts: &[&str]| starts.iter().any(|start| text.starts_with(start));
            match text {
                _ if begins(&["npub", "nprofile"]) => EncodedSecretKeyError::Public,
                _ if begins(&["nsec", "ncrypt"])
                    || is_nearly_bech32(text, "nsec1")
                    || is_nearly_hex(text) =>
                {
                    EncodedSecretKeyError::Mistyped
                }
                _ => EncodedSecretKeyError::Unreadable,
            }
        })
    }

    pub fn needs_passphrase(&self) -> bool {
        matches!(self, Self::Locked(_))
    }

    /// A notice of the memory needed, for an ncryptsec whose scrypt cost is above the `nostr`
    /// crate's usual limit.
    pub fn cost(&self) -> Option<String> {
        let Self::Locked(key) = self else { return None };
        let is_costly =
            (EncryptedSecretKey::MAX_LOG_N + 1..=MAX_WORK_FACTOR).contains(&key.log_n());
        is_costly.then(|| t!("secret-key-cost", mib = scrypt_mib(key)))
    }

    pub fn open(
        &self,
        passphrase: Option<&Passphrase>,
    ) -> Result<SecretKey, EncodedSecretKeyError> {
        match self {
            Self::Open(key) => Ok(key.clone()),
            Self::Locked(key) if key.log_n() > MAX_WORK_FACTOR => {
                Err(EncodedSecretKeyError::TooCostly(key.log_n()))
            }
            Self::Locked(key) if !memory::can_allocate(scrypt_mib(key) << 20) => {
                Err(EncodedSecretKeyError::NoMemory(scrypt_mib(key)))
            }
            Self::Locked(key) => {
                let spellings = passphrase.map(Passphrase::spellings).unwrap_or_default();
                spellings
                    .iter()
                    .find_map(|spelling| key.decrypt_with_max_log_n(spelling, MAX_WORK_FACTOR).ok())
                    .ok_or(EncodedSecretKeyError::Locked)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_is_called_what_it_is() {
        // NIP-19's example.
        let nsec = "nsec1vl029mgpspedva04g90vltkh6fvh240zqtv9k0t9af8935ke9laqsnlfe5";
        assert!(EncodedSecretKey::parse(&format!("\u{200b}{nsec}\n")).is_ok());
        let error = |text: &str| EncodedSecretKey::parse(text).err().unwrap().to_string();
        for typo in [nsec.replace("029", "092"), nsec[..60].into(), "ab".repeat(31) + "o1"] {
            assert!(error(&typo).contains("typo"), "{typo}");
        }
        assert!(error("npub1abc").contains("public key") && error("hello").contains("no secret"));
    }
}
