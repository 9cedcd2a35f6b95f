//! Whose version is it? Each version is assessed once, against those that were seen before it.

use coldseal_protocol::{event::Event, time::DAY};
use serde::{Deserialize, Serialize};

use super::{VersionEntry, difference::is_sensitive_change};

/// A list is also compared with its largest version of this period, so that small cuts add up.
const EROSION_PERIOD: u64 = 30 * DAY;

/// How far a version of a profile or a list can be taken for the owner's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Standing {
    /// From the first look at its key, or published by the owner with Coldseal.
    Baseline,
    /// The owner has said that it is hers.
    Confirmed,
    /// It changes nothing that matters much.
    Ordinary,
    /// Ordinary, but seen while the clock was wrong, so no one knows when.
    Undated,
    /// It changes an address or a relay list, or drops much. The owner is asked about it.
    Sensitive,
    /// It follows a sensitive version that the owner has not answered for.
    Doubtful,
    /// A relay still had it, but it is dated before the version that was in force.
    Stale,
    /// It turned up only after its key was retired.
    Late,
}

/// The circumstances in which a version was first seen.
#[derive(Clone, Copy, Default)]
pub struct Sighting {
    /// Whether the copy had nothing of its key yet.
    pub is_first_look: bool,
    /// Whether a relay served it, and none served a newer one.
    pub is_in_force: bool,
    /// Whether the owner made it with Coldseal.
    pub is_own: bool,
    pub is_clock_wrong: bool,
}

/// The earlier versions that a new one is compared with.
pub struct References<'e> {
    /// The previous version comes first.
    pub entries: Vec<&'e VersionEntry>,
    /// Whether a sensitive version is still unanswered.
    pub is_in_doubt: bool,
}

impl Standing {
    /// Whether later versions are measured against it, and earlier doubts end with it.
    pub fn is_anchor(self) -> bool {
        matches!(self, Self::Baseline | Self::Confirmed)
    }

    /// Whether it was the account's version for a time.
    pub fn was_in_force(self) -> bool {
        !matches!(self, Self::Stale | Self::Late)
    }

    /// `references` are the events of [`References::entries`].
    pub fn assess(
        event: &Event,
        references: &[&Event],
        is_in_doubt: bool,
        sighting: Sighting,
    ) -> Self {
        let is_older =
            references.first().is_some_and(|previous| event.recency() < previous.recency());
        let is_sensitive = || match references {
            [] => is_sensitive_change(None, event),
            _ => references.iter().any(|earlier| is_sensitive_change(Some(earlier), event)),
        };
        match sighting {
            Sighting { is_in_force: false, .. } if is_older => Self::Stale,
            Sighting { is_own: true, .. } if !is_in_doubt => Self::Baseline,
            Sighting { is_first_look: true, .. } if references.is_empty() => Self::Baseline,
            Sighting { is_own: false, .. } if is_sensitive() => Self::Sensitive,
            _ if is_in_doubt => Self::Doubtful,
            Sighting { is_clock_wrong: true, .. } => Self::Undated,
            _ => Self::Ordinary,
        }
    }
}

/// The end of a slot's history, from its last anchor on.
pub fn since_anchor<T>(history: &[T], standing: impl Fn(&T) -> Option<Standing>) -> &[T] {
    let anchor = history.iter().rposition(|one| standing(one).is_some_and(Standing::is_anchor));
    &history[anchor.unwrap_or(0)..]
}

impl<'e> References<'e> {
    /// For a version that is seen at `seen_at`, after those of `earlier`. While a doubt is open,
    /// only a further change is news, so it is compared with the previous version alone.
    pub fn after(earlier: &'e [VersionEntry], seen_at: u64) -> Self {
        let in_force = since_anchor(earlier, |entry| entry.standing)
            .iter()
            .filter(|entry| entry.standing.is_some_and(Standing::was_in_force));
        let is_in_doubt = in_force.clone().any(|entry| entry.standing == Some(Standing::Sensitive));
        let mut entries = Vec::from_iter(in_force.clone().next_back());
        if !is_in_doubt {
            let recent = in_force.clone().filter(|entry| entry.seen_at + EROSION_PERIOD >= seen_at);
            entries.extend(recent.max_by_key(|entry| entry.bytes));
            entries.extend(in_force.take(1));
            entries.dedup_by_key(|entry| &entry.id);
        }
        Self { entries, is_in_doubt }
    }
}
