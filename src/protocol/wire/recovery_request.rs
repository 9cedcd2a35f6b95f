//! A request that signs nothing. It shows a signer the root's seals, so that it can hand over their
//! keys again.

use super::{
    cbor::{Envelope, ROOT, TIME, WireError},
    epoch_request::HISTORY,
};
use crate::{keys::RootKey, seal::Seal};

pub(super) const KIND: &str = "recover";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RecoveryRequest {
    pub root: RootKey,
    pub time: u64,
    pub history: Vec<Seal>,
}

impl RecoveryRequest {
    pub(super) fn envelope(&self) -> Envelope {
        Envelope::new(KIND)
            .with(ROOT, &self.root)
            .with(TIME, &self.time)
            .with(HISTORY, &self.history)
    }

    pub(super) fn read(fields: &mut Envelope) -> Result<Self, WireError> {
        Ok(Self {
            root: fields.take(ROOT)?,
            time: fields.take(TIME)?,
            history: fields.take(HISTORY)?,
        })
    }
}
