//! What crosses the air gap. `docs/formats.md` gives the layout.

mod cbor;
mod request;
mod response;

#[cfg(test)]
mod tests;

pub use self::{
    cbor::WireError,
    request::{Head, Profile, Request, RequestId},
    response::{Answer, Proof, Response, SignedEpoch},
};

/// The UR types.
pub const REQUEST_TYPE: &str = "coldseal-request";
pub const RESPONSE_TYPE: &str = "coldseal-response";
