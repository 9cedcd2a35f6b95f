//! What crosses the air gap. `docs/formats.md` gives the layout.

mod cbor;
mod epoch;
mod id;
mod order;
mod request;
mod response;

#[cfg(test)]
mod tests;

pub use self::{
    cbor::WireError,
    epoch::{EpochRequest, Head, Profile},
    id::RequestId,
    order::{Change, Order, Voucher},
    request::Request,
    response::{Adoption, Answer, Proof, Response, SignedEpoch},
};

/// The UR types.
pub const REQUEST_TYPE: &str = "coldseal-request";
pub const RESPONSE_TYPE: &str = "coldseal-response";
/// A window in practice mode uses these, so that no toy identity can meet a real one.
pub const PRACTICE_REQUEST_TYPE: &str = "coldseal-practice-request";
pub const PRACTICE_RESPONSE_TYPE: &str = "coldseal-practice-response";
