//! The tree that a key is in, with its doubts, and what it says of a key.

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
    /// As far as checked timestamps put it in order.
    pub tree: Tree,
    /// By id.
    pub events: HashMap<String, Arc<Event>>,
    /// Why there may be more to it.
    pub shortfalls: Vec<Warning>,
    pub flaws: Vec<Warning>,
    /// Since when each key is in doubt.
    #[doc(hidden)]
    pub doubts: HashMap<PublicKey, (u64, Doubt)>,
    /// The keys that are no members, but would be if some other claim were true.
    #[doc(hidden)]
    pub outsiders: HashSet<PublicKey>,
    /// If no timestamp could be checked: the keys that are live in whatever order the events came.
    #[doc(hidden)]
    pub unopposed: HashSet<PublicKey>,
    /// Whether every lead was followed.
    #[doc(hidden)]
    pub is_whole: bool,
}

impl KeyTree {
    pub fn warnings(&self) -> impl Iterator<Item = &Warning> {
        self.shortfalls.iter().chain(&self.flaws)
    }

    pub(crate) fn weigh(&self, author: PublicKey, time: u64) -> Finding {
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
