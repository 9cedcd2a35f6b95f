//! The id of a request.

use serde::{Deserialize, Serialize};

/// SHA-256 of a request's canonical encoding.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct RequestId(#[serde(with = "hex")] pub [u8; 32]);
