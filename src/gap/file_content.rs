//! What a file holds: the codes of a picture, or text.

use anyhow::{Context, Result, bail};

use crate::{
    optics::{
        picture,
        reader::{self, Payload},
        transfer,
    },
    system::encoding,
};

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

    /// The codes in a picture, or the URs in text. Text without a UR is one payload.
    pub fn into_payloads(self) -> Vec<Payload> {
        match self {
            Self::Codes(codes) => codes,
            Self::Text(text) => match &transfer::find_in(&text.text)[..] {
                [] => vec![text],
                urs => urs.iter().map(|ur| Payload::from_text(ur)).collect(),
            },
        }
    }
}

pub fn no_code(name: &str) -> String {
    format!(
        "no QR code could be read in {name}. Take the picture again: sharp, without glare, and \
         with the whole code and its border in view"
    )
}
