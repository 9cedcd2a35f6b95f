//! What a file holds: the codes of a picture, or text.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};

use crate::{
    optics::{
        picture,
        reader::{self, Payload},
        transfer,
    },
    system::{encoding, files},
};

const MAX_TEXT_BYTES: usize = 4 << 20;

enum Content {
    /// The distinct codes in all the frames of a picture.
    Codes(Vec<Payload>),
    Text(Payload),
}

impl Content {
    fn of(path: &Path) -> Result<Self> {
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
                "it is neither a picture nor text. Use a PNG, a JPEG or plain text in UTF-8",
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

/// The codes in pictures and the URs in text. Text without a UR is one payload.
pub fn payloads_in(paths: &[PathBuf]) -> Result<Vec<Payload>> {
    let mut payloads = Vec::new();
    for path in paths {
        match Content::of(path)? {
            Content::Codes(codes) => payloads.extend(codes),
            Content::Text(text) => match &transfer::find_in(&text.text)[..] {
                [] => payloads.push(text),
                urs => payloads.extend(urs.iter().map(|ur| Payload::from_text(ur))),
            },
        }
    }
    if payloads.is_empty() {
        let name = if let [path] = paths { files::name(path) } else { "those pictures".into() };
        bail!(no_code(&name));
    }
    Ok(payloads)
}

/// The text of a file, or of the one code in a picture.
pub fn text_in(path: &Path) -> Result<Payload> {
    let name = files::name(path);
    match Content::of(path)? {
        Content::Text(text) => Ok(text),
        Content::Codes(codes) if codes.is_empty() => bail!(no_code(&name)),
        Content::Codes(codes) => <[_; 1]>::try_from(codes)
            .map(|[code]| code)
            .map_err(|_| anyhow!("{name} shows several codes. Crop it to the right one")),
    }
}

fn no_code(name: &str) -> String {
    format!(
        "no QR code could be read in {name}. Take the picture again: sharp, without glare, and \
         with the whole code and its border in view"
    )
}

/// A request or response replaces only an empty file or an earlier one of its kind. Anything else
/// might be a backup.
pub fn check_replaceable(path: &Path) -> Result<()> {
    let is_ours =
        |text: &str| transfer::kind_of(text).is_some_and(|kind| kind.starts_with("coldseal-"));
    let is_disposable = || match Content::of(path) {
        Ok(Content::Text(text)) => text.text.split_whitespace().all(is_ours),
        Ok(Content::Codes(codes)) => {
            !codes.is_empty() && codes.iter().all(|code| is_ours(&code.text))
        }
        Err(_) => {
            files::read_text(path, 64 << 20).is_ok_and(|svg| svg.contains("<title>coldseal-re"))
        }
    };
    if path.exists() && !(path.is_file() && is_disposable()) {
        bail!(
            "{} exists and holds no request or response, so it is not overwritten. Choose another \
             name",
            files::name(path)
        );
    }
    Ok(files::check_writable(path)?)
}
