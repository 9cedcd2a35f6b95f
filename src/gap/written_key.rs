//! A secret Nostr key as people keep it: an nsec, hex or an ncryptsec.

use nostr::{FromBech32, SecretKey, nips::nip49::EncryptedSecretKey};
use zeroize::Zeroizing;

use crate::system::passphrase::Passphrase;

pub enum WrittenKey {
    Open(SecretKey),
    Locked(EncryptedSecretKey),
}

#[derive(Debug, thiserror::Error)]
pub enum WrittenKeyError {
    #[error("that is no secret key. Give one nsec, ncryptsec or key in hex, and nothing else")]
    Unreadable,
    #[error(
        "the ncryptsec does not open: the passphrase is wrong, or its work factor is above {}. \
         Check the passphrase",
        EncryptedSecretKey::MAX_LOG_N
    )]
    Locked,
}

impl WrittenKey {
    pub fn parse(text: &str) -> Result<Self, WrittenKeyError> {
        let mut text = Zeroizing::new(text.split_whitespace().collect::<String>());
        text.make_ascii_lowercase();
        let text = text.trim_start_matches("nostr:");
        let open = SecretKey::parse(text).map(Self::Open);
        open.or_else(|_| EncryptedSecretKey::from_bech32(text).map(Self::Locked))
            .map_err(|_| WrittenKeyError::Unreadable)
    }

    pub fn needs_passphrase(&self) -> bool {
        matches!(self, Self::Locked(_))
    }

    pub fn open(&self, passphrase: Option<&Passphrase>) -> Result<SecretKey, WrittenKeyError> {
        match self {
            Self::Open(key) => Ok(key.clone()),
            Self::Locked(key) => {
                let spellings = passphrase.map(Passphrase::spellings).unwrap_or_default();
                spellings
                    .iter()
                    .find_map(|spelling| key.decrypt(spelling).ok())
                    .ok_or(WrittenKeyError::Locked)
            }
        }
    }
}
