//! The system's randomness.

use coldseal_text::{Explain, t};

#[derive(Debug, thiserror::Error)]
#[error("{}", t!("system-no-randomness", cause = .0))]
pub struct NoRandomness(getrandom::Error);

impl Explain for NoRandomness {}

pub fn fill_randomly(bytes: &mut [u8]) -> Result<(), NoRandomness> {
    getrandom::fill(bytes).map_err(NoRandomness)
}
