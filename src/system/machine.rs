//! The clock and randomness.

pub use std::time::Instant;
use std::time::{SystemTime, UNIX_EPOCH};

use coldseal_text::{Explain, t};

/// Unix seconds by this machine's clock, which may be far out.
pub fn now() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs())
}

#[derive(Debug, thiserror::Error)]
#[error("{}", t!("system-no-randomness", cause = .0))]
pub struct NoRandomness(getrandom::Error);

impl Explain for NoRandomness {}

pub fn fill_randomly(bytes: &mut [u8]) -> Result<(), NoRandomness> {
    getrandom::fill(bytes).map_err(NoRandomness)
}
