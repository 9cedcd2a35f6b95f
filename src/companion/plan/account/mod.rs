//! An account's profile and lists: the copy that is kept of them, and which version is the owner's.

mod choice;
mod daily_limit;
pub mod difference;
mod selection;
mod standing;
mod survey;
mod term;
mod version;
mod version_index;

pub use self::{
    choice::{Choices, Skip},
    daily_limit::DailyRoom,
    selection::continues,
    standing::{Sighting, Standing, since_anchor},
    survey::{Group, MAX_SETS, MAX_SETS_FOOTPRINT, NotReplaceable, Survey},
    term::{Account, Term},
    version::{Mark, Version, VersionError},
    version_index::{Depth, References, VersionEntry, first_doubt, worth_reading},
};
