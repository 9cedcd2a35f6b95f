//! Collects the tree events that are connected to a key, each with its date.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet},
};

use coldseal_protocol::{
    keys::PublicKey,
    timestamp::Stamp,
    tree::{Link, MAX_LEVELS, Step, TreeEvent},
};

use super::{dating::Dating, evidence_view::EvidenceView};
use crate::{gather::LazyEvent, memory::Trust};

/// Enough steps to go up all the levels and down again, through a key and its master on each.
const MAX_STEPS: usize = 4 * MAX_LEVELS + 4;

/// All the events that state the same link, by id, and their combined dating.
#[derive(Default)]
pub struct DatedLink<'e> {
    pub events: BTreeMap<&'e str, (&'e LazyEvent, Dating<'e>)>,
    pub dating: Dating<'e>,
    /// Whether a proof of an event's id alone was set aside, because it is not bound.
    pub had_unbound_stamp: bool,
}

/// The links that are connected to one key.
#[derive(Default)]
pub struct Links<'e> {
    dated_links: BTreeMap<Link, DatedLink<'e>>,
    by_key: HashMap<PublicKey, Vec<Link>>,
    /// For each master, the key that named it first, whether or not that link had an effect.
    key_of_master: HashMap<PublicKey, PublicKey>,
    /// For each key, the oldest link that added it, whether or not that link had an effect.
    first_adder: HashMap<PublicKey, Link>,
    /// The keys and masters whose events were looked for.
    pub searched: BTreeSet<PublicKey>,
    /// Whether every linked key was searched, within the search's limits.
    pub is_whole: bool,
    /// The events that were set aside because they contradict a pin or a choice.
    pub overruled: Vec<TreeEvent>,
}

impl<'e> Links<'e> {
    pub fn around(view: &mut EvidenceView<'e>, key: PublicKey) -> Self {
        let mut links = Self { is_whole: true, ..Self::default() };
        let mut found = links.walk(view, key);
        found.sort_by_key(|(_, lazy)| (!lazy.is_remembered, &lazy.event));
        for (link, lazy) in found {
            let dated_link = links.dated_links.entry(link).or_default();
            let id = lazy.event.id.as_deref();
            if let Some(id) = id.filter(|id| !dated_link.events.contains_key(id)) {
                let dating = Dating::of(view, &lazy.event);
                dated_link.dating = std::mem::take(&mut dated_link.dating).with(dating.clone());
                dated_link.events.insert(id, (lazy, dating));
            }
        }
        for (link, dated_link) in &mut links.dated_links {
            // For a key with a pinned master, an unchecked proof is ignored beside a checked one.
            let is_pinned = view.trust.pin(link.key()).is_some_and(|pin| pin.master().is_some());
            dated_link.dating.unchecked.take_if(|_| is_pinned && dated_link.dating.stamp.is_some());
        }
        links
            .dated_links
            .keys()
            .for_each(|link| links.by_key.entry(link.key()).or_default().push(*link));
        for link in links.links_where(|link, _| links.is_overruled(link, view.trust)) {
            let dated_link = links.dated_links.remove(&link).unwrap_or_default();
            links.overruled.extend(dated_link.entries(link));
        }
        let mut dated = links.links_where(|_, dated_link| dated_link.dating.height().is_some());
        dated.sort_by_key(|link| Reverse(links.dated_links[link].dating.height()));
        for link in dated {
            match link.step {
                Step::AddMaster => drop(links.key_of_master.insert(link.target, link.author)),
                Step::AddKey => drop(links.first_adder.insert(link.target, link)),
                Step::Kill => {}
            }
        }
        links.drop_unbound_stamps(key);
        links
    }

    /// Follows every link that both of its keys have consented to. A kill needs no consent, so it
    /// is not followed. Remembered links are always followed, so that a flood of keys cannot hide
    /// them.
    fn walk(&mut self, view: &mut EvidenceView<'e>, key: PublicKey) -> Vec<(Link, &'e LazyEvent)> {
        let mut found = Vec::new();
        let mut next = BTreeSet::from([key]);
        let mut steps = 0;
        while !next.is_empty() {
            self.searched.extend(&next);
            let mut new = BTreeSet::new();
            for key in std::mem::take(&mut next) {
                for (link, lazy) in view.links(key) {
                    let linked_keys =
                        [link.author, link.target].into_iter().filter(|_| link.step != Step::Kill);
                    let unsearched =
                        linked_keys.filter(|linked_key| !self.searched.contains(linked_key));
                    if lazy.is_remembered { &mut next } else { &mut new }.extend(unsearched);
                    found.push((link, lazy));
                }
            }
            steps += 1;
            match view.keys_left.checked_sub(new.len()).filter(|_| steps < MAX_STEPS) {
                Some(left) => {
                    view.keys_left = left;
                    next.append(&mut new);
                }
                None => self.is_whole &= new.is_subset(&next),
            }
        }
        // Anyone can name a key in a kill, so a stranger's kills are dropped before their proofs
        // are read.
        found.retain(|(link, _)| link.step != Step::Kill || self.searched.contains(&link.author));
        found
    }

    /// Sets aside the unbound proofs that a thief could have made ahead: of the id of a kill, or of
    /// a master for a key that he hopes to steal. Below a master that was named with a bound proof,
    /// only bound proofs date those two steps. But a master that the asked key, or one above it,
    /// had before it was added stays a rival.
    fn drop_unbound_stamps(&mut self, asked: PublicKey) {
        let ancestors: HashSet<_> = self.ancestors(asked).collect();
        let distrusted = self.links_where(|link, dated_link| match link.step {
            _ if dated_link.dating.stamp.is_none_or(|stamp| stamp.only_bound() == Some(stamp)) => {
                false
            }
            Step::Kill => self.is_named_with_bound_proof(link.author),
            Step::AddKey => false,
            Step::AddMaster => self.first_adder(link.author).is_some_and(|(adder, added)| {
                self.is_named_with_bound_proof(adder.author)
                    && (!ancestors.contains(&link.author)
                        || added.dating.height() <= dated_link.dating.height())
            }),
        });
        for link in distrusted {
            self.dated_links.entry(link).and_modify(|dated_link| {
                dated_link.had_unbound_stamp = true;
                let datings = dated_link
                    .events
                    .values_mut()
                    .map(|(_, dating)| dating)
                    .chain([&mut dated_link.dating]);
                datings.for_each(|dating| dating.stamp = dating.stamp.and_then(Stamp::only_bound));
            });
        }
    }

    /// Whether the link that named `master` was first stamped with a bound proof.
    pub fn is_named_with_bound_proof(&self, master: PublicKey) -> bool {
        let naming =
            |&author| self.dated_links.get(&Link { step: Step::AddMaster, author, target: master });
        let stamp = self
            .key_of_master
            .get(&master)
            .and_then(naming)
            .and_then(|dated_link| dated_link.dating.stamp);
        stamp.is_some_and(|stamp| stamp.only_bound() == Some(stamp))
    }

    fn first_adder(&self, key: PublicKey) -> Option<(Link, &DatedLink<'e>)> {
        self.get(*self.first_adder.get(&key)?)
    }

    pub fn get(&self, link: Link) -> Option<(Link, &DatedLink<'e>)> {
        Some((link, self.dated_links.get(&link)?))
    }

    /// The links that would give a master power over a key: the key named it, or it added the key.
    pub fn authorising_links(
        &self,
        master: PublicKey,
        key: PublicKey,
    ) -> impl Iterator<Item = (Link, &DatedLink<'e>)> {
        let named = Link { step: Step::AddMaster, author: key, target: master };
        let added = Link { step: Step::AddKey, author: master, target: key };
        [named, added].into_iter().filter_map(|link| self.get(link))
    }

    /// The key that named a master.
    pub fn key_of_master(&self, master: PublicKey) -> Option<PublicKey> {
        self.key_of_master.get(&master).copied()
    }

    /// A key and its ancestors, going by who added each first, whether or not that had an effect.
    pub fn ancestors(&self, key: PublicKey) -> impl Iterator<Item = PublicKey> {
        let parent = |&key: &PublicKey| self.key_of_master(self.first_adder(key)?.0.author);
        std::iter::successors(Some(key), parent).take(MAX_LEVELS + 1)
    }

    fn links_where(&self, is_wanted: impl Fn(Link, &DatedLink) -> bool) -> Vec<Link> {
        self.all()
            .filter(|(link, dated_link)| is_wanted(*link, dated_link))
            .map(|(link, _)| link)
            .collect()
    }

    /// Whether a pin or a choice sets this link aside. A key keeps the place and the master that it
    /// was first seen with, unless a rival was provably signed no later. A choice is never
    /// overridden.
    fn is_overruled(&self, link: Link, trust: &Trust) -> bool {
        let key = link.key();
        let dated_link = &self.dated_links[&link];
        let pinned_master = trust.pin(key).and_then(|pin| pin.master());
        let is_chosen = pinned_master.is_some() && trust.choices.contains_key(&key);
        let height_of = |master| {
            let heights = self
                .authorising_links(master, key)
                .filter_map(|(_, dated_link)| dated_link.dating.height());
            heights.min().unwrap_or(u64::MAX)
        };
        let is_first_key = pinned_master.is_some_and(|master| {
            self.dated_links.contains_key(&Link {
                step: Step::AddMaster,
                author: key,
                target: master,
            })
        });
        let own_master = if is_first_key { pinned_master } else { trust.master(key) };
        let was_signed_by =
            |master| dated_link.dating.bound().is_some_and(|b| b.height <= height_of(master));
        let prevails =
            |master| (is_chosen && pinned_master == Some(master)) || !was_signed_by(master);
        match link.step {
            Step::Kill => false,
            _ if [pinned_master, own_master].contains(&Some(link.master())) => false,
            Step::AddKey if !is_first_key && pinned_master.is_some() => {
                pinned_master.is_some_and(prevails)
            }
            // A key can be added first, and given its master later.
            Step::AddKey => own_master.is_some_and(|master| {
                let is_earlier =
                    dated_link.dating.stamp.is_some_and(|s| s.first.height <= height_of(master));
                !is_earlier && (is_first_key || !dated_link.is_remembered())
            }),
            Step::AddMaster => {
                // A junk proof must not make the owner's master look like one from before.
                let precedes =
                    |&adder: &_| dated_link.dating.height().is_some_and(|at| at < height_of(adder));
                own_master.or(pinned_master.filter(precedes)).is_some_and(prevails)
            }
        }
    }

    /// The links about a live key: those that add it, name its master or kill it.
    pub fn about(&self, key: PublicKey) -> impl Iterator<Item = (Link, &DatedLink<'e>)> {
        let links = self.by_key.get(&key).into_iter().flatten();
        links.filter_map(|link| self.get(*link))
    }

    pub fn all(&self) -> impl Iterator<Item = (Link, &DatedLink<'e>)> {
        self.dated_links.iter().map(|(link, dated_link)| (*link, dated_link))
    }

    pub fn entries(&self) -> Vec<TreeEvent> {
        self.all().flat_map(|(link, dated_link)| dated_link.entries(link)).collect()
    }
}

impl<'e> DatedLink<'e> {
    fn entries(&self, link: Link) -> impl Iterator<Item = TreeEvent> {
        let events = self.events.iter();
        events.map(move |(id, (_, dating))| TreeEvent {
            id: (*id).into(),
            link,
            stamp: dating.stamp,
        })
    }

    fn is_remembered(&self) -> bool {
        self.events.values().any(|(lazy, _)| lazy.is_remembered)
    }

    /// The events and proofs that give the link's date. The others are left out, since a stolen key
    /// can sign the same link any number of times.
    pub fn lazy_events(&self) -> impl Iterator<Item = &'e LazyEvent> {
        let first = self.events.values().find(|(_, own)| own.height() == self.dating.height());
        let bound = self.events.values().find(|(_, own)| own.bound() == self.dating.bound());
        let events = first.into_iter().chain(bound.filter(|_| self.dating.bound().is_some()));
        events.flat_map(|(lazy, dating)| dating.proofs.iter().chain([lazy]).copied())
    }
}
