//! Tests of key trees: fixed cases, and random trees against a simple model.

use std::collections::{BTreeMap, HashSet};

use proptest::{collection::vec, prelude::*};
use secp256k1::SECP256K1;

use super::{Step::*, *};
use crate::{
    keys::PublicKey,
    testing::{key, pubkey, seeded},
    timestamp::{Block, Stamp},
};

/// A step, its author, its target, and the height of its block. A negative height stands for a
/// proof of the id alone, and 0 for no proof. By convention, the master of key `n` is `n + 100`.
type TreeAction = (Step, u8, u8, i64);
const THIEF: u8 = 66;

fn numbered_key(number: u8) -> PublicKey {
    PublicKey([number; 32])
}

fn tree(asked: u8, actions: &[TreeAction]) -> Tree {
    let entry = |&action @ (step, author, target, height): &TreeAction| {
        let first = Block { height: height.unsigned_abs(), time: height.unsigned_abs() * 600 };
        TreeEvent {
            id: format!("{action:?}"),
            link: Link { step, author: numbered_key(author), target: numbered_key(target) },
            stamp: (height != 0).then(|| Stamp { first, bound: (height > 0).then_some(first) }),
        }
    };
    resolve(numbered_key(asked), actions.iter().map(entry).collect())
}

fn live(tree: &Tree) -> Vec<u8> {
    tree.live().map(|member| member.key.0[0]).collect()
}

fn master(tree: &Tree) -> Option<u8> {
    tree.members[0].master.map(|(master, _)| master.0[0])
}

/// The example in the draft NIP: A adds B, which is stolen and killed, and then C, which outlives
/// A.
const ALICE: [TreeAction; 6] = [
    (AddMaster, 1, 101, 10),
    (AddKey, 101, 2, 20),
    (Kill, 101, 2, 30),
    (AddKey, 101, 3, 40),
    (AddMaster, 3, 103, 50),
    (Kill, 101, 1, 60),
];

#[test]
fn alices_keys_have_their_windows_from_whichever_is_asked() {
    for asked in 1..=3 {
        let tree = tree(asked, &ALICE);
        let windows: Vec<_> = tree.members.iter().map(|m| (m.key.0[0], m.since, m.until)).collect();
        assert_eq!(
            windows,
            [(1, None, Some(36_000)), (2, Some(12_000), Some(18_000)), (3, Some(24_000), None)]
        );
        assert_eq!((tree.identity(), tree.flaws), (numbered_key(1), vec![]));
    }
}

#[test]
fn a_thief_of_every_live_key_changes_nothing() {
    let attempts: [&[TreeAction]; 7] = [
        &[(AddMaster, 3, THIEF, 70), (AddKey, THIEF, 7, 71), (Kill, THIEF, 3, 72)],
        &[(AddKey, 3, 7, 70), (Kill, 1, 3, 71)],
        &[(AddMaster, 2, THIEF, 31), (AddKey, THIEF, 7, 32)],
        &[(AddMaster, 7, THIEF, 5), (AddKey, THIEF, 1, 11), (Kill, THIEF, 1, 12)],
        &[(AddMaster, 7, THIEF, 5), (AddKey, THIEF, 3, 41), (Kill, THIEF, 3, 42)],
        &[(AddMaster, 1, THIEF, 0), (AddKey, THIEF, 7, 12)],
        // Even a master that leaks has no power once its key is dead.
        &[(AddKey, 101, 7, 61), (Kill, 101, 3, 62), (AddKey, 103, 2, 63)],
    ];
    for attempt in attempts {
        assert_eq!(
            tree(3, &[&ALICE, attempt].concat()).members,
            tree(3, &ALICE).members,
            "{attempt:?}"
        );
    }
}

#[test]
fn the_oldest_master_wins_unless_its_proof_could_predate_its_signature() {
    let rivals = |thiefs| master(&tree(1, &[ALICE[0], (AddMaster, 1, THIEF, thiefs)]));
    assert_eq!(
        [11, -11, 10, -10, -9, 9].map(rivals),
        [Some(101), Some(101), None, None, None, Some(THIEF)]
    );
    assert_eq!(master(&tree(1, &[(AddMaster, 1, 101, -9), (AddMaster, 1, THIEF, -10)])), None);
    assert_eq!(master(&tree(1, &[(AddMaster, 1, 101, -9), (AddMaster, 1, 101, 9)])), Some(101));
}

#[test]
fn a_key_whose_masters_are_in_conflict_is_marked_and_joins_no_tree() {
    let thiefs = [(AddMaster, 1, THIEF, -9), (AddMaster, 7, 107, 1), (AddKey, 107, 1, 70)];
    let tree = tree(1, &[&ALICE[..], &thiefs].concat());
    assert_eq!((tree.identity(), tree.members[0].contested), (numbered_key(1), Some(6000)));
}

#[test]
fn what_is_done_in_the_block_of_a_kill_stands() {
    let actions =
        [(AddMaster, 1, 101, 1), (Kill, 101, 1, 1), (AddKey, 101, 2, 1), (AddKey, 101, 3, 2)];
    assert_eq!(live(&tree(1, &actions)), [2]);
}

#[test]
fn rivals_and_cycles_in_one_block_do_not_count() {
    let masters = [(AddMaster, 1, 101, 1), (AddMaster, 2, 102, 1)];
    for adds in
        [[(AddKey, 101, 3, 2), (AddKey, 102, 3, 2)], [(AddKey, 101, 2, 1), (AddKey, 102, 1, 1)]]
    {
        let tree = tree(1, &[masters, adds].concat());
        assert!(live(&tree) == [1] && tree.flaws[0].to_string().contains("conflict"), "{tree:?}");
    }
}

#[test]
fn the_ninth_level_is_unlinked() {
    let chain: Vec<_> =
        (0..9).flat_map(|n| [(AddMaster, n, n + 100, 1), (AddKey, n + 100, n + 1, 1)]).collect();
    assert_eq!((tree(8, &chain).identity(), live(&tree(8, &chain)).len()), (numbered_key(0), 9));
    assert_eq!((tree(9, &chain).identity(), tree(9, &chain).flaws.len()), (numbered_key(9), 1));
}

#[test]
fn a_missing_or_pending_event_has_no_effect_and_is_reported() {
    let orphan = tree(2, &ALICE[1..]);
    assert!(live(&orphan) == [2] && orphan.flaws[0].to_string().contains("may be missing"));
    let waiting = tree(1, &[ALICE[0], (AddKey, 101, 2, 0)]);
    assert_eq!((live(&waiting), waiting.pending.len()), (vec![1], 1));
}

#[test]
fn an_event_needs_its_targets_proof_of_its_author() {
    let proof =
        |by, of| Some(SECP256K1.sign_schnorr_no_aux_rand(&pubkey(of).0, &key(by)).to_byte_array());
    for step in [AddMaster, AddKey] {
        let link = Link { step, author: pubkey(1), target: pubkey(2) };
        let read = |proof, by| Link::of(&link.event(1, "", proof).signed_by(&key(by)));
        assert_eq!(read(proof(2, 1), 1), Some(link));
        assert_eq!(
            [read(proof(1, 2), 1), read(proof(2, 3), 1), read(None, 1), read(proof(2, 1), 2)],
            [None; 4]
        );
    }
}

/// A simple model with one event in each block. Returns each key's parent, and the killed keys.
fn model(actions: &[TreeAction]) -> (BTreeMap<u8, u8>, HashSet<u8>) {
    let mut parents = BTreeMap::new();
    let mut dead = HashSet::new();
    let mut masters = Vec::new();
    let mut has_chosen = HashSet::new();
    let mut is_chosen = HashSet::new();
    for &(step, author, target, _) in actions {
        let served = masters.iter().find(|(key, master)| *master == author && !dead.contains(key));
        match (step, served.map(|pair| pair.0)) {
            (AddMaster, _)
                if has_chosen.insert(author)
                    && is_chosen.insert(target)
                    && !dead.contains(&author) =>
            {
                masters.push((author, target))
            }
            (AddKey, Some(key)) if masters.iter().all(|pair| pair.0 != target) => {
                parents.entry(target).or_insert(key);
            }
            (Kill, Some(key)) if key == target || parents.get(&target) == Some(&key) => {
                dead.insert(target);
            }
            _ => {}
        }
    }
    (parents, dead)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn random_trees_agree_with_a_simple_model_in_any_order(
        steps in vec((0..8u8, 0..6u8, 0..6u8), 0..40),
        asked in 0..6u8,
    ) {
        let actions: Vec<TreeAction> = steps.into_iter().zip(1..).map(|((step, a, b), height)| match step {
            0 | 1 => (AddMaster, a, a + 100, height),
            2 => (AddMaster, a, b + 100, height),
            3..=6 => (AddKey, a + 100, b, height),
            _ => (Kill, a + 100, b, height),
        }).collect();
        let (parents, dead) = model(&actions);
        let top = |key| std::iter::successors(Some(key), |key| parents.get(key).copied()).last();
        let expected = (0..6).filter(|&key| top(key) == top(asked));
        let expected: Vec<_> = expected.map(|key| (key, parents.get(&key).copied(), dead.contains(&key))).collect();

        let found = tree(asked, &actions);
        let members = found.members.iter().map(|m| (m.key.0[0], m.parent.map(|key| key.0[0]), m.until.is_some()));
        let mut members: Vec<_> = members.collect();
        members.sort();
        prop_assert_eq!(members, expected);
        prop_assert_eq!(tree(asked, &actions.iter().rev().copied().collect::<Vec<_>>()), found);
    }
}
