//! The rules' only way to the evidence. It notes what they look for.

use std::{
    collections::{BTreeMap, HashSet},
    sync::Arc,
};

use coldseal_protocol::{
    event::{Event, LINEAGE_KIND},
    keys::{PublicKey, RootKey},
    lineage::Lineage,
    tree::Link,
};

use super::{draft_verdict::Dependencies, sources::Sources};
use crate::{
    gather::{Evidence, LazyEvent, Query, Topic},
    memory::{Pin, Trust},
};

/// The most keys and masters that are searched for one identity, beside the remembered ones.
const MAX_KEYS: usize = 20_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Depth {
    /// Only what says where a key has moved.
    Moves,
    Full,
    /// Also the age of a root that no one disputes.
    Dated,
    /// Also the proof of each epoch.
    Proofs,
}

pub struct EvidenceView<'e> {
    pub evidence: &'e Evidence,
    pub trust: &'e Trust,
    /// All that the user has chosen, for whichever key.
    pub chosen: &'e HashSet<Pin>,
    pub depth: Depth,
    pub sources: Sources<'e>,
    pub keys_left: usize,
    pub notes: Dependencies,
}

/// The events by which a key has accepted each root.
pub type Acceptances<'e> = BTreeMap<RootKey, Vec<&'e LazyEvent>>;

impl<'e> EvidenceView<'e> {
    pub fn new(
        evidence: &'e Evidence,
        trust: &'e Trust,
        chosen: &'e HashSet<Pin>,
        sources: Sources<'e>,
        depth: Depth,
    ) -> Self {
        let notes = Dependencies::default();
        Self { evidence, trust, chosen, depth, sources, keys_left: MAX_KEYS, notes }
    }

    pub fn about(&mut self, query: Query) -> impl Iterator<Item = &'e LazyEvent> + use<'e> {
        self.notes.needed.push(query);
        self.evidence.about(query)
    }

    /// Looks for something that cannot undo a yes.
    pub fn optionally<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.notes.needed.len();
        let found = look(self);
        self.notes.optional.extend(self.notes.needed.drain(before..));
        found
    }

    /// Looks for something on which no answer and no warning rests.
    pub fn incidentally<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let (needed, optional) = (self.notes.needed.len(), self.notes.optional.len());
        let found = look(self);
        self.notes.extra.extend(self.notes.needed.drain(needed..));
        self.notes.extra.extend(self.notes.optional.drain(optional..));
        found
    }

    pub fn keep(&mut self, lazy_events: impl IntoIterator<Item = &'e LazyEvent>) {
        let new = lazy_events.into_iter().filter(|lazy| !lazy.is_remembered);
        self.notes.kept.extend(new.map(|lazy| lazy.number));
    }

    pub fn pin(&mut self, key: PublicKey, pin: Pin) {
        self.notes.pins.extend(self.trust.pin(key).is_none().then_some((key, pin)));
    }

    pub fn acceptances(&mut self, key: PublicKey) -> Acceptances<'e> {
        self.notes.needed.push(Topic::Kept.of(key));
        let mut roots = Acceptances::new();
        for lazy in self.about(Topic::Signed.of(key)) {
            if let Ok((binding, _)) = lazy.binding() {
                roots.entry(binding.root).or_default().push(lazy);
            }
        }
        roots
    }

    /// The tree events that a key signed, or that name it.
    pub fn links(
        &mut self,
        key: PublicKey,
    ) -> impl Iterator<Item = (Link, &'e LazyEvent)> + use<'e> {
        let lazy_events = self.about(Topic::Signed.of(key)).chain(self.about(Topic::Named.of(key)));
        lazy_events.filter_map(|lazy| Some((lazy.link()?, lazy)))
    }

    pub fn lineage(&mut self, root: RootKey) -> Lineage {
        let lineage = Lineage::read(root, self.about(of_root(root)).map(LazyEvent::binding));
        // An event with no `d` tag is found only by its author, and only a plain one can decide.
        let is_plain = lineage.seals().next().is_none();
        let keys: HashSet<_> =
            lineage.checked().iter().map(|(binding, _)| binding.pubkey).collect();
        let previous = lineage.seals().filter_map(|seal| seal.terms.previous);
        let missing = previous.filter(|key| !keys.contains(key));
        let known = keys.iter().copied().filter(|_| is_plain || self.depth != Depth::Moves);
        let queries = if is_plain { &mut self.notes.needed } else { &mut self.notes.optional };
        queries.extend(missing.chain(known).map(|key| Topic::Signed.of(key)));
        lineage
    }

    /// Keeps the events that it rests on, in place of any others of its root.
    pub fn keep_lineage(&mut self, lineage: &Lineage) {
        let evidence: HashSet<_> = lineage.checked().iter().map(|(_, e)| Arc::as_ptr(e)).collect();
        // A thief can put the root's tag on a copy of a proof too, which must stay.
        let lazy_events = self.evidence.about(of_root(lineage.root()));
        for lazy in lazy_events.filter(|lazy| lazy.event.kind == LINEAGE_KIND) {
            match (evidence.contains(&Arc::as_ptr(&lazy.event)), lazy.is_remembered) {
                (true, false) => self.notes.kept.push(lazy.number),
                (false, true) => self.notes.superseded.push(lazy.number),
                _ => {}
            }
        }
    }

    /// Its events that a relay sent, under any genuine signature, and the relays that sent any.
    pub fn served(&self, lineage: &Lineage) -> (Vec<Arc<Event>>, Vec<String>) {
        let sent = self.evidence.about(of_root(lineage.root()));
        let sent: Vec<_> = sent.filter(|one| one.is_served() && one.binding().is_ok()).collect();
        let ids: HashSet<_> = sent.iter().map(|lazy| &lazy.event.id).collect();
        let events = lineage.checked().iter().map(|(_, event)| event);
        let relays = sent.iter().flat_map(|lazy| lazy.served_by.iter().copied());
        (
            events.filter(|event| ids.contains(&event.id)).cloned().collect(),
            self.sources.names(relays),
        )
    }
}

pub fn of_root(root: RootKey) -> Query {
    Query { topic: Topic::Lineage, subject: root.0 }
}
