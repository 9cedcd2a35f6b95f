//! Taking in lineages in bulk, from a file or for a follow list.

use std::collections::BTreeMap;

use super::{adoption, exchange::ExchangeError, lookup::fill_outbox, store::Store, tree};
use crate::protocol::{event::Event, keys::RootKey, lineage::Lineage, tree::Step};

/// The events under each root that they name, with keepsakes unwrapped. Nothing is checked.
pub(super) fn by_root<'e>(
    events: impl IntoIterator<Item = &'e Event>,
) -> BTreeMap<String, Vec<Event>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for event in events.into_iter().map(Event::unwrapped) {
        let root = event.values("root").next().map(str::to_owned);
        if let Some(root) = root {
            groups.entry(root).or_default().push(event.into_owned());
        }
    }
    groups
}

/// Keeps what is valid. It returns the lineage of each root that has some, and the number of
/// masters that a key has accepted for the user's own requests. The user's own events go to the
/// outbox.
pub fn import(store: &Store, events: &[Event]) -> Result<(Vec<Lineage>, usize), ExchangeError> {
    store.atomically(|| {
        let mut masters = 0;
        for event in events.iter().filter(|event| event.kind == Step::AddMaster as u64) {
            if store.is_awaited(event)? && tree::accept(store, event)? {
                masters += 1;
            }
        }
        let mut lineages = Vec::new();
        for (root, events) in by_root(events) {
            let Ok(root) = root.parse::<RootKey>() else { continue };
            let lineage = store.merge(root, &events)?;
            if store.root()? == Some(root) {
                fill_outbox(store, &lineage, None)?;
            }
            lineages.extend(Some(lineage).filter(|lineage| !lineage.epochs().is_empty()));
        }
        if let Some(unsigned) = adoption::pending(store)? {
            let mut known = lineages.iter().flat_map(Lineage::evidence);
            if known.any(|event| event.pubkey == unsigned.pubkey) {
                return Err(ExchangeError::AdoptionAltered);
            }
        }
        Ok((lineages, masters))
    })
}
