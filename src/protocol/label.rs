//! An epoch's label: the name from which its key is derived.

use std::{fmt, str::FromStr};

use coldseal_text::{Explain, quoted, t};
use serde::{Deserialize, Serialize};

pub const MAX_LABEL_BYTES: usize = 256;

/// A label that the signer accepts. Its bytes are never trimmed, folded or normalised.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Label(String);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum LabelError {
    #[error("{}", t!("epoch-label-empty"))]
    Empty,
    #[error("{}", t!("epoch-label-too-long", bytes = .0, max_label_bytes = MAX_LABEL_BYTES))]
    TooLong(usize),
    #[error("{}", t!("epoch-label-control", character = format_args!("U+{_0:04X}")))]
    Control(u32),
}

impl Explain for LabelError {}

impl Label {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl TryFrom<String> for Label {
    type Error = LabelError;

    fn try_from(text: String) -> Result<Self, LabelError> {
        match (text.len(), text.chars().find(|c| c.is_control())) {
            (0, _) => Err(LabelError::Empty),
            (length, _) if length > MAX_LABEL_BYTES => Err(LabelError::TooLong(length)),
            (_, Some(control)) => Err(LabelError::Control(control.into())),
            _ => Ok(Self(text)),
        }
    }
}

impl FromStr for Label {
    type Err = LabelError;

    fn from_str(text: &str) -> Result<Self, LabelError> {
        text.to_owned().try_into()
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&quoted(&self.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_are_kept_whole_or_refused() {
        for text in [" padded ", "e\u{301}", &"é".repeat(128)] {
            assert_eq!(text.parse::<Label>().unwrap().as_str(), text);
        }
        assert_eq!("".parse::<Label>(), Err(LabelError::Empty));
        assert_eq!("é".repeat(129).parse::<Label>(), Err(LabelError::TooLong(258)));
        for control in ['\0', '\n', '\x7f', '\u{85}'] {
            let refusal = Err(LabelError::Control(control.into()));
            assert_eq!(format!("a{control}").parse::<Label>(), refusal);
        }
    }
}
