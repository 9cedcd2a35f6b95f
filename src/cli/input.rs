//! `--in` and `--camera`: what comes across the gap.

use std::{
    io::{self, IsTerminal, Write},
    ops::ControlFlow,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, anyhow, bail};
use clap::Args;

use super::{print::note, stray};
use crate::{
    optics::{
        camera::Camera,
        picture,
        reader::{self, Payload, Scanner},
        transfer::{self, Collector},
    },
    protocol::text::count,
    system::{encoding, files},
};

const MAX_TEXT_BYTES: usize = 4 << 20;

#[derive(Args)]
#[group(id = "input", multiple = false)]
pub struct Input {
    /// Pictures (PNG, JPEG, GIF, WebP, BMP, PNM; animations too), text files, or - for standard input
    #[arg(long = "in", value_name = "FILE", num_args = 1..)]
    pub files: Vec<PathBuf>,
    /// Scan live, with /dev/videoN or the first camera that works
    #[arg(long, value_name = "N")]
    pub camera: Option<Option<u32>>,
}

/// What a file holds.
pub enum Content {
    /// The distinct codes in all the frames of a picture.
    Codes(Vec<Payload>),
    Text(Payload),
}

impl Content {
    pub fn of(path: &Path) -> Result<Self> {
        let file = files::read(path, picture::MAX_FILE_BYTES)?;
        Self::parse(&file).with_context(|| format!("cannot read {}", files::name(path)))
    }

    fn parse(file: &[u8]) -> Result<Self> {
        let Some(frames) = picture::frames(file)? else {
            if file.len() > MAX_TEXT_BYTES {
                bail!(
                    "it is no picture, and text has a limit of {} MiB. Check the name",
                    MAX_TEXT_BYTES >> 20
                );
            }
            let text = encoding::decode(file).context(
                "it is neither a picture nor text in UTF-8 or UTF-16. Use a PNG or a JPEG",
            )?;
            return Ok(Self::Text(Payload::from_text(&text)));
        };
        let mut codes = Vec::new();
        for frame in frames {
            reader::add_new(&mut codes, reader::read(&frame?));
        }
        Ok(Self::Codes(codes))
    }
}

pub fn no_code_in(path: &Path) -> anyhow::Error {
    anyhow!(
        "no QR code could be read in {}. Take the picture again: sharp, without glare, and with \
         the whole code and its border in view",
        files::name(path)
    )
}

impl Input {
    /// The one message of this UR type. `noun` is what people call it.
    pub fn message(&self, kind: &str, noun: &str) -> Result<Vec<u8>> {
        match self.camera {
            Some(number) => message_from_camera(number, kind, noun),
            None => self.message_from_files(kind, noun),
        }
    }

    fn message_from_files(&self, kind: &str, noun: &str) -> Result<Vec<u8>> {
        let (mut collector, mut messages, mut first_fault) =
            (Collector::default(), Vec::new(), None);
        for path in &self.files {
            let payloads = match Content::of(path)? {
                Content::Codes(codes) => codes,
                Content::Text(text) => match &transfer::find_in(&text.text)[..] {
                    [] => vec![text],
                    urs => urs.iter().map(|ur| Payload::from_text(ur)).collect(),
                },
            };
            if payloads.is_empty() {
                first_fault.get_or_insert_with(|| no_code_in(path));
            }
            for payload in payloads {
                match take(&mut collector, &payload, kind, noun) {
                    Ok(message) => {
                        messages.extend(message.filter(|message| !messages.contains(message)))
                    }
                    Err(fault) => drop(first_fault.get_or_insert(fault.context(files::name(path)))),
                }
            }
        }
        match (messages.pop(), collector.progress()) {
            (Some(message), _) if messages.is_empty() => Ok(message),
            (Some(_), _) => bail!(
                "found {}. Give one at a time",
                count(messages.len() + 1, &format!("different {noun}"))
            ),
            (None, Some((have, all))) => {
                bail!(
                    "the {noun} is incomplete: {have} of its {all} parts were read. Give more of its frames"
                )
            }
            (None, None) => {
                Err(first_fault
                    .unwrap_or_else(|| anyhow!("no {noun} was given. Use --in or --camera")))
            }
        }
    }
}

fn take(
    collector: &mut Collector,
    payload: &Payload,
    kind: &str,
    noun: &str,
) -> Result<Option<Vec<u8>>> {
    let text = payload.text.trim();
    if transfer::kind_of(text).as_deref() != Some(kind) {
        bail!("this is {}. A Coldseal {noun} is needed here", stray::describe(payload));
    }
    Ok(collector.take(text)?)
}

fn message_from_camera(number: Option<u32>, kind: &str, noun: &str) -> Result<Vec<u8>> {
    let mut collector = Collector::default();
    watch(number, noun, |payload| match take(&mut collector, payload, kind, noun) {
        Ok(Some(message)) => ControlFlow::Break(message),
        Ok(None) => {
            let (have, all) = collector.progress().unwrap_or_default();
            ControlFlow::Continue(format!("Read {have} of {all} parts. Hold still."))
        }
        Err(fault) => ControlFlow::Continue(format!("Wrong code: {fault}.")),
    })
}

/// Hands each code that the camera sees to `take`, which accepts it or says how things stand. The
/// camera is closed on return.
pub fn watch<T>(
    number: Option<u32>,
    noun: &str,
    mut take: impl FnMut(&Payload) -> ControlFlow<T, String>,
) -> Result<T> {
    let mut camera = Camera::open(number)?;
    note!("Show the {noun} to {}. Ctrl-C stops.", camera.description());
    let (mut scanner, mut status) = (Scanner::default(), StatusLine::default());
    loop {
        let Some(frame) = camera.frame()? else { continue };
        let sighting = scanner.look(&frame);
        if let Some(hint) = sighting.hint {
            status.show(hint.to_string());
        }
        for payload in sighting.payloads {
            match take(&payload) {
                ControlFlow::Break(result) => return Ok(result),
                ControlFlow::Continue(news) => status.show(news),
            }
        }
    }
}

/// A line that is rewritten at a terminal, and elsewhere is added whenever it changes.
#[derive(Default)]
struct StatusLine(String);

impl StatusLine {
    fn show(&mut self, news: String) {
        if news == self.0 {
            return;
        }
        if io::stderr().is_terminal() && news.len() < 80 {
            let _ = write!(io::stderr(), "\x1b[K{news}\r");
        } else {
            note!("{news}");
        }
        self.0 = news;
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if io::stderr().is_terminal() {
            let _ = write!(io::stderr(), "\x1b[K");
        }
    }
}
