//! A root on paper: 24 BIP-39 words or their numbers, hex, a SeedQR, or the shares of a split.

mod collector;
mod correction;
mod decoded;
mod dice;
mod error;
mod fingerprint;
mod shares;
mod table;
mod text;
mod typed;
mod words;

use bip39::Mnemonic;
use coldseal_system::memory;
use zeroize::Zeroizing;

pub use self::{
    collector::BackupCollector,
    decoded::DecodedBackup,
    dice::{DiceError, MIN_ROLLS, dice_rolls},
    error::BackupError,
    fingerprint::Fingerprint,
    shares::{MAX_SHARES, Share, Split},
    text::{are_position_pairs, written_words},
    typed::Typed,
    words::random_passphrase,
};
use super::root::Root;

pub const WORDS: usize = 24;
const SHARE_WORDS: usize = 46;

impl Root {
    fn mnemonic(&self) -> Mnemonic {
        Mnemonic::from_entropy(self.seed()).expect("32 bytes make 24 words")
    }

    pub fn words(&self) -> Zeroizing<String> {
        let words = Zeroizing::new(self.mnemonic().to_string());
        memory::pin(words.as_str());
        words
    }

    /// The content of a standard SeedQR: each word's index as four digits.
    pub(crate) fn seed_qr(&self) -> Zeroizing<String> {
        Zeroizing::new(self.mnemonic().word_indices().map(|index| format!("{index:04}")).collect())
    }

    pub(crate) fn compact_seed_qr(&self) -> Zeroizing<Vec<u8>> {
        Zeroizing::new(self.seed().to_vec())
    }
}

/// Whether `typed` is the word at `position`, counted from 1, or at least its first four letters.
/// `phrase` is a root's words or a share's.
pub fn has_word(phrase: &str, position: usize, typed: &str) -> bool {
    let typed = Zeroizing::new(typed.trim().to_lowercase());
    phrase.split(' ').nth(position - 1).is_some_and(|word| {
        word == *typed || typed.len() >= words::UNIQUE_PREFIX_LEN && word.starts_with(&*typed)
    })
}

/// HTML with one blank page for the words and one for a share, to print and fill in by hand.
pub fn blank_sheets() -> String {
    let lines = |count| "<li></li>".repeat(count);
    include_str!("../../../assets/sheet.html")
        .replace("<!-- words -->", &lines(WORDS))
        .replace("<!-- share -->", &lines(SHARE_WORDS))
}
