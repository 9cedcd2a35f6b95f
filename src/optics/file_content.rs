//! Parses an input file as either a picture with codes, or text.

use coldseal_text::{Context, Result, bail, encoding, t};

use crate::{picture, reader, reader::Payload, transfer};

const MAX_TEXT_BYTES: usize = 4 << 20;

pub enum Content {
    /// The distinct codes in all the frames of a picture.
    Codes(Vec<Payload>),
    Text(Payload),
}

impl Content {
    pub fn parse(file: &[u8]) -> Result<Self> {
        let Some(frames) = picture::frames(file)? else {
            if file.len() > MAX_TEXT_BYTES {
                bail!(t!("picture-text-too-large", mib = MAX_TEXT_BYTES >> 20));
            }
            let text = encoding::decode(file).context(t!("picture-unreadable"))?;
            return Ok(Self::Text(Payload::from_text(&text)));
        };
        let mut codes = Vec::new();
        for frame in frames {
            reader::extend_distinct(&mut codes, reader::read(&frame?));
        }
        Ok(Self::Codes(codes))
    }

    /// The codes in a picture, or the URs in text. Text without a UR is one payload.
    pub fn into_payloads(self) -> Vec<Payload> {
        match self {
            Self::Codes(codes) => codes,
            Self::Text(text) => match &transfer::find_urs(&text.text)[..] {
                [] => vec![text],
                urs => urs.iter().map(|ur| Payload::from_text(ur)).collect(),
            },
        }
    }
}

/// The message that the file `name` has no code.
pub fn no_code_message(name: &str) -> String {
    t!("picture-no-code", name)
}
