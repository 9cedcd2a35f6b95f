//! An account's profile and lists: the copy that is kept of them, and which version is the owner's.

mod choice;
mod daily_limit;
mod selection;
mod survey;
mod term;
mod version;
mod version_index;

pub use self::{
    choice::{Choices, Skip},
    daily_limit::admit,
    selection::continues,
    survey::{Group, NotReplaceable, Survey},
    term::{Account, Term},
    version::{Version, VersionError},
    version_index::{VersionEntry, likely},
};
