//! A verdict before it is known how far the sources answered.

use crate::{
    judge::{
        gather::{Evidence, Want},
        memory::{News, Pin},
        verdict::{Certainty, Verdict, Warning},
    },
    protocol::keys::PublicKey,
};

#[derive(Debug)]
pub struct Draft {
    pub verdict: Verdict,
    pub notes: Notes,
}

/// What the rules looked for, and what they would remember.
#[derive(Debug, Default)]
pub struct Notes {
    /// What could undo a yes.
    pub needed: Vec<Want>,
    /// What could only add a warning or a pin.
    pub optional: Vec<Want>,
    pub blocks: Vec<(u64, [u8; 32])>,
    /// Exhibits, by number.
    pub kept: Vec<usize>,
    pub superseded: Vec<usize>,
    pub pins: Vec<(PublicKey, Pin)>,
    pub masters: Vec<(PublicKey, PublicKey)>,
}

impl Notes {
    pub fn wants(&self) -> impl Iterator<Item = Want> {
        self.needed.iter().chain(&self.optional).copied()
    }
}

impl Draft {
    /// What was verified is always kept, so that no relay can take it back. A pin says that there
    /// is no rival, which only a whole answer from every source can show.
    pub fn finish(
        self,
        evidence: &Evidence,
        certainty: Certainty,
        shortfalls: Vec<Warning>,
        news: &mut News,
    ) -> Verdict {
        let Self { mut verdict, mut notes } = self;
        verdict.certainty = certainty;
        verdict.warnings.splice(..0, shortfalls);
        if let Some(active) = verdict.active().filter(|_| certainty == Certainty::Served)
            && verdict.served.iter().all(|event| event.author() != Some(active.pubkey))
        {
            verdict.warnings.push(Warning::NotServed(active.label.clone()));
        }

        notes.kept.sort();
        notes.kept.dedup();
        let exhibit = |number: usize| &evidence.exhibits()[number];
        news.kept.extend(notes.kept.into_iter().map(|number| exhibit(number).record()));
        news.superseded.extend(notes.superseded.into_iter().map(|n| (*exhibit(n).event).clone()));
        if verdict.is_complete() && matches!(certainty, Certainty::Served | Certainty::Filed) {
            news.pins.extend(notes.pins);
            news.masters.extend(notes.masters);
        }
        verdict
    }
}
