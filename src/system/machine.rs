//! The clock and randomness.

pub use std::time::Instant;
use std::time::{SystemTime, UNIX_EPOCH};

/// Unix seconds by this machine's clock, which may be far out.
pub fn now() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs())
}

#[derive(Debug, thiserror::Error)]
#[error("the system gave no randomness ({0}). Restart the machine and try again")]
pub struct NoRandomness(getrandom::Error);

pub fn fill_randomly(bytes: &mut [u8]) -> Result<(), NoRandomness> {
    getrandom::fill(bytes).map_err(NoRandomness)
}
