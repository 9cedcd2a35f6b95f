//! A process-wide check that interrupts any wait for the user with an error, so that secrets are
//! wiped on the way out.

use std::{sync::OnceLock, time::Duration};

use coldseal_text::Explain;

/// How often a wait calls `check`.
pub const INTERVAL: Duration = Duration::from_millis(500);

type Condition = fn() -> Option<String>;

static CONDITION: OnceLock<Condition> = OnceLock::new();

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Interrupted(String);

impl Explain for Interrupted {}

/// Sets the condition, once. It returns the reason to interrupt, or `None` to keep waiting.
pub fn set(condition: Condition) {
    let _ = CONDITION.set(condition);
}

pub fn check() -> Result<(), Interrupted> {
    CONDITION
        .get()
        .and_then(|condition| condition())
        .map_or(Ok(()), |cause| Err(Interrupted(cause)))
}
