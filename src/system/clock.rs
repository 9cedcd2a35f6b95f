//! The system's clock.

use std::time::{SystemTime, UNIX_EPOCH};

/// Unix seconds by this machine's clock, which may be badly wrong.
pub fn now() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs())
}
