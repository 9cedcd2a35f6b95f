//! The relays and files that one question is put to, and how completely they have answered.

use crate::{
    gather::{Query, Search},
    verdict::{Certainty, Warning},
};

#[derive(Clone, Copy)]
pub struct Sources<'s> {
    /// One search for each relay of the inquiry.
    pub searches: &'s [Search],
    /// The indices in `searches` of the relays that this question is put to. `None` means all.
    pub relay_indices: Option<&'s [usize]>,
    /// Whether events were given that count as a source that answered in full.
    pub has_file: bool,
    /// Warnings that say why the sources are known to be incomplete.
    pub shortfalls: &'s [Warning],
    /// The present time, if the caller has given it.
    pub now: Option<u64>,
}

impl Sources<'_> {
    fn relays(&self) -> impl Iterator<Item = &Search> {
        let is_asked =
            |relay: &usize| self.relay_indices.is_none_or(|indices| indices.contains(relay));
        (0..self.searches.len()).filter(is_asked).map(|relay| &self.searches[relay])
    }

    /// Whether a single source answered all of these queries in full. Partial answers do not add
    /// up, since each relay may have refused just the events that it alone holds.
    pub fn have_answered(&self, queries: &[Query]) -> bool {
        self.has_file || self.relays().any(|search| search.has_answered(queries))
    }

    /// The names of the relays with these indices, each once and in the order of the relays.
    pub fn names(&self, relays: impl Iterator<Item = usize>) -> Vec<String> {
        let mut relays: Vec<_> = relays.collect();
        relays.sort_unstable();
        relays.dedup();
        relays.into_iter().map(|relay| self.searches[relay].name().into()).collect()
    }

    pub fn certainty(&self, needed: &[Query]) -> Certainty {
        let hides_events = |search: &Search| {
            needed
                .iter()
                .filter_map(|&query| search.trouble_with(query))
                .any(|trouble| trouble.hides_events())
        };
        let is_damaged = self.shortfalls.iter().any(Warning::is_about_a_damaged_file);
        if self.relays().any(hides_events) {
            Certainty::Crowded
        } else if self.relays().any(|search| search.has_answered(needed)) {
            Certainty::Served
        } else if self.has_file {
            Certainty::Filed
        } else if self.relays().next().is_none() && !is_damaged {
            Certainty::Remembered
        } else {
            Certainty::Unanswered
        }
    }

    /// The known shortfalls, and each relay's worst trouble with these queries.
    pub fn warnings(&self, queries: &[Query]) -> Vec<Warning> {
        let warning = |search: &Search| {
            let trouble = queries.iter().filter_map(|&query| search.trouble_with(query)).min()?;
            Some(Warning::Relay { name: search.name().into(), trouble })
        };
        self.shortfalls.iter().cloned().chain(self.relays().filter_map(warning)).collect()
    }
}
