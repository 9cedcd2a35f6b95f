//! Parses and decrypts a secret Nostr key that is given as an nsec, hex or an ncryptsec.

use coldseal_protocol::keys::{is_nearly_bech32, is_nearly_hex};
use coldseal_text::{Explain, is_deceptive, t};
use nostr::{
    key::SecretKey,
    nips::{nip19::FromBech32, nip49::EncryptedSecretKey},
};
use zeroize::Zeroizing;

use crate::{key_file, memory, passphrase::Passphrase};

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
    #[error("{}", t!("secret-key-several"))]
    Several,
    #[error("{}", t!("secret-key-locked"))]
    Locked,
    #[error("{}", t!("secret-key-too-costly", factor = .0, max_work_factor = MAX_WORK_FACTOR))]
    TooCostly(u8),
    #[error("{}", t!("secret-key-no-memory", mib = .0))]
    NoMemory(u64),
}

impl Explain for EncodedSecretKeyError {}

impl EncodedSecretKey {
    /// Takes a key alone, or a file as tools save it, which has one secret key among labels and
    /// public keys.
    pub fn parse(text: &str) -> Result<Self, EncodedSecretKeyError> {
        Self::parse_alone(text).or_else(|error| match &key_file::secret_keys(text)[..] {
            [] => Err(error),
            [only] => Self::parse_alone(only),
            _ => Err(EncodedSecretKeyError::Several),
        })
    }

    fn parse_alone(text: &str) -> Result<Self, EncodedSecretKeyError> {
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
        is_costly.then(|| t!("secret-key-cost", mib = memory::scrypt_mib(key.log_n())))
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
            Self::Locked(key) if !memory::can_allocate(memory::scrypt_mib(key.log_n()) << 20) => {
                Err(EncodedSecretKeyError::NoMemory(memory::scrypt_mib(key.log_n())))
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
    fn a_file_gives_its_one_secret_key_whatever_stands_beside_it() {
        // NIP-19's example.
        let nsec = "nsec1vl029mgpspedva04g90vltkh6fvh240zqtv9k0t9af8935ke9laqsnlfe5";
        let hex = "67dea2ed018072d675f5415ecfaed7d2597555e202d85b3d65ea4e58d2d92ffa";
        let npub = "npub10elfcs4fr0l0r8af98jlmgdh9c8tcxjvz9qkw038js35mp4dma8qzvjptg";
        let public = "7e7e9c42a91bfef19fa929e5fda1b72e0ebc1a4c1141673e2794234d86addf4e";
        for file in [
            format!("{npub}\n\n{nsec}\n"),
            format!("Public key: {npub}\r\nPrivate key (nsec): {nsec}\r\nKeep it secret!"),
            format!(
                r#"{{"npub":"{npub}","nsec":"{nsec}","pubkey":"{public}","privateKey":"{hex}"}}"#
            ),
            format!(r#"{{"pk": "{public}", "sk": "{hex}"}}"#),
            format!("{public}\n{hex}\n"),
            format!("NOSTR_SECRET_KEY={hex}"),
            format!("name,npub,nsec\nAda,{npub},{nsec}"),
        ] {
            let key =
                EncodedSecretKey::parse(&file).unwrap_or_else(|error| panic!("{error}: {file}"));
            assert_eq!(key.open(None).unwrap().to_secret_hex(), hex, "{file}");
        }
        let error = |text: String| EncodedSecretKey::parse(&text).err().unwrap().to_string();
        assert!(error(format!("{nsec}\nsecret: {}", "ab".repeat(32))).contains("several"));
        assert!(error(format!("Key: {}", &nsec[..60])).contains("typo"));
        assert!(error(format!("{npub}\n{public}")).contains("public key"));
        assert!(error(format!("Public key: {public}")).contains("no secret"));
    }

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
