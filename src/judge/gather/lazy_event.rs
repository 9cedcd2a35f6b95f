//! An event that is verified when a rule first looks at it, and never if it came from the memory.

use std::sync::{Arc, OnceLock};

use coldseal_protocol::{
    binding::{Binding, Invalid},
    event::{Event, LINEAGE_KIND},
    keys::Signature,
    lineage::Checked,
    timestamp::{header_in, proof_in, signature_in},
    tree::Link,
};

use crate::memory::Record;

#[derive(Debug)]
pub struct LazyEvent {
    /// The event's index in `Evidence::lazy_events`.
    pub index: usize,
    pub event: Arc<Event>,
    pub is_remembered: bool,
    /// The indices of the relays that sent the event, bare or in a keepsake.
    pub served_by: Vec<usize>,
    binding: OnceLock<Result<Arc<Binding>, Invalid>>,
    is_genuine: OnceLock<bool>,
    proof_summaries: OnceLock<Vec<ProofSummary>>,
}

/// A proof's claim that an event is in a block.
#[derive(Debug)]
pub struct ProofSummary {
    pub id: [u8; 32],
    pub height: u64,
    pub merkle_root: [u8; 32],
    /// The signature that the proof's path begins by appending, if any.
    pub signature: Option<Signature>,
    /// The time and the work of the header that came with the proof, if it has this Merkle root.
    pub header: Option<(u64, u32)>,
}

impl LazyEvent {
    pub fn new(index: usize, event: Arc<Event>) -> Self {
        Self {
            index,
            event,
            is_remembered: false,
            served_by: Vec::new(),
            binding: OnceLock::new(),
            is_genuine: OnceLock::new(),
            proof_summaries: OnceLock::new(),
        }
    }

    pub fn note_served_by(&mut self, relay: usize) {
        if !self.served_by.contains(&relay) {
            self.served_by.push(relay);
        }
    }

    pub fn is_served(&self) -> bool {
        !self.served_by.is_empty()
    }

    /// Marks the event as coming from the memory, so that its signatures are not checked again.
    pub fn remember(&mut self, is_sealed: bool) {
        if std::mem::replace(&mut self.is_remembered, true) {
            return;
        }
        self.is_genuine = true.into();
        if self.event.kind == LINEAGE_KIND {
            self.binding = Binding::remembered(&self.event, is_sealed).map(Arc::new).into();
        }
    }

    /// The record to store in the memory. Call it only for an event that was verified.
    pub fn record(&self) -> Record {
        let binding = self.binding.get().and_then(|binding| binding.as_ref().ok());
        let is_sealed = binding.is_some_and(|binding| binding.seal.is_some());
        Record { event: (*self.event).clone(), is_sealed }
    }

    pub fn binding(&self) -> Result<Checked, Invalid> {
        let binding = self.binding.get_or_init(|| Binding::of(&self.event, None).map(Arc::new));
        Ok((binding.clone()?, self.event.clone()))
    }

    pub fn link(&self) -> Option<Link> {
        let is_genuine = || *self.is_genuine.get_or_init(|| Link::of(&self.event).is_some());
        Link::unchecked(&self.event).filter(|_| is_genuine())
    }

    /// Whether the signature is valid. Not for lineage or tree events, which use `binding` and
    /// `link`.
    pub fn is_authentic(&self) -> bool {
        *self.is_genuine.get_or_init(|| self.event.is_authentic())
    }

    pub fn proof_summaries(&self) -> &[ProofSummary] {
        self.proof_summaries.get_or_init(|| {
            let Some(proof) = proof_in(&self.event) else { return Vec::new() };
            let header = header_in(&self.event).map(|header| (header, header.work().unwrap_or(0)));
            let proof_summaries = proof.paths.iter().filter_map(|path| {
                let matching = header.filter(|(header, _)| header.merkle_root() == path.message);
                Some(ProofSummary {
                    id: proof.digest,
                    height: path.height()?,
                    merkle_root: path.message[..].try_into().ok()?,
                    signature: signature_in(path),
                    header: matching.map(|(header, work)| (header.time(), work)),
                })
            });
            proof_summaries.collect()
        })
    }
}
