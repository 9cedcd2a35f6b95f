//! QR codes in a browser's worker: drawing a request, and reading frames and files.

use coldseal_text::{Context, Problem, Result, bail, ensure, is_deceptive, sentence, t};
use image::GrayImage;
use serde_json::{Value, json};

use crate::{
    gap::{
        MessageReader, ScanProgress,
        file_content::{Content, no_code},
        wrong_input,
    },
    optics::{
        code::{Code, CodeError},
        reader::{Payload, Scanner},
        transfer,
        transfer::UrEncoder,
    },
    protocol::wire::{PRACTICE_REQUEST_TYPE, REQUEST_TYPE, Response},
};

/// What a worker holds for one screen.
#[derive(Default)]
pub struct Lens {
    showing: Option<Box<dyn Iterator<Item = Result<Code, CodeError>>>>,
    scanner: Scanner,
    message_reader: Option<MessageReader<Response>>,
}

impl Lens {
    /// The call is a line of words, and then bytes. The reply has `value` or `error`.
    pub fn call(&mut self, call: &[u8]) -> String {
        let mut parts = call.splitn(2, |&byte| byte == b'\n');
        let [line, bytes] = [(); 2].map(|()| parts.next().unwrap_or_default());
        let line = String::from_utf8_lossy(line);
        match self.run(&Vec::from_iter(line.split(' ')), bytes) {
            Ok(value) => json!({"value": value}),
            Err(error) => json!({"error": sentence(error)}),
        }
        .to_string()
    }

    fn run(&mut self, words: &[&str], bytes: &[u8]) -> Result<Value> {
        Ok(match *words {
            ["show", mode, version] => {
                let kind = if mode == "practice" { PRACTICE_REQUEST_TYPE } else { REQUEST_TYPE };
                let encoder = UrEncoder::new(kind, bytes, version.parse().ok())?;
                let fragments = encoder.fragments();
                self.showing = Some(Box::new(encoder.endless()));
                fragments.into()
            }
            ["next"] => modules(
                &self
                    .showing
                    .as_mut()
                    .and_then(Iterator::next)
                    .context("no request is shown")??,
            ),
            ["plain"] => modules(&Code::new(bytes)?),
            ["frame", wanted, width, height] => {
                let frame = GrayImage::from_raw(width.parse()?, height.parse()?, grey(bytes));
                let frame_scan =
                    self.scanner.look(&frame.context("the camera gave half a picture")?);
                let mut reply = match &frame_scan.payloads[..] {
                    [] => json!({}),
                    codes => self
                        .take(wanted, codes)
                        .unwrap_or_else(|error| json!({"refusal": sentence(error)})),
                };
                reply["outline"] = json!(frame_scan.outline);
                reply["hint"] = json!(frame_scan.hint.map(|hint| hint.to_string()));
                reply
            }
            ["file", wanted] => {
                let codes =
                    Content::parse(bytes).context(t!("scan-unusable-file"))?.into_payloads();
                ensure!(!codes.is_empty(), no_code(t!("scan-that-picture")));
                self.take(wanted, &codes)?
            }
            _ => bail!("there is no such call"),
        })
    }

    fn take(&mut self, wanted: &str, codes: &[Payload]) -> Result<Value> {
        Ok(match wanted {
            "response" => {
                match self.message_reader.get_or_insert_with(MessageReader::response).take(codes)? {
                    ScanProgress::Done(response) => {
                        // It may be refused, and must then be read again to be refused again.
                        self.message_reader = None;
                        json!({"found": hex::encode(response.encode())})
                    }
                    ScanProgress::Parts(parts) => json!({"parts": [parts.have, parts.all]}),
                    ScanProgress::Lacking(what) => bail!(what),
                }
            }
            "key" => json!({"found": locked_key(codes)?}),
            _ => json!({"texts": Value::from_iter(codes.iter().map(|code| code.text.as_str()))}),
        })
    }
}

/// Only a key that has a passphrase leaves the worker.
fn locked_key(codes: &[Payload]) -> Result<String> {
    let tidy = |code: &Payload| {
        code.text.replace(|c: char| c.is_whitespace() || is_deceptive(c), "").to_lowercase()
    };
    let key = codes.iter().find_map(|code| {
        Some(tidy(code).trim_start_matches("nostr:").to_owned())
            .filter(|text| text.starts_with("ncryptsec1"))
    });
    match (key, codes.first()) {
        (Some(key), _) => Ok(key),
        (None, Some(code)) if transfer::kind_of(code.text.trim()).is_none() => {
            bail!(t!("scan-only-locked-key", found = wrong_input::describe(code)))
        }
        _ => bail!(t!("scan-still-the-response")),
    }
}

/// From a canvas's red, green, blue and alpha.
fn grey(pixels: &[u8]) -> Vec<u8> {
    let shade = |pixel: &[u8; 4]| {
        let all = u32::from_le_bytes(*pixel);
        ((77 * (all & 255) + 150 * (all >> 8 & 255) + 29 * (all >> 16 & 255)) >> 8) as u8
    };
    pixels.as_chunks().0.iter().map(shade).collect()
}

/// Rows of ones for dark and zeros for light, with the border.
fn modules(code: &Code) -> Value {
    let row = |y| {
        (0..code.side()).map(|x| if code.is_dark(x, y) { '1' } else { '0' }).collect::<String>()
    };
    (0..code.side()).map(row).collect()
}
