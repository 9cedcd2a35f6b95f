//! `log` and `scan`, which need no passphrase.

use std::{
    path::{Path, PathBuf},
    process::ExitCode,
    time::{Duration, Instant},
};

use clap::Args;
use coldseal_optics::{
    picture, reader,
    reader::{Payload, Scanner},
};
use coldseal_protocol::time;
use coldseal_system::{files, memory};
use coldseal_text::{Context, Result, bail, inert};
use serde_json::json;

use super::CommandContext;
use crate::cli::{exit_code, print, print::note};

/// List what this root has signed and handed over
#[derive(Args)]
#[command(after_help = "Examples:\n  coldseal log\n  coldseal log --json")]
pub struct Log;

/// Read the QR codes in any pictures
#[derive(Args)]
#[command(after_help = "Examples:\n  coldseal scan photo.jpg\n  coldseal scan --json *.png")]
pub struct Scan {
    /// Pictures (PNG, JPEG, GIF, WebP, BMP, PNM; animations too), or - for standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Read them as a camera's frames in turn, with the limit on work and the hints of live
    /// scanning
    #[arg(long)]
    live: bool,
}

impl Log {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let Some(ledger) = context.home.ledger()? else {
            context.home.check_has_vault()?;
            bail!(
                "the vault has no ledger beside it. Put it back if you have it; else `sign` \
                 begins a new one"
            );
        };
        let root = ledger.root();
        if context.json {
            return print::json(&json!({
                "root": root,
                "fingerprint": root.fingerprint(),
                "entries": ledger.entries(),
            }));
        }
        print::line(&format!("Root {root}\nFingerprint {}\n", root.fingerprint()))?;
        ledger
            .entries()
            .iter()
            .try_for_each(|entry| print::line(&format!("{}  {}", time::show(entry.at), entry.act)))
    }
}

impl Scan {
    /// A file that cannot be read is reported, and the other files are still scanned.
    pub fn run(self, json: bool) -> Result<ExitCode> {
        memory::keep_freed_pages();
        let mut are_all_read = true;
        let mut scanner = self.live.then(Scanner::default);
        for path in &self.files {
            let ((codes, spent), error) = match scan(path, scanner.as_mut()) {
                Ok(found) => (found, None),
                Err(error) => (Default::default(), Some(format!("{error}"))),
            };
            if let Some(error) = &error {
                note!("error: {error}.");
                are_all_read = false;
            }
            if json {
                let texts: Vec<_> = codes.iter().map(|code| code.text.as_str()).collect();
                let hex: Vec<_> = codes.iter().map(|code| hex::encode(&code.bytes)).collect();
                let file = files::redacted_path(path);
                let ms = spent.as_micros() as f64 / 1000.0;
                print::json(&json!({
                    "file": file,
                    "texts": texts,
                    "hex": hex,
                    "decode_ms": ms,
                    "error": error,
                }))?;
            } else if codes.is_empty() && error.is_none() {
                note!("{}: no QR code", files::name(path));
            } else {
                let prefix = if self.files.len() > 1 {
                    format!("{}: ", files::name(path))
                } else {
                    String::new()
                };
                codes.iter().try_for_each(|code| {
                    print::line(&format!("{prefix}{}", inert(&code.text, usize::MAX)))
                })?;
            }
        }
        Ok(exit_code(are_all_read))
    }
}

/// Returns a picture's codes, and the time spent finding them, without the time to load its frames.
fn scan(path: &Path, mut scanner: Option<&mut Scanner>) -> Result<(Vec<Payload>, Duration)> {
    let file = files::read(path, picture::MAX_FILE_BYTES)?;
    let mut read = || -> Result<_> {
        let mut codes = Vec::new();
        let mut spent = Duration::ZERO;
        for frame in picture::frames(&file)?.context("it is no picture. Use a PNG or a JPEG")? {
            let frame = frame?;
            let began = Instant::now();
            let (payloads, hint) = match scanner.as_mut().map(|scanner| scanner.look(&frame)) {
                Some(frame_scan) => (frame_scan.payloads, frame_scan.hint),
                None => (reader::read(&frame), None),
            };
            spent += began.elapsed();
            reader::extend_distinct(&mut codes, payloads);
            if let Some(hint) = hint {
                note!("{hint}");
            }
        }
        Ok((codes, spent))
    };
    read().context(format!("cannot read {}", files::name(path)))
}
