//! Why a key did not sign.

use coldseal_protocol::keys::PublicKey;
use coldseal_text::{Explain, Problem, Remedy, inert, t};

use crate::relay::RelayError;

#[derive(Debug, thiserror::Error)]
pub enum SigningError {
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
    TooLong { bytes: usize, cause: Box<SigningError> },
    #[error("{}", t!("hot-key-no-relay"))]
    NoRelay,
    #[error("{}", t!("hot-key-no-app"))]
    NoApp,
    #[error("{}", t!("hot-key-only-events"))]
    OnlyEvents,
    #[error(transparent)]
    Other(#[from] Problem),
}

impl Explain for SigningError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::TooLong { .. } => Some(Remedy::UseKeyItself),
            Self::NoRelay => Some(Remedy::AddRelay),
            Self::Other(cause) => cause.remedy(),
            _ => None,
        }
    }
}
