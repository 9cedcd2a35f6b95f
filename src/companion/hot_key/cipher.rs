//! What a key encrypts and decrypts.

use nostr::{SecretKey, nips::nip04};
use nostr_next::{key as next, nips::nip44};
use secp256k1::{Keypair, SECP256K1};
use zeroize::Zeroizing;

use super::{error::HotKeyError, key::HotKey};
use crate::{
    protocol::{account_data::is_nip04, keys::PublicKey},
    system::fill_randomly,
};

impl HotKey {
    /// NIP-44, in its longer form from 64 KiB on.
    pub fn encrypt(&self, to: PublicKey, text: &str) -> Result<String, HotKeyError> {
        let ((own, other), mut nonce) = (self.for_nip44(to)?, [0; 32]);
        fill_randomly(&mut nonce)?;
        nip44::encrypt_with_nonce(&own, &other, text, nip44::Nonce::V2(nonce))
            .map_err(|_| HotKeyError::Cipher)
    }

    /// NIP-44, or the NIP-04 of older clients.
    pub fn decrypt(&self, from: PublicKey, payload: &str) -> Result<String, HotKeyError> {
        if is_nip04(payload) {
            let (own, other) =
                (self.0.secret_key().into(), nostr::PublicKey::from_byte_array(from.0));
            return nip04::decrypt(&own, &other, payload).map_err(|_| HotKeyError::Cipher);
        }
        let (own, other) = self.for_nip44(from)?;
        nip44::decrypt(&own, &other, payload).map_err(|_| HotKeyError::Cipher)
    }

    fn for_nip44(
        &self,
        other: PublicKey,
    ) -> Result<(next::SecretKey, next::PublicKey), HotKeyError> {
        let own = next::SecretKey::from_slice(&*Zeroizing::new(self.0.secret_bytes()));
        Ok((own.map_err(|_| HotKeyError::Cipher)?, next::PublicKey::from_byte_array(other.0)))
    }
}

impl From<SecretKey> for HotKey {
    fn from(secret: SecretKey) -> Self {
        Self(Keypair::from_secret_key(SECP256K1, &secret))
    }
}
