//! A Nostr key in the companion's memory. It is never stored.

use nostr::{FromBech32, SecretKey, nips::nip49::EncryptedSecretKey};
use secp256k1::{Keypair, SECP256K1};
use zeroize::Zeroizing;

use crate::{
    protocol::{event::Event, keys::PublicKey},
    system::{NoRandomness, fill_randomly, passphrase::Passphrase},
};

pub struct HotKey(Keypair);

pub enum KeyFile {
    Open(HotKey),
    Locked(LockedKey),
}

pub struct LockedKey(EncryptedSecretKey);

#[derive(Debug, thiserror::Error)]
pub enum HotKeyError {
    #[error("the key file must hold one nsec, ncryptsec or key in hex, and nothing else")]
    Unreadable,
    #[error(
        "the ncryptsec does not open: the passphrase is wrong, or its work factor is above {}. \
         Check the passphrase",
        EncryptedSecretKey::MAX_LOG_N
    )]
    Locked,
}

impl HotKey {
    pub fn random() -> Result<Self, NoRandomness> {
        let mut secret = Zeroizing::new([0; 32]);
        loop {
            fill_randomly(&mut *secret)?;
            if let Ok(key) = Keypair::from_seckey_slice(SECP256K1, &*secret) {
                return Ok(Self(key));
            }
        }
    }

    pub fn pubkey(&self) -> PublicKey {
        (&self.0).into()
    }

    pub fn sign(&self, event: Event) -> Event {
        event.signed_by(&self.0)
    }
}

impl From<SecretKey> for HotKey {
    fn from(secret: SecretKey) -> Self {
        Self(Keypair::from_secret_key(SECP256K1, &secret))
    }
}

impl Drop for HotKey {
    fn drop(&mut self) {
        self.0.non_secure_erase();
    }
}

impl KeyFile {
    pub fn parse(text: &str) -> Result<Self, HotKeyError> {
        let mut text = Zeroizing::new(text.split_whitespace().collect::<String>());
        text.make_ascii_lowercase();
        let text = text.trim_start_matches("nostr:");
        let open = SecretKey::parse(text).map(|secret| Self::Open(secret.into()));
        let locked =
            || EncryptedSecretKey::from_bech32(text).map(|key| Self::Locked(LockedKey(key)));
        open.or_else(|_| locked()).map_err(|_| HotKeyError::Unreadable)
    }
}

impl LockedKey {
    pub fn unlock(&self, passphrase: &Passphrase) -> Result<HotKey, HotKeyError> {
        let secret =
            passphrase.spellings().iter().find_map(|spelling| self.0.decrypt(spelling).ok());
        secret.map(HotKey::from).ok_or(HotKeyError::Locked)
    }
}
