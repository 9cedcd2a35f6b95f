//! What signs for a Nostr key: the key itself, or a remote signer.

use async_trait::async_trait;
use coldseal_protocol::{
    account_data::{is_nip04, is_nip44},
    event::Event,
    keys::{PublicKey, Signature},
};

use crate::{
    host::Host,
    keys::{HotKey, SigningError},
};

pub enum EventSigner {
    Local(HotKey),
    Remote(Box<dyn RemoteSigner>),
}

/// A key that is held elsewhere, such as in a signer app or a browser's extension.
#[async_trait(?Send)]
pub trait RemoteSigner {
    fn pubkey(&self) -> PublicKey;

    /// Calls one of NIP-46's methods.
    async fn call(&self, method: &str, parameters: &[&str]) -> Result<String, SigningError>;
}

impl EventSigner {
    pub fn pubkey(&self) -> PublicKey {
        match self {
            Self::Local(key) => key.pubkey(),
            Self::Remote(remote) => remote.pubkey(),
        }
    }

    pub fn check_is(&self, needed: PublicKey) -> Result<(), SigningError> {
        let given = self.pubkey();
        (given == needed).then_some(()).ok_or(SigningError::OtherKey { given, needed })
    }

    /// Signs an event. Fails unless the event names this key as its author.
    pub async fn sign(&self, event: Event) -> Result<Event, SigningError> {
        self.check_is(event.author().ok_or(SigningError::Altered)?)?;
        match self {
            Self::Local(key) => Ok(key.sign(event)),
            Self::Remote(remote) => {
                let signed = remote.call("sign_event", &[&event.to_json()]).await?;
                let signed = serde_json::from_str::<Event>(&signed).ok();
                signed.filter(|signed| signed.is_signing_of(&event)).ok_or(SigningError::Altered)
            }
        }
    }

    /// The consent of `key` to being added by a master.
    pub(crate) fn prove(
        &self,
        key: PublicKey,
        master: PublicKey,
    ) -> Result<Signature, SigningError> {
        self.check_is(key)?;
        let Self::Local(key) = self else { return Err(SigningError::OnlyEvents) };
        Ok(key.prove(master))
    }

    /// The private entries of a list, which a key encrypts to itself (NIP-51).
    pub(crate) async fn decrypt_own(&self, payload: &str) -> Result<String, SigningError> {
        let method = if is_nip04(payload) { "nip04_decrypt" } else { "nip44_decrypt" };
        match self {
            Self::Local(key) => key.decrypt(key.pubkey(), payload),
            Self::Remote(remote) => {
                remote.call(method, &[&remote.pubkey().to_string(), payload]).await
            }
        }
    }

    /// Encrypts the private entries of a list.
    pub(crate) async fn encrypt_own(
        &self,
        host: &Host,
        text: &str,
    ) -> Result<String, SigningError> {
        let sealed = match self {
            Self::Local(key) => key.encrypt(host, key.pubkey(), text)?,
            Self::Remote(remote) => {
                remote.call("nip44_encrypt", &[&remote.pubkey().to_string(), text]).await?
            }
        };
        // Anything but a ciphertext would be published as it is.
        is_nip44(&sealed).then_some(sealed).ok_or(SigningError::Altered)
    }
}
