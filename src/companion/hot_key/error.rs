//! Why a key did not sign.

use coldseal_text::{Explain, Remedy, inert, t};

use crate::{
    companion::{relay::RelayError, store::StoreError},
    protocol::keys::PublicKey,
    system::NoRandomness,
};

#[derive(Debug, thiserror::Error)]
pub enum HotKeyError {
    #[error("{}", t!("hot-key-unreadable"))]
    Unreadable,
    #[error("{}", t!("hot-key-bunker-url"))]
    BunkerUrl,
    #[error("{}", t!("hot-key-other-key", given = .given.to_npub(), needed = .needed.to_npub()))]
    OtherKey { given: PublicKey, needed: PublicKey },
    #[error("{}", t!("hot-key-refused", reason = inert(.0, 200)))]
    Refused(String),
    #[error("{}", t!("hot-key-silent"))]
    Silent,
    #[error("{}", t!("hot-key-altered"))]
    Altered,
    #[error("{}", t!("hot-key-relay", cause = .0))]
    Relay(RelayError),
    #[error("{}", t!("hot-key-cipher"))]
    Cipher,
    #[error("{}", t!("hot-key-too-long", size = .bytes.div_ceil(1000), cause))]
    TooLong { bytes: usize, cause: Box<HotKeyError> },
    #[error("{}", t!("hot-key-no-relay"))]
    NoRelay,
    #[error("{}", t!("hot-key-no-app"))]
    NoApp,
    #[error("{}", t!("hot-key-only-events"))]
    OnlyEvents,
    #[cfg(feature = "companion")]
    #[error(transparent)]
    Written(#[from] crate::gap::WrittenKeyError),
    #[error(transparent)]
    Random(#[from] NoRandomness),
    #[error(transparent)]
    Store(#[from] StoreError),
}

impl Explain for HotKeyError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::TooLong { .. } => Some(Remedy::UseKeyItself),
            Self::NoRelay => Some(Remedy::AddRelay),
            _ => None,
        }
    }
}
