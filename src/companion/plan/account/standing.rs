//! Whose version is it? Each version is assessed once, against those that were seen before it.

use coldseal_protocol::event::Event;
use serde::{Deserialize, Serialize};

use super::difference::is_sensitive_change;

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
    /// Whether it comes from a relay now, and not from a backup or an earlier release.
    pub is_live: bool,
    /// Whether the owner made it with Coldseal.
    pub is_own: bool,
    pub is_clock_wrong: bool,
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

    /// `references` are the events of `References::entries`.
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
            // Beside the previous version, only versions with more tags can show a cut.
            [previous, earlier @ ..] => {
                let larger = earlier.iter().filter(|earlier| earlier.tags.len() > event.tags.len());
                [previous]
                    .into_iter()
                    .chain(larger)
                    .any(|earlier| is_sensitive_change(Some(earlier), event))
            }
        };
        // One relay can hold a harmless newer version, while another serves the thief's.
        let is_since_anchor = sighting.is_live
            && references.last().is_some_and(|anchor| anchor.recency() < event.recency());
        match sighting {
            Sighting { is_in_force: false, .. }
                if is_older && !(is_since_anchor && is_sensitive()) =>
            {
                Self::Stale
            }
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
