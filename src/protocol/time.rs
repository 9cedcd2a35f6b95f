//! Parses and formats Unix times for people. Everything is in UTC.

use std::fmt;

use coldseal_text::{Explain, t};
use jiff::{Timestamp, civil, tz::Offset};

pub const DAY: u64 = 24 * 60 * 60;
/// The start of the year 9999. A request's time is earlier, so it always shows as a date.
pub const END_OF_TIME: u64 = 253_370_764_800;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TimeError {
    #[error("{}", t!("time-unreadable"))]
    Unreadable,
    #[error("{}", t!("time-ambiguous"))]
    Ambiguous,
    #[error("{}", t!("time-out-of-range"))]
    OutOfRange,
}

impl Explain for TimeError {}

/// Reads Unix seconds or ISO 8601. A date means its first second, and no offset means UTC.
pub fn parse(text: &str) -> Result<u64, TimeError> {
    let text = text.trim();
    let seconds = if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
        if matches!(text.len(), 4 | 8) && ("2020".."2100").contains(&&text[..4]) {
            return Err(TimeError::Ambiguous);
        }
        text.parse().ok()
    } else {
        // The second form is how `show` writes a time.
        let civil = || text.trim_end_matches(" UTC").parse::<civil::DateTime>();
        let instant = text.parse().or_else(|_| Offset::UTC.to_timestamp(civil()?));
        instant.map_err(|_| TimeError::Unreadable)?.as_second().try_into().ok()
    };
    seconds.filter(|time| (1..END_OF_TIME).contains(time)).ok_or(TimeError::OutOfRange)
}

/// Formats a time as "2027-01-31 14:00:00 UTC".
pub fn show(time: u64) -> String {
    let Some(date) = Date::of(time) else { return t!("time-unix", time) };
    let (hour, minute, second) = (time % DAY / 3600, time % 3600 / 60, time % 60);
    format!("{date} {hour:02}:{minute:02}:{second:02} UTC")
}

/// Formats a duration, rounded: "40 minutes", "3 days".
pub fn span(seconds: u64) -> String {
    let rounded = |unit: u64| (seconds.saturating_add(unit / 2) / unit).max(1);
    if seconds >= 2 * DAY {
        t!("time-days", days = rounded(DAY))
    } else if seconds >= 2 * 3600 {
        t!("time-hours", hours = rounded(3600))
    } else {
        t!("time-minutes", minutes = rounded(60))
    }
}

/// The day on which `time` falls, or the last representable day.
pub fn date(time: u64) -> Date {
    Date::of(time).unwrap_or(Date(civil::Date::MAX))
}

/// A date with its own `Display`, since jiff's formatting would be a tenth of the WebAssembly.
#[derive(Clone, Copy)]
pub struct Date(pub civil::Date);

impl Date {
    fn of(time: u64) -> Option<Self> {
        let instant = Timestamp::from_second(time.try_into().ok()?).ok()?;
        Some(Self(Offset::UTC.to_datetime(instant).date()))
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.0.year(), self.0.month(), self.0.day())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_second() {
        for text in [
            "1735689600",
            "2025-01-01",
            "2025-01-01T00:00",
            "2025-01-01T00:00:00.000Z",
            "2025-01-01T02:00:00+02:00",
            " 2024-12-31 19:00:00-05:00 ",
            &show(1_735_689_600),
        ] {
            assert_eq!(parse(text), Ok(1_735_689_600), "{text}");
        }
    }

    proptest::proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn a_time_is_written_as_jiff_writes_it(time in 0..END_OF_TIME) {
            let instant = Timestamp::from_second(time as i64).unwrap();
            assert_eq!(show(time), instant.strftime("%Y-%m-%d %H:%M:%S UTC").to_string());
        }
    }

    #[test]
    fn doubtful_times_are_refused() {
        assert_eq!(parse("20250101"), Err(TimeError::Ambiguous));
        assert_eq!(parse("01/02/2025"), Err(TimeError::Unreadable));
        assert_eq!(parse("2025-02-30"), Err(TimeError::Unreadable));
        for text in ["0", "1735689600000", "1969-12-31", "99999999999999999999999"] {
            assert_eq!(parse(text), Err(TimeError::OutOfRange), "{text}");
        }
        assert_eq!(show(u64::MAX), format!("Unix time {}", u64::MAX));
    }
}
