//! Searching every relay for a lineage, following each lead that any of them gives.

use std::collections::HashSet;

use super::Identity;
use crate::{
    companion::{
        relay::{Connection, RelayError, RelayUrl, Relays, all_at_once},
        store::{Store, StoreError},
    },
    protocol::{discovery::Discovery, event::Event},
};

/// What one relay reveals may lead further on another. This many rounds are followed.
const MAX_ROUNDS: usize = 4;

/// Events from files and relays, none of them checked yet.
pub struct Findings {
    pub from_files: Vec<Event>,
    /// `None` if no relay answered.
    pub from_relays: Option<Vec<Event>>,
    /// Why the findings may be incomplete.
    pub shortfalls: Vec<String>,
}

struct Search<'r> {
    url: &'r RelayUrl,
    connection: Option<Connection<'r>>,
    discovery: Discovery,
    failure: Option<RelayError>,
}

impl<'r> Search<'r> {
    fn go_on(&mut self, relays: &'r Relays) -> Result<(), RelayError> {
        while let Some(filter) = self.discovery.next_filter() {
            let connection = match &mut self.connection {
                Some(connection) => connection,
                closed => closed.insert(Connection::open(self.url, relays)?),
            };
            let mut page = Vec::new();
            let outcome = connection.query(&filter, &mut page);
            self.discovery.take_page(page);
            match outcome {
                // A relay that refuses one question may answer the next.
                Err(refusal @ RelayError::Refused(_)) => self.failure = Some(refusal),
                other => other?,
            }
        }
        Ok(())
    }

    fn is_alive(&self) -> bool {
        self.failure.as_ref().is_none_or(RelayError::spares_connection)
    }

    fn shortfall(&self) -> Option<String> {
        let crowded = (!self.discovery.is_complete()).then_some(RelayError::Crowded);
        Some(self.failure.clone().or(crowded)?.as_shortfall(self.url))
    }
}

impl Findings {
    /// Searches the relays, following the leads in the store and in `from_files`.
    pub fn gather(
        store: &Store,
        identity: Identity,
        from_files: Vec<Event>,
        relays: &Relays,
    ) -> Result<Self, StoreError> {
        let pinned = identity.key.map(|key| store.pin(key)).transpose()?.flatten();
        let roots: Vec<_> = identity.root.into_iter().chain(pinned).collect();
        let mut leads = identity.key.map_or(Ok(Vec::new()), |key| store.evidence_by(key))?;
        for &root in &roots {
            leads.extend(store.evidence(root)?);
        }
        let search = |url| {
            let mut discovery = Discovery::new();
            roots.iter().for_each(|&root| discovery.seek_root(root));
            identity.key.into_iter().for_each(|key| discovery.seek_key(key));
            leads.iter().chain(&from_files).for_each(|event| discovery.follow(event));
            Search { url, connection: None, discovery, failure: None }
        };
        let mut searches: Vec<_> = relays.urls.iter().map(search).collect();

        let mut found = HashSet::new();
        let mut news = Vec::new();
        for _ in 0..MAX_ROUNDS {
            all_at_once(searches.iter_mut().filter(|search| search.is_alive()), |search| {
                news.iter().for_each(|event| search.discovery.follow(event));
                search.failure = search.go_on(relays).err().or(search.failure.take());
            });
            let events = searches.iter().flat_map(|search| search.discovery.events());
            news = events
                .filter(|&event| !found.contains(event) && found.insert(event.clone()))
                .cloned()
                .collect();
            if news.is_empty() || searches.len() == 1 {
                break;
            }
        }
        let has_answer =
            !found.is_empty() || searches.iter().any(|search| search.failure.is_none());
        let shortfalls = searches.iter().filter_map(Search::shortfall).collect();
        Ok(Self {
            from_files,
            from_relays: has_answer.then(|| found.into_iter().collect()),
            shortfalls,
        })
    }
}
