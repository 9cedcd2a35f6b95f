//! A draft verdict, made before it is known how completely the sources answered.

use coldseal_protocol::{keys::PublicKey, tree::Step};

use super::sources::Sources;
use crate::{
    gather::{Evidence, HeaderQuery, LazyEvent, Query, Topic},
    memory::{MemoryUpdate, Pin, Pins},
    verdict::{Certainty, Verdict, Warning},
};

#[derive(Debug)]
pub struct DraftVerdict {
    pub verdict: Verdict,
    pub dependencies: Dependencies,
}

/// The queries that the rules made, and the changes that they propose to the memory.
#[derive(Debug, Default)]
pub struct Dependencies {
    /// Queries whose answers could undo a yes.
    pub needed: Vec<Query>,
    /// Queries whose answers could only add a warning or a pin.
    pub optional: Vec<Query>,
    /// Queries that nothing rests on, so that a relay's failure to answer is not worth a warning.
    pub extra: Vec<Query>,
    pub blocks: Vec<HeaderQuery>,
    /// The events to store, by their index in the evidence.
    pub kept: Vec<usize>,
    /// The stored lineage events that better ones replace, by their index in the evidence.
    pub superseded: Vec<usize>,
    pub pins: Vec<(PublicKey, Pin)>,
    pub masters: Vec<(PublicKey, PublicKey)>,
}

impl Dependencies {
    pub fn queries(&self) -> impl Iterator<Item = Query> {
        self.needed.iter().chain(&self.optional).chain(&self.extra).copied()
    }
}

impl DraftVerdict {
    /// Completes the verdict, and adds its changes to `update`. Verified events are always stored,
    /// so that no relay can take them back. A pin says that there is no rival, which only a
    /// complete answer from every source can show.
    pub fn finish(
        self,
        evidence: &Evidence,
        sources: &Sources,
        update: &mut MemoryUpdate,
    ) -> Verdict {
        let Self { mut verdict, mut dependencies } = self;
        let certainty = sources.certainty(&dependencies.needed);
        verdict.certainty = certainty;
        verdict
            .warnings
            .splice(..0, sources.warnings(&[dependencies.needed, dependencies.optional].concat()));
        if let Some(active) = verdict.active().filter(|_| certainty == Certainty::Served)
            && verdict.served.iter().all(|event| event.author() != Some(active.pubkey))
        {
            verdict.warnings.push(Warning::NotServed(active.label.clone()));
        }

        dependencies.kept.sort();
        dependencies.kept.dedup();
        let lazy = |index: usize| &evidence.lazy_events()[index];
        update.kept.extend(dependencies.kept.into_iter().map(|index| lazy(index).record()));
        update
            .superseded
            .extend(dependencies.superseded.into_iter().map(|n| (*lazy(n).event).clone()));
        if verdict.is_complete() && matches!(certainty, Certainty::Served | Certainty::Filed) {
            for (key, pin) in dependencies.pins {
                if let Some(pins) = pins_for(key, evidence, sources, update) {
                    pins.add(key, pin, sources.now);
                }
            }
            for (key, master) in dependencies.masters {
                if let Some(pins) = pins_for(key, evidence, sources, update) {
                    pins.add_master(key, master);
                }
            }
        }
        verdict
    }
}

/// The set of pins to which a key's pin belongs. The pin holds for lookups on relays only if a
/// relay sent the key's claim, since the memory may have that claim from a file.
fn pins_for<'n>(
    key: PublicKey,
    evidence: &Evidence,
    sources: &Sources,
    update: &'n mut MemoryUpdate,
) -> Option<&'n mut Pins> {
    let is_claim = |lazy: &LazyEvent| {
        lazy.binding().is_ok() || lazy.link().is_some_and(|link| link.step != Step::Kill)
    };
    let mut lazy_events =
        evidence.about(Topic::Signed.of(key)).chain(evidence.about(Topic::Named.of(key)));
    if lazy_events.any(|lazy| lazy.is_served() && is_claim(lazy)) {
        Some(&mut update.from_relays)
    } else {
        sources.has_file.then_some(&mut update.from_files)
    }
}
