//! What a call gives back.

use serde_json::Value;

/// It reaches JavaScript as an exception.
pub struct Fault(pub String);

impl<E: std::error::Error> From<E> for Fault {
    fn from(cause: E) -> Self {
        Self(cause.to_string())
    }
}

pub type Reply = Result<Value, Fault>;
