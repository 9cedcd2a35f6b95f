//! Plays a tree's events in the order of their Bitcoin blocks. Within a block, masters come first,
//! then keys, then kills.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::{
    flaw::{Flaw, NoEffect},
    link::{Link, Step},
};
use crate::{
    keys::PublicKey,
    timestamp::{Block, Stamp},
};

pub const MAX_LEVELS: usize = 8;

/// A valid event.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct TreeEvent {
    pub id: String,
    pub link: Link,
    /// With none, it is pending.
    pub stamp: Option<Stamp>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Member {
    pub key: PublicKey,
    /// The key whose master added it.
    pub parent: Option<PublicKey>,
    pub level: usize,
    /// The times of the blocks in which it was added, and killed.
    pub since: Option<u64>,
    pub until: Option<u64>,
    /// With the time of its block. It ends with the key.
    pub master: Option<(PublicKey, u64)>,
    /// Since when its masters are in conflict. A kill by either is then void, so it may be dead.
    pub contested: Option<u64>,
    /// Whether the master that added it has killed it, which says nothing for its own master.
    pub is_killed_from_above: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tree {
    /// The first is the identity. A parent comes before its children.
    pub members: Vec<Member>,
    /// The events that had an effect.
    pub effective: Vec<TreeEvent>,
    /// Those with no attestation.
    pub pending: Vec<TreeEvent>,
    pub flaws: Vec<Flaw>,
    places: HashMap<PublicKey, usize>,
}

#[derive(Default)]
struct State {
    master_of: HashMap<PublicKey, (PublicKey, Block)>,
    contest_of: HashMap<PublicKey, Block>,
    served_by: HashMap<PublicKey, PublicKey>,
    parent_of: HashMap<PublicKey, (PublicKey, Block)>,
    /// Keys that rivals added in one block.
    disputed: HashSet<PublicKey>,
    death_of: HashMap<PublicKey, Block>,
    killed_from_above: HashSet<PublicKey>,
    effective: HashSet<Link>,
}

/// The tree that `asked` is in.
pub fn resolve(asked: PublicKey, mut entries: Vec<TreeEvent>) -> Tree {
    entries.sort();
    entries.dedup();
    let (attested, pending): (Vec<_>, Vec<_>) =
        entries.into_iter().partition(|entry| entry.stamp.is_some());

    let stamped = || attested.iter().filter_map(|entry| Some((entry.link, entry.stamp?)));
    let mut state = State::default();
    let masters = first_masters(stamped(), &mut state.contest_of);
    let contested: BTreeSet<_> = state.contest_of.keys().copied().collect();
    let mut flaws: Vec<_> = contested.into_iter().map(Flaw::RivalMasters).collect();
    let mut blocks = BTreeMap::<_, Vec<_>>::new();
    for (link, stamp) in stamped().filter(|(link, _)| link.step != Step::AddMaster).chain(masters) {
        blocks.entry(stamp.first).or_default().push(link);
    }
    for (block, links) in &blocks {
        let of = |step| links.iter().copied().filter(move |link| link.step == step);
        of(Step::AddMaster).for_each(|link| state.add_master(link, *block));
        state.add_keys(of(Step::AddKey), *block, &mut flaws);
        of(Step::Kill).for_each(|link| state.kill(link, *block));
    }

    let members = state.members(asked, &mut flaws);
    let (effective, idle): (Vec<_>, Vec<_>) =
        attested.into_iter().partition(|entry| state.effective.contains(&entry.link));
    flaws.extend(idle.into_iter().map(|entry| state.why_idle(entry)));
    let places = members.iter().enumerate().map(|(place, member)| (member.key, place)).collect();
    Tree { members, effective, pending, flaws, places }
}

/// A key has one master, and a master serves one key.
fn first_masters(
    stamped: impl Iterator<Item = (Link, Stamp)>,
    contests: &mut HashMap<PublicKey, Block>,
) -> Vec<(Link, Stamp)> {
    let mut contest = |links: Vec<(Link, Stamp)>, over: fn(Link) -> PublicKey| {
        let mut groups = BTreeMap::<_, BTreeMap<_, Stamp>>::new();
        for (link, stamp) in links {
            let known = groups.entry(over(link)).or_default().entry(link).or_insert(stamp);
            *known = known.with(stamp);
        }
        let decide = |(key, rivals): (PublicKey, BTreeMap<Link, Stamp>)| {
            let (&first, &stamp) = rivals.iter().min_by_key(|(_, stamp)| stamp.first)?;
            if rivals
                .iter()
                .all(|(&link, other)| link == first || stamp.is_before(other.first.height))
            {
                return Some((first, stamp));
            }
            let all = rivals.into_values().fold(stamp, Stamp::with);
            contests.insert(key, all.bound.unwrap_or(all.first));
            None
        };
        groups.into_iter().filter_map(decide).collect()
    };
    let masters = stamped.filter(|(link, _)| link.step == Step::AddMaster).collect();
    let winners = contest(masters, Link::key);
    contest(winners, Link::master)
}

impl State {
    fn died_before(&self, key: PublicKey, block: Block) -> bool {
        self.death_of.get(&key).is_some_and(|death| *death < block)
    }

    /// The key for which a master can act in this block.
    fn acts_for(&self, master: PublicKey, block: Block) -> Option<PublicKey> {
        self.served_by.get(&master).copied().filter(|&key| !self.died_before(key, block))
    }

    fn add_master(&mut self, link: Link, block: Block) {
        if !self.died_before(link.author, block) {
            self.master_of.insert(link.author, (link.target, block));
            self.served_by.insert(link.target, link.author);
            self.effective.insert(link);
        }
    }

    /// A key that has a master already is an identity. If it could still be added, its thief could
    /// put it under a master of his own, and kill it from above.
    fn is_free(&self, key: PublicKey, block: Block) -> bool {
        !self.parent_of.contains_key(&key)
            && !self.disputed.contains(&key)
            && self.contest_of.get(&key).is_none_or(|since| *since >= block)
            && self.master_of.get(&key).is_none_or(|(_, since)| *since == block)
    }

    fn add_keys(&mut self, links: impl Iterator<Item = Link>, block: Block, flaws: &mut Vec<Flaw>) {
        let (mut parents, mut disputed) = (BTreeMap::new(), BTreeMap::new());
        for link in links.filter(|link| self.is_free(link.target, block)) {
            let Some(parent) = self.acts_for(link.author, block) else { continue };
            if parents.insert(link.target, (parent, link)).is_some_and(|(rival, _)| rival != parent)
            {
                disputed.insert(link.target, Flaw::RivalParents(link.target));
            }
        }
        parents.retain(|key, _| !disputed.contains_key(key));
        let mut seen = HashSet::new();
        for &start in parents.keys() {
            let upwards = std::iter::successors(Some(start), |key| Some(parents.get(key)?.0));
            let walk: Vec<_> = upwards.take_while(|&key| seen.insert(key)).collect();
            let next = walk.last().and_then(|last| parents.get(last)).map(|above| above.0);
            let cycle = walk.iter().skip_while(|&&key| Some(key) != next);
            disputed.extend(cycle.map(|&key| (key, Flaw::Cycle(key))));
        }
        for (key, (parent, link)) in
            parents.into_iter().filter(|(key, _)| !disputed.contains_key(key))
        {
            self.parent_of.insert(key, (parent, block));
            self.effective.insert(link);
        }
        self.disputed.extend(disputed.keys());
        flaws.extend(disputed.into_values());
    }

    fn kill(&mut self, link: Link, block: Block) {
        let Some(served) = self.acts_for(link.author, block) else { return };
        let is_parent = self.parent_of.get(&link.target).is_some_and(|above| above.0 == served);
        let is_first_from_above = is_parent && self.killed_from_above.insert(link.target);
        if (is_parent || served == link.target) && !self.died_before(link.target, block) {
            self.death_of.insert(link.target, block);
        } else if !is_first_from_above {
            return;
        }
        self.effective.insert(link);
    }

    fn members(&self, asked: PublicKey, flaws: &mut Vec<Flaw>) -> Vec<Member> {
        let upwards = std::iter::successors(Some(asked), |key| Some(self.parent_of.get(key)?.0));
        let line: Vec<_> = upwards.take(MAX_LEVELS + 2).collect();
        let mut is_too_deep = line.len() > MAX_LEVELS + 1;
        let identity = if is_too_deep { asked } else { line[line.len() - 1] };
        let mut children = HashMap::<_, Vec<_>>::new();
        for (key, (parent, block)) in &self.parent_of {
            children.entry(*parent).or_default().push((*block, *key));
        }
        let member = |key, parent, level, added: Option<Block>| Member {
            key,
            parent,
            level,
            since: added.map(|block| block.time),
            until: self.death_of.get(&key).map(|block| block.time),
            master: self.master_of.get(&key).map(|(master, block)| (*master, block.time)),
            contested: self.contest_of.get(&key).map(|block| block.time),
            is_killed_from_above: self.killed_from_above.contains(&key),
        };
        let (mut members, mut next) = (vec![member(identity, None, 0, None)], 0);
        while let Some(&Member { key: parent, level, .. }) = members.get(next) {
            let mut below = children.remove(&parent).unwrap_or_default();
            below.sort();
            is_too_deep |= level == MAX_LEVELS && !below.is_empty();
            let below = below.into_iter().filter(|_| level < MAX_LEVELS);
            members.extend(
                below.map(|(block, key)| member(key, Some(parent), level + 1, Some(block))),
            );
            next += 1;
        }
        flaws.extend(is_too_deep.then_some(Flaw::TooDeep(MAX_LEVELS)));
        members
    }

    fn why_idle(&self, TreeEvent { id, link, .. }: TreeEvent) -> Flaw {
        let why = match link.step {
            Step::AddMaster => NoEffect::NotFirst,
            _ if !self.served_by.contains_key(&link.author) => NoEffect::UnknownMaster,
            _ => NoEffect::NoPower,
        };
        Flaw::Idle { step: link.step, id, why }
    }
}

impl Tree {
    pub fn identity(&self) -> PublicKey {
        self.members[0].key
    }

    pub fn member(&self, key: PublicKey) -> Option<&Member> {
        self.places.get(&key).map(|&place| &self.members[place])
    }

    /// A key and those above it, up to the identity.
    pub fn line(&self, key: PublicKey) -> impl Iterator<Item = &Member> {
        std::iter::successors(self.member(key), |member| self.member(member.parent?))
    }

    pub fn live(&self) -> impl DoubleEndedIterator<Item = &Member> {
        self.members.iter().filter(|member| member.until.is_none())
    }
}
