//! Checks a request that only shows the signer the root's earlier seals.

use std::collections::HashSet;

use coldseal_protocol::{
    keys::RootKey,
    seal::{Seal, Terms},
    time,
    wire::RecoveryRequest,
};
use coldseal_text::t;

use super::findings::{Refusal, epoch_name};
use crate::{ledger::Ledger, root::Root};

/// Seals that are known to be the root's own. Only `consider` makes one.
pub struct Recovery {
    root: RootKey,
    /// Of all that the ledger and the request hold.
    newest: Terms,
    learned: Vec<Seal>,
}

pub(super) fn consider(
    root: &Root,
    ledger: &Ledger,
    request: &RecoveryRequest,
) -> Result<Recovery, Refusal> {
    let learned = new_seals(root.key(), ledger, &request.history)?;
    let known = ledger.seals().chain(&learned).map(|seal| &seal.terms);
    let newest = known.max_by_key(|terms| terms.position);
    let newest = newest.filter(|terms| root.derives(&terms.label, terms.pubkey));
    Ok(Recovery {
        root: root.key(),
        newest: newest.ok_or(Refusal::NothingToRecover)?.clone(),
        learned,
    })
}

/// Verifies a request's history, and returns its seals that are new to the ledger.
pub(super) fn new_seals(
    root: RootKey,
    ledger: &Ledger,
    history: &[Seal],
) -> Result<Vec<Seal>, Refusal> {
    if !history.iter().all(|seal| seal.is_by(root)) {
        return Err(Refusal::FalseHistory);
    }
    let mut known: HashSet<_> = ledger.seals().map(|seal| &seal.terms).collect();
    let mut learned: Vec<_> =
        history.iter().filter(|seal| known.insert(&seal.terms)).cloned().collect();
    learned.sort();
    Ok(learned)
}

impl Recovery {
    /// Captions and values that are safe to print.
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        vec![
            (t!("label-fingerprint"), self.root.fingerprint()),
            (t!("recovery-newest-shown"), self.newest.pubkey.to_npub()),
            (t!("label-its-name"), epoch_name(&self.newest)),
            (t!("label-counts-from"), time::show(self.newest.created_at)),
        ]
    }

    pub fn newest(&self) -> &Terms {
        &self.newest
    }

    pub(crate) fn learned_by(&self, ledger: &Ledger) -> Option<&[Seal]> {
        (self.root == ledger.root()).then_some(&self.learned)
    }
}
