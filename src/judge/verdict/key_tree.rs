//! A key tree as a verdict holds it, with the doubts about its keys.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use coldseal_protocol::{
    event::Event,
    keys::PublicKey,
    tree::{Member, Tree},
};

use super::{
    finding::{Doubt, Finding},
    warning::Warning,
};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct KeyTree {
    /// The tree that the events with checked timestamps give.
    pub tree: Tree,
    /// The tree's events, by id.
    pub events: HashMap<String, Arc<Event>>,
    /// Warnings that say why the tree may be incomplete.
    pub shortfalls: Vec<Warning>,
    pub flaws: Vec<Warning>,
    /// Since when each key is in doubt, and why.
    #[doc(hidden)]
    pub doubts: HashMap<PublicKey, (u64, Doubt)>,
    /// The keys that are no members, but would be if some other claim were true.
    #[doc(hidden)]
    pub outsiders: HashSet<PublicKey>,
    /// If no timestamp could be checked: the keys that are live in whatever order the events came.
    #[doc(hidden)]
    pub unopposed: HashSet<PublicKey>,
    /// Whether every linked key was searched, within the search's limits.
    #[doc(hidden)]
    pub is_whole: bool,
}

impl KeyTree {
    pub fn warnings(&self) -> impl Iterator<Item = &Warning> {
        self.shortfalls.iter().chain(&self.flaws)
    }

    /// The tree's finding on an event by `author` at `time`.
    pub(crate) fn finding_for(&self, author: PublicKey, time: u64) -> Finding {
        let doubt = self.doubts.get(&author).filter(|(since, _)| time >= *since);
        match (self.tree.member(author), doubt) {
            (None, _) if self.outsiders.contains(&author) || !self.is_whole => {
                Finding::Doubt(Doubt::UnreadableTree)
            }
            (None, _) => Finding::NoMember,
            (Some(&Member { until: Some(until), .. }), _) if time >= until => Finding::Dead(until),
            (Some(&Member { since: Some(since), .. }), _) if time < since => {
                Finding::NotYetAdded(since)
            }
            (_, Some(&(_, doubt))) => Finding::Doubt(doubt),
            (_, None) => Finding::Live,
        }
    }
}
