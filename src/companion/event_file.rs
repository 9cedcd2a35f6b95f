//! Events in a file: one, an array or JSON Lines, bare or as a relay sent them.

use std::path::{Path, PathBuf};

use serde_json::value::RawValue;

use crate::{
    protocol::{event::Event, text::inert},
    system::files::{self, FileError, name},
};

const MAX_BYTES: usize = 64 << 20;
/// An array of relay messages, each with an event.
const MAX_NESTING: usize = 2;

#[derive(Debug, thiserror::Error)]
pub enum EventFileError {
    #[error(
        "{} is not JSON from line {line}, column {column} on. It must hold an event, an array of \
         events, or an event on each line",
        name(.path)
    )]
    Syntax { path: PathBuf, line: usize, column: usize },
    #[error("{} holds no event. Check that it is the right file", name(.0))]
    Empty(PathBuf),
    #[error(transparent)]
    File(#[from] FileError),
}

/// Each entry of the file: an event, or why it is none.
pub fn read(path: &Path) -> Result<Vec<Result<Event, String>>, EventFileError> {
    parse(&files::read_text(path, MAX_BYTES)?).map_err(|error| EventFileError::Syntax {
        path: path.to_owned(),
        line: error.line(),
        column: error.column(),
    })
}

/// Like `read`, but an empty file is an error.
pub fn read_some(path: &Path) -> Result<Vec<Result<Event, String>>, EventFileError> {
    Some(read(path)?)
        .filter(|entries| !entries.is_empty())
        .ok_or_else(|| EventFileError::Empty(path.to_owned()))
}

fn parse(text: &str) -> serde_json::Result<Vec<Result<Event, String>>> {
    // Events copied from a chat come inside a Markdown fence.
    let lines: Vec<_> =
        text.lines().map(|line| if line.starts_with("```") { "" } else { line }).collect();
    let (text, mut entries) = (lines.join("\n"), Vec::new());
    for value in serde_json::Deserializer::from_str(&text).into_iter() {
        gather(value?, MAX_NESTING, &mut entries);
    }
    Ok(entries)
}

fn gather(value: &RawValue, depth: usize, entries: &mut Vec<Result<Event, String>>) {
    if value.get().starts_with('{') {
        return entries.push(serde_json::from_str(value.get()).map_err(fault));
    }
    let Some(items) =
        serde_json::from_str::<Vec<&RawValue>>(value.get()).ok().filter(|_| depth > 0)
    else {
        return entries.push(Err("it is not a JSON object".into()));
    };
    match items.first().map(|first| first.get()) {
        Some(r#""EVENT""#) => gather(items[items.len() - 1], 0, entries),
        Some(r#""EOSE""# | r#""NOTICE""# | r#""OK""# | r#""CLOSED""# | r#""AUTH""#) => {}
        _ => items.into_iter().for_each(|item| gather(item, depth - 1, entries)),
    }
}

/// The parser's complaint without the value that it quotes, which might be a secret.
fn fault(error: serde_json::Error) -> String {
    match error.to_string().split_once(" at line ") {
        Some((fault, _)) if fault.starts_with("missing") || fault.starts_with("duplicate") => {
            format!("it has a {}", inert(fault, 60))
        }
        _ => "one of its fields has the wrong type".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::protocol::testing::{sealed, terms};

    #[test]
    fn every_layout_gives_the_same_events() {
        let events = [sealed(terms(1)), sealed(terms(2))];
        let [a, b] = events.each_ref().map(Event::to_json);
        let pretty = events.each_ref().map(|event| serde_json::to_string_pretty(event).unwrap());
        for text in [
            format!("[{a},{b}]"),
            format!("{a}\n\n{b}\n"),
            format!("```json\n{}\n```", pretty.join("\n")),
            format!("[\"EVENT\",{a}]\n[\"EVENT\",\"sub\",{b}]\n[\"EOSE\",\"sub\"]"),
            format!("[[\"EVENT\",\"sub\",{a}], {b}]"),
        ] {
            assert_eq!(parse(&text).unwrap(), events.clone().map(Ok), "{text}");
        }
    }

    #[test]
    fn a_bad_entry_spoils_no_other_and_is_not_quoted() {
        let text =
            format!(r#"[{{"kind":"nsec1x"}}, {{}}, 7, [[[]]], {}]"#, sealed(terms(1)).to_json());
        let entries = parse(&text).unwrap();
        assert_eq!(
            entries.iter().map(Result::is_ok).collect::<Vec<_>>(),
            [false, false, false, false, true]
        );
        assert_eq!(entries[0], Err("one of its fields has the wrong type".into()));
        assert_eq!(entries[1], Err("it has a missing field `pubkey`".into()));
    }
}
