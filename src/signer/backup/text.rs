//! Parses a backup as people write it down: numbered, in columns, in a table, or among notes.

use std::collections::HashSet;

use coldseal_protocol::keys::RootKey;
use unicode_normalization::UnicodeNormalization;
use zeroize::Zeroizing;

use super::{
    BackupError, DecodedBackup, Fingerprint, WORDS,
    words::{self, check_count, check_for_wrong_word, from_indices, from_words},
};
use crate::root::Root;

/// A word, and the number that stands before it.
pub type WrittenWord<'t> = (Option<usize>, &'t str);

/// Converts to NFC and lower case, and adds a space after each Chinese word, since people write
/// none.
pub fn normalise(text: &str) -> Zeroizing<String> {
    let space = |c: char| matches!(c, '\u{4e00}'..='\u{9fff}').then_some(' ');
    let letters = text.nfc().flat_map(char::to_lowercase);
    Zeroizing::new(letters.flat_map(|c| [c].into_iter().chain(space(c))).collect())
}

/// The fingerprints that are noted in a normalised text, in comments too.
pub fn fingerprints(text: &str) -> impl Iterator<Item = Fingerprint> {
    text.lines().filter_map(Fingerprint::find).map(|(fingerprint, _)| fingerprint)
}

/// The lines of a normalised text, without fingerprints, comments and headings.
pub fn lines(text: &str) -> Zeroizing<Vec<String>> {
    let has_decimals = text.matches(".0").count() >= WORDS / 2;
    let clean = |line| {
        let line = without_fingerprint(line);
        let line = strip_comment_and_heading(&line);
        if has_decimals { without_decimals(line) } else { line.to_owned() }
    };
    Vec::from_iter(text.lines().map(clean)).into()
}

/// A word or two beside a fingerprint are its label, and go with it.
fn without_fingerprint(line: &str) -> Zeroizing<String> {
    let mut line = Zeroizing::new(line.to_owned());
    if let Some((_, place)) = Fingerprint::find(&line) {
        line.replace_range(place, " ");
        if line.split_whitespace().count() <= 2 {
            line.clear();
        }
    }
    line
}

/// Turns `1.0`, as a spreadsheet may write it, into `1`.
fn without_decimals(line: &str) -> String {
    let mut pieces = line.split(".0");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |so_far, rest| {
        let is_decimal = so_far.ends_with(|c: char| c.is_ascii_digit())
            && !rest.starts_with(char::is_alphanumeric);
        so_far + if is_decimal { "" } else { ".0" } + rest
    })
}

fn tokens(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_separator).filter(|token| !token.is_empty())
}

pub fn is_number(token: &str) -> bool {
    !token.is_empty() && token.bytes().all(|byte| byte.is_ascii_digit())
}

/// Decodes words, word numbers or hex. If `is_scanned`, numbers are a SeedQR's and count from 0.
/// Otherwise they may count from 0 or 1. `expected` serves to find a wrong word.
pub fn read(
    lines: &[&str],
    is_scanned: bool,
    expected: &[Fingerprint],
) -> Result<DecodedBackup, BackupError> {
    let all: Vec<_> = lines.iter().flat_map(|line| tokens(line)).collect();
    let is_key =
        |token: &&str| ["nsec1", "ncryptsec1", "npub1"].iter().any(|p| token.starts_with(p));
    if all.iter().any(is_key) {
        return Err(BackupError::NostrKey);
    }
    let digits = all.iter().map(|token| token.strip_prefix("0x").unwrap_or(token));
    let digits = Zeroizing::new(digits.collect::<String>());
    let are_words = all.iter().all(|token| words::english_index(token).is_some());
    match digits.len() {
        0 => Err(BackupError::Unrecognised),
        _ if let Some(numbers) = word_numbers(&all) => {
            from_numbers(&numbers?, is_scanned, expected)
        }
        _ if are_words || !is_hex(&digits) => {
            from_word_lines(lines, expected).map(DecodedBackup::Root).or_else(|error| {
                // Numbers may stand under a title.
                let rows = lines.iter().filter(|line| tokens(line).all(is_number));
                let all: Vec<_> = rows.flat_map(|line| tokens(line)).collect();
                from_numbers(
                    &word_numbers(&all).filter(|_| all.len() >= WORDS).ok_or(error)??,
                    is_scanned,
                    expected,
                )
            })
        }
        32 => Err(BackupError::Twelve),
        _ if digits.parse().is_ok_and(|public: RootKey| expected.contains(&public.into())) => {
            Err(BackupError::PublicRoot)
        }
        length => {
            Root::from_hex(&digits).map(DecodedBackup::Root).ok_or(BackupError::HexLength(length))
        }
    }
}

fn is_hex(token: &str) -> bool {
    token.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether the numbers are pairs of a distinct position (1 to 24) and a word number, as in "7 1234
/// 8 56".
pub fn are_position_pairs(numbers: &[usize]) -> bool {
    let mut positions = HashSet::new();
    let is_position = |pair: &[usize]| {
        pair.len() == 2 && (1..=WORDS).contains(&pair[0]) && positions.insert(pair[0])
    };
    numbers.chunks(2).all(is_position)
}

/// Reads the tokens as word numbers: separate, paired with their positions, or run together in
/// fours. `None` if they are something else.
fn word_numbers(tokens: &[&str]) -> Option<Result<Zeroizing<Vec<usize>>, BackupError>> {
    let digits = Some(Zeroizing::new(tokens.concat())).filter(|digits| is_number(digits))?;
    let short = |token: &&str| token.parse().ok().filter(|_| token.len() <= 4);
    let separate: Option<Vec<usize>> = tokens.iter().map(short).collect();
    // Reversing the list turns (number, position) pairs into (position, number) pairs.
    let reversed = separate.as_ref().map(|all| Vec::from_iter(all.iter().rev().copied()));
    let numbers = match reversed.filter(|all| are_position_pairs(all)).or(separate) {
        Some(all) if are_position_pairs(&all) => {
            let pairs: Vec<_> = all.chunks(2).map(|pair| (pair[0], pair[1])).collect();
            check_count(pairs.len()).and(in_order(pairs).ok_or(BackupError::Numbering))
        }
        Some(all) if all.len() == WORDS => Ok(all),
        _ if [48, 96].contains(&digits.len()) => Ok((0..digits.len())
            .step_by(4)
            .filter_map(|at| digits[at..at + 4].parse().ok())
            .collect()),
        // A hex seed may consist of decimal digits only. Hex has no checksum, so an incomplete list
        // of word numbers must not be taken for it.
        Some(all) if digits.len() == 64 && (all.len() == 32 || all.iter().all(|&n| n > 2048)) => {
            return None;
        }
        all => Ok(all?),
    };
    Some(numbers.map(Zeroizing::new))
}

fn from_numbers(
    numbers: &[usize],
    is_scanned: bool,
    expected: &[Fingerprint],
) -> Result<DecodedBackup, BackupError> {
    check_count(numbers.len())?;
    if let Some(at) = numbers.iter().position(|&number| number > 2048) {
        return Err(BackupError::UnknownNumber(at + 1));
    }
    let from = |first| from_indices(numbers.iter().map(|number| number.wrapping_sub(first)));
    let (from_zero, from_one) = (from(0), from(1).filter(|_| !is_scanned));
    if !from_zero.iter().chain(&from_one).any(|root| root.is_among(expected)) {
        for first in [0, 1] {
            let indices = Vec::from_iter(numbers.iter().map(|number| number.wrapping_sub(first)));
            check_for_wrong_word(&Zeroizing::new(indices), expected, |index| {
                (index + first).to_string()
            })?;
        }
    }
    match (from_zero, from_one) {
        (Some(from_zero), Some(from_one)) => Ok(DecodedBackup::Ambiguous([from_zero, from_one])),
        (one, other) => one.or(other).map(DecodedBackup::Root).ok_or(BackupError::Checksum),
    }
}

/// Decodes a text of words. If they are unnumbered, any 64 hex digits in the text must be their
/// root's seed or public key. If they are numbered, hex is ignored like any other note.
fn from_word_lines(lines: &[&str], expected: &[Fingerprint]) -> Result<Root, BackupError> {
    let (hex, rest) = extract_hex(lines);
    let (words, are_numbered) = ordered_words(&rest)?;
    let root = from_words(&words, expected)?;
    let matches_root = |digits: &String| {
        *digits == root.key().to_string()
            || Root::from_hex(digits).is_some_and(|other| other.key() == root.key())
    };
    if are_numbered || hex.iter().all(matches_root) {
        Ok(root)
    } else {
        Err(BackupError::Disagreement)
    }
}

/// Returns each run of 64 hex digits, however it is grouped or wrapped, and the lines with those
/// runs removed.
fn extract_hex(lines: &[&str]) -> (Zeroizing<Vec<String>>, Zeroizing<Vec<String>>) {
    let all = lines
        .iter()
        .enumerate()
        .flat_map(|(at, line)| tokens(line).map(move |t| (at, t.trim_start_matches("0x"))));
    let all: Vec<_> = all.collect();
    let mut at = 0;
    let mut hex = Vec::new();
    let mut rest = vec![Vec::new(); lines.len()];
    let mut labelled = Vec::new();
    while let Some(&(line, token)) = all.get(at) {
        let mut digits = String::new();
        let mut run = all[at..].iter().take(64).take_while(|(_, token)| is_hex(token));
        let length = run.position(|(_, token)| {
            digits.push_str(token);
            digits.len() >= 64
        });
        let begins_run = token.len() == 64 || rest[line].is_empty();
        match length.filter(|_| begins_run && digits.len() == 64 && !is_number(&digits)) {
            Some(more) => {
                hex.push(digits);
                labelled.push(line);
                at += more;
            }
            None => rest[line].push(token),
        }
        at += 1;
    }
    // A few words beside the hex are its label.
    labelled.into_iter().for_each(|line| {
        if rest[line].len() <= 3 {
            rest[line].clear()
        }
    });
    (hex.into(), Vec::from_iter(rest.iter().map(|line| line.join(" "))).into())
}

/// Returns the words in order, and whether they were numbered. Numbers decide the order, since
/// words are often kept in columns. Unnumbered lines are then ignored as notes.
fn ordered_words(lines: &[String]) -> Result<(Vec<&str>, bool), BackupError> {
    let table: Vec<_> = lines.iter().flat_map(|line| word_then_number(line)).collect();
    let lines: Vec<_> = lines.iter().map(|line| written_words(line)).collect();
    let all: Vec<_> = lines.iter().flatten().map(|entry| entry.1).collect();
    let numbered: Vec<_> = lines.iter().filter_map(|line| numbered(line)).flatten().collect();
    let beside_notes: Vec<_> = lines.iter().flat_map(|line| numbered_beside_notes(line)).collect();
    let is_complete = |rows: usize| rows >= WORDS || rows == WORDS / 2 && all.len() < WORDS;
    let is_bip39_index = |&(number, word): &(usize, &str)| {
        words::english_index(word).is_some_and(|index| [index, index + 1].contains(&number))
    };
    let ordered = match (is_complete(numbered.len()), is_complete(table.len())) {
        (true, _) => in_order(numbered),
        (_, true) if table.iter().all(is_bip39_index) => {
            Some(table.iter().map(|row| row.1).collect())
        }
        (_, true) => in_order(table),
        _ if beside_notes.len() >= WORDS => in_order(beside_notes),
        _ => return Ok((first_column(&lines).filter(|_| all.len() > WORDS).unwrap_or(all), false)),
    };
    Ok((ordered.ok_or(BackupError::Numbering)?, true))
}

/// The first run of (number, word) pairs in a table row that also has notes. A misspelt word counts
/// only at the start of the row, where it cannot be a note.
fn numbered_beside_notes<'t>(line: &[WrittenWord<'t>]) -> Vec<(usize, &'t str)> {
    let pairs = line.iter().enumerate().map(|(at, &(number, word))| {
        let number = number.filter(|number| (1..=WORDS).contains(number))?;
        (at == 0 || words::are_in_one_list(&[word])).then_some((number, word))
    });
    pairs.skip_while(Option::is_none).map_while(|pair| pair).collect()
}

/// The first word of each row, if the table has a row for each word and perhaps a header.
fn first_column<'t>(lines: &[Vec<WrittenWord<'t>>]) -> Option<Vec<&'t str>> {
    let mut column: Vec<_> = lines.iter().filter_map(|line| Some(line.first()?.1)).collect();
    let header_rows = column.len().checked_sub(WORDS).filter(|&rows| rows <= 1)?;
    Some(column.split_off(header_rows))
}

/// The (number, word) pairs at the start of a table row in which each number follows its word.
fn word_then_number(line: &str) -> Vec<(usize, &str)> {
    let cells: Vec<_> = tokens(line).collect();
    let pairs =
        cells.as_chunks().0.iter().map_while(|&[word, number]| Some((number.parse().ok()?, word)));
    pairs.take_while(|(_, word)| words::are_in_one_list(&[word])).collect()
}

/// The line's (number, word) pairs, or `None` if a word has no number.
pub fn numbered<'t>(line: &[WrittenWord<'t>]) -> Option<Vec<(usize, &'t str)>> {
    line.iter().map(|&(number, word)| Some((number?, word))).collect()
}

/// Sorts the items by number. `None` unless the numbers are exactly 1, 2, 3 and so on.
pub fn in_order<T>(mut items: Vec<(usize, T)>) -> Option<Vec<T>> {
    items.sort_by_key(|item| item.0);
    items
        .into_iter()
        .zip(1..)
        .map(|((number, item), position)| (number == position).then_some(item))
        .collect()
}

pub fn is_separator(c: char) -> bool {
    !c.is_alphanumeric()
}

/// Drops a `# comment`, and a heading that ends in a colon. `#1` and `Word 1:` are numbers.
fn strip_comment_and_heading(line: &str) -> &str {
    let is_comment =
        |&(at, _): &(usize, &str)| !line[at + 1..].starts_with(|c: char| c.is_ascii_digit());
    let line = line.match_indices('#').find(is_comment).map_or(line, |(at, _)| &line[..at]);
    let line = line.trim_start();
    let numbered = line
        .strip_prefix("word")
        .filter(|rest| rest.trim_start().starts_with(char::is_numeric) && tokens(rest).count() > 1);
    let is_heading = |before: &str| {
        let is_digits = before.chars().all(|c| c.is_ascii_hexdigit() || is_separator(c));
        let is_row = before.starts_with(char::is_numeric) && before.contains([',', ';', '\t', '|']);
        !is_digits && !is_row && before.trim_end().ends_with(|c: char| !c.is_numeric())
    };
    match line.split_once(':') {
        Some((before, rest)) if is_heading(before) => rest,
        _ => numbered.unwrap_or(line),
    }
}

/// Each word of a line, with the number that stands before it.
pub fn written_words(line: &str) -> Vec<WrittenWord<'_>> {
    let mut entries = Vec::new();
    let mut number = None;
    for token in tokens(line) {
        let word = token.trim_start_matches(|c: char| c.is_ascii_digit());
        number = token[..token.len() - word.len()].parse().ok().or(number);
        if !word.is_empty() {
            entries.push((number.take(), word));
        }
    }
    entries
}
