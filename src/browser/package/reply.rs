//! What a call gives back.

use serde_json::Value;

/// An error message, which reaches JavaScript as an exception.
pub struct Fault(pub String);

impl<E: std::error::Error> From<E> for Fault {
    fn from(cause: E) -> Self {
        Self(cause.to_string())
    }
}

pub type Reply = Result<Value, Fault>;
