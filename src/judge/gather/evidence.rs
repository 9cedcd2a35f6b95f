//! All that has come in, each event once, filed under the queries that it answers.

use std::{
    borrow::Cow,
    collections::{BTreeMap, HashMap, btree_map::Entry},
    sync::Arc,
};

use coldseal_protocol::{event::Event, timestamp::keepsake_proof};

use super::{headers::HeaderQueue, lazy_event::LazyEvent, query::Query};

#[derive(Debug, Default)]
pub struct Evidence {
    lazy_events: Vec<LazyEvent>,
    /// Ordered first by the start of the id, which nearly always spares a look at the rest.
    places: BTreeMap<([u8; 8], Arc<Event>), usize>,
    index: HashMap<Query, Vec<usize>>,
    pub blocks: HeaderQueue,
}

impl Evidence {
    /// Files an event or, of a keepsake, the event and the proof inside. `mark` gets each exhibit.
    pub fn add(&mut self, event: Event, mut mark: impl FnMut(&mut LazyEvent)) {
        let (event, proof) = match event.unwrapped() {
            Cow::Owned(inside) => {
                let proof = keepsake_proof::attestation_in(&event, &inside);
                (inside, proof)
            }
            Cow::Borrowed(_) => (event, None),
        };
        for event in [event].into_iter().chain(proof) {
            self.file(event).into_iter().for_each(&mut mark);
        }
    }

    /// `None` for an event that no rule would look at.
    fn file(&mut self, event: Event) -> Option<&mut LazyEvent> {
        let start = event.id.as_ref().and_then(|id| id.as_bytes().first_chunk().copied());
        let vacancy = match self.places.entry((start.unwrap_or_default(), Arc::new(event))) {
            Entry::Occupied(place) => return Some(&mut self.lazy_events[*place.get()]),
            Entry::Vacant(vacancy) => vacancy,
        };
        let (place, event) = (self.lazy_events.len(), vacancy.key().1.clone());
        let queries = Some(Query::answered_by(&event)).filter(|queries| !queries.is_empty())?;
        queries.into_iter().for_each(|query| self.index.entry(query).or_default().push(place));
        vacancy.insert(place);
        self.lazy_events.push(LazyEvent::new(place, event));
        self.lazy_events.last_mut()
    }

    /// In the order of their arrival, on which nothing may depend.
    pub fn about(&self, query: Query) -> impl Iterator<Item = &LazyEvent> + use<'_> {
        self.index.get(&query).into_iter().flatten().map(|&place| &self.lazy_events[place])
    }

    pub fn lazy_events(&self) -> &[LazyEvent] {
        &self.lazy_events
    }
}
