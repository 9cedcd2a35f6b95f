//! `--in` and `--camera`: reading a request or a response.

use std::{
    io::{self, IsTerminal, Write},
    path::PathBuf,
};

use clap::Args;
use coldseal_optics::{
    camera::Camera,
    message_reader::{MessageReader, ScanProgress},
    reader::{Payload, Scanner},
};
use coldseal_system::{interrupt, memory};
use coldseal_text::{Result, bail};

use super::print::note;
use crate::input_files;

#[derive(Args)]
#[group(id = "input", multiple = false)]
pub struct Input {
    /// Pictures (PNG, JPEG, GIF, WebP, BMP, PNM; animations too), text files, or - for standard
    /// input
    #[arg(long = "in", value_name = "FILE", num_args = 1..)]
    pub files: Vec<PathBuf>,
    /// Scan live, with /dev/videoN or the first camera that works
    #[arg(long, value_name = "N")]
    pub camera: Option<Option<u32>>,
}

impl Input {
    #[cfg(feature = "signer")]
    pub fn is_given(&self) -> bool {
        !self.files.is_empty() || self.camera.is_some()
    }

    pub fn message<T>(&self, mut reader: MessageReader<T>) -> Result<T> {
        self.read(reader.noun(), |payloads| reader.take(payloads))
    }

    /// Passes the payloads from the files or the camera to `take`, until it is done. The camera is
    /// closed on return.
    pub fn read<T>(
        &self,
        noun: &str,
        mut take: impl FnMut(&[Payload]) -> Result<ScanProgress<T>>,
    ) -> Result<T> {
        let Some(number) = self.camera else {
            return match take(&input_files::payloads_in(&self.files)?)? {
                ScanProgress::Done(wanted) => Ok(wanted),
                ScanProgress::Parts(parts) => {
                    bail!("the {noun} is incomplete: {parts} were read. Give more of its frames")
                }
                ScanProgress::Incomplete(message) => bail!("the {noun} is incomplete. {message}"),
            };
        };
        let mut camera = Camera::open(number)?;
        note!("Show the {noun} to {}. Ctrl-C stops.", camera.description());
        memory::keep_freed_pages();
        let mut scanner = Scanner::default();
        let mut status = StatusLine::default();
        loop {
            interrupt::check()?;
            let Some(frame) = camera.frame()? else { continue };
            let frame_scan = scanner.look(&frame);
            if let Some(hint) = frame_scan.hint {
                status.show(hint.to_string());
            }
            match (!frame_scan.payloads.is_empty()).then(|| take(&frame_scan.payloads)) {
                Some(Ok(ScanProgress::Done(wanted))) => return Ok(wanted),
                Some(Ok(ScanProgress::Parts(parts))) => {
                    status.show(format!("Read {parts}. Hold still."))
                }
                Some(Ok(ScanProgress::Incomplete(message))) => status.show(format!("{message}.")),
                Some(Err(fault)) => status.show(format!("Not taken: {fault}.")),
                None => {}
            }
        }
    }
}

/// A status on standard error. A terminal rewrites it in place, and a log gets a new line for each
/// change.
#[derive(Default)]
struct StatusLine(String);

impl StatusLine {
    fn show(&mut self, status: String) {
        if status == self.0 {
            return;
        }
        if io::stderr().is_terminal() && status.len() < 80 {
            let _ = write!(io::stderr(), "\x1b[K{status}\r");
        } else {
            note!("{status}");
        }
        self.0 = status;
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if io::stderr().is_terminal() {
            let _ = write!(io::stderr(), "\x1b[K");
        }
    }
}
