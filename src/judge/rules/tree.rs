//! Judges the tree that a key is in: the rival claims on its place, and which keys are in doubt.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use coldseal_protocol::{
    keys::PublicKey,
    timestamp::{Block, Stamp},
    tree,
    tree::{Flaw, Link, Member, NoEffect, Step, Tree, TreeEvent},
};

use super::{
    dating::Dating,
    evidence_view::EvidenceView,
    tree_events::{DatedLink, Links},
};
use crate::verdict::{Anchor, Doubt, KeyTree, Warning};

const MAX_FLAWS: usize = 20;
const MAX_REASONS: usize = 5;
/// The most links with no effect that are stored in the memory.
const MAX_INEFFECTIVE_KEPT: usize = 256;

pub struct TreeClaims<'e> {
    pub tree: Tree,
    pub links: Links<'e>,
    /// The links that had an effect.
    effective: HashSet<Link>,
    /// The effective link of each step, by the key that it is about.
    effective_by_step: HashMap<(PublicKey, Step), Link>,
    pub doubts: Doubts,
    /// The keys that a root has retired, and that have keys below them which the root does not
    /// know.
    pub retired_above: BTreeSet<PublicKey>,
    /// If no timestamp could be checked: the keys that are live in whatever order the events came.
    unopposed: HashSet<PublicKey>,
    asked: PublicKey,
}

/// Since when each key is in doubt, and why.
pub type Doubts = HashMap<PublicKey, (u64, Doubt)>;

/// Records a doubt about a key, unless one is known that begins no later.
pub fn add_doubt(doubts: &mut Doubts, key: PublicKey, since: u64, doubt: Doubt) {
    let known = doubts.entry(key).or_insert((since, doubt));
    *known = if since < known.0 { (since, doubt) } else { *known };
}

impl<'e> TreeClaims<'e> {
    pub fn of(view: &mut EvidenceView<'e>, asked: PublicKey) -> Self {
        let links = Links::around(view, asked);
        let tree = tree::resolve(asked, links.entries());
        let effective = tree.effective.iter().map(|entry| entry.link).collect();
        let effective_by_step = tree
            .effective
            .iter()
            .map(|TreeEvent { link, .. }| ((link.key(), link.step), *link))
            .collect();
        let mut this = Self {
            tree,
            links,
            effective,
            effective_by_step,
            doubts: Doubts::new(),
            retired_above: BTreeSet::new(),
            unopposed: HashSet::new(),
            asked,
        };
        this.doubts = this.find_doubts();
        this.unopposed = this.find_unopposed();
        this
    }

    fn effective_link(&self, key: PublicKey, step: Step) -> Option<(Link, &DatedLink<'e>)> {
        self.links.get(*self.effective_by_step.get(&(key, step))?)
    }

    /// The link that puts a key in its tree: the one that added it, or else the one that named its
    /// master.
    pub fn placing_link(&self, key: PublicKey) -> Option<(Link, &DatedLink<'e>)> {
        self.effective_link(key, Step::AddKey).or_else(|| self.effective_link(key, Step::AddMaster))
    }

    /// The rivals to a key's place: the dated links that the key consented to, that have no effect,
    /// and that are not proven to have come too late.
    pub fn rivals(&self, key: PublicKey) -> impl Iterator<Item = (Link, &DatedLink<'e>)> {
        self.links.about(key).filter(move |&(link, dated_link)| {
            let is_ineffective = link.step != Step::Kill && !self.effective.contains(&link);
            is_ineffective
                && dated_link.dating.height().is_some()
                && match self.opposed_link(link, dated_link) {
                    Some((_, own)) => !own.dating.is_before(&dated_link.dating),
                    None => self.placing_link(key).is_none(),
                }
        })
    }

    /// The effective link that `link` would undo if it counted. A master that was named after its
    /// key had been added threatens only the key's own master, which no longer matters once the key
    /// is killed from above.
    fn opposed_link(&self, link: Link, dated_link: &DatedLink) -> Option<(Link, &DatedLink<'e>)> {
        let key = link.key();
        match self.effective_link(key, Step::AddKey) {
            Some((_, added))
                if link.step == Step::AddMaster
                    && added.dating.height() <= dated_link.dating.earliest() =>
            {
                let is_killed_from_above =
                    self.tree.member(key).is_some_and(|m| m.is_killed_from_above);
                self.effective_link(key, Step::AddMaster).filter(|_| !is_killed_from_above)
            }
            _ => self.placing_link(key),
        }
    }

    /// The claims on the asked key: the link that places it or, if that key or an ancestor has
    /// rivals, all parties to the dispute.
    pub fn claims(&self) -> Vec<(Anchor, Link, Dating<'e>)> {
        let ancestors = self.tree.line(self.asked).map(|member| member.key);
        let mut disputed = ancestors.filter(|&key| self.rivals(key).next().is_some());
        let has_rival_masters = |key: PublicKey| {
            let is_master = |(link, dated_link): &(Link, &DatedLink)| {
                link.step == Step::AddMaster && dated_link.dating.height().is_some()
            };
            self.rivals(key).any(|rival| is_master(&rival))
                && self.links.about(key).filter(is_master).count() > 1
        };
        let mut claims = BTreeMap::new();
        match disputed.next() {
            Some(first) => {
                // Where masters are in conflict, nothing below them has effect. But a thief can put
                // such a conflict above a key, so the claims on the way up are all listed.
                let mut keys: Vec<_> = self.links.ancestors(self.asked).collect();
                keys.truncate(
                    keys.iter().rposition(|&key| has_rival_masters(key)).map_or(0, |at| at + 1),
                );
                for key in keys.into_iter().chain([first]) {
                    claims.extend(
                        self.rivals(key)
                            .filter_map(|(link, dated_link)| self.opposed_link(link, dated_link)),
                    );
                    claims.extend(self.rivals(key));
                }
            }
            None => claims.extend(self.placing_link(self.asked)),
        }
        // If the order of events does not matter, the links that add a key and name its master are
        // one claim.
        let claim_count = if self.unopposed.is_empty() { claims.len() } else { 1 };
        let claim = |(link, dated_link): (Link, &DatedLink<'e>)| {
            (self.anchor_of(link), link, dated_link.dating.clone())
        };
        claims.into_iter().rev().take(claim_count).map(claim).collect()
    }

    /// Whether a key is live and not in doubt, or only unchecked timestamps stand against that.
    pub fn allows(&self, key: PublicKey) -> bool {
        let is_live = self.tree.member(key).is_some_and(|member| member.until.is_none());
        (is_live && !self.doubts.contains_key(&key)) || self.unopposed.contains(&key)
    }

    pub fn may_have_killed(&self, key: PublicKey) -> bool {
        self.tree.member(key).is_some_and(|member| {
            member.until.is_some() || self.doubtful_kills(member).next().is_some()
        })
    }

    /// The first key of the tree in which a link would put its key.
    pub fn anchor_of(&self, link: Link) -> Anchor {
        Anchor::Tree(match link.step {
            _ if self.effective.contains(&link) && self.tree.member(link.key()).is_some() => {
                self.tree.identity()
            }
            Step::AddKey => {
                let parent = self.links.key_of_master(link.author);
                parent.and_then(|key| self.links.ancestors(key).last()).unwrap_or(link.author)
            }
            _ => link.author,
        })
    }

    fn find_doubts(&self) -> Doubts {
        let mut doubts = Doubts::new();
        let mut doubt_for_children = HashMap::new();
        for member @ &Member { key, parent, master, contested, .. } in &self.tree.members {
            let is_searched = [Some(key), master.map(|(master, _)| master)]
                .iter()
                .flatten()
                .all(|key| self.links.searched.contains(key));
            let inherited = parent.and_then(|parent| doubt_for_children.get(&parent).copied());
            let own_doubt = match self.rivals(key).next() {
                _ if !is_searched => Some(Doubt::UnreadableTree),
                None => None,
                _ if self.placing_link(key).is_none() && contested.is_none() => {
                    Some(Doubt::UnreadableTree)
                }
                _ => Some(Doubt::RivalMasters),
            };
            let mut passed_on = inherited.or(own_doubt);
            if let Some(doubt) = passed_on {
                add_doubt(&mut doubts, key, 0, doubt);
            }
            if let Some(since) = contested {
                add_doubt(&mut doubts, key, since, Doubt::RivalMasters);
            }
            let mut is_killed_from_above = member.is_killed_from_above;
            for (link, _) in self.doubtful_kills(member) {
                add_doubt(&mut doubts, key, 0, Doubt::UncheckedKill);
                is_killed_from_above |= self.placing_link(key).is_some_and(|(placing_link, _)| {
                    placing_link.step == Step::AddKey && placing_link.author == link.author
                });
            }
            passed_on = passed_on.or(is_killed_from_above.then_some(Doubt::BelowKilledKey));
            doubt_for_children.extend(passed_on.map(|doubt| (key, doubt)));
        }
        doubts
    }

    /// The kills of a live key that have no effect, but may have had: a proof on the way to one
    /// cannot be checked, or is not bound.
    fn doubtful_kills(&self, member: &Member) -> impl Iterator<Item = (Link, &DatedLink<'e>)> {
        let key = member.key;
        let is_live = member.until.is_none();
        self.links.about(key).filter(move |&(kill, dated_link)| {
            let may_count = |(power, granted): (Link, &DatedLink)| {
                let is_firm = self.links.is_named_with_bound_proof(kill.author)
                    && dated_link.dating.bound().is_some();
                let is_unsure = self.effective.contains(&power) && !is_firm;
                is_unsure || granted.dating.doubt().is_some()
            };
            is_live
                && kill.step == Step::Kill
                && (dated_link.dating.height().is_some() || dated_link.had_unbound_stamp)
                && self.links.authorising_links(kill.author, key).any(may_count)
        })
    }

    /// The keys that are live in whatever order the events came, for when no header is available.
    /// Keys above and beside the asked key are left out, since they could still be a thief's.
    fn find_unopposed(&self) -> HashSet<PublicKey> {
        if self.placing_link(self.asked).is_some() || self.rivals(self.asked).next().is_none() {
            return HashSet::new();
        }
        let first = Block { height: 0, time: 0 };
        let stamp = Some(Stamp { first, bound: Some(first) });
        let proved =
            self.links.all().filter(|(_, dated_link)| dated_link.dating.height().is_some());
        let entries =
            proved.map(|(link, _)| TreeEvent { id: String::new(), link, stamp }).collect();
        let tree = tree::resolve(self.asked, entries);
        let is_unchecked =
            self.rivals(self.asked).all(|(_, dated_link)| dated_link.dating.stamp.is_none());
        let is_unopposed = |member: &&Member| {
            tree.line(member.key).any(|above| above.key == self.asked)
                && tree.line(member.key).all(|above| !above.is_killed_from_above)
        };
        let live =
            tree.live().filter(|_| is_unchecked && tree.flaws.is_empty() && self.links.is_whole);
        live.filter(is_unopposed).map(|member| member.key).collect()
    }

    /// Stores in the memory the links that had an effect, so that no relay can take back a kill,
    /// and the links that cast doubt, so that hiding one side cannot settle a dispute.
    pub fn keep(&self, view: &mut EvidenceView<'e>) {
        let effective = self.links.all().filter(|(link, _)| self.effective.contains(link));
        view.keep(effective.flat_map(|(_, dated_link)| dated_link.lazy_events()));
        let members = || self.tree.members.iter();
        let doubted =
            members().flat_map(|member| self.doubtful_kills(member).chain(self.rivals(member.key)));
        let is_contested = members().any(|member| self.is_contested(member));
        let around = self.links.all().filter(|(link, dated_link)| {
            is_contested && dated_link.dating.height().is_some() && !self.effective.contains(link)
        });
        view.keep(
            doubted
                .chain(around)
                .take(MAX_INEFFECTIVE_KEPT)
                .flat_map(|(_, dated_link)| dated_link.lazy_events()),
        );
    }

    pub fn to_key_tree(&self) -> KeyTree {
        let events = self.links.all().flat_map(|(_, dated_link)| &dated_link.events);
        let reasons: BTreeSet<_> =
            self.links.all().filter_map(|(_, dated_link)| dated_link.dating.doubt()).collect();
        let unchecked =
            reasons.into_iter().take(MAX_REASONS).map(|why| Warning::Unchecked(why.into()));
        let too_large = (!self.links.is_whole).then_some(Warning::TreeTooLarge);

        let overruled = self.links.overruled.iter().filter(|entry| entry.stamp.is_some());
        let overruled = overruled.map(|TreeEvent { id, link, .. }| Flaw::Ineffective {
            step: link.step,
            id: id.clone(),
            why: NoEffect::Overruled,
        });
        let parents: HashSet<_> =
            self.tree.members.iter().filter_map(|member| member.parent).collect();
        let killed_parents =
            self.tree.members.iter().filter(|m| m.is_killed_from_above && parents.contains(&m.key));
        let flaws = self.tree.flaws.iter().cloned().chain(overruled).map(Warning::Tree);
        let retired = self.retired_above.iter().map(|&key| Warning::RetiredAbove(key));
        let flaws = killed_parents
            .map(|member| Warning::KilledFromAbove(member.key))
            .chain(retired)
            .chain(flaws);
        KeyTree {
            tree: self.tree.clone(),
            events: events.map(|(id, (lazy, _))| ((*id).into(), lazy.event.clone())).collect(),
            shortfalls: too_large.into_iter().chain(unchecked).collect(),
            flaws: flaws.take(MAX_FLAWS).collect(),
            doubts: self.doubts.clone(),
            outsiders: self.outsiders(),
            unopposed: self.unopposed.clone(),
            is_whole: self.links.is_whole,
        }
    }

    /// The keys that may belong to the tree but are not members. That is every linked key, if some
    /// member's place or master is unclear, or a member's master has added a key to no effect.
    /// Otherwise it is just the keys whose proofs could not be checked.
    fn outsiders(&self) -> HashSet<PublicKey> {
        let masters: HashSet<_> =
            self.tree.members.iter().filter_map(|m| Some(m.master?.0)).collect();
        let dated = || {
            self.links.all().filter(|(link, dated_link)| {
                link.step != Step::Kill && dated_link.dating.height().is_some()
            })
        };
        let is_unclear = self.tree.members.iter().any(|member| self.is_contested(member))
            || dated().any(|(link, _)| {
                masters.contains(&link.master()) && !self.effective.contains(&link)
            });
        let keys =
            dated().filter(|(_, dated_link)| is_unclear || dated_link.dating.doubt().is_some());
        keys.map(|(link, _)| link.key()).filter(|&key| self.tree.member(key).is_none()).collect()
    }

    fn is_contested(&self, member: &Member) -> bool {
        member.contested.is_some() || self.rivals(member.key).next().is_some()
    }
}
