//! A passphrase, typed or from a file.

use coldseal_text::{Explain, t};
use unicode_normalization::UnicodeNormalization;
use zeroize::Zeroizing;

use crate::memory;

const MAX_BYTES: usize = 1024;
/// A passphrase is weak if it has fewer characters than this, not counting non-letters at its ends.
const MIN_STRONG_LENGTH: usize = 16;
const MIN_DISTINCT_CHARACTERS: usize = 8;

#[derive(PartialEq, Eq)]
pub struct Passphrase(Zeroizing<String>);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum PassphraseError {
    #[error("{}", t!("passphrase-empty"))]
    Empty,
    #[error("{}", t!("passphrase-lines"))]
    Lines,
    #[error("{}", t!("passphrase-too-long", max_bytes = MAX_BYTES))]
    TooLong,
}

impl Explain for PassphraseError {}

impl Passphrase {
    /// Takes the one line that is not blank, exactly as it is.
    pub fn new(text: &str) -> Result<Self, PassphraseError> {
        let mut lines = text.lines().filter(|line| !line.trim().is_empty());
        match (lines.next(), lines.next()) {
            (None, _) => Err(PassphraseError::Empty),
            (_, Some(_)) => Err(PassphraseError::Lines),
            (Some(line), _) if line.len() > MAX_BYTES => Err(PassphraseError::TooLong),
            (Some(line), _) => Ok(Self((memory::pinned_text(line.len()) + line).into())),
        }
    }

    pub fn expose(&self) -> &str {
        &self.0
    }

    /// The passphrase as given, then as another editor or keyboard might have written it.
    pub fn spellings(&self) -> Vec<Zeroizing<String>> {
        let (exact, trimmed) = (self.expose(), self.0.trim());
        let mut spellings = Vec::new();
        for text in [exact.into(), trimmed.into(), trimmed.nfc().collect(), trimmed.nfd().collect()]
        {
            let text = Zeroizing::new(text);
            if !spellings.contains(&text) {
                spellings.push(text);
            }
        }
        spellings
    }

    pub fn is_weak(&self) -> bool {
        // Digits and punctuation at the ends do not count, since a guesser tries adding those
        // first.
        let core = self.0.trim_matches(|c: char| !c.is_alphabetic());
        let distinct = core.char_indices().filter(|&(at, c)| !core[..at].contains(c)).count();
        core.chars().count() < MIN_STRONG_LENGTH || distinct < MIN_DISTINCT_CHARACTERS
    }

    /// A warning for a user who is choosing this passphrase, if it is weak or has spaces at an end.
    pub fn caution(&self) -> Option<&'static str> {
        if self.is_weak() {
            Some(t!("passphrase-weak"))
        } else if self.0.trim().len() < self.0.len() {
            Some(t!("passphrase-edge-space"))
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_line_endings_are_dropped() {
        assert_eq!(Passphrase::new("\n a b \n\n").unwrap().expose(), " a b ");
        assert_eq!(Passphrase::new(" \n").err(), Some(PassphraseError::Empty));
        assert_eq!(Passphrase::new("a\nb").err(), Some(PassphraseError::Lines));
        assert_eq!(Passphrase::new(&"a".repeat(1025)).err(), Some(PassphraseError::TooLong));
    }

    #[test]
    fn a_weak_one_gets_a_warning_however_it_is_padded() {
        let caution = |text| Passphrase::new(text).unwrap().caution().unwrap_or_default();
        for weak in
            ["bread123", "Password1234567890!", "abcabcabcabcabcabcabc", "12345678901234567"]
        {
            assert!(caution(weak).contains("weak"), "{weak}");
        }
        assert_eq!(caution("tired lemon orbit canal"), "");
        assert!(caution("tired lemon orbit canal ").contains("space"));
    }

    #[test]
    fn a_plain_passphrase_costs_one_try() {
        assert_eq!(Passphrase::new("plain words").unwrap().spellings().len(), 1);
        let spellings = Passphrase::new("é ").unwrap().spellings();
        assert_eq!(
            spellings.iter().map(|s| s.as_str()).collect::<Vec<_>>(),
            ["é ", "é", "e\u{301}"]
        );
    }
}
