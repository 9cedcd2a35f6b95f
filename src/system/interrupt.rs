//! A condition that ends any wait for the user, so that secrets are wiped on the way out.

use std::{sync::OnceLock, time::Duration};

use coldseal_text::Explain;

/// How often a wait looks.
pub const INTERVAL: Duration = Duration::from_millis(500);

type Watch = fn() -> Option<String>;

static WATCH: OnceLock<Watch> = OnceLock::new();

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Interrupted(String);

impl Explain for Interrupted {}

/// `watch` gives the cause, if there is one.
pub fn set(watch: Watch) {
    let _ = WATCH.set(watch);
}

pub fn check() -> Result<(), Interrupted> {
    WATCH.get().and_then(|watch| watch()).map_or(Ok(()), |cause| Err(Interrupted(cause)))
}
