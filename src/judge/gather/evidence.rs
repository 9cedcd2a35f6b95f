//! All events received, each stored once and indexed by the queries that it answers.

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
    /// Each event's index in `lazy_events`. The key begins with the start of the id, which nearly
    /// always saves comparing the rest.
    index_of: BTreeMap<([u8; 8], Arc<Event>), usize>,
    by_query: HashMap<Query, Vec<usize>>,
    pub blocks: HeaderQueue,
}

impl Evidence {
    /// Adds an event or, for a keepsake, the event and the proof inside. Calls `mark` on each
    /// stored event, new or not.
    pub fn add(&mut self, event: Event, mut mark: impl FnMut(&mut LazyEvent)) {
        let (event, proof) = match event.unwrapped() {
            Cow::Owned(inside) => {
                let proof = keepsake_proof::attestation_in(&event, &inside);
                (inside, proof)
            }
            Cow::Borrowed(_) => (event, None),
        };
        for event in [event].into_iter().chain(proof) {
            self.insert(event).into_iter().for_each(&mut mark);
        }
    }

    /// Stores and indexes an event, unless it is known. `None` for an event that answers no query.
    fn insert(&mut self, event: Event) -> Option<&mut LazyEvent> {
        let id_prefix = event.id.as_ref().and_then(|id| id.as_bytes().first_chunk().copied());
        let vacancy = match self.index_of.entry((id_prefix.unwrap_or_default(), Arc::new(event))) {
            Entry::Occupied(entry) => return Some(&mut self.lazy_events[*entry.get()]),
            Entry::Vacant(vacancy) => vacancy,
        };
        let index = self.lazy_events.len();
        let event = vacancy.key().1.clone();
        let queries = Some(Query::answered_by(&event)).filter(|queries| !queries.is_empty())?;
        queries.into_iter().for_each(|query| self.by_query.entry(query).or_default().push(index));
        vacancy.insert(index);
        self.lazy_events.push(LazyEvent::new(index, event));
        self.lazy_events.last_mut()
    }

    /// The events that answer `query`, in the order of their arrival. No rule may depend on that
    /// order.
    pub fn about(&self, query: Query) -> impl Iterator<Item = &LazyEvent> + use<'_> {
        self.by_query.get(&query).into_iter().flatten().map(|&index| &self.lazy_events[index])
    }

    pub fn lazy_events(&self) -> &[LazyEvent] {
        &self.lazy_events
    }
}
