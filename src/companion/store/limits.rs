//! What no store takes.

pub const MAX_CALENDARS: usize = 8;

#[derive(Debug, thiserror::Error)]
#[error("that is over the limit of {MAX_CALENDARS} calendars. Two or three are enough")]
pub struct TooManyCalendars;
