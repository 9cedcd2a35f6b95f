//! `--out` and the terminal: showing or saving a request or a response.

use std::{
    io::{self, IsTerminal},
    path::{Path, PathBuf},
};

use clap::{
    Args,
    builder::{PathBufValueParser, TypedValueParser},
};
use coldseal_optics::{
    code,
    code::{Code, CodeError},
    draw,
    transfer::{MIN_VERSION, UrEncoder},
};
use coldseal_system::{files, terminal::Terminal};
use coldseal_text::{Context, Result};

use super::print::{self, note};
use crate::input_files;

/// A file to write, whose extension gives its format.
#[derive(Clone)]
pub struct Target {
    pub path: PathBuf,
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Png,
    Gif,
    Svg,
    Text,
}

impl Target {
    pub fn parser() -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(|path| {
            let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
            let format = match extension.to_str() {
                Some("png" | "apng") => Format::Png,
                Some("gif") => Format::Gif,
                Some("svg") => Format::Svg,
                Some("txt") => Format::Text,
                _ if files::is_standard_stream(&path) => Format::Text,
                _ => return Err("the name must end in .png, .gif, .svg or .txt"),
            };
            Ok(Self { path, format })
        })
    }

    #[cfg(feature = "signer")]
    pub fn numbered(&self, number: u8) -> Self {
        let mut name = self.path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}."));
        name.push(self.path.extension().unwrap_or_default());
        Self { path: self.path.with_file_name(name), ..*self }
    }

    #[cfg(feature = "signer")]
    pub fn is_text(&self) -> bool {
        self.format == Format::Text
    }

    pub fn is_file(&self) -> bool {
        !files::is_standard_stream(&self.path)
    }

    pub fn render(
        &self,
        title: &str,
        text: &str,
        codes: impl FnOnce() -> Result<Vec<Code>, CodeError>,
    ) -> Result<Vec<u8>> {
        Ok(match self.format {
            Format::Png => draw::png(&codes()?),
            Format::Gif => draw::gif(&codes()?),
            Format::Svg => draw::svg(&codes()?, title).into_bytes(),
            Format::Text => format!("{text}\n").into_bytes(),
        })
    }
}

#[derive(Args)]
pub struct Output {
    /// Write a .png, .gif, .svg or .txt file, or UR lines to - [default: draw in the terminal]
    #[arg(long, value_name = "FILE", value_parser = Target::parser())]
    out: Option<Target>,
    /// Use no QR code above this version. Smaller codes are animated, and easier on a poor camera
    #[arg(
        long, value_name = "4-17",
        value_parser = clap::value_parser!(u8).range(i64::from(MIN_VERSION)..=40)
    )]
    max_version: Option<u8>,
}

impl Output {
    pub fn file(&self) -> Option<&Path> {
        self.out.as_ref().filter(|out| out.is_file()).map(|out| out.path.as_path())
    }

    /// Checks that the output file can be written, before any work is done.
    pub fn check(&self) -> Result<()> {
        self.file().map_or(Ok(()), input_files::check_replaceable)
    }

    /// Saves, prints or draws a message, with a caption for the code and a note on the next step.
    /// With `--json`, the report is printed with the UR parts added, and no code is drawn.
    pub fn send(
        &self,
        kind: &str,
        message: &[u8],
        [caption, next_step]: [&str; 2],
        report: Option<serde_json::Value>,
    ) -> Result<()> {
        let encoder = UrEncoder::new(kind, message, self.max_version)?;
        let lines = encoder.parts.join("\n");
        match &self.out {
            Some(out) if out.is_file() => {
                files::replace(&out.path, &out.render(kind, &lines, || encoder.codes())?)?;
                note!("Wrote {}. {next_step}", files::name(&out.path));
            }
            _ if report.is_some() => {}
            Some(_) => print::line(&lines)?,
            None => match Terminal::open().filter(|_| io::stdout().is_terminal()) {
                Some(terminal) => {
                    note!("{next_step}");
                    self.show(terminal, kind, message, caption)?;
                }
                None => {
                    if let [still] = &encoder.codes()?[..] {
                        print::line(&draw::blocks(still, false))?;
                    }
                    print::line(&lines)?;
                    note!("{next_step}");
                }
            },
        }
        let Some(mut report) = report else { return Ok(()) };
        report["parts"] = encoder.parts.into();
        print::json(&report)
    }

    /// Draws the largest codes that fit the terminal, as an animation if there must be several.
    fn show(
        &self,
        mut terminal: Terminal,
        kind: &str,
        message: &[u8],
        caption: &str,
    ) -> Result<()> {
        let fitting_codes = |terminal: &Terminal| {
            let (columns, rows) = terminal.size();
            let version = code::version_within(columns.min(2 * rows.saturating_sub(1)));
            let version = version.min(self.max_version.unwrap_or(u8::MAX));
            let encoder = UrEncoder::new(kind, message, Some(version))
                .ok()
                .filter(|_| version >= MIN_VERSION);
            encoder.map(UrEncoder::into_endless_codes).context(
                "the terminal is too small for the code. Enlarge it and repeat the command, or add \
                 --out FILE.png",
            )
        };
        let (mut size, mut codes) = (terminal.size(), fitting_codes(&terminal)?);
        terminal.page("")?;
        while let Some(code) = codes.next() {
            if size != terminal.size() {
                (size, codes) = (terminal.size(), fitting_codes(&terminal)?);
                terminal.page("")?;
                continue;
            }
            let caption: String =
                format!("{caption}, then press Enter.").chars().take(size.0 - 1).collect();
            terminal.redraw(&(draw::blocks(&code?, true) + &caption))?;
            if terminal.is_dismissed_within(draw::FRAME_TIME)? {
                break;
            }
        }
        Ok(())
    }
}
