//! A backup that is typed one word at a time. The first entries show whether it consists of BIP-39
//! words, word numbers or a share's words.

use bip39::Language;
use zeroize::Zeroizing;

use super::{
    SHARE_WORDS, WORDS,
    shares::{self, BYTEWORDS},
    text::{self, is_number, is_separator},
    words::are_in_one_list,
};

/// The placeholder for a word that is in no word list.
const UNKNOWN: &str = "MISSPELT";

pub struct Typed {
    /// The entry at each position, which is empty until it is typed.
    entries: Zeroizing<Vec<String>>,
    /// Whether it is known to be a share before any word is typed.
    is_known_share: bool,
}

impl Default for Typed {
    fn default() -> Self {
        Self { entries: vec![String::new(); SHARE_WORDS].into(), is_known_share: false }
    }
}

impl Typed {
    pub fn for_share() -> Self {
        Self { is_known_share: true, ..Self::default() }
    }

    /// Splits a line into words and numbers. A run of digits, as in a SeedQR, is split into fours.
    pub fn tokens(line: &str) -> Zeroizing<Vec<String>> {
        let mut tokens = Zeroizing::new(Vec::new());
        for token in text::normalise(line).split(is_separator).filter(|token| !token.is_empty()) {
            let digits = token.bytes().take_while(u8::is_ascii_digit).count();
            let fours = (0..digits).step_by(4).map(|at| &token[at..digits.min(at + 4)]);
            tokens.extend(
                fours.chain([&token[digits..]]).filter(|t| !t.is_empty()).map(str::to_owned),
            );
        }
        tokens
    }

    pub fn is_share(&self) -> bool {
        self.is_known_share || shares::starts_with_share_tag(&self.entries)
    }

    /// Whether all entries so far are numbers. If not, a typed number is the position of the next
    /// word.
    pub fn may_be_numbers(&self) -> bool {
        !self.is_share() && self.entries.iter().all(|word| word.is_empty() || is_number(word))
    }

    /// For when a word is typed: if the only entry so far is a number from 1 to 24, it was that
    /// word's position. Removes the number, and returns the position counted from 0.
    pub fn take_position(&mut self) -> Option<usize> {
        let is_alone = self.entries[1..].iter().all(String::is_empty);
        let position: usize =
            self.entries[0].parse().ok().filter(|n| is_alone && (1..=WORDS).contains(n))?;
        self.entries[0].clear();
        Some(position - 1)
    }

    pub fn word_count(&self) -> usize {
        if self.is_share() { SHARE_WORDS } else { WORDS }
    }

    /// The word at each position, or "" if none was typed. Prefixes are completed only while all
    /// words are English, since "red" is a Spanish word and also the start of "reduce".
    pub fn words(&self) -> Vec<&str> {
        let typed = self.entries[..self.word_count()].iter().map(String::as_str);
        let is_foreign =
            |word: &str| !["", UNKNOWN].contains(&word) && self.completed(word).is_none();
        let is_english = !typed.clone().any(is_foreign);
        typed.map(|word| self.completed(word).filter(|_| is_english).unwrap_or(word)).collect()
    }

    pub fn is_misspelt(&self, at: usize) -> bool {
        self.entries[at] == UNKNOWN
    }

    /// The first empty position, counted from 0.
    pub fn next(&self) -> Option<usize> {
        self.entries[..self.word_count()].iter().position(String::is_empty)
    }

    pub fn text(&self) -> Zeroizing<String> {
        self.words().join(" ").into()
    }

    /// The words that begin with `typed`: Bytewords for a share, and otherwise English BIP-39
    /// words.
    pub fn completions(&self, typed: &str) -> impl Iterator<Item = &'static str> {
        let list: &[&str] =
            if self.is_share() { &BYTEWORDS } else { Language::English.word_list() };
        list.iter().copied().filter(move |word| word.starts_with(typed))
    }

    /// The completion that equals `typed`, or else the only completion.
    pub fn completed(&self, typed: &str) -> Option<&'static str> {
        let mut candidates = self.completions(typed);
        candidates.next().filter(|word| *word == typed || candidates.next().is_none())
    }

    /// Whether `typed` is acceptable at position `at`. A word that is not English must be in the
    /// same word list as all other entries.
    pub fn accepts(&self, at: usize, typed: &str) -> bool {
        let mut entries: Vec<_> = self.entries.iter().map(String::as_str).collect();
        entries[at] = typed;
        let begins_share = at == 2 && shares::starts_with_share_tag(&entries);
        entries.retain(|word| !["", UNKNOWN].contains(word));
        let is_other = || is_number(typed) || begins_share || are_in_one_list(&entries);
        self.completed(typed).is_some() || !self.is_share() && is_other()
    }

    /// Stores a word. A misspelt word still fills its position, or a user who looks only at the
    /// paper would shift all later words.
    pub fn put(&mut self, at: usize, typed: &str) {
        self.entries[at] = if self.accepts(at, typed) { typed } else { UNKNOWN }.to_owned();
    }
}
