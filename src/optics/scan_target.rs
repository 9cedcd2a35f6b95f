//! Reads scanned codes as the `ScanTarget` that a companion screen expects, on desktop and phone.

use coldseal_protocol::wire::{PRACTICE_RESPONSE_TYPE, Response, ScanTarget};
use coldseal_text::{Result, bail, is_deceptive, t};
use zeroize::Zeroizing;

use crate::{
    message_reader::{MessageReader, ScanProgress, only},
    reader::Payload,
    transfer, wrong_input,
};

pub struct TargetReader {
    target: ScanTarget,
    responses: MessageReader<Response>,
}

impl TargetReader {
    pub fn new(target: ScanTarget) -> Self {
        let responses = match target {
            ScanTarget::PracticeResponse => {
                MessageReader::response().of_type(PRACTICE_RESPONSE_TYPE)
            }
            _ => MessageReader::response(),
        };
        Self { target, responses }
    }

    /// Takes the codes of one frame or file. A response is returned in hex.
    pub fn take(&mut self, codes: &[Payload]) -> Result<ScanProgress<Zeroizing<String>>> {
        let is_ur = |code: &Payload| transfer::ur_type(code.text.trim()).is_some();
        match self.target {
            ScanTarget::Response | ScanTarget::PracticeResponse => self.take_response(codes),
            ScanTarget::Key | ScanTarget::LockedKey if codes.iter().all(is_ur) => {
                bail!(t!("scan-still-the-response"))
            }
            ScanTarget::LockedKey => locked_key(codes).map(ScanProgress::Done),
            ScanTarget::Key | ScanTarget::Text => {
                only(codes, |text| Ok::<_, String>(text.to_owned().into()))
            }
        }
    }

    fn take_response(&mut self, codes: &[Payload]) -> Result<ScanProgress<Zeroizing<String>>> {
        Ok(match self.responses.take(codes)? {
            ScanProgress::Done(response) => {
                // If this response is then refused, the next one must be read from its start.
                *self = Self::new(self.target);
                ScanProgress::Done(hex::encode(response.encode()).into())
            }
            ScanProgress::Parts(parts) => ScanProgress::Parts(parts),
            ScanProgress::Incomplete(what) => ScanProgress::Incomplete(what),
        })
    }
}

/// Refuses a key that has no passphrase, since what is scanned passes through the page, and not
/// only through the key's worker.
fn locked_key(codes: &[Payload]) -> Result<Zeroizing<String>> {
    for code in codes {
        let text = code.text.replace(|c: char| c.is_whitespace() || is_deceptive(c), "");
        let text = text.to_lowercase();
        let text = text.trim_start_matches("nostr:");
        if text.starts_with("ncryptsec1") {
            return Ok(text.to_owned().into());
        }
    }
    bail!(t!("scan-only-locked-key", found = wrong_input::describe(&codes[0])))
}
