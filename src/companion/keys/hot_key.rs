//! A key in memory.

use coldseal_protocol::{
    account_data::is_nip04,
    event,
    event::Event,
    keys::{PublicKey, Signature},
};
use coldseal_text::Result;
use nostr::{
    key,
    nips::{nip04, nip19::ToBech32, nip44},
};
use secp256k1::{Keypair, SECP256K1};
use zeroize::Zeroizing;

use crate::{host::Host, keys::SigningError};

#[derive(Clone)]
pub struct HotKey(Keypair);

impl HotKey {
    pub fn random(host: &Host) -> Result<Self> {
        let mut secret = Zeroizing::new([0; 32]);
        loop {
            host.system.fill_randomly(&mut *secret)?;
            if let Some(key) = Self::from_secret(&*secret) {
                return Ok(key);
            }
        }
    }

    pub fn from_secret(secret: &[u8]) -> Option<Self> {
        Keypair::from_seckey_slice(SECP256K1, secret).ok().map(Self)
    }

    pub fn pubkey(&self) -> PublicKey {
        (&self.0).into()
    }

    pub fn to_nsec(&self) -> Zeroizing<String> {
        let secret = Zeroizing::new(self.0.secret_bytes());
        let nsec = key::SecretKey::from_slice(&*secret).ok().and_then(|key| key.to_bech32().ok());
        nsec.expect("a keypair's secret is a valid key").into()
    }

    pub fn sign(&self, event: Event) -> Event {
        event.signed_by(&self.0)
    }

    pub fn prove(&self, master: PublicKey) -> Signature {
        event::sign(master.0, &self.0)
    }

    /// NIP-44, in its longer form from 64 KiB on.
    pub fn encrypt(&self, host: &Host, to: PublicKey, text: &str) -> Result<String, SigningError> {
        let (own, other) = self.with_peer(to)?;
        nip44::encrypt_with_nonce(&own, &other, text, nip44::Nonce::V2(host.random()?))
            .map_err(|_| SigningError::Cipher)
    }

    /// NIP-44, or the NIP-04 of older clients.
    pub(crate) fn decrypt(&self, from: PublicKey, payload: &str) -> Result<String, SigningError> {
        let (own, other) = self.with_peer(from)?;
        let text = match is_nip04(payload) {
            true => nip04::decrypt(&own, &other, payload),
            false => nip44::decrypt(&own, &other, payload),
        };
        text.map_err(|_| SigningError::Cipher)
    }

    /// Both keys in the `nostr` crate's types.
    fn with_peer(&self, peer: PublicKey) -> Result<(key::SecretKey, key::PublicKey), SigningError> {
        let own = key::SecretKey::from_slice(&*Zeroizing::new(self.0.secret_bytes()));
        Ok((own.map_err(|_| SigningError::Cipher)?, key::PublicKey::from_byte_array(peer.0)))
    }
}

impl Drop for HotKey {
    fn drop(&mut self) {
        self.0.non_secure_erase();
    }
}
