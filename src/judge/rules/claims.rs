//! Collects the roots and trees that claim a key, and decides which of them the key rests on.

use std::collections::BTreeMap;

use coldseal_protocol::{
    discovery::MAX_ROOTS,
    keys::{PublicKey, RootKey},
    lineage::Lineage,
    tree::Step,
};

use super::{
    dated_claim::DatedClaim,
    dating::{Dating, proofs_query},
    evidence_view::{Acceptances, EvidenceView},
    tree::TreeClaims,
};
use crate::{
    gather::Topic,
    memory::Pin,
    verdict::{Anchor, Claim, UserChoice},
};

/// How many roots beyond `MAX_ROOTS` have their claim stored, though their lineage is not read.
const UNREAD_ROOTS_KEPT: usize = 56;

/// All the claims on one key.
pub struct Claims<'e> {
    pub key: PublicKey,
    pub acceptances: Acceptances<'e>,
    pub tree: TreeClaims<'e>,
    /// The claims that key trees make on this key, or on a key above it.
    pub tree_candidates: Vec<DatedClaim<'e>>,
    /// The lineages that were read so far.
    pub lineages: BTreeMap<RootKey, Lineage>,
    /// Why some claim's proof could not be checked. `keep_all` sets this.
    pub unchecked: Option<&'e str>,
}

pub enum Resolution {
    Unclaimed,
    Root(RootKey, Reason),
    Tree(Reason),
    Both(RootKey),
    Conflict { is_pin_younger: bool },
}

/// Why a claim is believed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The claim was pinned or chosen.
    Known(UserChoice),
    /// The claim has no rival.
    Alone,
    /// The timestamps show that the claim came first.
    Oldest,
}

/// Whether the user has chosen this key's master, or the key is of the user's own tree.
pub fn has_chosen_master(view: &EvidenceView, key: PublicKey) -> bool {
    view.trust.own_tree == Some(key) || matches!(view.trust.choices.get(&key), Some(Pin::Master(_)))
}

impl<'e> Claims<'e> {
    pub fn on_key(view: &mut EvidenceView<'e>, key: PublicKey) -> Self {
        let acceptances = view.acceptances(key);
        let tree = TreeClaims::of(view, key);
        let tree_candidates = tree.claims().into_iter();
        let tree_candidates = tree_candidates.map(|(anchor, link, dating)| {
            DatedClaim::new(anchor, link.key(), Some(link.master()), dating)
        });
        let tree_candidates = tree_candidates.collect();
        let lineages = BTreeMap::new();
        Self { key, acceptances, tree_candidates, tree, lineages, unchecked: None }
    }

    pub fn lineage(&mut self, view: &mut EvidenceView, root: RootKey) -> &Lineage {
        self.lineages.entry(root).or_insert_with(|| view.lineage(root))
    }

    /// Decides which claim is believed. The user's own root comes first, then a choice or a pin for
    /// this key, and then a choice for another key of the same person. With none of those, the
    /// claims must agree, or proofs must show which came first.
    pub fn resolve(&mut self, view: &mut EvidenceView<'e>) -> Resolution {
        let trust = view.trust;
        let mut roots = self.acceptances.keys().copied().collect::<Vec<_>>();
        if let Some(own) = trust.own_root.filter(|own| roots.contains(own)) {
            return Resolution::Root(own, Reason::Known(UserChoice::Chosen));
        }
        let pin = trust.pin(self.key);
        if let Some(Pin::Both(root, _)) = pin {
            if view.with_optional_queries(|view| self.rival_leads_pin(view, Some(root), true)) {
                return Resolution::Conflict { is_pin_younger: true };
            }
            roots = vec![root];
        }
        let mut chosen = roots.clone();
        chosen.retain(|&root| {
            let key = self.key;
            view.chosen.contains(&Pin::Root(root))
                && self.lineage(view, root).epoch_of(key).is_some()
        });
        let is_tree_chosen = self.is_tree_chosen(view);
        let user_choice = |is_inherited| match (trust.choices.contains_key(&self.key), is_inherited)
        {
            (true, _) => Reason::Known(UserChoice::Chosen),
            (false, true) => Reason::Known(UserChoice::Inherited),
            (false, false) => Reason::Known(UserChoice::Nothing),
        };
        let known = match (pin, &chosen[..]) {
            (Some(Pin::Root(root)), _) => Some((Some(root), user_choice(chosen.contains(&root)))),
            (Some(Pin::Master(_)), _) => Some((None, user_choice(is_tree_chosen))),
            (_, &[root]) => Some((Some(root), user_choice(true))),
            (_, []) if is_tree_chosen && !self.tree_candidates.is_empty() => {
                Some((None, user_choice(true)))
            }
            _ => None,
        };

        let is_pin_younger = known.is_some_and(|(root, reason)| {
            view.with_optional_queries(|view| match reason {
                Reason::Known(UserChoice::Chosen) => false,
                _ => {
                    self.rival_precedes(view, root)
                        || self.rival_leads_pin(view, root, root.is_none())
                }
            })
        });
        match (known.filter(|_| !is_pin_younger), &roots[..], self.tree_candidates.len()) {
            (Some((Some(root), reason)), ..) => Resolution::Root(root, reason),
            (Some((None, reason)), _, 0 | 1) => Resolution::Tree(reason),
            (None, [], 0) => Resolution::Unclaimed,
            (None, [], 1) => Resolution::Tree(Reason::Alone),
            (None, &[root], 0) if pin.is_none() => Resolution::Root(root, Reason::Alone),
            (None, &[root], 1) if self.root_and_tree_agree(view, root) => Resolution::Both(root),
            (None, ..) if !is_pin_younger && let Some(winner) = self.leader(view) => {
                match winner.anchor {
                    Anchor::Root(root) => Resolution::Root(root, Reason::Oldest),
                    _ => Resolution::Tree(Reason::Oldest),
                }
            }
            _ => Resolution::Conflict { is_pin_younger },
        }
    }

    pub fn is_tree_chosen(&self, view: &EvidenceView) -> bool {
        self.tree.tree.members.iter().any(|member| has_chosen_master(view, member.key))
    }

    /// Whether the root's active key is one that the tree lets speak.
    pub fn root_and_tree_agree(&mut self, view: &mut EvidenceView, root: RootKey) -> bool {
        let active = self.lineage(view, root).active().map(|epoch| epoch.pubkey);
        self.tree_candidates.len() == 1 && active.is_some_and(|key| self.tree.allows(key))
    }

    /// The claims of the roots, oldest first. Lineages are read for the first `MAX_ROOTS`.
    pub fn root_candidates(&mut self, view: &mut EvidenceView<'e>) -> Vec<DatedClaim<'e>> {
        let mut candidates = Vec::new();
        for (&root, events) in &self.acceptances {
            let mut events: Vec<_> = events.iter().map(|lazy| &*lazy.event).collect();
            events.sort();
            let datings = events.iter().map(|event| Dating::of(view, event));
            let dating = datings.fold(Dating::default(), Dating::with);
            // Keepsakes carry proofs too.
            let queries =
                events.into_iter().filter_map(proofs_query).chain([Topic::Kept.of(self.key)]);
            let candidate = DatedClaim::new(Anchor::Root(root), self.key, None, dating);
            candidates.push(DatedClaim { proof_queries: queries.collect(), ..candidate });
        }
        candidates.sort_by_cached_key(DatedClaim::age_sort_key);
        for (index, candidate) in candidates.iter_mut().enumerate() {
            let is_read = |root: &RootKey| index < MAX_ROOTS || self.lineages.contains_key(root);
            if let Some(root) = candidate.root().filter(is_read) {
                candidate.sealed_at =
                    self.lineage(view, root).seals().map(|seal| seal.terms.created_at).min();
            }
        }
        candidates
    }

    /// One claim for each link to which this very key consented, with or without effect. Unlike in
    /// `tree_candidates`, none is on a key above it, which may be a thief's old key.
    fn link_candidates(&self) -> Vec<DatedClaim<'e>> {
        let links = self.tree.links.about(self.key).filter(|(link, _)| link.step != Step::Kill);
        let candidates = links.map(|(link, dated_link)| {
            let queries =
                dated_link.events.values().filter_map(|(lazy, _)| proofs_query(&lazy.event));
            let anchor = self.tree.anchor_of(link);
            let master = Some(link.master());
            let candidate = DatedClaim::new(anchor, self.key, master, dated_link.dating.clone());
            DatedClaim { proof_queries: queries.collect(), ..candidate }
        });
        candidates.collect()
    }

    /// Stores the events of each claim, so that hiding one side cannot settle the dispute later.
    /// Returns all claims, oldest first.
    pub fn keep_all(&mut self, view: &mut EvidenceView<'e>) -> Vec<Claim> {
        let roots = self.root_candidates(view);
        self.lineages.values().for_each(|lineage| view.keep_lineage(lineage));
        view.keep(
            roots
                .iter()
                .take(MAX_ROOTS)
                .flat_map(|candidate| candidate.dating.proofs.iter().copied()),
        );
        let unread =
            roots.iter().skip(MAX_ROOTS).take(UNREAD_ROOTS_KEPT).filter_map(DatedClaim::root);
        let first = |root| self.acceptances[&root].iter().copied().min_by_key(|lazy| &lazy.event);
        view.keep(unread.filter_map(first));
        self.tree.keep(view);
        let mut candidates: Vec<_> = roots.iter().chain(&self.tree_candidates).collect();
        candidates.sort_by_cached_key(|candidate| candidate.age_sort_key());
        self.unchecked = candidates
            .iter()
            .flat_map(|candidate| &candidate.dating.open_proofs)
            .map(|open| open.reason)
            .next();
        candidates.into_iter().map(|candidate| candidate.claim.clone()).collect()
    }

    fn has_several_claims(&self) -> bool {
        self.acceptances.len() + self.tree_candidates.len() > 1
    }

    /// Whether a rival's proof is older than the `known` root's sealed date or, if that is `None`,
    /// than the tree's proof. A plain lineage has no sealed date, so no rival precedes it.
    fn rival_precedes(&mut self, view: &mut EvidenceView<'e>, known: Option<RootKey>) -> bool {
        if !self.has_several_claims() {
            return false;
        }
        if let Some(root) = known {
            self.lineage(view, root);
        }
        let roots = self.root_candidates(view);
        let candidates = || roots.iter().chain(&self.tree_candidates);
        let own = candidates().find(|candidate| {
            candidate.root() == known && candidate.sealed_at.is_some() == known.is_some()
        });
        own.is_some_and(|own| {
            candidates().any(|candidate| candidate.root() != known && candidate.precedes(own))
        })
    }

    /// Whether a rival is 30 days ahead of all that is pinned: a root, a place in a tree, or both.
    /// Unread proofs, and unchecked ones with no header, do not count, or a pinned thief could hide
    /// in junk.
    fn rival_leads_pin(
        &mut self,
        view: &mut EvidenceView<'e>,
        root: Option<RootKey>,
        has_tree: bool,
    ) -> bool {
        if !self.has_several_claims() {
            return false;
        }
        let roots = self.root_candidates(view);
        let links = self.link_candidates();
        let is_pinned =
            |candidate: &&DatedClaim| candidate.root().map_or(has_tree, |own| Some(own) == root);
        let (pinned, rivals): (Vec<_>, Vec<_>) = roots.iter().chain(&links).partition(is_pinned);
        !pinned.is_empty()
            && rivals
                .iter()
                .any(|candidate| pinned.iter().all(|own| candidate.is_ahead_of(own, view)))
    }

    /// The claim that came first, if the timestamps show one and it revives no key that the other
    /// scheme has ended.
    pub fn leader(&mut self, view: &mut EvidenceView<'e>) -> Option<Claim> {
        let before = view.dependencies.needed.len();
        let roots = self.root_candidates(view);
        let links = self.link_candidates();
        let (first, others) = roots.split_first()?;
        let root = first.root()?;
        // A tree that has followed the root to a later key is the same owner's.
        let active = self.lineage(view, root).active().map(|epoch| epoch.pubkey);
        let is_tree_own = active != Some(self.key) && self.root_and_tree_agree(view, root);
        let rivals = || others.iter().chain(links.iter().filter(|_| !is_tree_own));
        let leads = rivals().next().is_some() && rivals().all(|rival| first.leads(rival, view));
        if leads && !self.would_revive(Some(root)) {
            // Junk on the leader's own proofs, or on a rival's lineage, cannot undo this.
            view.dependencies.extra.extend(view.dependencies.needed.drain(before..));
            view.dependencies.needed.extend(rivals().flat_map(|rival| &rival.proof_queries));
            view.lineage(root);
            return Some(first.claim.clone());
        }
        self.leading_tree(view, &roots).or_else(|| self.preceding_claim(&roots))
    }

    /// The tree, if this key's place in it is undisputed and 30 days ahead of every root.
    fn leading_tree(&self, view: &EvidenceView, roots: &[DatedClaim]) -> Option<Claim> {
        let [tree] = &self.tree_candidates[..] else { return None };
        // A root whose lineage was not read may have retired the key.
        let is_clear = roots.len() <= MAX_ROOTS || !self.tree.allows(self.key);
        let leads = tree.claim.key == self.key && roots.iter().all(|root| tree.leads(root, view));
        (leads && is_clear && !self.would_revive(None)).then(|| tree.claim.clone())
    }

    /// The claim that precedes all others, if each has a bound proof.
    fn preceding_claim(&self, roots: &[DatedClaim<'e>]) -> Option<Claim> {
        let candidates: Vec<_> = roots.iter().chain(&self.tree_candidates).collect();
        let first = *candidates.iter().min_by_key(|candidate| candidate.dating.bound())?;
        let is_beaten = |candidate: &&DatedClaim| {
            candidate.dating.bound().is_some() && first.precedes(candidate)
        };
        let is_clear = self.tree_candidates.len() <= 1 && !self.would_revive(first.root());
        let beaten = candidates.iter().copied().filter(is_beaten).count();
        (is_clear && roots.len() <= MAX_ROOTS && beaten > 0 && beaten + 1 == candidates.len())
            .then(|| first.claim.clone())
    }

    /// Whether believing the `winner` root or, if that is `None`, the tree lets a key speak that
    /// the other scheme has ended. Both schemes may be the owner's.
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
