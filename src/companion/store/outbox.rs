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
    /// By some relay, at some time.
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
        let decode =
            |digits: &String| self.sound(Request::decode(&self.sound(hex::decode(digits))?));
        self.column(Table::Requests, &[], 0)?.iter().map(decode).collect()
    }

    pub(crate) fn add_request(&self, request: &Request) -> Result<()> {
        self.storage.put(Table::Requests, &[&hex::encode(request.encode())])
    }

    pub(crate) fn remove_request(&self, request: &Request) -> Result<()> {
        self.storage.delete(Table::Requests, &[&hex::encode(request.encode())])
    }

    /// The events of the ed25519 profile that were received.
    pub fn proofs(&self) -> Result<Vec<Event>> {
        self.column(Table::Proofs, &[], 0)?.iter().map(|json| self.parse_json(json)).collect()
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

    /// Newest first.
    pub fn outbox(&self) -> Result<Vec<OutboxEntry>> {
        let entry = |row: &Row| {
            let keepsake = Some(&row[2]).filter(|json| !json.is_empty());
            Ok(OutboxEntry {
                event: self.parse_json(&row[1])?,
                keepsake: keepsake.map(|json| self.parse_json(json)).transpose()?,
                was_served: row[3] == flag(true),
            })
        };
        self.storage.rows(Table::Outbox, &[])?.iter().rev().map(entry).collect()
    }

    /// Adds an entry or updates it. A keepsake, and that it was served, are never forgotten.
    pub(crate) fn put_in_outbox(&self, entry: &OutboxEntry) -> Result<()> {
        self.atomically(|| {
            let id = entry.event.id.as_deref().unwrap_or_default();
            let mut row = self.storage.rows(Table::Outbox, &[id])?.pop().unwrap_or_else(|| {
                vec![id.into(), entry.event.to_json(), String::new(), flag(false).into()]
            });
            if let Some(keepsake) = &entry.keepsake {
                row[2] = keepsake.to_json();
            }
            if entry.was_served {
                row[3] = flag(true).into();
            }
            self.storage.put(Table::Outbox, &[id, &row[1], &row[2], &row[3]])
        })
    }

    /// Takes out of the outbox the events that this replaceable one replaces.
    pub(crate) fn drop_other_versions(&self, event: &Event) -> Result<()> {
        for OutboxEntry { event: other, .. } in self.outbox()? {
            if (other.kind, &other.pubkey) == (event.kind, &event.pubkey) && other.id != event.id {
                self.storage.delete(Table::Outbox, &[&other.id.unwrap_or_default()])?;
            }
        }
        Ok(())
    }
}
