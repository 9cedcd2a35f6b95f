//! The identity that the user asked about: a root or a Nostr key.

use std::{fmt, str::FromStr};

use coldseal_protocol::keys::{KeyError, PublicKey, RootKey};

/// A root, or any Nostr key. Sixty-four hex digits can be either, so both are tried.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Identity {
    #[doc(hidden)]
    pub root: Option<RootKey>,
    #[doc(hidden)]
    pub key: Option<PublicKey>,
}

impl From<RootKey> for Identity {
    fn from(root: RootKey) -> Self {
        Self { root: Some(root), key: None }
    }
}

impl From<PublicKey> for Identity {
    fn from(key: PublicKey) -> Self {
        Self { root: None, key: Some(key) }
    }
}

impl fmt::Display for Identity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let bytes = self.root.map(|root| root.0).or(self.key.map(|key| key.0));
        f.write_str(&hex::encode(bytes.unwrap_or_default()))
    }
}

impl FromStr for Identity {
    type Err = KeyError;

    fn from_str(text: &str) -> Result<Self, KeyError> {
        match (text.parse().ok(), text.parse()) {
            (None, Err(error)) => Err(error),
            (root, key) => Ok(Self { root, key: key.ok() }),
        }
    }
}
