//! One version of a profile or a list, and its line in an exported copy.

use coldseal_protocol::{event::Event, time};
use coldseal_text::{Explain, t};
use serde::Deserialize;
use serde_json::json;

const FORMAT: u32 = 1;
/// Enough digits of an id that a thief cannot make a second version with the same.
const SHORT_ID: usize = 16;

/// A genuine event.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Version {
    pub event: Event,
    /// When the companion first saw it. Unlike the event's own date, a thief cannot choose this.
    pub seen_at: u64,
}

#[derive(Debug, thiserror::Error)]
pub enum VersionError {
    #[error("{}", t!("copy-version", found = .0, format = FORMAT))]
    Later(u32),
    #[error("{}", t!("copy-damaged"))]
    Damaged,
}

impl Explain for VersionError {}

#[derive(Deserialize)]
struct Line {
    coldseal_copy: Option<Mark>,
}

#[derive(Deserialize)]
struct Mark {
    version: u32,
    seen_at: Option<u64>,
}

impl Version {
    pub fn id(&self) -> &str {
        self.event.id.as_deref().unwrap_or_default()
    }

    pub fn short_id(&self) -> &str {
        self.id().get(..SHORT_ID).unwrap_or_default()
    }

    pub fn dates(&self) -> String {
        let [dated, seen] = [self.event.created_at, self.seen_at].map(time::show);
        t!("copy-dates", dated, seen)
    }

    /// The event with one more field, which other tools pass over.
    pub(crate) fn to_line(&self) -> String {
        let (event, mark) =
            (self.event.to_json(), json!({"version": FORMAT, "seen_at": self.seen_at}));
        format!(r#"{},"coldseal_copy":{mark}}}"#, &event[..event.len() - 1])
    }

    /// When the event in this JSON was seen, if it says.
    pub(crate) fn seen_in(json: &str) -> Result<Option<u64>, VersionError> {
        match serde_json::from_str(json).map_err(|_| VersionError::Damaged)? {
            Line { coldseal_copy: None } => Ok(None),
            Line { coldseal_copy: Some(Mark { version: FORMAT, seen_at }) } => {
                seen_at.filter(|&at| at < time::END_OF_TIME).map(Some).ok_or(VersionError::Damaged)
            }
            Line { coldseal_copy: Some(Mark { version, .. }) } => Err(VersionError::Later(version)),
        }
    }
}
