//! A request from the companion to the signer. Only the seals and events that it carries are
//! authenticated.

use sha2::{Digest, Sha256};

use super::{
    cbor::{Envelope, TIME, WireError},
    epoch_request::EpochRequest,
    event_request::EventRequest,
    recovery_request::{self, RecoveryRequest},
    request_id::RequestId,
};
use crate::{keys::RootKey, time::END_OF_TIME};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Request {
    Epoch(EpochRequest),
    EventRequest(EventRequest),
    Recovery(RecoveryRequest),
}

impl From<EpochRequest> for Request {
    fn from(request: EpochRequest) -> Self {
        Self::Epoch(request)
    }
}

impl From<EventRequest> for Request {
    fn from(request: EventRequest) -> Self {
        Self::EventRequest(request)
    }
}

impl Request {
    /// The root that should answer, once the companion is paired.
    pub fn root(&self) -> Option<RootKey> {
        match self {
            Self::Epoch(EpochRequest { root, .. })
            | Self::EventRequest(EventRequest { root, .. }) => *root,
            Self::Recovery(request) => Some(request.root),
        }
    }

    pub fn time(&self) -> u64 {
        let (Self::Epoch(EpochRequest { time, .. })
        | Self::EventRequest(EventRequest { time, .. })
        | Self::Recovery(RecoveryRequest { time, .. })) = self;
        *time
    }

    pub fn as_epoch(&self) -> Option<&EpochRequest> {
        if let Self::Epoch(request) = self { Some(request) } else { None }
    }

    pub fn id(&self) -> RequestId {
        RequestId(Sha256::digest(self.encode()).into())
    }

    pub fn encode(&self) -> Vec<u8> {
        match self {
            Self::Epoch(request) => request.envelope().into_bytes(),
            Self::EventRequest(request) => request.envelope().into_bytes(),
            Self::Recovery(request) => request.envelope().into_bytes(),
        }
    }

    pub fn decode(bytes: &[u8]) -> Result<Self, WireError> {
        let (kind, mut fields) = Envelope::parse(bytes)?;
        let request: Self = match EpochRequest::read(&kind, &mut fields)? {
            Some(request) => request.into(),
            None if kind == recovery_request::KIND => {
                Self::Recovery(RecoveryRequest::read(&mut fields)?)
            }
            None => EventRequest::read(kind, &mut fields)?.into(),
        };
        fields.finish(bytes, &request.encode())?;
        if !(1..END_OF_TIME).contains(&request.time()) {
            return Err(WireError::Field(TIME.1));
        }
        request.as_epoch().map_or(Ok(()), EpochRequest::check).map(|()| request)
    }
}
