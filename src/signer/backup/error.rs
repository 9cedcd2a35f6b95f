//! The errors of decoding a backup.

use coldseal_text::{Explain, Remedy, t};

use super::{Fingerprint, SHARE_WORDS, WORDS, correction::Correction};

/// An error gives only positions and counts, never the backup's secret content.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum BackupError {
    #[error("{}", t!("backup-twelve"))]
    Twelve,
    #[error("{}", t!("backup-word-count", found = .0, words = WORDS))]
    WordCount(usize),
    #[error("{}", t!("backup-unknown-word", position = .0, language = .1))]
    UnknownWord(usize, &'static str),
    #[error("{}", t!("backup-unknown-number", position = .0))]
    UnknownNumber(usize),
    #[error("{}", t!("backup-numbering", words = WORDS))]
    Numbering,
    #[error("{}", t!("backup-checksum"))]
    Checksum,
    #[error("{}", t!("backup-wrong-word", position = .0.position))]
    WrongWord(Correction),
    #[error("{}", t!("backup-wrong-share-word", position = .0.position))]
    WrongShareWord(Correction),
    #[error("{}", t!("backup-other-fingerprint", found, noted))]
    OtherFingerprint { found: Fingerprint, noted: Fingerprint },
    #[error("{}", t!("backup-public-root"))]
    PublicRoot,
    #[error("{}", t!("backup-hex-length", found = .0))]
    HexLength(usize),
    #[error("{}", t!("backup-nostr-key"))]
    NostrKey,
    #[error("{}", t!("backup-unrecognised"))]
    Unrecognised,
    #[error("{}", t!("backup-several"))]
    Several,
    #[error("{}", t!("backup-disagreement"))]
    Disagreement,
    #[error("{}", t!("backup-unknown-share-word", position = .0))]
    UnknownShareWord(usize),
    #[error("{}", t!("backup-share-length", found = .0, share_words = SHARE_WORDS))]
    ShareLength(usize),
    #[error("{}", t!("backup-share-checksum"))]
    ShareChecksum,
    #[error("{}", t!("backup-other-share"))]
    OtherShare,
    #[error("{}", t!("backup-other-split"))]
    OtherSplit,
    #[error("{}", t!("backup-altered-share"))]
    AlteredShare,
}

impl Explain for BackupError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::WrongWord(_) | Self::WrongShareWord(_) => Some(Remedy::TypeBackup),
            Self::Checksum | Self::OtherFingerprint { .. } => Some(Remedy::GiveFingerprint),
            _ => None,
        }
    }
}

impl BackupError {
    /// Whether the user must enter a different share, since correcting a word cannot help.
    pub fn needs_another_share(&self) -> bool {
        matches!(self, Self::OtherShare | Self::OtherSplit | Self::AlteredShare)
    }

    /// The one wrong word, if it was found.
    pub fn correction(&self) -> Option<&Correction> {
        match self {
            Self::WrongWord(correction) | Self::WrongShareWord(correction) => Some(correction),
            _ => None,
        }
    }
}
