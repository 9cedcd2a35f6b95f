//! All that has come in, each event once, filed under the wants that it answers.

use std::{
    borrow::Cow,
    collections::{BTreeMap, HashMap, btree_map::Entry},
    sync::Arc,
};

use super::{exhibit::Exhibit, want::Want};
use crate::protocol::{event::Event, timestamp::header::Header};

#[derive(Debug, Default)]
pub struct Evidence {
    exhibits: Vec<Exhibit>,
    /// Ordered first by the start of the id, which nearly always spares a look at the rest.
    places: BTreeMap<([u8; 8], Arc<Event>), usize>,
    index: HashMap<Want, Vec<usize>>,
    /// Each block's header, or why it is not known.
    pub headers: HashMap<u64, Result<Header, String>>,
}

impl Evidence {
    /// `None` for an event that no rule would look at. Who wrapped a keepsake does not matter.
    pub fn add(&mut self, event: Event) -> Option<&mut Exhibit> {
        let event = match event.unwrapped() {
            Cow::Owned(inner) => inner,
            Cow::Borrowed(_) => event,
        };
        let start = event.id.as_ref().and_then(|id| id.as_bytes().first_chunk().copied());
        let vacancy = match self.places.entry((start.unwrap_or_default(), Arc::new(event))) {
            Entry::Occupied(place) => return Some(&mut self.exhibits[*place.get()]),
            Entry::Vacant(vacancy) => vacancy,
        };
        let (place, event) = (self.exhibits.len(), vacancy.key().1.clone());
        let wants = Some(Want::answered_by(&event)).filter(|wants| !wants.is_empty())?;
        wants.into_iter().for_each(|want| self.index.entry(want).or_default().push(place));
        vacancy.insert(place);
        self.exhibits.push(Exhibit::new(place, event));
        self.exhibits.last_mut()
    }

    /// In the order of their arrival, on which nothing may depend.
    pub fn about(&self, want: Want) -> impl Iterator<Item = &Exhibit> + use<'_> {
        self.index.get(&want).into_iter().flatten().map(|&place| &self.exhibits[place])
    }

    pub fn exhibits(&self) -> &[Exhibit] {
        &self.exhibits
    }
}
