//! The history of a profile or a list, in plain words.

use coldseal_text::{Result, sentence, t};

use crate::{
    plan::{
        account::{Standing, Version, VersionEntry, difference},
        move_in::size_of,
    },
    store::Store,
};

/// One version. All of its text is safe to show.
pub struct HistoryEntry {
    pub version: Version,
    /// How much it holds.
    pub size: String,
    /// What the version changed, and its standing.
    pub change: String,
}

/// Describes the version at `at` in a slot's `history`. It is `None` if the version is damaged.
pub async fn describe(
    store: &Store,
    history: &[VersionEntry],
    at: usize,
) -> Result<Option<HistoryEntry>> {
    let Some(version) = store.version(&history[at]).await? else { return Ok(None) };
    let previous =
        history[..at].iter().rfind(|entry| entry.standing.is_none_or(Standing::was_in_force));
    let change = match previous {
        Some(previous) => {
            let before = store.version(previous).await?.map(|before| before.event);
            difference::in_words(&difference::differences(before.as_ref(), &version.event))
        }
        None => t!("history-first").into(),
    };
    let is_answered =
        history[at..].iter().any(|entry| entry.standing.is_some_and(Standing::is_anchor));
    let change = match version.standing {
        Some(Standing::Confirmed) => t!("history-confirmed", change),
        Some(Standing::Sensitive) if !is_answered => t!("history-unconfirmed", change),
        Some(Standing::Stale) => t!("history-stale").into(),
        Some(Standing::Late) => t!("history-late", change),
        _ => change,
    };
    Ok(Some(HistoryEntry { size: size_of(&version.event), change: sentence(change), version }))
}
