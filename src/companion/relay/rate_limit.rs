//! Waiting out a relay that answers `rate-limited:`.

use std::{fmt, slice, time::Duration};

use coldseal_text::t;

use crate::relay::RelayUrl;

/// In seconds. The last is over a minute, since relays count by the minute and may count refused
/// attempts too.
const PAUSES: [u64; 6] = [2, 4, 8, 16, 32, 64];
/// Any relay that a stranger names can be asked, and must not hold up a lookup for long.
const PAUSES_FOR_A_QUERY: usize = 3;

/// A wait that is about to begin.
#[derive(Clone)]
pub struct Pause {
    relay: RelayUrl,
    pub duration: Duration,
    /// How many events the relay has taken so far.
    taken: usize,
}

/// The pauses that are left for one message.
pub struct Backoff(slice::Iter<'static, u64>);

impl Backoff {
    pub fn for_event() -> Self {
        Self(PAUSES.iter())
    }

    pub fn for_query() -> Self {
        Self(PAUSES[..PAUSES_FOR_A_QUERY].iter())
    }

    pub fn next_pause(&mut self, relay: &RelayUrl, taken: usize) -> Option<Pause> {
        let duration = Duration::from_secs(*self.0.next()?);
        Some(Pause { relay: relay.clone(), duration, taken })
    }
}

impl fmt::Display for Pause {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { relay, duration, taken } = self;
        f.write_str(&t!("relay-pause", relay, seconds = duration.as_secs(), taken = *taken))
    }
}
