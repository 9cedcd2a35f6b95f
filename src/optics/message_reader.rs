//! Assembles a request or a response from scanned codes.

use std::fmt;

use coldseal_protocol::wire::{
    PRACTICE_REQUEST_TYPE, REQUEST_TYPE, RESPONSE_TYPE, Request, Response, WireError,
};
use coldseal_text::{Context, Problem, Result, bail, t};

use crate::{
    reader::Payload,
    transfer::{UrDecoder, ur_type},
    wrong_input,
};

pub struct MessageReader<T> {
    kind: &'static str,
    decode: fn(&[u8]) -> Result<T, WireError>,
    ur_decoder: UrDecoder,
}

pub enum ScanProgress<T> {
    Done(T),
    Parts(Parts),
    /// More backup papers are needed. The text says which, as a sentence with no full stop.
    Incomplete(String),
}

/// How many fragments of an animated message have arrived, and how many it has in all.
#[derive(Clone, Copy)]
pub struct Parts {
    pub have: usize,
    pub all: usize,
}

impl MessageReader<Request> {
    pub fn request() -> Self {
        Self { kind: REQUEST_TYPE, decode: Request::decode, ur_decoder: UrDecoder::default() }
    }
}

impl MessageReader<Response> {
    pub fn response() -> Self {
        Self { kind: RESPONSE_TYPE, decode: Response::decode, ur_decoder: UrDecoder::default() }
    }
}

impl<T> MessageReader<T> {
    /// Accepts only messages of the UR type `kind`, in place of the usual type.
    pub fn of_type(self, kind: &'static str) -> Self {
        Self { kind, ..self }
    }

    /// What the expected message is called in text for the user.
    pub fn noun(&self) -> &'static str {
        match self.kind {
            REQUEST_TYPE => t!("scan-request"),
            RESPONSE_TYPE => t!("scan-response"),
            PRACTICE_REQUEST_TYPE => t!("scan-practice-request"),
            _ => t!("scan-practice-response"),
        }
    }

    /// Takes the codes of a frame, or of files. Unrelated codes beside a wanted one are ignored.
    pub fn take(&mut self, payloads: &[Payload]) -> Result<ScanProgress<T>> {
        let noun = self.noun();
        let mut messages = Vec::new();
        let mut has_part = false;
        let mut first_error = None;
        for payload in payloads {
            match self.take_one(payload) {
                Ok(Some(message)) if !messages.contains(&message) => messages.push(message),
                Ok(_) => has_part = true,
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        match (&messages[..], self.ur_decoder.progress().filter(|_| has_part)) {
            ([message], _) => {
                (self.decode)(message).map(ScanProgress::Done).context(t!("scan-refused", noun))
            }
            ([], Some((have, all))) => Ok(ScanProgress::Parts(Parts { have, all })),
            ([], None) => {
                Err(first_error.unwrap_or_else(|| Problem::new(t!("scan-nothing", noun))))
            }
            (several, _) => bail!(t!("scan-several-messages", count = several.len(), noun)),
        }
    }

    fn take_one(&mut self, payload: &Payload) -> Result<Option<Vec<u8>>> {
        let text = payload.text.trim();
        if ur_type(text).as_deref() != Some(self.kind) {
            bail!(t!(
                "scan-wrong-input",
                found = wrong_input::describe(payload),
                noun = self.noun()
            ));
        }
        Ok(self.ur_decoder.take(text)?)
    }
}

/// Parses the only code in view, such as a key. Several codes, or an empty one, are an error.
pub fn only<T, E: Into<Problem>>(
    codes: &[Payload],
    parse: impl Fn(&str) -> Result<T, E>,
) -> Result<ScanProgress<T>> {
    let [code] = codes else { bail!(t!("scan-several-codes", count = codes.len())) };
    if code.text.trim().is_empty() {
        bail!(t!("scan-empty"));
    }
    parse(&code.text).map(ScanProgress::Done).map_err(Into::into)
}

impl fmt::Display for Parts {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&t!("scan-parts", have = self.have, all = self.all))
    }
}
