//! The judge's memory, which here is of one person and so is read whole, and timestamps.

use super::{Result, Store, add_new};
use crate::{
    companion::relay::WebUrl,
    judge::{MemoryUpdate, Query, Record, Trust},
    protocol::{
        event::Event,
        timestamp::{header::Header, proof_in},
    },
};

impl Store {
    pub fn trust(&self) -> Result<Trust> {
        let (own_root, own_tree) = (self.root()?, self.tree()?);
        self.read(|tables| Trust { own_root, own_tree, ..tables.memory.trust.clone() })
    }

    pub fn recall(&self, _: &[Query]) -> Result<(Vec<Record>, Trust)> {
        self.read(|tables| (tables.memory.records.iter().cloned().collect(), Trust::default()))
    }

    pub fn remember(&self, news: &MemoryUpdate) -> Result<()> {
        self.change(|tables| tables.memory.absorb(news.clone()))
    }

    pub fn attestations(&self, id: &str) -> Result<Vec<Event>> {
        let attests =
            |event: &&Event| proof_in(event).is_some_and(|proof| hex::encode(proof.digest) == id);
        self.read(|tables| {
            tables.memory.records.iter().map(|one| &one.event).filter(attests).cloned().collect()
        })
    }

    pub fn add_attestation(&self, _id: &str, event: &Event) -> Result<()> {
        self.remember(&MemoryUpdate { kept: vec![Record::of(event)], ..MemoryUpdate::default() })
    }

    /// Oldest first.
    pub fn promises(&self, id: &str) -> Result<Vec<(WebUrl, Vec<u8>)>> {
        self.read(|tables| {
            let own = tables.promises.iter().filter(|(of, ..)| of == id);
            own.filter_map(|(_, calendar, proof)| {
                Some((calendar.clone(), hex::decode(proof).ok()?))
            })
            .collect()
        })
    }

    pub fn add_promise(&self, id: &str, calendar: &WebUrl, proof: &[u8]) -> Result<()> {
        self.change(|tables| {
            add_new(&mut tables.promises, (id.into(), calendar.clone(), hex::encode(proof)))
        })
    }

    pub fn drop_promise(&self, id: &str, proof: &[u8]) -> Result<()> {
        let proof = hex::encode(proof);
        self.change(|tables| tables.promises.retain(|(of, _, kept)| (&**of, kept) != (id, &proof)))
    }

    pub fn header(&self, source: &WebUrl, height: u64) -> Result<Option<Header>> {
        Ok(self
            .get(&format!("header {height} of {source}"))?
            .and_then(|digits| Header::from_hex(&digits)))
    }

    pub fn add_header(&self, source: &WebUrl, height: u64, header: &Header) -> Result<()> {
        self.set(&format!("header {height} of {source}"), Some(hex::encode(header.0)))
    }
}
