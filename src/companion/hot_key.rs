//! The Nostr keys that must sign online. None is ever stored.

use nostr::{SecretKey, nips::nip04};
use nostr_next::{key as next, nips::nip44};
use secp256k1::{Keypair, SECP256K1};
use zeroize::Zeroizing;

use super::{
    relay::{Login, RelayError},
    store::StoreError,
};
use crate::{
    gap::WrittenKeyError,
    protocol::{
        belongings::is_nip04,
        event::{self, Event},
        keys::{PublicKey, Signature},
        text::inert,
    },
    system::{NoRandomness, fill_randomly},
};

/// A key in memory.
pub struct HotKey(Keypair);

#[derive(Debug, thiserror::Error)]
pub enum HotKeyError {
    #[error(
        "that is no secret key. Give one nsec, ncryptsec, key in hex or bunker address, and \
         nothing else"
    )]
    Unreadable,
    #[error(
        "a bunker's address looks like bunker://KEY?relay=wss://…. Copy all of it from the remote \
         signer"
    )]
    BunkerUrl,
    #[error(
        "that is the key of {}, and the key of {} is needed. Give that one",
        .given.to_npub(), .needed.to_npub()
    )]
    OtherKey { given: PublicKey, needed: PublicKey },
    #[error(
        "the remote signer refused: \"{}\". Approve the request there, and try again",
        inert(.0, 200)
    )]
    Refused(String),
    #[error(
        "the remote signer did not answer in time. Check that it is running, and approve the \
         request there"
    )]
    Silent,
    #[error(
        "the remote signer returned something other than what was asked, so it was not used. Do \
         not trust it"
    )]
    Altered,
    #[error(
        "the remote signer's relay failed: {0}. Try again, or get a new address from the remote \
         signer"
    )]
    Relay(RelayError),
    #[error("this key cannot decrypt them. Move them in your Nostr client")]
    Cipher,
    #[error(
        "at {} KB it is more than many remote signers and their relays take, and this one \
         failed ({}). Sign it with the key itself, which the offline signer hands over. \
         Run `coldseal export-key` there, and give the result to --key-file",
        .bytes.div_ceil(1000), .cause.to_string().split(". ").next().unwrap_or_default()
    )]
    TooLong { bytes: usize, cause: Box<HotKeyError> },
    #[error(
        "a signer app is reached through a relay, and none is chosen. Add one, or use the app's \
         bunker address"
    )]
    NoRelay,
    #[error(
        "no signer app answered in time. If it did scan the code, your relays may not pass on its \
         messages: use its bunker address"
    )]
    NoApp,
    #[error("a remote signer signs only events, and cannot make a proof. Give the key itself")]
    OnlyEvents,
    #[error(transparent)]
    Written(#[from] WrittenKeyError),
    #[error(transparent)]
    Random(#[from] NoRandomness),
    #[error(transparent)]
    Store(#[from] StoreError),
}

impl HotKey {
    pub fn random() -> Result<Self, NoRandomness> {
        let mut secret = Zeroizing::new([0; 32]);
        loop {
            fill_randomly(&mut *secret)?;
            if let Some(key) = Self::from_secret(&*secret) {
                return Ok(key);
            }
        }
    }

    pub(super) fn from_secret(secret: &[u8]) -> Option<Self> {
        Keypair::from_seckey_slice(SECP256K1, secret).ok().map(Self)
    }

    pub fn pubkey(&self) -> PublicKey {
        (&self.0).into()
    }

    pub fn sign(&self, event: Event) -> Event {
        event.signed_by(&self.0)
    }

    pub(super) fn prove(&self, master: PublicKey) -> Signature {
        event::sign(master.0, &self.0)
    }

    /// NIP-44, in its longer form from 64 KiB on.
    pub fn encrypt(&self, to: PublicKey, text: &str) -> Result<String, HotKeyError> {
        let ((own, other), mut nonce) = (self.for_nip44(to)?, [0; 32]);
        fill_randomly(&mut nonce)?;
        nip44::encrypt_with_nonce(&own, &other, text, nip44::Nonce::V2(nonce))
            .map_err(|_| HotKeyError::Cipher)
    }

    /// NIP-44, or the NIP-04 of older clients.
    pub(super) fn decrypt(&self, from: PublicKey, payload: &str) -> Result<String, HotKeyError> {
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

impl Login for HotKey {
    fn pubkey(&self) -> PublicKey {
        self.pubkey()
    }

    fn sign(&self, event: Event) -> Result<Event, String> {
        Ok(self.sign(event))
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
