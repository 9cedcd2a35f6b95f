//! `Signer`: an unlocked root, which reviews a request, signs it and records it in the ledger.

use std::path::PathBuf;

use coldseal_protocol::wire::{Request, Response};
use coldseal_system::{
    files,
    files::{FileError, Lock},
};
use coldseal_text::{Explain, t};

use super::{
    airgap::{Network, Online},
    ledger::{self, Act, Ledger},
    review::{Approved, Decision, Draft, Recovery, Refusal, consider},
    root::{InvalidScalar, Root},
};

pub struct Signer {
    pub(super) root: Root,
    pub(super) ledger: Ledger,
    /// `None` in the mode that stores nothing.
    pub(super) storage: Option<Storage>,
    pub(super) network: Network,
}

/// The ledger's path, and the lock on its folder that is held while the root is unlocked.
pub(super) struct Storage {
    pub ledger: PathBuf,
    pub _lock: Lock,
}

impl Storage {
    pub fn save(&self, ledger: &Ledger, root: &Root) -> Result<(), RecordError> {
        let file = ledger.to_bytes(&root.ledger_key());
        if file.len() > ledger::MAX_BYTES {
            return Err(RecordError::Full(self.ledger.clone()));
        }
        Ok(files::replace(&self.ledger, &file)?)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum RecordError {
    #[error("{}", t!("ledger-full", mib = ledger::MAX_BYTES >> 20, path = files::name(.0)))]
    Full(PathBuf),
    #[error("{}", t!("ledger-not-saved", cause = .0))]
    File(#[from] FileError),
    #[error(transparent)]
    Online(#[from] Online),
}

impl Explain for RecordError {}

#[derive(Debug, thiserror::Error)]
pub enum SignError {
    #[error("{}", t!("ledger-stale"))]
    Stale,
    #[error(transparent)]
    Key(#[from] InvalidScalar),
    #[error("{}", t!("ledger-not-signed", cause = .0))]
    Record(#[from] RecordError),
}

impl Explain for SignError {}

impl Signer {
    pub fn ledger(&self) -> &Ledger {
        &self.ledger
    }

    /// Works out what a request means. Nothing is signed or stored.
    pub fn consider(&self, request: &Request, now: u64) -> Result<Decision, Refusal> {
        consider(&self.root, &self.ledger, request, now)
    }

    /// Signs an approved review. The response is read back from the ledger, so it cannot exist
    /// before the ledger is saved.
    pub fn sign(&mut self, approved: Approved, now: u64) -> Result<Response, SignError> {
        let review = approved.into_review();
        if !review.is_current(&self.ledger) {
            return Err(SignError::Stale);
        }
        let request = review.request();
        let signed = match review.draft().clone() {
            Draft::Epoch { terms, missed, .. } => {
                Act::Epoch { request, epoch: self.root.sign_epoch(terms)?.into(), missed }
            }
            Draft::Amendment { terms, .. } => Act::Epoch {
                request,
                epoch: self.root.sign_epoch(terms)?.into(),
                missed: Vec::new(),
            },
            Draft::Adoption { pubkey, created_at } => Act::Adoption {
                request,
                adoption: self.root.sign_adoption(pubkey, created_at).into(),
            },
            Draft::Devices(draft) => {
                let event = self.root.account_key()?.sign(draft.list.event())?;
                Act::Event {
                    summary: draft.summary(),
                    endorsed: self.root.endorse(request, event).into(),
                }
            }
            Draft::Tree(draft) => {
                let event = draft.sign(&self.root)?;
                Act::Event {
                    summary: draft.summary(),
                    endorsed: self.root.endorse(request, event).into(),
                }
            }
            Draft::Proof { label, created_at, .. } => {
                Act::Proof { request, proof: self.root.sign_proof(label, created_at)? }
            }
        };
        let learned = review.learned().iter().map(|seal| Act::Learned { seal: seal.clone() });
        let overridden =
            review.objections().iter().map(|o| Act::Overrode { objection: o.to_string() });
        self.record(now, learned.chain(overridden).chain([signed]))?;
        Ok(self.ledger.response_to(request).expect("the request was just recorded"))
    }

    /// Records the seals of a recovery, so that their keys can be exported.
    pub fn recover(&mut self, recovery: &Recovery, now: u64) -> Result<(), SignError> {
        let learned = recovery.learned_by(&self.ledger).ok_or(SignError::Stale)?;
        Ok(self.record(now, learned.iter().map(|seal| Act::Learned { seal: seal.clone() }))?)
    }

    /// Appends all of `acts` to the ledger, or none. Every signature and secret is recorded here
    /// before it leaves the signer, so the network check stops it if an interface has come up since
    /// the unlock.
    pub(super) fn record(
        &mut self,
        now: u64,
        acts: impl IntoIterator<Item = Act>,
    ) -> Result<(), RecordError> {
        self.network.check()?;
        let mut ledger = self.ledger.clone();
        acts.into_iter().for_each(|act| ledger.push(now, act));
        if let Some(storage) = &self.storage {
            storage.save(&ledger, &self.root)?;
        }
        self.ledger = ledger;
        Ok(())
    }
}
