//! Reading a backup a piece at a time. It is read twice: first for the lineage, and then for the
//! lines of the copy, of which there may be any number.

use std::rc::Rc;

use async_trait::async_trait;
use coldseal_protocol::event::Event;
use coldseal_text::{
    Context, Result, bail,
    encoding::{self, LineSplitter},
    ensure, t,
};
use serde::de::IgnoredAny;

use crate::{
    event_file::{EventFile, MAX_BYTES},
    plan::account::{Mark, Version},
};

/// A file that the user has chosen.
#[async_trait(?Send)]
pub trait FileReader {
    /// Safe to print.
    fn name(&self) -> String;

    /// Some of the bytes from `offset` on, or none at the end.
    async fn read_at(&self, offset: u64) -> Result<Vec<u8>>;
}

pub struct BackupFile {
    reader: Rc<dyn FileReader>,
    /// All but the lines of the copy.
    pub events: EventFile,
    /// Whether it has lines of a copy, as only its owner's backup does.
    has_copy_lines: bool,
    /// How many lines are damaged, not counting a truncated last line.
    pub(super) broken_lines: usize,
    pub(super) is_cut_off: bool,
}

/// Gives a file's text a few whole lines at a time.
struct Lines<'r> {
    reader: &'r dyn FileReader,
    offset: u64,
    splitter: LineSplitter,
    has_ended: bool,
}

impl<'r> Lines<'r> {
    fn new(reader: &'r dyn FileReader) -> Self {
        Self { reader, offset: 0, splitter: LineSplitter::default(), has_ended: false }
    }

    /// The next lines, or `None` at the end. A line that cannot be decoded is `None` in the list.
    async fn next(&mut self) -> Result<Option<Vec<Option<String>>>> {
        if self.has_ended {
            return Ok(None);
        }
        let bytes = self.reader.read_at(self.offset).await?;
        self.offset += bytes.len() as u64;
        self.has_ended = bytes.is_empty();
        let lines = self.splitter.push(&bytes, self.has_ended);
        ensure!(self.splitter.pending_bytes() <= MAX_BYTES, too_large(self.reader));
        Ok(Some(lines))
    }
}

fn too_large(reader: &dyn FileReader) -> String {
    t!("file-too-large", path = reader.name(), limit = format!("{} MiB", MAX_BYTES >> 20))
}

/// Reads a file of events whole, within the limits of such a file.
pub async fn read_events(reader: &dyn FileReader) -> Result<EventFile> {
    let mut bytes = Vec::new();
    while let piece = reader.read_at(bytes.len() as u64).await?
        && !piece.is_empty()
    {
        bytes.extend(piece);
        ensure!(bytes.len() <= MAX_BYTES, too_large(reader));
    }
    let text = encoding::decode(&bytes).context(t!("file-not-text", path = reader.name()))?;
    EventFile::parse(&text, &reader.name())?.non_empty()
}

fn is_json(line: &str) -> bool {
    serde_json::from_str::<IgnoredAny>(line).is_ok()
}

/// Tells the lines of a copy from other lines. Only a file with one event per line has copy lines.
#[derive(Default)]
struct Layout {
    is_line_by_line: Option<bool>,
}

impl Layout {
    fn is_copy_line(&mut self, line: &str) -> bool {
        let line = line.trim();
        if self.is_line_by_line.is_none() && !line.is_empty() && !line.starts_with("```") {
            self.is_line_by_line = Some(line.starts_with('{') && line.ends_with('}'));
        }
        self.is_line_by_line == Some(true)
            && line.starts_with('{')
            && line.contains("\"coldseal_copy\"")
            && is_json(line)
    }
}

impl BackupFile {
    /// Opens a backup. If it is truncated or has damaged lines, the intact part is still read.
    pub async fn open(reader: Rc<dyn FileReader>) -> Result<Self> {
        let name = reader.name();
        let mut lines = Lines::new(&*reader);
        let mut layout = Layout::default();
        let mut rest = String::new();
        let mut has_copy_lines = false;
        while let Some(some) = lines.next().await? {
            for line in some {
                match line {
                    Some(line) if layout.is_copy_line(&line) => {
                        has_copy_lines |= Mark::find_in(&line)?.is_some()
                    }
                    Some(line) => rest += &line,
                    None if layout.is_line_by_line == Some(true) => {
                        rest.push(char::REPLACEMENT_CHARACTER)
                    }
                    None => bail!(t!("file-not-text", path = name)),
                }
                rest.push('\n');
            }
            ensure!(rest.len() <= MAX_BYTES, too_large(&*reader));
        }
        let is_broken = |line: &&str| {
            !line.trim().is_empty() && !line.trim().starts_with("```") && !is_json(line)
        };
        let (events, broken_lines, is_cut_off) = match EventFile::parse(&rest, &name) {
            Err(problem) if layout.is_line_by_line == Some(true) => {
                let is_cut_off = rest.lines().next_back().is_some_and(|last| is_broken(&last));
                let broken_lines = rest.lines().filter(is_broken).count() - usize::from(is_cut_off);
                ensure!(has_copy_lines || broken_lines == 0, problem);
                let sound: Vec<_> = rest.lines().filter(|line| !is_broken(line)).collect();
                (EventFile::parse(&sound.join("\n"), &name)?, broken_lines, is_cut_off)
            }
            parsed => (parsed?, 0, false),
        };
        let events = if has_copy_lines { events } else { events.non_empty()? };
        Ok(Self { reader: reader.clone(), events, has_copy_lines, broken_lines, is_cut_off })
    }

    /// Whether it holds an exported copy of an account.
    pub fn is_backup(&self) -> bool {
        self.has_copy_lines || self.events.is_backup()
    }

    /// Passes the file's versions and posts to `take` in batches, unverified. An entry that is not
    /// an event is passed as `None`.
    pub(super) async fn each_batch(
        &self,
        now: u64,
        mut take: impl AsyncFnMut(Vec<Option<Version>>) -> Result<()>,
    ) -> Result<()> {
        let mut lines = Lines::new(&*self.reader);
        let mut layout = Layout::default();
        while self.has_copy_lines
            && let Some(some) = lines.next().await?
        {
            let version = |line: String| {
                Some(Version::marked(Event::read(&line).ok()?, Mark::find_in(&line).ok()?, now))
            };
            take(
                some.into_iter()
                    .flatten()
                    .filter(|line| layout.is_copy_line(line))
                    .map(version)
                    .collect(),
            )
            .await?;
        }
        take(self.events.versions(now).into_iter().map(Some).collect()).await
    }
}
