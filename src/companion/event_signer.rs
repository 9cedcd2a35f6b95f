//! What signs for a Nostr key: the key itself, or a remote signer.

use super::{
    bunker::Bunker,
    hot_key::{HotKey, HotKeyError},
    relay::Login,
    tasks::Wait,
};
use crate::protocol::{
    account_data::{is_nip04, is_nip44},
    event::Event,
    keys::{PublicKey, Signature},
};

pub enum EventSigner {
    /// In a browser, no one's own key ever enters this module.
    #[cfg(feature = "companion")]
    Local(HotKey),
    Remote(Box<Bunker>),
}

impl EventSigner {
    pub fn pubkey(&self) -> PublicKey {
        match self {
            #[cfg(feature = "companion")]
            Self::Local(key) => key.pubkey(),
            Self::Remote(bunker) => bunker.user,
        }
    }

    pub fn check_is(&self, needed: PublicKey) -> Result<(), HotKeyError> {
        let given = self.pubkey();
        (given == needed).then_some(()).ok_or(HotKeyError::OtherKey { given, needed })
    }

    /// Only an event that names this key as its author.
    pub async fn sign(&self, event: Event) -> Result<Event, HotKeyError> {
        self.check_is(event.author().ok_or(HotKeyError::Altered)?)?;
        match self {
            #[cfg(feature = "companion")]
            Self::Local(key) => Ok(key.sign(event)),
            Self::Remote(bunker) => {
                let signed = bunker.call("sign_event", &[&event.to_json()]).await?;
                let signed = serde_json::from_str::<Event>(&signed).ok();
                signed.filter(|signed| signed.is_signing_of(&event)).ok_or(HotKeyError::Altered)
            }
        }
    }

    /// The consent of `key` to being added by a master.
    #[cfg(feature = "companion")]
    pub(super) fn prove(
        &self,
        key: PublicKey,
        master: PublicKey,
    ) -> Result<Signature, HotKeyError> {
        self.check_is(key)?;
        let Self::Local(key) = self else { return Err(HotKeyError::OnlyEvents) };
        Ok(key.prove(master))
    }

    /// The private entries of a list, which a key encrypts to itself (NIP-51).
    pub(super) async fn unseal_own(&self, payload: &str) -> Result<String, HotKeyError> {
        let method = if is_nip04(payload) { "nip04_decrypt" } else { "nip44_decrypt" };
        match self {
            #[cfg(feature = "companion")]
            Self::Local(key) => key.decrypt(key.pubkey(), payload),
            Self::Remote(bunker) => bunker.call(method, &[&bunker.user.to_string(), payload]).await,
        }
    }

    pub(super) async fn seal_own(&self, text: &str) -> Result<String, HotKeyError> {
        let sealed = match self {
            #[cfg(feature = "companion")]
            Self::Local(key) => key.encrypt(key.pubkey(), text)?,
            Self::Remote(bunker) => {
                bunker.call("nip44_encrypt", &[&bunker.user.to_string(), text]).await?
            }
        };
        // Anything but a ciphertext would be published as it is.
        is_nip44(&sealed).then_some(sealed).ok_or(HotKeyError::Altered)
    }
}

impl Login for EventSigner {
    fn pubkey(&self) -> PublicKey {
        self.pubkey()
    }

    fn sign(&self, event: Event) -> Result<Event, String> {
        self.sign(event).wait().map_err(|cause| cause.to_string())
    }
}
