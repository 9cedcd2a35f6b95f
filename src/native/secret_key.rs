//! A Nostr key as the user gives it: an nsec, hex, or an ncryptsec.

use coldseal_companion::keys::{EventSigner, HotKey, SigningError};
use coldseal_system::{
    encoded_secret_key::{EncodedSecretKey, EncodedSecretKeyError},
    passphrase::Passphrase,
};
use coldseal_text::Result;

use crate::runtime::unblock;

pub fn parse_secret_key(text: &str) -> Result<EncodedSecretKey> {
    match EncodedSecretKey::parse(text) {
        Err(EncodedSecretKeyError::Unreadable) => Err(SigningError::Unreadable.into()),
        parsed => Ok(parsed?),
    }
}

/// Opens the key on another thread, since decrypting an ncryptsec may take many seconds.
pub async fn open_secret_key(
    key: EncodedSecretKey,
    passphrase: Option<Passphrase>,
) -> Result<EventSigner> {
    let secret = unblock(move || key.open(passphrase.as_ref())).await?;
    let key = HotKey::from_secret(secret.as_secret_bytes()).ok_or(SigningError::Unreadable)?;
    Ok(EventSigner::Local(key))
}
