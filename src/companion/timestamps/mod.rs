//! Timestamps: getting them for the user's own events, and the headers that check anyone's.

pub(crate) mod calendar;
mod header_source;
mod headers;
pub(crate) mod own_proofs;
mod promise;
pub mod well_known;

pub(crate) use self::headers::Headers;
pub use self::{
    calendar::{StampReport, Subjects},
    header_source::HeaderSource,
};
