//! Finds the events of a lineage on a relay. The caller does the I/O.

mod filter;
mod pager;

#[cfg(test)]
mod tests;

use std::collections::{BTreeSet, HashSet, VecDeque};

use self::pager::{MAX_EVENTS, MAX_PAGES};
pub use self::{
    filter::{Filter, MAX_VALUES},
    pager::{EoseHint, IS_PHONE, MAX_BYTES, Pager, RelayQuirks},
};
use super::{
    binding::Binding,
    event::{Event, LINEAGE_KIND},
    keys::{PublicKey, RootKey},
};

/// The most roots followed from one key. Two are already a conflict.
pub const MAX_ROOTS: usize = 8;

/// A search of one relay, with no I/O of its own: send each [`next_filter`](Self::next_filter),
/// and hand what the relay returns before its `EOSE` to [`take_page`](Self::take_page).
#[derive(Debug, Default)]
pub struct Discovery {
    quirks: RelayQuirks,
    searches: VecDeque<Pager>,
    pages: usize,
    roots: BTreeSet<RootKey>,
    /// The keys whose roots are sought.
    sought_keys: BTreeSet<PublicKey>,
    authors: BTreeSet<PublicKey>,
    unasked_authors: Vec<PublicKey>,
    found: HashSet<Event>,
    bytes: usize,
    has_missed_some: bool,
}

impl Discovery {
    /// An empty search. Add to it with [`seek_root`](Self::seek_root) or
    /// [`seek_key`](Self::seek_key).
    pub fn new() -> Self {
        Self::default()
    }

    /// Seeks the lineage of a root.
    pub fn seek_root(&mut self, root: RootKey) {
        if self.roots.insert(root) {
            self.searches.push_back(Pager::new(Filter::lineages(vec![root.to_string()])));
        }
    }

    /// Seeks the roots that a key has accepted, and their lineages.
    pub fn seek_key(&mut self, key: PublicKey) {
        if self.sought_keys.insert(key) {
            self.searches.push_back(Pager::new(Filter::keepsakes(vec![key.to_string()])));
            self.seek_author(key);
        }
    }

    /// Extends the search to the root and keys that an event names, if it is a valid lineage event
    /// of a key or root that is sought. It may come from elsewhere, such as a store or another
    /// relay.
    pub fn follow(&mut self, event: &Event) {
        let event = event.unwrapped();
        let is_sought_key = event.author().is_some_and(|author| self.sought_keys.contains(&author));
        let is_sought_root =
            |root: &str| self.roots.iter().any(|sought| sought.to_string() == root);
        if !is_sought_key && !event.values("root").any(is_sought_root) {
            return;
        }
        let Ok(binding) = Binding::of(&event, None) else { return };
        if self.roots.len() >= MAX_ROOTS && !self.roots.contains(&binding.root) {
            self.has_missed_some = true;
            return;
        }
        self.seek_root(binding.root);
        self.seek_author(binding.pubkey);
        if let Some(previous) = binding.seal.and_then(|seal| seal.terms.previous) {
            self.seek_author(previous);
        }
    }

    fn seek_author(&mut self, key: PublicKey) {
        if self.authors.insert(key) {
            self.unasked_authors.push(key);
        }
    }

    /// The next filter for the relay, or `None` when the search is over.
    pub fn next_filter(&mut self) -> Option<Filter> {
        // Filters by author are sent last, so that one filter can ask for many authors.
        if self.searches.is_empty() {
            for keys in std::mem::take(&mut self.unasked_authors).chunks(MAX_VALUES) {
                let authors = keys.iter().map(PublicKey::to_string).collect();
                self.searches.push_back(Pager::new(Filter::by(&[LINEAGE_KIND], authors)));
            }
        }
        let search = self.searches.front().filter(|_| self.pages < MAX_PAGES && !self.is_full())?;
        search.next_filter(&self.quirks)
    }

    /// Takes the relay's whole answer to the last filter. What was not asked for is dropped.
    pub fn take_page(&mut self, page: Vec<Event>) {
        let Some(search) = self.searches.front_mut() else { return };
        let events = search.take_page(&mut self.quirks, page, None);
        self.pages += 1;
        if search.next_filter(&self.quirks).is_none() {
            self.has_missed_some |= !search.is_complete(&self.quirks);
            self.searches.pop_front();
        }
        for event in events {
            if self.is_full() {
                self.has_missed_some = true;
            } else if !self.found.contains(&event) {
                self.follow(&event);
                self.bytes += event.footprint();
                self.found.insert(event);
            }
        }
    }

    fn is_full(&self) -> bool {
        self.found.len() >= MAX_EVENTS || self.bytes >= MAX_BYTES
    }

    /// What the relay has given so far, to be passed to [`resolve`](crate::lineage::resolve).
    pub fn events(&self) -> impl Iterator<Item = &Event> {
        self.found.iter()
    }

    /// Whether the search reached the end. If not, a newer epoch may have been missed.
    pub fn is_complete(&self) -> bool {
        self.searches.is_empty() && self.unasked_authors.is_empty() && !self.has_missed_some
    }
}
