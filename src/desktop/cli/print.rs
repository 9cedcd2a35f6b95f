//! Printing: results go to standard output, and all else to standard error. Control characters in
//! notes and JSON are escaped, so that they cannot drive a terminal.

use std::io::{self, IsTerminal, Write};

use coldseal_system::os;
use coldseal_text::{Context, Problem, Result, is_deceptive};
use serde::Serialize;

use super::remedies;

/// Prints a message to standard error. It is wrapped at a terminal, and left on one line for a log.
macro_rules! note {
    ($($argument:tt)*) => { $crate::cli::print::to_standard_error(&format!($($argument)*)) };
}
pub(super) use note;

pub fn to_standard_error(text: &str) {
    let mut text = replace_deceptive(text.into(), |c| format!("<U+{:04X}>", u32::from(c)));
    if io::stderr().is_terminal() {
        let columns = os::columns().filter(|&columns| columns > 0);
        text = wrap(&text, columns.map_or(80, |columns| columns.min(100)));
    }
    let _ = writeln!(io::stderr(), "{text}");
}

/// Breaks prose at spaces. Indented lines are tables, and are left alone.
pub fn wrap(text: &str, columns: usize) -> String {
    let mut lines = Vec::new();
    for mut line in text.split('\n') {
        while let Some((limit, _)) =
            line.char_indices().nth(columns - 1).filter(|_| !line.starts_with(' '))
        {
            let Some(space) = line[..limit].rfind(' ').or_else(|| line.find(' ')) else { break };
            lines.push(&line[..space]);
            line = &line[space + 1..];
        }
        lines.push(line);
    }
    lines.join("\n")
}

const CANNOT_WRITE: &str = "cannot write to standard output. Check where it leads";

/// Prints a line to standard output. A closed pipe, as after `head`, is no error.
pub fn line(text: &str) -> Result<()> {
    match write_line(text) {
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context(CANNOT_WRITE),
    }
}

/// Like `line`, for what must not be lost: a closed pipe is an error too.
#[cfg(feature = "companion")]
pub fn deliver(text: &str) -> Result<()> {
    write_line(text).context(CANNOT_WRITE)
}

fn write_line(text: &str) -> io::Result<()> {
    os::standard_output()?.write_all(format!("{text}\n").as_bytes())
}

/// Prints one line of JSON, with invisible and deceptive characters written as escapes.
pub fn json(value: &impl Serialize) -> Result<()> {
    line(&safe_json(serde_json::to_string(value)?))
}

/// The same JSON, with invisible and deceptive characters written as escapes.
pub fn safe_json(json: String) -> String {
    let escape =
        |c: char| c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect();
    replace_deceptive(json, escape)
}

fn replace_deceptive(text: String, escape: impl Fn(char) -> String) -> String {
    let is_plain = text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
    if is_plain {
        return text;
    }
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_deceptive(c) && c != '\n' { safe.push_str(&escape(c)) } else { safe.push(c) }
    }
    safe
}

/// Formats captions and values in two columns.
pub fn table(rows: &[(&str, String)]) -> String {
    let width = rows.iter().map(|(caption, _)| caption.len()).max().unwrap_or(0);
    let lines: Vec<_> =
        rows.iter().map(|(caption, value)| format!("  {caption:width$}  {value}")).collect();
    lines.join("\n")
}

/// A number with its noun, as in "1 event" and "2 events".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// An error or a warning, followed by the command or the flag that would help.
pub fn explain(problem: impl Into<Problem>) -> String {
    let problem = problem.into();
    match problem.remedy().and_then(remedies::advice) {
        Some(advice) => format!("{}. {advice}", problem.to_string().trim_end_matches('.')),
        None => problem.to_string(),
    }
}

#[cfg(feature = "companion")]
pub fn warn(warning: impl Into<Problem>) {
    note!("Warning: {}", explain(warning));
}
