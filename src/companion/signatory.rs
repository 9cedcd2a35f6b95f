//! What signs for a Nostr key: the key itself, or a remote signer.

use zeroize::Zeroizing;

use super::{
    bunker::{self, Bunker, BunkerUrl, Teller},
    hot_key::{HotKey, HotKeyError},
    relay::{Login, Relays},
    store::Store,
};
use crate::{
    gap::{WrittenKey, WrittenKeyError},
    protocol::{
        belongings::{is_nip04, is_nip44},
        event::Event,
        keys::{PublicKey, Signature},
    },
    system::passphrase::Passphrase,
};

/// A key as the user gives it.
pub enum KeyFile {
    Open(HotKey),
    Locked(WrittenKey),
    Remote(BunkerUrl),
    /// A signer app, which is to scan a code.
    App,
}

/// What signs for a key.
pub enum Signatory {
    Local(HotKey),
    Remote(Box<Bunker>),
}

impl KeyFile {
    pub fn parse(text: &str) -> Result<Self, HotKeyError> {
        let text = Zeroizing::new(text.split_whitespace().collect::<String>());
        if text.get(..9).is_some_and(|scheme| scheme.eq_ignore_ascii_case("bunker://")) {
            return text.parse().map(Self::Remote);
        }
        match WrittenKey::parse(&text) {
            Ok(WrittenKey::Open(secret)) => Ok(Self::Open(secret.into())),
            Ok(locked) => Ok(Self::Locked(locked)),
            Err(WrittenKeyError::Unreadable) => Err(HotKeyError::Unreadable),
            Err(slip) => Err(slip.into()),
        }
    }

    pub fn needs_passphrase(&self) -> bool {
        matches!(self, Self::Locked(_))
    }

    pub fn cost(&self) -> Option<String> {
        if let Self::Locked(key) = self { key.cost() } else { None }
    }

    /// A bunker is reached with the proxy and the time-out of `relays`.
    pub fn open(
        self,
        passphrase: Option<&Passphrase>,
        store: &Store,
        relays: &Relays,
        tell: Teller,
    ) -> Result<Signatory, HotKeyError> {
        match self {
            Self::Open(key) => Ok(Signatory::Local(key)),
            Self::Locked(key) => Ok(Signatory::Local(key.open(passphrase)?.into())),
            Self::Remote(url) => Ok(Signatory::Remote(url.connect(store, relays, tell)?.into())),
            Self::App => Ok(Signatory::Remote(bunker::invite(relays, tell)?.into())),
        }
    }
}

impl Signatory {
    pub fn pubkey(&self) -> PublicKey {
        match self {
            Self::Local(key) => key.pubkey(),
            Self::Remote(bunker) => bunker.user,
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
            Self::Remote(bunker) => bunker.sign(&event),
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
            Self::Local(key) => Ok(key.prove(master)),
            Self::Remote(..) => Err(HotKeyError::OnlyEvents),
        }
    }

    /// The private entries of a list, which a key encrypts to itself (NIP-51).
    pub(super) fn unseal_own(&self, payload: &str) -> Result<String, HotKeyError> {
        let method = if is_nip04(payload) { "nip04_decrypt" } else { "nip44_decrypt" };
        match self {
            Self::Local(key) => key.decrypt(key.pubkey(), payload),
            Self::Remote(bunker) => bunker.call(method, &[&bunker.user.to_string(), payload]),
        }
    }

    pub(super) fn seal_own(&self, text: &str) -> Result<String, HotKeyError> {
        let sealed = match self {
            Self::Local(key) => return key.encrypt(key.pubkey(), text),
            Self::Remote(bunker) => {
                bunker.call("nip44_encrypt", &[&bunker.user.to_string(), text])?
            }
        };
        // Anything but a ciphertext would be published as it is.
        is_nip44(&sealed).then_some(sealed).ok_or(HotKeyError::Altered)
    }
}

impl Login for Signatory {
    fn pubkey(&self) -> PublicKey {
        self.pubkey()
    }

    fn sign(&self, event: Event) -> Result<Event, String> {
        self.sign(event).map_err(|cause| cause.to_string())
    }
}
