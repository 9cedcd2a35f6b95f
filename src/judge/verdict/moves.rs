//! Key moves: the new key for each key on a follow list, and whether it is safe to follow that
//! without asking the user.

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
    /// The key that replaces `old`. `None` in a conflict, or if the identity has not moved.
    pub new: Option<PublicKey>,
    root: Option<RootKey>,
    /// The reason for the move or the contest, as sentences for the user.
    pub evidence: String,
    pub doubts: Vec<MoveDoubt>,
    /// The followed key, an earlier one or the new one, if it has a rival claim that the follower
    /// should know of.
    pub contested: Option<PublicKey>,
    /// `false` if the key is listed only because it is contested, or if no claim is believed.
    #[serde(rename = "moved")]
    pub has_moved: bool,
    #[serde(skip)]
    pin: Option<Pin>,
    /// The identity's anchor, if the user chose it for another key.
    #[serde(skip)]
    inherited_anchor: Option<Anchor>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum MoveDoubt {
    Conflict,
    Incomplete,
    FirstSeen,
    Unsealed,
}

/// Collects the moves of one follow list a verdict at a time, so that the verdicts need not all be
/// in memory at once.
#[derive(Default)]
pub struct Moves {
    moves: Vec<Move>,
    /// The first followed key that rests on each anchor.
    first_key_by_anchor: BTreeMap<Anchor, PublicKey>,
    /// The anchors on which more than one followed key rests.
    shared_anchors: BTreeSet<Anchor>,
}

impl Moves {
    pub fn add(&mut self, verdict: &Verdict) {
        if let Some((anchor, key)) = verdict.anchor().zip(verdict.key)
            && *self.first_key_by_anchor.entry(anchor).or_insert(key) != key
        {
            self.shared_anchors.insert(anchor);
        }
        self.moves.extend(Move::of(verdict));
    }

    /// Finishes the list of moves. A list is expected to follow a person once. So an anchor that
    /// the user accepted for one followed key is not trusted with a second, which the anchor's
    /// owner may have stolen.
    pub fn judge(mut self) -> Vec<Move> {
        for key_move in &mut self.moves {
            if key_move.inherited_anchor.is_some_and(|anchor| self.shared_anchors.contains(&anchor))
            {
                key_move.doubts.push(MoveDoubt::FirstSeen);
                key_move.doubts.sort();
            }
        }
        self.moves
    }

    pub fn of(verdicts: &[Verdict]) -> Vec<Move> {
        let mut moves = Self::default();
        verdicts.iter().for_each(|verdict| moves.add(verdict));
        moves.judge()
    }
}

impl Move {
    fn of(verdict: &Verdict) -> Option<Self> {
        let old = verdict.key?;
        let lineage = verdict.lineage();
        let active = verdict.active();
        let is_worth_reporting = |contest: &&Contest| {
            // A won contest still shows that a key which is in use has been stolen.
            let is_over = contest.is_won() && verdict.speaks_now(contest.key) == Answer::No;
            !contest.is_dismissed && !is_over
        };
        let contest = verdict
            .contests
            .iter()
            .filter(is_worth_reporting)
            .min_by_key(|contest| !contest.is_lost());
        let contest_text = contest.map(|contest| {
            let rivals = contest.rival_names();
            let standing = contest.standing();
            if contest.key == old {
                t!("follow-key-contested", rivals, standing)
            } else {
                t!("follow-other-key-contested", npub = contest.key.to_npub(), rivals, standing)
            }
        });
        let moved = destination(verdict, old);
        let has_moved = moved.is_some();
        let (new, evidence) = match (moved, contest_text) {
            (Some((new, evidence)), Some(contest_text)) => {
                (new, format!("{evidence} {contest_text}"))
            }
            (moved, contest_text) => {
                moved.or(contest_text.map(|contest_text| (None, contest_text)))?
            }
        };

        let is_no_epoch = lineage.is_some_and(|lineage| lineage.epoch_of(old).is_none());
        let is_unchosen = verdict.user_choice == UserChoice::Nothing;
        let is_won = verdict.contests.iter().any(|contest| contest.key == old && contest.is_won());
        // The person may have "moved" to a key that he has stolen from someone else.
        let is_new_key_disputed = verdict
            .contests
            .iter()
            .filter(is_worth_reporting)
            .any(|contest| Some(contest.key) == new && !contest.is_won());
        let is_contested = is_no_epoch
            || is_new_key_disputed
            || (verdict.has_rival && is_unchosen && !is_won)
            || contest.is_some_and(|contest| contest.is_lost() || !has_moved);
        let doubts = [
            (MoveDoubt::Conflict, verdict.state() == State::Conflict || is_contested),
            (MoveDoubt::Incomplete, !verdict.is_complete()),
            (MoveDoubt::FirstSeen, has_moved && verdict.anchor().is_some() && is_unchosen),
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
            inherited_anchor: verdict
                .anchor()
                .filter(|_| has_moved && verdict.user_choice == UserChoice::Inherited),
        })
    }

    /// Whether the move can be applied without asking. Any other move needs the user's choice.
    pub fn is_safe(&self) -> bool {
        self.new.is_some() && self.doubts.is_empty()
    }

    /// Records that the user accepted this move, so that the person's later moves need no new
    /// choice.
    pub fn remember_choice(&self, trust: &mut Trust) {
        let Some(pin) = self.pin else { return };
        trust.choose(self.old, pin);
        // In a tree, each key has a master of its own.
        if let Some(new) = self.new.filter(|_| self.root.is_some()) {
            trust.carry(new, pin);
        }
    }
}

/// The key that replaces `old`, if just one does, and a sentence with the evidence. `None` if `old`
/// still speaks for the identity.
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
        _ => destination_in_tree(verdict, old),
    }
}

/// Like `destination`, for a key tree. A killed key has a successor if its tree has just one live
/// key.
fn destination_in_tree(verdict: &Verdict, old: PublicKey) -> Option<(Option<PublicKey>, String)> {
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
