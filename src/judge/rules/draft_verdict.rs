//! A verdict before it is known how far the sources answered.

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
    pub notes: Dependencies,
}

/// What the rules looked for, and what they would remember.
#[derive(Debug, Default)]
pub struct Dependencies {
    /// What could undo a yes.
    pub needed: Vec<Query>,
    /// What could only add a warning or a pin.
    pub optional: Vec<Query>,
    /// What nothing rests on, so that a relay's trouble with it is not worth a warning.
    pub extra: Vec<Query>,
    pub blocks: Vec<HeaderQuery>,
    /// Exhibits, by number.
    pub kept: Vec<usize>,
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
    /// What was verified is always kept, so that no relay can take it back. A pin says that there
    /// is no rival, which only a whole answer from every source can show.
    pub fn finish(
        self,
        evidence: &Evidence,
        sources: &Sources,
        news: &mut MemoryUpdate,
    ) -> Verdict {
        let Self { mut verdict, mut notes } = self;
        let certainty = sources.certainty(&notes.needed);
        verdict.certainty = certainty;
        verdict.warnings.splice(..0, sources.warnings(&[notes.needed, notes.optional].concat()));
        if let Some(active) = verdict.active().filter(|_| certainty == Certainty::Served)
            && verdict.served.iter().all(|event| event.author() != Some(active.pubkey))
        {
            verdict.warnings.push(Warning::NotServed(active.label.clone()));
        }

        notes.kept.sort();
        notes.kept.dedup();
        let lazy = |number: usize| &evidence.lazy_events()[number];
        news.kept.extend(notes.kept.into_iter().map(|number| lazy(number).record()));
        news.superseded.extend(notes.superseded.into_iter().map(|n| (*lazy(n).event).clone()));
        if verdict.is_complete() && matches!(certainty, Certainty::Served | Certainty::Filed) {
            for (key, pin) in notes.pins {
                if let Some(pins) = pins_for(key, evidence, sources, news) {
                    pins.add(key, pin, sources.now);
                }
            }
            for (key, master) in notes.masters {
                if let Some(pins) = pins_for(key, evidence, sources, news) {
                    pins.add_master(key, master);
                }
            }
        }
        verdict
    }
}

/// Where a key's pin belongs. It holds for lookups on relays only if a relay sent the key's claim,
/// since the memory may have that from a file.
fn pins_for<'n>(
    key: PublicKey,
    evidence: &Evidence,
    sources: &Sources,
    news: &'n mut MemoryUpdate,
) -> Option<&'n mut Pins> {
    let is_claim = |lazy: &LazyEvent| {
        lazy.binding().is_ok() || lazy.link().is_some_and(|link| link.step != Step::Kill)
    };
    let mut lazy_events =
        evidence.about(Topic::Signed.of(key)).chain(evidence.about(Topic::Named.of(key)));
    if lazy_events.any(|lazy| lazy.is_served() && is_claim(lazy)) {
        Some(&mut news.from_relays)
    } else {
        sources.has_file.then_some(&mut news.from_files)
    }
}
