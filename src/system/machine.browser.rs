//! The clocks and randomness that a page lends.

use std::{ops::Add, sync::OnceLock, time::Duration};

use coldseal_text::Explain;

pub static MACHINE: OnceLock<Machine> = OnceLock::new();

/// What a page gives at once.
pub struct Machine {
    /// Milliseconds since 1970.
    pub date: fn() -> f64,
    /// Milliseconds that only go forward.
    pub ticks: fn() -> f64,
    /// One byte, fit for a key.
    pub random: fn() -> u8,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instant(Duration);

#[derive(Debug, thiserror::Error)]
#[error("the browser gave no randomness. Open the page again")]
pub struct NoRandomness;

impl Explain for NoRandomness {}

pub fn now() -> u64 {
    MACHINE.get().map_or(0, |machine| (machine.date)() as u64 / 1000)
}

pub fn fill_randomly(bytes: &mut [u8]) -> Result<(), NoRandomness> {
    MACHINE.get().map(|machine| bytes.fill_with(machine.random)).ok_or(NoRandomness)
}

impl Instant {
    pub fn now() -> Self {
        Self(Duration::from_millis(MACHINE.get().map_or(0, |machine| (machine.ticks)() as u64)))
    }

    pub fn elapsed(self) -> Duration {
        Self::now().0.saturating_sub(self.0)
    }

    pub fn millis_left(self) -> u64 {
        self.0.saturating_sub(Self::now().0).as_millis() as u64
    }
}

impl Add<Duration> for Instant {
    type Output = Self;

    fn add(self, time: Duration) -> Self {
        Self(self.0.saturating_add(time))
    }
}
