//! The content of a code.

use zeroize::Zeroizing;

/// What a code holds. It may be a secret.
#[derive(PartialEq, Eq)]
pub struct Payload {
    pub bytes: Zeroizing<Vec<u8>>,
    /// The bytes in the character set that the code declares or suggests.
    pub text: Zeroizing<String>,
    /// False if the payload is from a text, which a person may have typed.
    pub is_scanned: bool,
}

impl Payload {
    pub fn from_text(text: &str) -> Self {
        Self {
            bytes: text.as_bytes().to_vec().into(),
            text: text.to_owned().into(),
            is_scanned: false,
        }
    }
}

/// Appends each payload of `found` that is not yet in `known`.
pub fn extend_distinct(known: &mut Vec<Payload>, found: impl IntoIterator<Item = Payload>) {
    for payload in found {
        if !known.contains(&payload) {
            known.push(payload);
        }
    }
}
