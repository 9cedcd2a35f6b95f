//! A root's fingerprint as the user gives it: typed, or noted beside a backup.

use std::{convert::Infallible, fmt, ops::Range, str::FromStr};

use coldseal_protocol::keys::RootKey;
use coldseal_text::inert;

const GROUPS: usize = 5;
const GROUP_DIGITS: usize = 4;
/// The word after which a fingerprint may be written with spaces, or with nothing between groups.
const CAPTION: &str = "fingerprint";

/// Holds the letters and digits alone, in upper case.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fingerprint(String);

impl Fingerprint {
    /// `None` unless the text is a whole fingerprint, and nothing else.
    pub fn whole(text: &str) -> Option<Self> {
        let Ok(Self(digits)) = text.parse();
        let is_hex = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        (is_hex && digits.len() == GROUPS * GROUP_DIGITS).then_some(Self(digits))
    }

    pub fn is_of(&self, root: RootKey) -> bool {
        *self == root.into()
    }

    /// The fingerprint in a line of lower-case text, and its place there with any caption.
    pub(super) fn find(line: &str) -> Option<(Self, Range<usize>)> {
        let captioned = line.find(CAPTION).and_then(|start| {
            let after = start + CAPTION.len();
            let mut digits = line[after..].char_indices().filter(|(_, c)| c.is_alphanumeric());
            let (at, last) = digits.nth(GROUPS * GROUP_DIGITS - 1)?;
            let end = after + at + last.len_utf8();
            Some((Self::whole(&line[after..end])?, start..end))
        });
        captioned.or_else(|| {
            let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '-');
            let word = words.find(|word| {
                word.split('-').all(|group| group.len() == GROUP_DIGITS)
                    && Self::whole(word).is_some()
            })?;
            let start = line.find(word)?;
            Some((Self::whole(word)?, start..start + word.len()))
        })
    }
}

impl FromStr for Fingerprint {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self(text.replace(|c: char| !c.is_alphanumeric(), "").to_uppercase()))
    }
}

impl From<RootKey> for Fingerprint {
    fn from(root: RootKey) -> Self {
        Self(root.fingerprint().replace('-', ""))
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let digits: Vec<_> = self.0.chars().collect();
        let groups: Vec<_> = digits.chunks(GROUP_DIGITS).map(String::from_iter).collect();
        f.write_str(&inert(&groups.join("-"), 40))
    }
}
