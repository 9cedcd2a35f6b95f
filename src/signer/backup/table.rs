//! Takes the columns of notes out of a backup that was saved from a spreadsheet.

use std::collections::HashSet;

use zeroize::Zeroizing;

use super::{
    WORDS,
    text::{is_separator, written_words},
    words::are_in_one_list,
};

/// Keeps only a table's columns of backup words and of numbers, and any line outside the table.
/// `None` if the normalised text has no table with a row for each word.
pub fn without_notes(text: &str) -> Option<Zeroizing<String>> {
    let rows: Vec<_> = text.lines().map(cells).collect();
    let values = |column: usize| -> HashSet<_> {
        rows.iter().filter_map(|row| word_or_number(row.get(column)?)).collect()
    };
    let columns = Vec::from_iter((0..WORDS).filter(|&column| values(column).len() >= WORDS / 2));
    let is_position = |value: &str| value.parse().is_ok_and(|number: usize| number <= rows.len());
    let is_backup = |&column: &usize| {
        values(column).into_iter().filter(|value| !is_position(value)).count() >= WORDS / 2
    };
    let is_table = rows.iter().filter(|row| row.len() > 1).count() >= WORDS;
    let kept = rows.iter().flat_map(|row| {
        let cells = row.iter().enumerate().filter(|(at, _)| row.len() == 1 || columns.contains(at));
        cells.flat_map(|(_, cell)| [*cell, ","]).chain(["\n"])
    });
    (is_table && columns.iter().any(is_backup))
        .then(|| Zeroizing::new(Vec::from_iter(kept).concat()))
}

/// A separator between quotation marks belongs to its cell.
fn cells(line: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let ends_cell = |c| {
        is_quoted ^= c == '"';
        !is_quoted && [',', ';', '\t', '|'].contains(&c)
    };
    line.split(ends_cell).collect()
}

/// The cell's one backup word, or its number if it has no word.
fn word_or_number(cell: &str) -> Option<&str> {
    match written_words(cell)[..] {
        [] => cell.split(is_separator).find(|token| !token.is_empty()),
        [(_, word)] => are_in_one_list(&[word]).then_some(word),
        _ => None,
    }
}
