//! The roots and trees that claim a key, and which of them it rests on.

use std::collections::BTreeMap;

use super::{
    case::{Acceptances, Case},
    dating::Dating,
    tree::TreeCase,
};
use crate::{
    judge::{
        memory::Pin,
        verdict::{Anchor, Claim, Regard},
    },
    protocol::{
        discovery::MAX_ROOTS,
        keys::{PublicKey, RootKey},
        lineage::Lineage,
    },
};

/// A claim, with all that can order it among others.
pub struct Bid<'e> {
    pub claim: Claim,
    pub dating: Dating<'e>,
    /// The earliest date that its root has sealed.
    sealed: Option<u64>,
}

/// All that claims one key.
pub struct Claims<'e> {
    key: PublicKey,
    pub acceptances: Acceptances<'e>,
    pub tree: TreeCase<'e>,
    pub tree_bids: Vec<Bid<'e>>,
    /// Those that were read so far.
    pub lineages: BTreeMap<RootKey, Lineage>,
}

pub enum Outcome {
    Unclaimed,
    Root(RootKey, Ground),
    Tree(Ground),
    Both(RootKey),
    Conflict { is_pin_younger: bool },
}

/// Why a claim is believed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ground {
    Known(Regard),
    Alone,
    Oldest,
}

/// Whether the user has said where this key stands in its tree, or it is the user's own.
pub fn has_chosen_master(case: &Case, key: PublicKey) -> bool {
    case.trust.own_tree == Some(key) || matches!(case.trust.choices.get(&key), Some(Pin::Master(_)))
}

impl<'e> Bid<'e> {
    pub fn new(
        anchor: Anchor,
        key: PublicKey,
        master: Option<PublicKey>,
        dating: Dating<'e>,
    ) -> Self {
        let existed_by = dating.bound().map(|block| block.time);
        Self { claim: Claim { anchor, key, master, existed_by }, dating, sealed: None }
    }

    /// Whether it provably existed before the other even says that it did. A later timestamp alone
    /// shows nothing, since a thief can stamp the owner's event after his own.
    fn outranks(&self, other: &Self) -> bool {
        let (stamped, sealed) = (other.dating.earliest(), other.sealed);
        self.dating.bound().is_some_and(|own| {
            stamped.or(sealed).is_some()
                && stamped.is_none_or(|height| own.height < height)
                && sealed.is_none_or(|time| own.time < time)
        })
    }

    pub fn root(&self) -> Option<RootKey> {
        if let Anchor::Root(root) = self.claim.anchor { Some(root) } else { None }
    }
}

impl<'e> Claims<'e> {
    pub fn on(case: &mut Case<'e>, key: PublicKey) -> Self {
        let (acceptances, tree) = (case.acceptances(key), TreeCase::of(case, key));
        let tree_bids = tree.claims().into_iter();
        let tree_bids = tree_bids.map(|(anchor, link, dating)| {
            Bid::new(anchor, link.key(), Some(link.master()), dating)
        });
        Self { key, acceptances, tree_bids: tree_bids.collect(), tree, lineages: BTreeMap::new() }
    }

    pub fn lineage(&mut self, case: &mut Case, root: RootKey) -> &Lineage {
        self.lineages.entry(root).or_insert_with(|| case.lineage(root))
    }

    /// The user's own root comes first, then a choice or a pin for this key, and then a choice for
    /// another key of the same person. A newcomer needs claims that agree, or a proof of order.
    pub fn settle(&mut self, case: &mut Case<'e>) -> Outcome {
        let (trust, mut roots) = (case.trust, self.acceptances.keys().copied().collect::<Vec<_>>());
        if let Some(own) = trust.own_root.filter(|own| roots.contains(own)) {
            return Outcome::Root(own, Ground::Known(Regard::Chosen));
        }
        let pin = trust.pin(self.key);
        if let Some(Pin::Both(root, _)) = pin {
            roots = vec![root];
        }
        let mut chosen = roots.clone();
        chosen.retain(|&root| {
            let key = self.key;
            case.chosen.contains(&Pin::Root(root))
                && self.lineage(case, root).epoch_of(key).is_some()
        });
        let is_tree_chosen = self.is_tree_chosen(case);
        let regard = |is_inherited| match (trust.choices.contains_key(&self.key), is_inherited) {
            (true, _) => Ground::Known(Regard::Chosen),
            (false, true) => Ground::Known(Regard::Inherited),
            (false, false) => Ground::Known(Regard::Nothing),
        };
        let known = match (pin, &chosen[..]) {
            (Some(Pin::Root(root)), _) => Some((Some(root), regard(chosen.contains(&root)))),
            (Some(Pin::Master(_)), _) => Some((None, regard(is_tree_chosen))),
            (_, &[root]) => Some((Some(root), regard(true))),
            (_, []) if is_tree_chosen && !self.tree_bids.is_empty() => Some((None, regard(true))),
            _ => None,
        };

        let is_pin_younger = known.is_some_and(|(root, ground)| {
            ground != Ground::Known(Regard::Chosen)
                && case.optionally(|case| self.is_outranked(case, root))
        });
        match (known.filter(|_| !is_pin_younger), &roots[..], self.tree_bids.len()) {
            (Some((Some(root), ground)), ..) => Outcome::Root(root, ground),
            (Some((None, ground)), _, 0 | 1) => Outcome::Tree(ground),
            (None, [], 0) => Outcome::Unclaimed,
            (None, [], 1) => Outcome::Tree(Ground::Alone),
            (None, &[root], 0) if pin.is_none() => Outcome::Root(root, Ground::Alone),
            (None, &[root], 1) if self.agree(case, root) => Outcome::Both(root),
            (None, ..) if !is_pin_younger && let Some(winner) = self.oldest(case) => match winner {
                Some(root) => Outcome::Root(root, Ground::Oldest),
                None => Outcome::Tree(Ground::Oldest),
            },
            _ => Outcome::Conflict { is_pin_younger },
        }
    }

    pub fn is_tree_chosen(&self, case: &Case) -> bool {
        self.tree.tree.members.iter().any(|member| has_chosen_master(case, member.key))
    }

    /// Whether the root's active key is one that the tree lets speak.
    pub fn agree(&mut self, case: &mut Case, root: RootKey) -> bool {
        let active = self.lineage(case, root).active().map(|epoch| epoch.pubkey);
        self.tree_bids.len() == 1 && active.is_some_and(|key| self.tree.allows(key))
    }

    /// With the oldest proof first. Lineages are read for the first few.
    pub fn root_bids(&mut self, case: &mut Case<'e>) -> Vec<Bid<'e>> {
        let mut bids = Vec::new();
        for (&root, events) in &self.acceptances {
            let mut events = events.clone();
            events.sort_by_key(|exhibit| &exhibit.event);
            let datings = events.iter().map(|exhibit| Dating::of(case, &exhibit.event));
            let dating = datings.fold(Dating::default(), Dating::with);
            bids.push(Bid::new(Anchor::Root(root), self.key, None, dating));
        }
        bids.sort_by_key(|bid| bid.claim.existed_by.unwrap_or(u64::MAX));
        for (number, bid) in bids.iter_mut().enumerate() {
            let is_read = |root: &RootKey| number < MAX_ROOTS || self.lineages.contains_key(root);
            if let Some(root) = bid.root().filter(is_read) {
                bid.sealed =
                    self.lineage(case, root).seals().map(|seal| seal.terms.created_at).min();
            }
        }
        bids
    }

    /// Of a root, or else of the tree. A plain lineage has no date of its own to be held to.
    fn is_outranked(&mut self, case: &mut Case<'e>, known: Option<RootKey>) -> bool {
        if self.acceptances.len() + self.tree_bids.len() < 2 {
            return false;
        }
        known.map(|root| self.lineage(case, root));
        let roots = self.root_bids(case);
        let bids = || roots.iter().chain(&self.tree_bids);
        let own = bids().find(|bid| bid.root() == known && bid.sealed.is_some() == known.is_some());
        own.is_some_and(|own| bids().any(|bid| bid.root() != known && bid.outranks(own)))
    }

    /// The root, or else the tree, that outranks all others, if each has a bound proof.
    fn oldest(&mut self, case: &mut Case<'e>) -> Option<Option<RootKey>> {
        let roots = self.root_bids(case);
        let bids: Vec<_> = roots.iter().chain(&self.tree_bids).collect();
        let first = *bids.iter().min_by_key(|bid| bid.dating.bound())?;
        let is_beaten = |bid: &&Bid| bid.dating.bound().is_some() && first.outranks(bid);
        let is_clear = self.tree_bids.len() <= 1 && !self.would_revive(first.root());
        let beaten = bids.iter().copied().filter(is_beaten).count();
        (is_clear && roots.len() <= MAX_ROOTS && beaten > 0 && beaten + 1 == bids.len())
            .then(|| first.root())
    }

    /// Whether believing a root, or else the tree, lets a key speak that the other has ended. Both
    /// may be the owner's.
    fn would_revive(&self, winner: Option<RootKey>) -> bool {
        let tree = &self.tree;
        match winner.and_then(|root| self.lineages.get(&root)) {
            Some(lineage) => {
                lineage.active().is_some_and(|active| tree.may_have_killed(active.pubkey))
            }
            None => self
                .lineages
                .values()
                .flat_map(Lineage::epochs)
                .any(|epoch| epoch.until.is_some() && tree.allows(epoch.pubkey)),
        }
    }
}
