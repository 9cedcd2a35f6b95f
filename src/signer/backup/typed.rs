//! A backup that is typed one word at a time. Its beginning shows whether it is words, their
//! numbers or a share.

use bip39::Language;
use zeroize::Zeroizing;

use super::{
    SHARE_WORDS, WORDS,
    shares::{self, BYTEWORDS},
    text::{self, is_number, is_separator},
    words::are_in_one_list,
};

/// Stands for a word that is in no list.
const UNKNOWN: &str = "MISSPELT";

pub struct Typed(Zeroizing<Vec<String>>);

impl Default for Typed {
    fn default() -> Self {
        Self(vec![String::new(); SHARE_WORDS].into())
    }
}

impl Typed {
    /// The words and numbers of a line. A SeedQR's digits are taken in fours.
    pub fn tokens(line: &str) -> Zeroizing<Vec<String>> {
        let mut tokens = Zeroizing::new(Vec::new());
        for token in text::tidy(line).split(is_separator).filter(|token| !token.is_empty()) {
            let digits = token.bytes().take_while(u8::is_ascii_digit).count();
            let fours = (0..digits).step_by(4).map(|at| &token[at..digits.min(at + 4)]);
            tokens.extend(
                fours.chain([&token[digits..]]).filter(|t| !t.is_empty()).map(str::to_owned),
            );
        }
        tokens
    }

    pub(crate) fn is_share(&self) -> bool {
        shares::begins_one(&self.0)
    }

    /// Otherwise a number names the place of the word that follows it.
    pub fn may_be_numbers(&self) -> bool {
        self.0.iter().all(|word| word.is_empty() || is_number(word))
    }

    /// The number that was typed first, when a word shows that it was that word's place.
    pub fn take_place(&mut self) -> Option<usize> {
        let is_alone = self.0[1..].iter().all(String::is_empty);
        let place: usize =
            self.0[0].parse().ok().filter(|n| is_alone && (1..=WORDS).contains(n))?;
        self.0[0].clear();
        Some(place - 1)
    }

    pub fn places(&self) -> usize {
        if self.is_share() { SHARE_WORDS } else { WORDS }
    }

    /// One for each place. A place that is open has an empty one. They are completed only while all
    /// are English, since "red" is a Spanish word and also the start of "reduce".
    pub fn words(&self) -> Vec<&str> {
        let typed = self.0[..self.places()].iter().map(String::as_str);
        let is_foreign =
            |word: &str| !["", UNKNOWN].contains(&word) && self.completed(word).is_none();
        let is_english = !typed.clone().any(is_foreign);
        typed.map(|word| self.completed(word).filter(|_| is_english).unwrap_or(word)).collect()
    }

    pub fn is_misspelt(&self, at: usize) -> bool {
        self.0[at] == UNKNOWN
    }

    /// The first place that is open, counted from 0.
    pub fn next(&self) -> Option<usize> {
        self.0[..self.places()].iter().position(String::is_empty)
    }

    pub fn text(&self) -> Zeroizing<String> {
        self.words().join(" ").into()
    }

    /// The English words, or those of a share, that begin with these letters.
    pub fn completions(&self, typed: &str) -> impl Iterator<Item = &'static str> {
        let list: &[&str] =
            if self.is_share() { &BYTEWORDS } else { Language::English.word_list() };
        list.iter().copied().filter(move |word| word.starts_with(typed))
    }

    /// The one of those that these letters spell, or can only begin.
    pub fn completed(&self, typed: &str) -> Option<&'static str> {
        let mut candidates = self.completions(typed);
        candidates.next().filter(|word| *word == typed || candidates.next().is_none())
    }

    /// Whether this can be the word at a place. A foreign one must be in one list with the others.
    pub fn knows(&self, at: usize, typed: &str) -> bool {
        let mut together: Vec<_> = self.0.iter().map(String::as_str).collect();
        together[at] = typed;
        let begins_share = at == 2 && shares::begins_one(&together);
        together.retain(|word| !["", UNKNOWN].contains(word));
        let is_other = || is_number(typed) || begins_share || are_in_one_list(&together);
        self.completed(typed).is_some() || !self.is_share() && is_other()
    }

    /// A slip keeps its place, or someone who looks only at the paper would shift all that follows.
    pub fn put(&mut self, at: usize, typed: &str) {
        self.0[at] = if self.knows(at, typed) { typed } else { UNKNOWN }.to_owned();
    }
}
