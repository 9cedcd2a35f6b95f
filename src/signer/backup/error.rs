//! Why something is no backup.

use super::{SHARE_WORDS, WORDS};

/// It names places and counts, and never what was written there.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum BackupError {
    #[error(
        "this is a 12-word backup, which holds 16 bytes, and a Coldseal root is 32 bytes: 24 \
         words. Use the backup that `coldseal init` showed"
    )]
    Twelve,
    #[error(
        "found {0} words, and a backup has {WORDS}. Check for a missing word or for other text"
    )]
    WordCount(usize),
    #[error("word {0} is not in the BIP-39 {1} list. Check its spelling against the backup")]
    UnknownWord(usize, &'static str),
    #[error("number {0} is over 2048, so it stands for no word. Check it against the backup")]
    UnknownNumber(usize),
    #[error(
        "the words are not numbered 1 to {WORDS}, once each. Correct the numbers, or remove them"
    )]
    Numbering,
    #[error(
        "the words fail their checksum, so one is wrong or they are out of order. Compare each \
         with the backup, and number them if they stand in columns"
    )]
    Checksum,
    #[error("found {0} hex digits, and a root has 64. Check that all of it was copied")]
    HexLength(usize),
    #[error(
        "this is a Nostr key, and no Coldseal root. Use the 24 words that `coldseal init` showed"
    )]
    NostrKey,
    #[error("this is no backup. Give 24 words or their numbers, 64 hex digits, a SeedQR or shares")]
    Unrecognised,
    #[error("these are the backups of several roots. Give one at a time")]
    Several,
    #[error(
        "the hex and the words are not the same root. Give only the words, which have a checksum"
    )]
    Disagreement,
    #[error(
        "word {0} of a share is not in the Bytewords list. Check its spelling against the paper"
    )]
    UnknownShareWord(usize),
    #[error("found {0} words of a share, and it has {SHARE_WORDS}. Check for a missing word")]
    ShareLength(usize),
    #[error(
        "a share fails its checksum, so a word is wrong or missing. Compare each with the paper"
    )]
    ShareChecksum,
    #[error("this is a share of something other than a Coldseal root, which is 32 bytes")]
    OtherShare,
    #[error(
        "these are shares of different splits, which do not mix. Give those whose words 6 and 7 \
         are the same"
    )]
    OtherSplit,
}

impl BackupError {
    /// Whether no correction of a word would help.
    pub fn needs_another_paper(&self) -> bool {
        matches!(self, Self::OtherShare | Self::OtherSplit)
    }
}
