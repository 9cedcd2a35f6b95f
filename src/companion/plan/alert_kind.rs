//! The kinds of alert, as `watch --json` names them.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    NewEpoch,
    RetiredKeyPosts,
    Replay,
    SecondRoot,
    SecondClaim,
    KeyKilled,
    Conflict,
    Unknown,
    RelayLost,
    RelayFailed,
    SensitiveChange,
    MassDeletion,
    ListDeleted,
    Vanish,
    EpochDeleted,
    TreeChange,
    WrongClock,
    WatchFailed,
}

impl Kind {
    /// Whether the alert is about a state that can end, and is raised again if that state returns.
    pub fn is_condition(self) -> bool {
        matches!(
            self,
            Self::Conflict | Self::Unknown | Self::RelayLost | Self::RelayFailed | Self::WrongClock
        )
    }
}
