//! A root from rolls of a die.

use coldseal_text::{Explain, t};
use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use super::text::is_separator;
use crate::root::Root;

pub const MIN_ROLLS: usize = 99;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum DiceError {
    #[error("{}", t!("dice-not-a-roll", position = .0))]
    NotARoll(usize),
    #[error("{}", t!("dice-too-few", rolls = .0, min_rolls = MIN_ROLLS))]
    TooFew(usize),
    #[error("{}", t!("dice-not-random"))]
    NotRandom,
}

impl Explain for DiceError {}

impl Root {
    /// SHA-256 of the rolls as digits, as on SeedSigner and Coldcard.
    pub fn from_dice(text: &str) -> Result<Self, DiceError> {
        let rolls = dice_rolls(text)?;
        let rolls = rolls.as_bytes();
        if rolls.len() < MIN_ROLLS {
            return Err(DiceError::TooFew(rolls.len()));
        }
        let repeats =
            (1..=rolls.len() / 2).any(|period| rolls[period..] == rolls[..rolls.len() - period]);
        if repeats || !(b'1'..=b'6').all(|face| rolls.contains(&face)) {
            return Err(DiceError::NotRandom);
        }
        Ok(Self::from_seed(&Zeroizing::new(Sha256::digest(rolls).into())))
    }
}

/// The rolls without the spaces and commas between them.
pub fn dice_rolls(text: &str) -> Result<Zeroizing<String>, DiceError> {
    let rolls = Zeroizing::new(text.split(is_separator).collect::<String>());
    match rolls.chars().position(|c| !matches!(c, '1'..='6')) {
        Some(at) => Err(DiceError::NotARoll(at + 1)),
        None => Ok(rolls),
    }
}
