//! An account's profile and lists: the copy that is kept of them, and which version is the owner's.

mod allowance;
mod choice;
mod glimpse;
mod selection;
mod survey;
mod term;
mod version;

pub use self::{
    allowance::{Intake, admit},
    choice::{Choices, Skip},
    glimpse::{Glimpse, likely},
    survey::{Group, Survey, Unsure},
    term::{Account, Term},
    version::{Version, VersionError},
};
