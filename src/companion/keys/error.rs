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
    #[error("{}", t!("hot-key-relay", cause = in_own_words(.0)))]
    Relay(RelayError),
    #[error("{}", t!("hot-key-cipher"))]
    Cipher,
    #[error("{}", t!("hot-key-too-long", size = .bytes.div_ceil(1000), cause))]
    TooLong { bytes: usize, cause: Box<SigningError> },
    #[error("{}", t!("hot-key-no-relay"))]
    NoRelay,
    #[error("{}", t!("hot-key-no-relay-carries", cause = in_own_words(.0)))]
    NoRelayCarries(RelayError),
    #[error("{}", t!("hot-key-no-app"))]
    NoApp,
    #[error("{}", t!("hot-key-only-events"))]
    OnlyEvents,
    #[error(transparent)]
    Other(#[from] Problem),
}

/// Leaves out what the system or a library said of a connection.
fn in_own_words(failure: &RelayError) -> String {
    match failure {
        RelayError::Unreachable(_) => t!("hot-key-relay-unreachable").into(),
        RelayError::Broken(_) => t!("hot-key-relay-broken").into(),
        other => other.to_string(),
    }
}

impl Explain for SigningError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::TooLong { .. } => Some(Remedy::UseKeyItself),
            Self::NoRelay | Self::NoRelayCarries(_) => Some(Remedy::AddRelay),
            Self::Other(cause) => cause.remedy(),
            _ => None,
        }
    }
}
