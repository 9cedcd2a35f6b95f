//! The Nostr keys that must sign online. None is ever stored.

use nostr::{
    SecretKey,
    nips::{nip04, nip44},
};
use secp256k1::{Keypair, SECP256K1};
use zeroize::Zeroizing;

use super::{
    bunker::{Bunker, BunkerUrl, Teller},
    relay::{RelayError, Relays},
};
use crate::{
    gap::{WrittenKey, WrittenKeyError},
    protocol::{
        event::{self, Event},
        keys::{PublicKey, Signature},
        text::inert,
    },
    system::{NoRandomness, fill_randomly, passphrase::Passphrase},
};

/// A key in memory.
pub struct HotKey(Keypair);

/// A key as the user gives it.
pub enum KeyFile {
    Open(HotKey),
    Locked(WrittenKey),
    Remote(BunkerUrl),
}

/// What signs for a key.
pub enum Signatory {
    Local(HotKey),
    Remote(Box<Bunker>, PublicKey),
}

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
    #[error(
        "the private entries could not be decrypted or encrypted. Move them in your Nostr client"
    )]
    Cipher,
    #[error("a remote signer signs only events, and cannot make a proof. Give the key itself")]
    OnlyEvents,
    #[error(transparent)]
    Written(#[from] WrittenKeyError),
    #[error(transparent)]
    Random(#[from] NoRandomness),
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

    /// NIP-44.
    pub(super) fn encrypt(&self, to: PublicKey, text: &str) -> Result<String, HotKeyError> {
        let (own, other) = (self.0.secret_key().into(), nostr::PublicKey::from_byte_array(to.0));
        nip44::encrypt(&own, &other, text, nip44::Version::V2).map_err(|_| HotKeyError::Cipher)
    }

    /// NIP-44, or the NIP-04 of older clients.
    pub(super) fn decrypt(&self, from: PublicKey, payload: &str) -> Result<String, HotKeyError> {
        let (own, other) = (self.0.secret_key().into(), nostr::PublicKey::from_byte_array(from.0));
        match is_nip04(payload) {
            true => nip04::decrypt(&own, &other, payload).map_err(|_| HotKeyError::Cipher),
            false => nip44::decrypt(&own, &other, payload).map_err(|_| HotKeyError::Cipher),
        }
    }
}

fn is_nip04(payload: &str) -> bool {
    payload.contains("?iv=")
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
        let text = Zeroizing::new(text.split_whitespace().collect::<String>());
        if text.get(..9).is_some_and(|scheme| scheme.eq_ignore_ascii_case("bunker://")) {
            return text.parse().map(Self::Remote);
        }
        Ok(match WrittenKey::parse(&text).map_err(|_| HotKeyError::Unreadable)? {
            WrittenKey::Open(secret) => Self::Open(secret.into()),
            locked => Self::Locked(locked),
        })
    }

    pub fn needs_passphrase(&self) -> bool {
        matches!(self, Self::Locked(_))
    }

    /// A bunker is reached with the proxy and the time-out of `relays`.
    pub fn open(
        self,
        passphrase: Option<&Passphrase>,
        relays: &Relays,
        tell: Teller,
    ) -> Result<Signatory, HotKeyError> {
        match self {
            Self::Open(key) => Ok(Signatory::Local(key)),
            Self::Locked(key) => Ok(Signatory::Local(key.open(passphrase)?.into())),
            Self::Remote(url) => Bunker::connect(url, relays, tell)
                .map(|(bunker, user)| Signatory::Remote(bunker.into(), user)),
        }
    }
}

impl Signatory {
    pub fn pubkey(&self) -> PublicKey {
        match self {
            Self::Local(key) => key.pubkey(),
            Self::Remote(_, user) => *user,
        }
    }

    pub fn check_is(&self, needed: PublicKey) -> Result<(), HotKeyError> {
        let given = self.pubkey();
        (given == needed).then_some(()).ok_or(HotKeyError::OtherKey { given, needed })
    }

    /// Only an event that names this key as its author.
    pub fn sign(&self, event: Event) -> Result<Event, HotKeyError> {
        self.check_is(event.author().ok_or(HotKeyError::Altered)?)?;
        match self {
            Self::Local(key) => Ok(key.sign(event)),
            Self::Remote(bunker, _) => bunker.sign(&event),
        }
    }

    /// The consent of `key` to being added by a master.
    pub(super) fn prove(
        &self,
        key: PublicKey,
        master: PublicKey,
    ) -> Result<Signature, HotKeyError> {
        self.check_is(key)?;
        match self {
            Self::Local(key) => Ok(event::sign(master.0, &key.0)),
            Self::Remote(..) => Err(HotKeyError::OnlyEvents),
        }
    }

    /// The private entries of a list, which a key encrypts to itself (NIP-51).
    pub(super) fn unseal_own(&self, payload: &str) -> Result<Zeroizing<String>, HotKeyError> {
        let method = if is_nip04(payload) { "nip04_decrypt" } else { "nip44_decrypt" };
        Ok(Zeroizing::new(match self {
            Self::Local(key) => key.decrypt(key.pubkey(), payload)?,
            Self::Remote(bunker, user) => bunker.call(method, &[&user.to_string(), payload])?,
        }))
    }

    pub(super) fn seal_own(&self, text: &str) -> Result<String, HotKeyError> {
        match self {
            Self::Local(key) => key.encrypt(key.pubkey(), text),
            Self::Remote(bunker, user) => bunker.call("nip44_encrypt", &[&user.to_string(), text]),
        }
    }
}
