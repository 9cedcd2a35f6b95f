//! Plays a tree's events in the order of their Bitcoin blocks. Within a block, masters come first,
//! then keys, then kills.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::{Link, Step};
use crate::protocol::{
    keys::PublicKey,
    timestamp::{Block, Stamp, oldest},
};

pub const MAX_LEVELS: usize = 8;
const MAX_WARNINGS: usize = 20;

/// A valid event.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub id: String,
    pub link: Link,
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
}

#[derive(Debug, PartialEq, Eq)]
pub struct Tree {
    /// The first is the identity. A parent comes before its children.
    pub members: Vec<Member>,
    /// The events that had an effect.
    pub effective: Vec<Entry>,
    /// Those with no attestation.
    pub pending: Vec<Entry>,
    pub warnings: Vec<String>,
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
    effective: HashSet<Link>,
}

/// The keys that are linked to `key` by consent, however far. A kill needs none, so it leads nowhere.
pub fn related<'e>(
    key: PublicKey,
    entries: impl IntoIterator<Item = &'e Entry>,
) -> HashSet<PublicKey> {
    let mut leads = HashMap::<_, Vec<_>>::new();
    for Link { step, author, target } in entries.into_iter().map(|entry| entry.link) {
        if step != Step::Kill {
            leads.entry(author).or_default().push(target);
            leads.entry(target).or_default().push(author);
        }
    }
    let (mut found, mut queue) = (HashSet::from([key]), vec![key]);
    while let Some(key) = queue.pop() {
        queue.extend(leads.get(&key).into_iter().flatten().filter(|&&lead| found.insert(lead)));
    }
    found
}

/// The tree that `asked` is in. `stamps` go by event id, and `pins` give a key's master as it was
/// first seen.
pub fn resolve(
    asked: PublicKey,
    entries: &[Entry],
    stamps: &HashMap<String, Stamp>,
    pins: &HashMap<PublicKey, PublicKey>,
) -> Tree {
    let keys = related(asked, entries);
    let mut entries: Vec<_> = entries.iter().collect();
    entries.retain(|entry| keys.contains(&entry.link.author) || keys.contains(&entry.link.target));
    entries.sort();
    entries.dedup();
    let (attested, mut pending): (Vec<_>, Vec<_>) =
        entries.into_iter().cloned().partition(|entry| stamps.contains_key(&entry.id));
    pending.retain(|entry| keys.contains(&entry.link.author));

    let mut warnings = Vec::new();
    let stamped = || attested.iter().map(|entry| (entry.link, stamps[&entry.id]));
    let mut state = State::default();
    let masters = first_masters(stamped(), pins, &mut state.contest_of);
    let contested: BTreeSet<_> = state.contest_of.keys().map(PublicKey::to_npub).collect();
    warnings.extend(
        contested
            .iter()
            .map(|key| format!("There is a conflict over the master of {key}, so none counts.")),
    );
    let mut blocks = BTreeMap::<_, Vec<_>>::new();
    for (link, stamp) in stamped().filter(|(link, _)| link.step != Step::AddMaster).chain(masters) {
        blocks.entry(stamp.first).or_default().push(link);
    }
    for (block, links) in &blocks {
        let of = |step| links.iter().copied().filter(move |link| link.step == step);
        of(Step::AddMaster).for_each(|link| state.add_master(link, *block));
        state.add_keys(of(Step::AddKey), *block, &mut warnings);
        of(Step::Kill).for_each(|link| state.kill(link, *block));
    }

    let members = state.members(asked, &mut warnings);
    let (effective, idle): (Vec<_>, Vec<_>) =
        attested.into_iter().partition(|entry| state.effective.contains(&entry.link));
    warnings.extend(idle.iter().take(MAX_WARNINGS).map(|entry| state.why_idle(entry)));
    warnings.truncate(MAX_WARNINGS);
    Tree { members, effective, pending, warnings }
}

/// A key has one master, and a master serves one key.
fn first_masters(
    stamped: impl Iterator<Item = (Link, Stamp)>,
    pins: &HashMap<PublicKey, PublicKey>,
    contests: &mut HashMap<PublicKey, Block>,
) -> Vec<(Link, Stamp)> {
    let mut contest = |links: Vec<(Link, Stamp)>, over: fn(&Link) -> PublicKey| {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        links.into_iter().for_each(|rival| groups.entry(over(&rival.0)).or_default().push(rival));
        let decide = |(key, rivals): (PublicKey, Vec<(Link, Stamp)>)| {
            let winner = oldest(&rivals, |link| pins.get(&link.author) == Some(&link.target));
            let stamp =
                rivals.iter().map(|rival| rival.1).reduce(Stamp::with).filter(|_| winner.is_none());
            contests.extend(stamp.map(|stamp| (key, stamp.bound.unwrap_or(stamp.first))));
            winner
        };
        groups.into_iter().filter_map(decide).collect()
    };
    let winners =
        contest(stamped.filter(|(link, _)| link.step == Step::AddMaster).collect(), |l| l.author);
    contest(winners, |link| link.target)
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

    fn add_keys(
        &mut self,
        links: impl Iterator<Item = Link>,
        block: Block,
        warnings: &mut Vec<String>,
    ) {
        let (mut parents, mut disputed) = (BTreeMap::new(), BTreeMap::new());
        for link in links.filter(|link| self.is_free(link.target, block)) {
            let Some(parent) = self.acts_for(link.author, block) else { continue };
            if parents.insert(link.target, (parent, link)).is_some_and(|(rival, _)| rival != parent)
            {
                disputed.insert(link.target, "rivals added it in one block");
            }
        }
        parents.retain(|key, _| !disputed.contains_key(key));
        let mut seen = HashSet::new();
        for &start in parents.keys() {
            let upwards = std::iter::successors(Some(start), |key| Some(parents.get(key)?.0));
            let walk: Vec<_> = upwards.take_while(|&key| seen.insert(key)).collect();
            let next = walk.last().and_then(|last| parents.get(last)).map(|above| above.0);
            let cycle = walk.iter().skip_while(|&&key| Some(key) != next);
            disputed.extend(cycle.map(|&key| (key, "it is in a cycle")));
        }
        for (key, (parent, link)) in
            parents.into_iter().filter(|(key, _)| !disputed.contains_key(key))
        {
            self.parent_of.insert(key, (parent, block));
            self.effective.insert(link);
        }
        for (key, why) in disputed {
            warnings.push(format!(
                "There is a conflict over {}: {why}, so none counts.",
                key.to_npub()
            ));
            self.disputed.insert(key);
        }
    }

    fn kill(&mut self, link: Link, block: Block) {
        let parent = self.parent_of.get(&link.target).map(|(parent, _)| *parent);
        let has_power = |key| key == link.target || Some(key) == parent;
        if self.acts_for(link.author, block).is_some_and(has_power)
            && !self.died_before(link.target, block)
        {
            self.death_of.insert(link.target, block);
            self.effective.insert(link);
        }
    }

    fn members(&self, asked: PublicKey, warnings: &mut Vec<String>) -> Vec<Member> {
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
        warnings.extend(
            is_too_deep.then(|| format!("Keys below level {MAX_LEVELS} are left unlinked.")),
        );
        members
    }

    fn why_idle(&self, Entry { id, link }: &Entry) -> String {
        let why = match link.step {
            Step::AddMaster => "it is not the key's first master, or the key was dead",
            _ if !self.served_by.contains_key(&link.author) => {
                "its author is no known master, so an event may be missing"
            }
            _ => "its master had no power over that key in its block",
        };
        format!("The {} {id} has no effect: {why}.", link.step.name())
    }
}

impl Tree {
    pub fn identity(&self) -> PublicKey {
        self.members[0].key
    }

    pub fn member(&self, key: PublicKey) -> Option<&Member> {
        self.members.iter().find(|member| member.key == key)
    }

    pub fn live(&self) -> impl DoubleEndedIterator<Item = &Member> {
        self.members.iter().filter(|member| member.until.is_none())
    }
}
