//! The requests and responses that cross the air gap. `docs/formats.md` gives the layout.

mod cbor;
mod epoch_request;
mod event_request;
mod recovery_request;
mod request;
mod request_id;
mod response;
mod scan_target;

#[cfg(test)]
mod tests;

pub use self::{
    cbor::WireError,
    epoch_request::{EpochRequest, Head, Profile},
    event_request::{Change, EndorsedEvent, EventRequest},
    recovery_request::RecoveryRequest,
    request::Request,
    request_id::RequestId,
    response::{Adoption, Proof, Response, ResponseBody, SignedEpoch},
    scan_target::ScanTarget,
};

/// The type names of requests and responses as URs (Uniform Resources), which QR codes carry.
pub const REQUEST_TYPE: &str = "coldseal-request";
pub const RESPONSE_TYPE: &str = "coldseal-response";
/// A window in practice mode uses these types, so that practice and real identities never mix.
pub const PRACTICE_REQUEST_TYPE: &str = "coldseal-practice-request";
pub const PRACTICE_RESPONSE_TYPE: &str = "coldseal-practice-response";
