//! A Nostr key as the user gives it to a program.

use zeroize::Zeroizing;

use super::{
    bunker::{self, BunkerUrl, Notifier},
    event_signer::EventSigner,
    hot_key::{HotKey, HotKeyError},
    relay::Relays,
    store::Store,
};
use crate::{
    gap::{WrittenKey, WrittenKeyError},
    system::passphrase::Passphrase,
};

pub enum KeyFile {
    Open(HotKey),
    Locked(WrittenKey),
    Remote(BunkerUrl),
    /// A signer app, which is to scan a code.
    App,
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
        tell: Notifier,
    ) -> Result<EventSigner, HotKeyError> {
        match self {
            Self::Open(key) => Ok(EventSigner::Local(key)),
            Self::Locked(key) => Ok(EventSigner::Local(key.open(passphrase)?.into())),
            Self::Remote(url) => Ok(EventSigner::Remote(url.connect(store, relays, tell)?.into())),
            Self::App => Ok(EventSigner::Remote(bunker::invite(relays, tell)?.into())),
        }
    }
}
