//! A root on paper: 24 BIP-39 words, hex, a SeedQR, or the dice that made it.

use bip39::{Language, Mnemonic};
use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use super::root::Root;
use crate::{
    optics::reader::Payload,
    system::{NoRandomness, fill_randomly, memory},
};

pub const WORDS: usize = 24;
pub const MIN_ROLLS: usize = 99;
/// The first four letters tell every word from the others.
const STEM: usize = 4;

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
    #[error("word {0} is not in the BIP-39 English list. Check its spelling against the backup")]
    UnknownWord(usize),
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
    #[error("this is no backup. Give 24 words, 64 hex digits or a SeedQR")]
    Unrecognised,
    #[error("these are the backups of several roots. Give one at a time")]
    Several,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum DiceError {
    #[error("roll {0} is not a digit from 1 to 6. Type the rolls again")]
    NotARoll(usize),
    #[error("that is {0} rolls, and a root needs at least {MIN_ROLLS}. Roll some more")]
    TooFew(usize),
    #[error("those rolls repeat or leave out a face, so they are not random. Roll a real die")]
    NotRandom,
}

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

    /// Reads words, hex or a SeedQR's digits, as people write them down.
    pub fn from_backup(text: &str) -> Result<Self, BackupError> {
        let text = Zeroizing::new(text.to_lowercase());
        let lines = text.lines().map(without_remarks).filter(|line| !has_fingerprint(line));
        let lines: Vec<_> = lines.collect();
        let tokens: Vec<_> = lines.iter().flat_map(|line| line.split(is_separator)).collect();
        let tokens: Vec<_> = tokens.into_iter().filter(|token| !token.is_empty()).collect();
        if tokens
            .iter()
            .any(|token| ["nsec1", "ncryptsec1", "npub1"].iter().any(|p| token.starts_with(p)))
        {
            return Err(BackupError::NostrKey);
        }
        let digits = tokens.iter().map(|token| token.strip_prefix("0x").unwrap_or(token));
        let digits = Zeroizing::new(digits.collect::<String>());
        let are_words = tokens.iter().all(|token| word_index(token).is_some());
        match digits.len() {
            0 => Err(BackupError::Unrecognised),
            _ if are_words || !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) => {
                from_words(&lines)
            }
            48 | 96 if digits.bytes().all(|byte| byte.is_ascii_digit()) => from_seed_qr(&digits),
            32 => Err(BackupError::Twelve),
            length => {
                let mut seed = Zeroizing::new([0; 32]);
                hex::decode_to_slice(&*digits, &mut *seed)
                    .map_err(|_| BackupError::HexLength(length))?;
                Ok(Self::from_seed(&seed))
            }
        }
    }

    /// The one root among what was scanned or read from files.
    pub fn from_backup_codes(codes: &[Payload]) -> Result<Self, BackupError> {
        let (roots, faults): (Vec<_>, Vec<_>) =
            codes.iter().map(|code| Self::from_backup_code(&code.bytes)).partition(Result::is_ok);
        if roots
            .windows(2)
            .any(|pair| pair[0].as_ref().map(Self::key) != pair[1].as_ref().map(Self::key))
        {
            return Err(BackupError::Several);
        }
        roots.into_iter().chain(faults).next().unwrap_or(Err(BackupError::Unrecognised))
    }

    /// Reads a QR code: a compact SeedQR, which is the bare seed, or any backup as text.
    pub(super) fn from_backup_code(bytes: &[u8]) -> Result<Self, BackupError> {
        // A compact SeedQR has no checksum, so 32 letters of some other code must not pass for one.
        let is_text =
            |text: &&str| text.chars().all(|c| !c.is_control() || c.is_ascii_whitespace());
        match (str::from_utf8(bytes).ok().filter(is_text), bytes.try_into()) {
            (Some(text), _) if text.starts_with("http") || text.starts_with("UR:") => {
                Err(BackupError::Unrecognised)
            }
            (Some(text), _) => Self::from_backup(text),
            (None, Ok(seed)) => Ok(Self::from_seed(seed)),
            (None, _) if bytes.len() == 16 => Err(BackupError::Twelve),
            (None, _) => Err(BackupError::Unrecognised),
        }
    }

    fn mnemonic(&self) -> Mnemonic {
        Mnemonic::from_entropy(self.seed()).expect("32 bytes make 24 words")
    }

    pub fn words(&self) -> Zeroizing<String> {
        let words = Zeroizing::new(self.mnemonic().to_string());
        memory::pin(words.as_str());
        words
    }

    /// The standard form: each word's index as four digits.
    pub fn seed_qr(&self) -> Zeroizing<String> {
        Zeroizing::new(self.mnemonic().word_indices().map(|index| format!("{index:04}")).collect())
    }

    pub fn compact_seed_qr(&self) -> Zeroizing<Vec<u8>> {
        Zeroizing::new(self.seed().to_vec())
    }

    /// Whether `typed` is the word at `position`, counted from 1.
    pub fn has_word(&self, position: usize, typed: &str) -> bool {
        let typed = word_index(&Zeroizing::new(typed.trim().to_lowercase()));
        typed.is_some() && typed == self.mnemonic().word_indices().nth(position - 1)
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

/// Six words from the backup's list, which make 66 bits.
pub fn random_passphrase() -> Result<Zeroizing<String>, NoRandomness> {
    let (list, mut bytes) = (Language::English.word_list(), Zeroizing::new([0; 12]));
    fill_randomly(&mut *bytes)?;
    let word = |pair: &[u8; 2]| list[usize::from(u16::from_be_bytes(*pair)) % list.len()];
    Ok(bytes.as_chunks().0.iter().map(word).collect::<Vec<_>>().join(" ").into())
}

/// The words that begin with these letters.
pub fn completions(typed: &str) -> impl Iterator<Item = &'static str> {
    Language::English.word_list().iter().copied().filter(move |word| word.starts_with(typed))
}

/// The word that `typed` spells, whole or from its first four letters on.
pub fn word_index(typed: &str) -> Option<usize> {
    let list = Language::English.word_list();
    let at = list.partition_point(|word| *word < typed);
    list.get(at)
        .filter(|word| **word == typed || (typed.len() >= STEM && word.starts_with(typed)))
        .map(|_| at)
}

fn is_separator(c: char) -> bool {
    !c.is_alphanumeric()
}

/// Whether this is the line on which the root's fingerprint was noted.
fn has_fingerprint(line: &str) -> bool {
    let is_group =
        |group: &str| group.len() == 4 && group.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_fingerprint = |word: &str| word.len() == 24 && word.split('-').all(is_group);
    line.split_whitespace().count() <= 3 && line.split_whitespace().any(is_fingerprint)
}

/// Drops a `# comment`, and a heading that ends in a colon. `#1` and `Word 1:` are numbers.
fn without_remarks(line: &str) -> &str {
    let is_comment =
        |&(at, _): &(usize, &str)| !line[at + 1..].starts_with(|c: char| c.is_ascii_digit());
    let line = line.match_indices('#').find(is_comment).map_or(line, |(at, _)| &line[..at]);
    let line = line.trim_start();
    let numbered =
        line.strip_prefix("word").filter(|rest| rest.trim_start().starts_with(char::is_numeric));
    let is_heading = |before: &str| {
        let is_digits = before.chars().all(|c| c.is_ascii_hexdigit() || is_separator(c));
        !is_digits && before.trim_end().ends_with(|c: char| !c.is_numeric())
    };
    match line.split_once(':') {
        Some((before, rest)) if is_heading(before) => rest,
        _ => numbered.unwrap_or(line),
    }
}

/// Each word of a line, with the number that stands before it.
pub fn entries(line: &str) -> Vec<(Option<usize>, &str)> {
    let (mut entries, mut number) = (Vec::new(), None);
    for token in line.split(is_separator).filter(|token| !token.is_empty()) {
        let word = token.trim_start_matches(|c: char| c.is_ascii_digit());
        number = token[..token.len() - word.len()].parse().ok().or(number);
        if !word.is_empty() {
            entries.push((number.take(), word));
        }
    }
    entries
}

fn from_words(lines: &[&str]) -> Result<Root, BackupError> {
    let lines: Vec<_> = lines.iter().map(|line| entries(line)).collect();
    let is_numbered =
        |line: &&Vec<(Option<usize>, &str)>| line.iter().all(|entry| entry.0.is_some());
    let mut numbered: Vec<_> = lines.iter().filter(is_numbered).flatten().collect();
    let all: Vec<_> = lines.iter().flatten().collect();
    // Numbers give the order, since words are often kept in columns. Other lines are then notes.
    let words = if numbered.len() >= WORDS || numbered.len() == WORDS / 2 && all.len() < WORDS {
        numbered.sort_by_key(|entry| entry.0);
        let is_in_order = numbered.iter().zip(1..).all(|(entry, place)| entry.0 == Some(place));
        is_in_order.then_some(numbered).ok_or(BackupError::Numbering)?
    } else {
        all
    };
    check_count(words.len())?;
    from_indices(words.iter().map(|entry| word_index(entry.1)))
}

fn from_seed_qr(digits: &str) -> Result<Root, BackupError> {
    check_count(digits.len() / 4)?;
    from_indices((0..WORDS).map(|at| digits[4 * at..][..4].parse().ok()))
}

fn check_count(words: usize) -> Result<(), BackupError> {
    match words {
        WORDS => Ok(()),
        12 => Err(BackupError::Twelve),
        other => Err(BackupError::WordCount(other)),
    }
}

fn from_indices(indices: impl Iterator<Item = Option<usize>>) -> Result<Root, BackupError> {
    let mut phrase = Zeroizing::new(String::new());
    for (index, position) in indices.zip(1..) {
        let word = index.and_then(|index| Language::English.word_list().get(index));
        phrase.extend([word.ok_or(BackupError::UnknownWord(position))?, " "]);
    }
    let mnemonic = Mnemonic::parse_in_normalized(Language::English, &phrase);
    let entropy = Zeroizing::new(mnemonic.map_err(|_| BackupError::Checksum)?.to_entropy_array().0);
    Ok(Root::from_seed(entropy.first_chunk().expect("the array has 33 bytes")))
}
