//! Noticing a wrong clock, by comparing it with the time of the last look at the relays.

use std::fmt;

use coldseal_protocol::{time, time::DAY};
use coldseal_text::{Explain, Remedy, t};

/// A clock may be set back by this much, and still count as right.
const TOLERANCE: u64 = 600;
const LONGEST_PAUSE: u64 = 366 * DAY;

/// What the machine's clock says, beside the last time that it was believed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ClockReading {
    pub now: u64,
    pub last_look: Option<u64>,
}

/// A clock that has gone back, or has jumped far ahead.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WrongClock {
    now: u64,
    last_look: u64,
}

impl ClockReading {
    pub fn fault(self) -> Option<WrongClock> {
        let Self { now, last_look } = self;
        let is_wrong = |&last: &u64| now + TOLERANCE < last || now > last + LONGEST_PAUSE;
        last_look.filter(is_wrong).map(|last_look| WrongClock { now, last_look })
    }

    /// The time to record and to date events with. It stands still while the clock is wrong, and
    /// never goes back.
    pub fn steady_time(self) -> u64 {
        self.fault().map_or(self.now.max(self.last_look.unwrap_or(0)), |fault| fault.last_look)
    }
}

impl WrongClock {
    pub fn earlier_time(self) -> u64 {
        self.now.min(self.last_look)
    }
}

impl fmt::Display for WrongClock {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&t!(
            "clock-wrong",
            now = time::show(self.now),
            last = time::show(self.last_look)
        ))
    }
}

impl Explain for WrongClock {
    fn remedy(&self) -> Option<Remedy> {
        Some(Remedy::ConfirmClock)
    }
}
