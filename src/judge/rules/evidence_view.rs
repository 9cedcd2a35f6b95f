//! The rules' only access to the evidence. It records each query that they make.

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

/// How much an inquiry looks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Depth {
    /// Only the events that say where a key has moved.
    Moves,
    /// Also the device lists, and the claims on all of the identity's keys.
    Full,
    /// Also the age of a root that no one disputes.
    Dated,
    /// Also the proof of each epoch.
    Proofs,
}

pub struct EvidenceView<'e> {
    pub evidence: &'e Evidence,
    pub trust: &'e Trust,
    /// Every pin that the user has chosen, for any key.
    pub chosen: &'e HashSet<Pin>,
    pub depth: Depth,
    pub sources: Sources<'e>,
    /// How many more keys and masters may be searched.
    pub keys_left: usize,
    pub dependencies: Dependencies,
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
        let dependencies = Dependencies::default();
        Self { evidence, trust, chosen, depth, sources, keys_left: MAX_KEYS, dependencies }
    }

    /// The events that answer `query`, which is recorded as needed.
    pub fn about(&mut self, query: Query) -> impl Iterator<Item = &'e LazyEvent> + use<'e> {
        self.dependencies.needed.push(query);
        self.evidence.about(query)
    }

    /// Runs `look`, and records its queries as optional: their answers cannot undo a yes.
    pub fn with_optional_queries<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.dependencies.needed.len();
        let found = look(self);
        self.dependencies.optional.extend(self.dependencies.needed.drain(before..));
        found
    }

    /// Runs `look`, and records its queries as extra: no answer and no warning rests on them.
    pub fn with_extra_queries<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let (needed, optional) = (self.dependencies.needed.len(), self.dependencies.optional.len());
        let found = look(self);
        self.dependencies.extra.extend(self.dependencies.needed.drain(needed..));
        self.dependencies.extra.extend(self.dependencies.optional.drain(optional..));
        found
    }

    /// Marks events to be stored in the memory.
    pub fn keep(&mut self, lazy_events: impl IntoIterator<Item = &'e LazyEvent>) {
        let new = lazy_events.into_iter().filter(|lazy| !lazy.is_remembered);
        self.dependencies.kept.extend(new.map(|lazy| lazy.index));
    }

    /// Proposes a pin for a key, unless it has a pin or a choice already.
    pub fn pin(&mut self, key: PublicKey, pin: Pin) {
        self.dependencies.pins.extend(self.trust.pin(key).is_none().then_some((key, pin)));
    }

    pub fn acceptances(&mut self, key: PublicKey) -> Acceptances<'e> {
        self.dependencies.needed.push(Topic::Kept.of(key));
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
        let lineage = Lineage::read(root, self.about(lineage_query(root)).map(LazyEvent::binding));
        // An event with no `d` tag is found only by its author, and can decide only in a plain
        // lineage.
        let is_plain = lineage.seals().next().is_none();
        let keys: HashSet<_> =
            lineage.checked().iter().map(|(binding, _)| binding.pubkey).collect();
        let previous = lineage.seals().filter_map(|seal| seal.terms.previous);
        let missing = previous.filter(|key| !keys.contains(key));
        let known = keys.iter().copied().filter(|_| is_plain || self.depth != Depth::Moves);
        let queries =
            if is_plain { &mut self.dependencies.needed } else { &mut self.dependencies.optional };
        queries.extend(missing.chain(known).map(|key| Topic::Signed.of(key)));
        lineage
    }

    /// Marks the lineage's evidence to be stored, in place of any other lineage events of its root.
    pub fn keep_lineage(&mut self, lineage: &Lineage) {
        let evidence: HashSet<_> = lineage.checked().iter().map(|(_, e)| Arc::as_ptr(e)).collect();
        // A thief can put the root's tag on a copy of a proof too, which must stay.
        let lazy_events = self.evidence.about(lineage_query(lineage.root()));
        for lazy in lazy_events.filter(|lazy| lazy.event.kind == LINEAGE_KIND) {
            match (evidence.contains(&Arc::as_ptr(&lazy.event)), lazy.is_remembered) {
                (true, false) => self.dependencies.kept.push(lazy.index),
                (false, true) => self.dependencies.superseded.push(lazy.index),
                _ => {}
            }
        }
    }

    /// The lineage's events that a relay sent, under any valid signature, and the names of the
    /// relays that sent any valid event of its root.
    pub fn served(&self, lineage: &Lineage) -> (Vec<Arc<Event>>, Vec<String>) {
        let sent = self.evidence.about(lineage_query(lineage.root()));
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

pub fn lineage_query(root: RootKey) -> Query {
    Query { topic: Topic::Lineage, subject: root.0 }
}
