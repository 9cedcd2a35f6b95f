//! Where the keys on a follow list lead, and whether a follower may go there unasked.

use std::collections::{BTreeMap, BTreeSet};

use coldseal_protocol::{
    keys::{PublicKey, RootKey},
    lineage::{Lineage, State},
    time,
};
use coldseal_text::{quoted, t};
use serde::Serialize;

use super::{
    attribution::Answer,
    claim::Anchor,
    contest::Contest,
    identity_verdict::{UserChoice, Verdict},
};
use crate::memory::{Pin, Trust};

/// A followed key that no longer speaks for its identity, or whose identity is contested.
#[derive(Serialize)]
pub struct Move {
    pub old: PublicKey,
    /// `None` in a conflict, or if it has not moved.
    pub new: Option<PublicKey>,
    root: Option<RootKey>,
    pub evidence: String,
    pub doubts: Vec<MoveDoubt>,
    /// This key, an earlier one or the new one, if it has a rival claim that the follower should know of.
    pub contested: Option<PublicKey>,
    /// Not if it is listed only for being contested, or no claim is believed.
    #[serde(rename = "moved")]
    pub has_moved: bool,
    #[serde(skip)]
    pin: Option<Pin>,
    /// Its anchor, if the user chose that for another key.
    #[serde(skip)]
    inherited: Option<Anchor>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum MoveDoubt {
    Conflict,
    Incomplete,
    FirstSeen,
    Unsealed,
}

/// Takes the verdicts on one list in turn, so that they need not all be held at once.
#[derive(Default)]
pub struct Moves {
    all: Vec<Move>,
    /// The first key that rests on each anchor, and the anchors on which another does too.
    firsts: BTreeMap<Anchor, PublicKey>,
    shared: BTreeSet<Anchor>,
}

impl Moves {
    pub fn add(&mut self, verdict: &Verdict) {
        if let Some((anchor, key)) = verdict.anchor().zip(verdict.key)
            && *self.firsts.entry(anchor).or_insert(key) != key
        {
            self.shared.insert(anchor);
        }
        self.all.extend(Move::of(verdict));
    }

    /// One person is one follow. So an anchor that the user accepted for one is not trusted with a
    /// second, whose key its owner may have stolen.
    pub fn judge(mut self) -> Vec<Move> {
        for one in &mut self.all {
            if one.inherited.is_some_and(|anchor| self.shared.contains(&anchor)) {
                one.doubts.push(MoveDoubt::FirstSeen);
                one.doubts.sort();
            }
        }
        self.all
    }

    pub fn of(verdicts: &[Verdict]) -> Vec<Move> {
        let mut moves = Self::default();
        verdicts.iter().for_each(|verdict| moves.add(verdict));
        moves.judge()
    }
}

impl Move {
    fn of(verdict: &Verdict) -> Option<Self> {
        let (old, lineage, active) = (verdict.key?, verdict.lineage(), verdict.active());
        let is_news = |contest: &&Contest| {
            // A won contest still shows that a key which is in use has been stolen.
            let is_over = contest.is_won() && verdict.speaks_now(contest.key) == Answer::No;
            !contest.is_dismissed && !is_over
        };
        let contest = verdict.contests.iter().filter(is_news).min_by_key(|one| !one.is_lost());
        let rivalry = contest.map(|contest| {
            let (rivals, standing) = (contest.name_rivals(), contest.standing());
            if contest.key == old {
                t!("follow-key-contested", rivals, standing)
            } else {
                t!("follow-other-key-contested", npub = contest.key.to_npub(), rivals, standing)
            }
        });
        let moved = destination(verdict, old);
        let has_moved = moved.is_some();
        let (new, evidence) = match (moved, rivalry) {
            (Some((new, evidence)), Some(rivalry)) => (new, format!("{evidence} {rivalry}")),
            (moved, rivalry) => moved.or(rivalry.map(|rivalry| (None, rivalry)))?,
        };

        let is_no_epoch = lineage.is_some_and(|lineage| lineage.epoch_of(old).is_none());
        let is_new = verdict.user_choice == UserChoice::Nothing;
        let is_won = verdict.contests.iter().any(|contest| contest.key == old && contest.is_won());
        // The person may have "moved" to a key that he has stolen from someone else.
        let is_new_key_disputed = verdict
            .contests
            .iter()
            .filter(is_news)
            .any(|contest| Some(contest.key) == new && !contest.is_won());
        let is_contested = is_no_epoch
            || is_new_key_disputed
            || (verdict.has_rival && is_new && !is_won)
            || contest.is_some_and(|contest| contest.is_lost() || !has_moved);
        let doubts = [
            (MoveDoubt::Conflict, verdict.state() == State::Conflict || is_contested),
            (MoveDoubt::Incomplete, !verdict.is_complete()),
            (MoveDoubt::FirstSeen, has_moved && verdict.anchor().is_some() && is_new),
            (MoveDoubt::Unsealed, active.is_some_and(|active| active.position.is_none())),
        ];
        let doubts = doubts.into_iter().filter_map(|(doubt, holds)| holds.then_some(doubt));
        Some(Self {
            old,
            new,
            root: lineage.map(Lineage::root),
            evidence,
            doubts: doubts.collect(),
            contested: contest
                .map(|contest| contest.key)
                .or(verdict.anchor().is_none().then_some(old)),
            has_moved: has_moved && verdict.anchor().is_some(),
            pin: verdict.pin,
            inherited: verdict
                .anchor()
                .filter(|_| has_moved && verdict.user_choice == UserChoice::Inherited),
        })
    }

    /// Any other is applied only by the user's choice.
    pub fn is_safe(&self) -> bool {
        self.new.is_some() && self.doubts.is_empty()
    }

    /// From now on, this person's moves need no new choice.
    pub fn remember_choice(&self, trust: &mut Trust) {
        let Some(pin) = self.pin else { return };
        trust.choose(self.old, pin);
        // In a tree, each key has a master of its own.
        if let Some(new) = self.new.filter(|_| self.root.is_some()) {
            trust.carry(new, pin);
        }
    }
}

/// The key that has taken this one's place, if just one has, and the evidence. `None` if this one
/// still speaks.
fn destination(verdict: &Verdict, old: PublicKey) -> Option<(Option<PublicKey>, String)> {
    match (verdict.anchor(), verdict.active()) {
        (_, Some(active)) if active.pubkey == old => None,
        (Some(Anchor::Root(root)), Some(active)) => {
            let evidence = t!(
                "follow-moved",
                fingerprint = root.fingerprint(),
                label = quoted(&active.label),
                time = time::date(active.created_at)
            );
            Some((Some(active.pubkey), evidence))
        }
        _ if verdict.state() == State::Conflict => Some((None, t!("follow-no-active-key").into())),
        _ => in_tree(verdict, old),
    }
}

/// A killed key leads on if its tree has just one live key.
fn in_tree(verdict: &Verdict, old: PublicKey) -> Option<(Option<PublicKey>, String)> {
    let tree = &verdict.key_tree()?.tree;
    let killed = time::date(tree.member(old)?.until?);
    let keys = tree.live().map(|member| member.key);
    let live: Vec<_> = keys.filter(|&key| verdict.speaks_now(key) == Answer::Yes).collect();
    Some(match live[..] {
        [new] => (Some(new), t!("follow-killed-with-successor", killed)),
        _ => (None, t!("follow-killed", killed)),
    })
}

impl MoveDoubt {
    pub fn explain(self) -> &'static str {
        match self {
            Self::Conflict => {
                t!("follow-doubt-conflict")
            }
            Self::Unsealed => {
                t!("follow-doubt-unsealed")
            }
            Self::Incomplete => {
                t!("follow-doubt-incomplete")
            }
            Self::FirstSeen => {
                t!("follow-doubt-first-seen")
            }
        }
    }
}
