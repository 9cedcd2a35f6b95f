//! What no store takes.

use coldseal_text::t;

pub const MAX_CALENDARS: usize = 8;

#[derive(Debug, thiserror::Error)]
#[error("{}", t!("calendar-too-many", max_calendars = MAX_CALENDARS))]
pub struct TooManyCalendars;
