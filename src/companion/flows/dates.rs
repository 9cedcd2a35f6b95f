//! Dates in the machine's time zone.

use coldseal_protocol::time::{self, DAY};
use coldseal_text::{Result, t};

use crate::Companion;

/// Unix seconds, shifted so that reading them as UTC gives the local time.
#[derive(Clone, Copy)]
pub struct LocalTime(u64);

impl LocalTime {
    pub fn of(companion: &Companion, time: u64) -> Self {
        Self(time.saturating_add_signed(companion.host.clock.utc_offset(time)))
    }

    /// "2027-02-03".
    pub fn iso_day(self) -> String {
        time::date(self.0).to_string()
    }

    pub fn day(self) -> String {
        let time::Date(date) = time::date(self.0);
        t!("date-day", day = date.day(), month = date.month(), year = date.year())
    }

    pub fn moment(self) -> String {
        let minutes = self.0 % DAY / 60;
        t!(
            "date-moment",
            day = self.day(),
            time = format!("{:02}:{:02}", minutes / 60, minutes % 60)
        )
    }
}

/// The Unix time at which a local day such as "2027-02-03" begins.
pub fn start_of_day(companion: &Companion, day: &str) -> Result<u64> {
    let (midnight, clock) = (time::parse(day)?, &companion.host.clock);
    // The offset may change between the two midnights, with summer time.
    let guess = midnight.saturating_add_signed(-clock.utc_offset(midnight));
    Ok(midnight.saturating_add_signed(-clock.utc_offset(guess)))
}
