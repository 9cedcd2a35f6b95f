//! The judge's memory: the evidence that it has checked, its pins, and the user's choices.

use coldseal_judge::{MemoryUpdate, Query, Record, Topic, Trust};
use coldseal_protocol::{
    event::{DM_RELAYS_KIND, Event},
    keys::PublicKey,
    timestamp::proof_in,
};
use coldseal_text::Result;

use crate::store::{Access, Store};

impl Store {
    /// What holds for every inquiry: the user's own anchors, and all choices.
    pub(crate) fn trust(&self) -> Result<Trust> {
        Ok(Trust { own_root: self.root()?, own_tree: self.tree()?, ..self.storage.choices()? })
    }

    pub(crate) fn recall(&self, queries: &[Query]) -> Result<(Vec<Record>, Trust)> {
        self.transaction(Access::Read, || self.storage.recall(queries))
    }

    pub(crate) fn remember(&self, update: &MemoryUpdate) -> Result<()> {
        self.atomically(|| self.storage.remember(update))
    }

    /// Keeps one genuine event as evidence.
    pub(crate) fn remember_event(&self, event: &Event) -> Result<()> {
        self.remember(&MemoryUpdate { kept: vec![Record::of(event)], ..MemoryUpdate::default() })
    }

    /// Lets `choose` change the user's choices, knowing the pins of `keys`.
    pub(crate) fn choose(&self, keys: &[PublicKey], choose: impl FnOnce(&mut Trust)) -> Result<()> {
        self.atomically(|| {
            let queries: Vec<_> = keys.iter().map(|&key| Topic::Signed.of(key)).collect();
            let mut trust = self.trust()?;
            trust.absorb(self.recall(&queries)?.1);
            choose(&mut trust);
            self.storage.set_choices(&trust)
        })
    }

    pub(crate) fn has_attestation(&self, event: &Event) -> Result<bool> {
        let id = event.digest();
        let (records, _) = self.recall(&[Query { topic: Topic::Proofs, subject: id }])?;
        Ok(records.iter().any(|record| proof_in(&record.event).is_some_and(|one| one.digest == id)))
    }

    /// The genuine events of kind 10050 that an account was seen to sign.
    pub(crate) fn device_lists(&self, account: PublicKey) -> Result<Vec<Event>> {
        let (records, _) = self.recall(&[Topic::Devices.of(account)])?;
        let events = records.into_iter().map(|record| record.event);
        Ok(events
            .filter(|one| one.kind == DM_RELAYS_KIND && one.author() == Some(account))
            .collect())
    }
}
