//! Builds a key tree by applying its events in the order of their Bitcoin blocks. Within a block,
//! masters are added first, then keys, and kills come last.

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

/// A valid event of a key tree.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct TreeEvent {
    pub id: String,
    pub link: Link,
    /// `None` while the event is pending: it has no confirmed timestamp.
    pub stamp: Option<Stamp>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Member {
    pub key: PublicKey,
    /// The key whose master added this key.
    pub parent: Option<PublicKey>,
    pub level: usize,
    /// The time of the block in which the key was added.
    pub since: Option<u64>,
    /// The time of the block in which the key was killed.
    pub until: Option<u64>,
    /// The key's own master, and the time of the block that named it. Its power ends with the key.
    pub master: Option<(PublicKey, u64)>,
    /// The time since which the key's masters are in conflict. A kill by either master then has no
    /// effect, so the key may really be dead.
    pub contested: Option<u64>,
    /// Whether the master that added the key has killed it. The key's own master may then be a
    /// thief's.
    pub is_killed_from_above: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tree {
    /// The first member is the identity. A parent comes before its children.
    pub members: Vec<Member>,
    /// The events that had an effect.
    pub effective: Vec<TreeEvent>,
    /// The events with no confirmed timestamp.
    pub pending: Vec<TreeEvent>,
    pub flaws: Vec<Flaw>,
    /// Each key's index in `members`.
    index_of: HashMap<PublicKey, usize>,
}

/// The effects of the events that have been applied so far.
#[derive(Default)]
struct State {
    master_of: HashMap<PublicKey, (PublicKey, Block)>,
    /// For each key or master in a conflict over masters, the block in which the conflict began.
    contested_since: HashMap<PublicKey, Block>,
    /// For each master, the key that named it.
    key_of_master: HashMap<PublicKey, PublicKey>,
    parent_of: HashMap<PublicKey, (PublicKey, Block)>,
    /// Keys that rival parents added in one block, or that were added in a cycle.
    disputed: HashSet<PublicKey>,
    killed_in: HashMap<PublicKey, Block>,
    killed_from_above: HashSet<PublicKey>,
    effective: HashSet<Link>,
}

/// Builds the tree that contains `asked`.
pub fn resolve(asked: PublicKey, mut events: Vec<TreeEvent>) -> Tree {
    events.sort();
    events.dedup();
    let (attested, pending): (Vec<_>, Vec<_>) =
        events.into_iter().partition(|event| event.stamp.is_some());

    let stamped = || attested.iter().filter_map(|event| Some((event.link, event.stamp?)));
    let mut state = State::default();
    let masters = first_masters(stamped(), &mut state.contested_since);
    let contested: BTreeSet<_> = state.contested_since.keys().copied().collect();
    let mut flaws: Vec<_> = contested.into_iter().map(Flaw::RivalMasters).collect();
    let mut blocks = BTreeMap::<_, Vec<_>>::new();
    for (link, stamp) in stamped().filter(|(link, _)| link.step != Step::AddMaster).chain(masters) {
        blocks.entry(stamp.first).or_default().push(link);
    }
    for (block, links) in &blocks {
        let with_step = |step| links.iter().copied().filter(move |link| link.step == step);
        with_step(Step::AddMaster).for_each(|link| state.add_master(link, *block));
        state.add_keys(with_step(Step::AddKey), *block, &mut flaws);
        with_step(Step::Kill).for_each(|link| state.kill(link, *block));
    }

    let members = state.members(asked, &mut flaws);
    let (effective, ineffective): (Vec<_>, Vec<_>) =
        attested.into_iter().partition(|event| state.effective.contains(&event.link));
    flaws.extend(ineffective.into_iter().map(|event| state.no_effect_flaw(event)));
    let index_of = members.iter().enumerate().map(|(index, member)| (member.key, index)).collect();
    Tree { members, effective, pending, flaws, index_of }
}

/// The `AddMaster` links that win: a key has one master, and a master serves one key. Where no
/// rival provably came first, none wins, and the conflict is added to `contests`.
fn first_masters(
    stamped: impl Iterator<Item = (Link, Stamp)>,
    contests: &mut HashMap<PublicKey, Block>,
) -> Vec<(Link, Stamp)> {
    let mut pick_winners = |links: Vec<(Link, Stamp)>, group_by: fn(Link) -> PublicKey| {
        let mut groups = BTreeMap::<_, BTreeMap<_, Stamp>>::new();
        for (link, stamp) in links {
            let known = groups.entry(group_by(link)).or_default().entry(link).or_insert(stamp);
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
    let winners = pick_winners(masters, Link::key);
    pick_winners(winners, Link::master)
}

impl State {
    fn died_before(&self, key: PublicKey, block: Block) -> bool {
        self.killed_in.get(&key).is_some_and(|death| *death < block)
    }

    /// The key for which a master can act in this block.
    fn acts_for(&self, master: PublicKey, block: Block) -> Option<PublicKey> {
        self.key_of_master.get(&master).copied().filter(|&key| !self.died_before(key, block))
    }

    fn add_master(&mut self, link: Link, block: Block) {
        if !self.died_before(link.author, block) {
            self.master_of.insert(link.author, (link.target, block));
            self.key_of_master.insert(link.target, link.author);
            self.effective.insert(link);
        }
    }

    /// Whether a key can be added to a tree in this block. A key that already has a master is an
    /// identity. If it could still be added, its thief could put it under a master of his own, and
    /// kill it from above.
    fn can_be_added(&self, key: PublicKey, block: Block) -> bool {
        !self.parent_of.contains_key(&key)
            && !self.disputed.contains(&key)
            && self.contested_since.get(&key).is_none_or(|since| *since >= block)
            && self.master_of.get(&key).is_none_or(|(_, since)| *since == block)
    }

    fn add_keys(&mut self, links: impl Iterator<Item = Link>, block: Block, flaws: &mut Vec<Flaw>) {
        let mut parents = BTreeMap::new();
        let mut disputed = BTreeMap::new();
        for link in links.filter(|link| self.can_be_added(link.target, block)) {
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
            self.killed_in.insert(link.target, block);
        } else if !is_first_from_above {
            return;
        }
        self.effective.insert(link);
    }

    fn members(&self, asked: PublicKey, flaws: &mut Vec<Flaw>) -> Vec<Member> {
        let upwards = std::iter::successors(Some(asked), |key| Some(self.parent_of.get(key)?.0));
        let ancestors: Vec<_> = upwards.take(MAX_LEVELS + 2).collect();
        let mut is_too_deep = ancestors.len() > MAX_LEVELS + 1;
        let identity = if is_too_deep { asked } else { ancestors[ancestors.len() - 1] };
        let mut children = HashMap::<_, Vec<_>>::new();
        for (key, (parent, block)) in &self.parent_of {
            children.entry(*parent).or_default().push((*block, *key));
        }
        let member = |key, parent, level, added: Option<Block>| Member {
            key,
            parent,
            level,
            since: added.map(|block| block.time),
            until: self.killed_in.get(&key).map(|block| block.time),
            master: self.master_of.get(&key).map(|(master, block)| (*master, block.time)),
            contested: self.contested_since.get(&key).map(|block| block.time),
            is_killed_from_above: self.killed_from_above.contains(&key),
        };
        let mut members = vec![member(identity, None, 0, None)];
        let mut next = 0;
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

    fn no_effect_flaw(&self, TreeEvent { id, link, .. }: TreeEvent) -> Flaw {
        let why = match link.step {
            Step::AddMaster => NoEffect::NotFirst,
            _ if !self.key_of_master.contains_key(&link.author) => NoEffect::UnknownMaster,
            _ => NoEffect::NoPower,
        };
        Flaw::Ineffective { step: link.step, id, why }
    }
}

impl Tree {
    pub fn identity(&self) -> PublicKey {
        self.members[0].key
    }

    pub fn member(&self, key: PublicKey) -> Option<&Member> {
        self.index_of.get(&key).map(|&index| &self.members[index])
    }

    /// A key's member and its ancestors, up to the identity.
    pub fn line(&self, key: PublicKey) -> impl Iterator<Item = &Member> {
        std::iter::successors(self.member(key), |member| self.member(member.parent?))
    }

    pub fn live(&self) -> impl DoubleEndedIterator<Item = &Member> {
        self.members.iter().filter(|member| member.until.is_none())
    }
}
