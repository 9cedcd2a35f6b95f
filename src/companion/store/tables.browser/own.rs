//! The user's relays, requests and events, and the alerts that were given.

use super::{OutboxEntry, Result, Store, StoreError, Tables, add_new};
use crate::{
    companion::relay::{RelayUrl, Relays},
    protocol::{event::Event, wire::Request},
};

impl Store {
    pub fn relays(&self) -> Result<Vec<RelayUrl>> {
        let read = |url: &String| RelayUrl::as_saved(url).map_err(|cause| self.unreadable(cause));
        self.read(|tables| tables.relays.iter().map(read).collect())?
    }

    fn set_relays(&self, urls: Vec<RelayUrl>) -> Result<()> {
        let urls = Relays::new(urls, None)?.urls;
        self.change(|tables| tables.relays = urls.iter().map(RelayUrl::to_string).collect())
    }

    pub fn add_relays(&self, urls: &[RelayUrl]) -> Result<()> {
        self.set_relays([&self.relays()?, urls].concat())
    }

    pub fn remove_relay(&self, url: &RelayUrl) -> Result<bool> {
        let (gone, left): (Vec<_>, _) = self.relays()?.into_iter().partition(|saved| saved == url);
        self.set_relays(left).map(|()| !gone.is_empty())
    }

    pub fn requests(&self) -> Result<Vec<Request>> {
        let read = |digits: &String| Request::decode(&hex::decode(digits).ok()?).ok();
        self.read(|tables| tables.requests.iter().map(read).collect::<Option<_>>())?
            .ok_or(StoreError::Damaged)
    }

    pub fn add_request(&self, request: &Request) -> Result<()> {
        self.change(|tables| add_new(&mut tables.requests, hex::encode(request.encode())))
    }

    pub fn remove_request(&self, request: &Request) -> Result<()> {
        self.change(|tables| tables.requests.retain(|kept| *kept != hex::encode(request.encode())))
    }

    pub fn proofs(&self) -> Result<Vec<Event>> {
        self.read(|tables| tables.proofs.clone())
    }

    pub fn add_proof(&self, event: &Event) -> Result<()> {
        self.change(|tables| add_new(&mut tables.proofs, event.clone()))
    }

    pub fn adoption(&self) -> Result<Option<Event>> {
        self.read(|tables| tables.adoption.clone())
    }

    pub fn set_adoption(&self, event: &Event) -> Result<()> {
        self.change(|tables| tables.adoption = Some(event.clone()))
    }

    /// Newest first.
    pub fn outbox(&self) -> Result<Vec<OutboxEntry>> {
        self.read(|tables| tables.outbox.iter().rev().cloned().collect())
    }

    /// Adds a parcel or updates it. What is known of it is never forgotten.
    pub fn put_in_outbox(&self, entry: &OutboxEntry) -> Result<()> {
        self.change(|Tables { outbox, .. }| {
            match outbox.iter_mut().find(|known| known.event.id == entry.event.id) {
                Some(known) => {
                    known.keepsake = entry.keepsake.clone().or(known.keepsake.take());
                    known.was_served |= entry.was_served;
                }
                None => outbox.push(entry.clone()),
            }
        })
    }

    pub fn drop_other_versions(&self, event: &Event) -> Result<()> {
        let is_other = |own: &Event| {
            (own.kind, &own.pubkey) == (event.kind, &event.pubkey) && own.id != event.id
        };
        self.change(|tables| tables.outbox.retain(|entry| !is_other(&entry.event)))
    }

    pub fn note_own<'e>(&self, events: impl IntoIterator<Item = &'e Event>) -> Result<()> {
        let ids = events.into_iter().map(|event| hex::encode(event.digest()));
        self.change(|tables| ids.for_each(|id| add_new(&mut tables.own_events, id)))
    }

    pub fn own_events(&self) -> Result<Vec<String>> {
        self.read(|tables| tables.own_events.clone())
    }

    /// Returns the subjects of earlier alerts, and notes the present ones. Conditions that have
    /// ended are forgotten.
    pub fn swap_reported(&self, identity: &str, present: &[(&str, bool)]) -> Result<Vec<String>> {
        self.change(|Tables { reported, .. }| {
            let own = reported.iter().filter(|(whose, ..)| whose == identity);
            let earlier = own.map(|(_, subject, _)| subject.clone()).collect();
            reported.retain(|(whose, _, is_condition)| whose != identity || !is_condition);
            for &(subject, is_condition) in present.iter().chain(&[("Watched", false)]) {
                add_new(reported, (identity.into(), subject.into(), is_condition));
            }
            earlier
        })
    }
}
