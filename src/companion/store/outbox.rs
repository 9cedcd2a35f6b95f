//! The user's own requests, and the events that came of them.

use coldseal_protocol::{
    event::{Event, LINEAGE_KIND},
    wire::Request,
};
use coldseal_text::Result;
use serde::Deserialize;

use crate::store::{Row, Store, Table, handle::flag};

/// An event of the paired root. It stays in the outbox for good, so that publishing again repairs
/// a relay.
#[derive(Clone, Deserialize)]
pub struct OutboxEntry {
    pub event: Event,
    pub keepsake: Option<Event>,
    /// Whether any relay has ever served the event.
    pub was_served: bool,
}

impl OutboxEntry {
    pub(crate) fn new(event: Event) -> Self {
        Self { event, keepsake: None, was_served: false }
    }

    /// The lineage events of an epoch's key. There are several if the epoch was amended.
    pub(crate) fn events_of_epoch<'o>(
        outbox: &'o [Self],
        epoch: &Event,
    ) -> impl Iterator<Item = &'o Event> {
        let events = outbox.iter().map(|entry| &entry.event);
        events.filter(|other| other.kind == LINEAGE_KIND && other.pubkey == epoch.pubkey)
    }
}

impl Store {
    pub(crate) fn requests(&self) -> Result<Vec<Request>> {
        let decode = |digits: &String| Request::decode(&hex::decode(digits).ok()?).ok();
        Ok(self.column(Table::Requests, &[], 0)?.iter().filter_map(decode).collect())
    }

    pub(crate) fn add_request(&self, request: &Request) -> Result<()> {
        self.storage.put(Table::Requests, &[&hex::encode(request.encode())])
    }

    pub(crate) fn remove_request(&self, request: &Request) -> Result<()> {
        self.storage.delete(Table::Requests, &[&hex::encode(request.encode())])
    }

    /// The events of the ed25519 profile that were received.
    pub fn proofs(&self) -> Result<Vec<Event>> {
        Ok(self
            .column(Table::Proofs, &[], 0)?
            .iter()
            .filter_map(|json| serde_json::from_str(json).ok())
            .collect())
    }

    pub(crate) fn add_proof(&self, event: &Event) -> Result<()> {
        self.storage.put(Table::Proofs, &[&event.to_json()])
    }

    /// The unsigned event that the root sealed for an existing key.
    pub(crate) fn adoption(&self) -> Result<Option<Event>> {
        self.column(Table::Adoption, &[], 0)?.pop().map(|json| self.parse_json(&json)).transpose()
    }

    pub(crate) fn set_adoption(&self, event: Option<&Event>) -> Result<()> {
        self.atomically(|| {
            self.storage.delete(Table::Adoption, &[])?;
            event.map_or(Ok(()), |event| self.storage.put(Table::Adoption, &[&event.to_json()]))
        })
    }

    /// Newest first. A damaged entry is passed over, and comes back from the judge's memory.
    pub fn outbox(&self) -> Result<Vec<OutboxEntry>> {
        let intact = |json: &str| {
            let event: Event = serde_json::from_str(json).ok()?;
            (event.id == Some(hex::encode(event.digest()))).then_some(event)
        };
        let entry = |row: &Row| {
            Some(OutboxEntry {
                event: intact(&row[1])?,
                keepsake: intact(&row[2]),
                was_served: row[3] == flag(true),
            })
        };
        Ok(self.storage.rows(Table::Outbox, &[])?.iter().rev().filter_map(entry).collect())
    }

    /// Adds an entry or updates it. An update never removes a stored keepsake or clears
    /// `was_served`.
    pub(crate) fn put_in_outbox(&self, entry: &OutboxEntry) -> Result<()> {
        self.atomically(|| {
            let id = entry.event.id.as_deref().unwrap_or_default();
            let known = self.storage.rows(Table::Outbox, &[id])?.pop();
            let is_same = |json: &&String| {
                serde_json::from_str::<Event>(json)
                    .is_ok_and(|event| event == entry.event || event.is_authentic())
            };
            let event = known
                .as_ref()
                .map(|row| &row[1])
                .filter(is_same)
                .cloned()
                .unwrap_or_else(|| entry.event.to_json());
            let was_served =
                entry.was_served || known.as_ref().is_some_and(|row| row[3] == flag(true));
            let keepsake = entry
                .keepsake
                .as_ref()
                .map(Event::to_json)
                .or(known.map(|mut row| row.swap_remove(2)));
            self.storage
                .put(Table::Outbox, &[id, &event, &keepsake.unwrap_or_default(), flag(was_served)])
        })
    }

    /// Removes from the outbox the other versions of this replaceable event.
    pub(crate) fn drop_other_versions(&self, event: &Event) -> Result<()> {
        for OutboxEntry { event: other, .. } in self.outbox()? {
            if (other.kind, &other.pubkey) == (event.kind, &event.pubkey) && other.id != event.id {
                self.storage.delete(Table::Outbox, &[&other.id.unwrap_or_default()])?;
            }
        }
        Ok(())
    }
}
