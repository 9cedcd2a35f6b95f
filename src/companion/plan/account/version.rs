//! One version of a profile, a list or a post, and its line in an exported copy.

use coldseal_protocol::{event::Event, time};
use coldseal_text::{Explain, t};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::Standing;

const FORMAT: u32 = 1;
/// Enough digits of an id that a thief cannot make a second version with the same prefix.
const SHORT_ID: usize = 16;

/// A genuine event in the copy.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Version {
    pub event: Event,
    /// When the companion first saw it. Unlike the event's own date, a thief cannot choose this.
    /// It never runs backwards, so it gives the order of versions even if the clock was wrong.
    pub seen_at: u64,
    /// `None` for a post, and for a version that has not been assessed yet.
    pub standing: Option<Standing>,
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

/// The field that a line of an exported copy adds to its event.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Mark {
    version: u32,
    seen_at: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    standing: Option<Standing>,
}

impl Mark {
    /// The mark in an event's JSON, if it has one.
    pub fn find_in(json: &str) -> Result<Option<Self>, VersionError> {
        let Line { coldseal_copy } =
            serde_json::from_str(json).map_err(|_| VersionError::Damaged)?;
        match coldseal_copy {
            Some(Self { version, .. }) if version != FORMAT => Err(VersionError::Later(version)),
            Some(Self { seen_at, .. }) if seen_at.is_none_or(|at| at >= time::END_OF_TIME) => {
                Err(VersionError::Damaged)
            }
            mark => Ok(mark),
        }
    }
}

impl Version {
    pub fn new(event: Event, seen_at: u64) -> Self {
        Self { event, seen_at, standing: None }
    }

    /// An event from a file. With no mark, or one from the future, it counts as seen now.
    pub(crate) fn marked(event: Event, mark: Option<Mark>, now: u64) -> Self {
        let seen_at = mark.and_then(|mark| mark.seen_at).map_or(now, |seen_at| seen_at.min(now));
        Self { event, seen_at, standing: mark.and_then(|mark| mark.standing) }
    }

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
    pub fn to_line(&self) -> String {
        let event = self.event.to_json();
        let mark =
            json!(Mark { version: FORMAT, seen_at: Some(self.seen_at), standing: self.standing });
        format!(r#"{},"coldseal_copy":{mark}}}"#, &event[..event.len() - 1])
    }

    /// The reverse of `to_line`. It does not check the signature.
    pub(crate) fn from_line(line: &str) -> Option<Self> {
        let mark = Mark::find_in(line).ok()??;
        Some(Self::marked(Event::read(line).ok()?, Some(mark), u64::MAX))
    }
}
