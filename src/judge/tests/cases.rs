//! Single attacks, and the limits of the guarantees, with their exact answers.

use coldseal_judge::{Anchor, Answer, Answer::*, Depth, Memory, Moves, Verdict};
use coldseal_protocol::{
    keys::{PublicKey, RootKey},
    lineage::State,
    tree::Step::*,
};

use super::world::{Proof::*, RelayBehaviour::*, World};

/// Whether a post that `key` makes now speaks for the identity.
fn speaks_now(world: &World, verdict: &Verdict, key: PublicKey) -> Answer {
    verdict.speaks_for(&world.post(key, world.now() + 1))
}

/// A new world in which some blocks have passed, and a key.
fn begin() -> (World, PublicKey) {
    let mut world = World::default();
    world.wait();
    let key = world.key();
    (world, key)
}

/// Has a new root adopt `key`. Returns the root, and the event by which the key accepts it.
fn adopt(
    world: &mut World,
    key: PublicKey,
    time: u64,
) -> (RootKey, coldseal_protocol::event::Event) {
    let root = world.root();
    (root, world.epoch((root, 0), key, time, None, Absent))
}

#[test]
fn a_thief_who_stamps_the_owners_root_after_his_own_gains_nothing() {
    let (mut world, key) = begin();
    let (sealed, stolen) = (world.wait(), world.wait());
    let ((_, own), (_, thiefs)) = (adopt(&mut world, key, sealed), adopt(&mut world, key, stolen));
    [thiefs, own].iter().for_each(|event| world.stamp(event, Bound));
    assert_eq!(world.look_up_as_newcomer(key).state(), State::Conflict);
}

#[test]
fn a_proof_that_is_older_than_the_rivals_own_date_settles_a_conflict() {
    for (back_dates, is_settled) in [(false, true), (true, false)] {
        let (mut world, key) = begin();
        let (root, own) = adopt(&mut world, key, 5);
        world.stamp(&own, Bound);
        let proven = world.now();
        let stolen = world.wait();
        let (_, thiefs) = adopt(&mut world, key, if back_dates { 1 } else { stolen });
        world.stamp(&thiefs, Bound);
        let verdict = world.look_up_as_newcomer(key);
        assert_eq!(verdict.anchor(), is_settled.then_some(Anchor::Root(root)));
        let first = verdict.claims().first().map(|claim| (claim.anchor, claim.existed_by));
        assert_eq!(first, (!is_settled).then_some((Anchor::Root(root), Some(proven))));
    }
}

#[test]
fn a_pin_on_a_thiefs_root_gives_way_to_a_conflict_when_the_owners_is_proven_older() {
    let (mut world, key) = begin();
    let (_, own) = adopt(&mut world, key, 5);
    world.stamp(&own, Bound);
    let hidden = world.events.split_off(0);
    let stolen = world.wait();
    let mut memory = Memory::default();
    let (thiefs, _) = adopt(&mut world, key, stolen);
    assert_eq!(world.look_up(key, &mut memory, &[Honest]).anchor(), Some(Anchor::Root(thiefs)));
    world.events.extend(hidden);
    assert_eq!(world.look_up(key, &mut memory, &[Honest]).state(), State::Conflict);
}

#[test]
fn looking_up_a_thiefs_key_pins_nothing_to_the_key_that_he_stole() {
    let (mut world, stolen) = begin();
    let (root, _) = adopt(&mut world, stolen, 1);
    let own = world.key();
    let mut memory = Memory::default();
    world.epoch((root, 1), own, 2, Some((stolen, 2)), Absent);
    world.look_up(own, &mut memory, &[Honest]);
    world.look_up(root, &mut memory, &[Honest]);
    adopt(&mut world, stolen, 1);
    assert_eq!(world.look_up(stolen, &mut memory, &[Honest]).state(), State::Conflict);
}

#[test]
fn what_was_seen_of_a_person_holds_for_their_later_keys() {
    let (mut world, old) = begin();
    let (root, _) = adopt(&mut world, old, 1);
    let new = world.key();
    let mut memory = Memory::default();
    world.epoch((root, 1), new, 2, Some((old, 2)), Absent);
    world.look_up(old, &mut memory, &[Honest]);
    adopt(&mut world, new, 1);
    assert_eq!(world.look_up(new, &mut memory, &[Honest]).anchor(), Some(Anchor::Root(root)));
}

#[test]
fn a_chosen_root_takes_no_key_that_is_known_to_be_anothers_and_a_choice_can_be_corrected() {
    let (mut world, victim) = begin();
    let (own, _) = adopt(&mut world, victim, 1);
    let mallory = world.key();
    let mut memory = Memory::default();
    world.look_up(victim, &mut memory, &[Honest]);
    let (root, _) = adopt(&mut world, mallory, 1);
    world.epoch((root, 1), victim, 2, Some((mallory, 2)), Absent);
    memory.choose_root(mallory, root);
    assert_eq!(world.look_up(victim, &mut memory, &[Honest]).anchor(), Some(Anchor::Root(own)));

    memory.choose_root(victim, root);
    assert_eq!(world.look_up(victim, &mut memory, &[Honest]).anchor(), Some(Anchor::Root(root)));
    memory.choose_root(victim, own);
    assert_eq!(memory.trust.choices.len(), 1);
}

#[test]
fn a_pinned_master_yields_only_to_a_rival_that_was_signed_no_later() {
    let (mut world, key) = begin();
    let mut early = world.clone();
    world.wait();
    world.wait();
    let own = world.add_master(key, Bound);
    let mut memory = Memory::default();
    world.look_up(key, &mut memory, &[Honest]);
    let master = |world: &World| {
        let verdict = world.look_up(key, &mut memory.clone(), &[Honest]);
        verdict.key_tree().and_then(|found| found.tree.members[0].master).map(|master| master.0)
    };
    for proof in [Id(1), Junk(1), Bound] {
        let mut world = world.clone();
        world.add_master(key, proof);
        assert_eq!(master(&world), Some(own));
    }
    early.key();
    let first = early.add_master(key, Bound);
    world.events.extend(early.events);
    world.headers.extend(early.headers);
    assert_eq!(master(&world), Some(first));
}

#[test]
fn a_kill_from_above_ends_the_keys_that_a_thiefs_master_added() {
    let (mut world, top) = begin();
    let master = world.add_master(top, Bound);
    let stolen = world.add_child(master, Bound);
    let thiefs = world.add_master(stolen, Bound);
    let added = world.add_child(thiefs, Bound);
    world.link(Kill, thiefs, stolen, Bound);
    assert_eq!(speaks_now(&world, &world.look_up_as_newcomer(top), added), Yes);
    world.link(Kill, master, stolen, Bound);
    let verdict = world.look_up_as_newcomer(top);
    assert_eq!(
        [top, stolen, added].map(|key| speaks_now(&world, &verdict, key)),
        [Yes, No, Unknown]
    );
}

#[test]
fn a_kill_is_moved_neither_by_an_earlier_stamp_of_its_id_nor_by_a_later_bound_one() {
    for is_bound in [true, false] {
        let (mut world, top) = begin();
        let proof = |world: &mut World| if is_bound { Bound } else { Id(world.wait() / 600) };
        let [first, second, third] = [(); 3].map(|()| proof(&mut world));
        let master = world.add_master(top, first);
        let key = world.add_child(master, second);
        let time = if let Id(height) = third { 600 * (height - 9) } else { world.wait() };
        let post = world.post(key, time);
        let kill = world.link(Kill, master, key, third);
        let forgery = world.post(key, world.now() + 6000);
        world.wait();
        world.stamp(&kill, if is_bound { Id(1) } else { Bound });
        let verdict = world.look_up_as_newcomer(top);
        assert_eq!([post, forgery].map(|event| verdict.speaks_for(&event)), [Yes, No]);
    }
}

#[test]
fn a_tree_of_id_stamps_cannot_be_absorbed_by_one_of_bound_proofs() {
    let (mut world, key) = begin();
    world.add_master(key, Id(1));
    let thief = world.key();
    let mut memory = Memory::default();
    let master = world.add_master(thief, Bound);
    world.link(AddKey, master, key, Bound);
    world.link(Kill, master, key, Bound);
    world.look_up(thief, &mut memory, &[Honest]);
    let verdict = world.look_up(key, &mut memory, &[Honest]);
    assert_eq!((verdict.state(), speaks_now(&world, &verdict, thief)), (State::Conflict, Unknown));
}

#[test]
fn an_endless_chain_of_masters_changes_no_remembered_answer() {
    let (mut world, key) = begin();
    let master = world.add_master(key, Bound);
    let mut memory = Memory::default();
    let next_key = world.add_child(master, Bound);
    world.look_up(key, &mut memory, &[Honest]);
    (0..50).fold(key, |key, _| world.add_master(key, Absent));
    let verdict = world.look_up(key, &mut memory, &[Honest]);
    assert_eq!((speaks_now(&world, &verdict, next_key), verdict.is_complete()), (Yes, false));
}

#[test]
fn a_root_and_a_tree_that_agree_need_no_header() {
    let (mut world, old) = begin();
    let (root, _) = adopt(&mut world, old, 1);
    let master = world.add_master(old, Bound);
    let new = world.add_child(master, Bound);
    world.epoch((root, 1), new, 2, Some((old, 2)), Absent);
    world.add_master(new, Bound);
    world.link(Kill, master, old, Bound);
    world.headers.clear();
    for key in [old, new] {
        let verdict = world.look_up_as_newcomer(key);
        assert_eq!(
            (verdict.active().unwrap().pubkey, speaks_now(&world, &verdict, new)),
            (new, Yes)
        );
    }
}

#[test]
fn a_device_that_another_scheme_has_ended_is_in_doubt() {
    let (mut world, account) = begin();
    let [retired, killed, next] = [(); 3].map(|()| world.key());
    world.publish_device_list(account, &[retired, killed, next]);
    let (root, _) = adopt(&mut world, retired, 1);
    let master = world.add_master(killed, Bound);
    world.epoch((root, 1), next, 2, Some((retired, 2)), Absent);
    world.link(Kill, master, killed, Bound);
    let verdict = world.look_up_as_newcomer(account);
    assert_eq!(
        [retired, killed, next].map(|key| speaks_now(&world, &verdict, key)),
        [Unknown, Unknown, Yes]
    );
}

#[test]
fn a_conflict_that_a_thief_puts_above_a_killed_key_hides_no_claim() {
    let (mut world, stolen) = begin();
    let master = world.add_master(stolen, Bound);
    world.link(Kill, master, stolen, Bound);
    let time = world.wait();
    let own = world.key();
    let (root, event) = adopt(&mut world, stolen, time);
    world.stamp(&event, Bound);
    world.epoch((root, 1), own, time, Some((stolen, time)), Absent);
    let decoy = world.key();
    let height = world.height;
    let first = world.add_master(decoy, Bound);
    let second = world.link(AddMaster, decoy, own, Bound);
    world.stamp(&second, Id(height));
    world.link(AddKey, first, stolen, Junk(1));
    let verdict = world.look_up_as_newcomer(stolen);
    assert_eq!((verdict.state(), speaks_now(&world, &verdict, own)), (State::Conflict, Unknown));
    assert!(verdict.claims().iter().any(|claim| claim.master == Some(master)));
}

#[test]
fn a_chosen_tree_gains_nothing_by_adding_a_retired_key() {
    let (mut world, old) = begin();
    let (root, _) = adopt(&mut world, old, 1);
    let [new, mallory] = [(); 2].map(|()| world.key());
    let mut memory = Memory::default();
    let master = world.add_master(mallory, Bound);
    memory.choose_master(mallory, master);
    world.look_up(old, &mut memory, &[Honest]);
    world.epoch((root, 1), new, 2, Some((old, 2)), Absent);
    world.link(AddKey, master, old, Bound);
    let verdict = world.look_up(old, &mut memory, &[Honest]);
    assert_eq!([new, mallory].map(|key| speaks_now(&world, &verdict, key)), [Yes, No]);
}

#[test]
fn the_older_of_a_root_and_a_tree_revives_no_key_that_the_other_has_ended() {
    for is_tree_older in [true, false] {
        let (mut world, key) = begin();
        let early = is_tree_older.then(|| world.add_master(key, Bound));
        let new = world.key();
        let time = world.wait();
        let (root, event) = adopt(&mut world, key, time);
        world.stamp(&event, Bound);
        if early.is_some() {
            world.epoch((root, 1), new, time + 1, Some((key, time + 1)), Absent);
        } else {
            let master = world.add_master(key, Bound);
            world.link(Kill, master, key, Bound);
        }
        assert_eq!(speaks_now(&world, &world.look_up_as_newcomer(key), key), Unknown);
    }
}

#[test]
fn junk_that_buries_the_proof_of_a_kill_leaves_no_yes_beside_a_pinned_root() {
    let (mut world, key) = begin();
    let _ = adopt(&mut world, key, 1);
    let mut memory = Memory::default();
    world.look_up(key, &mut memory, &[Honest]);
    let master = world.add_master(key, Bound);
    let device = world.add_child(master, Bound);
    assert_eq!(speaks_now(&world, &world.look_up(key, &mut memory, &[Honest]), device), Yes);
    let kill = world.link(Kill, master, device, Absent);
    let junk = (0..50).map(|n| coldseal_protocol::timestamp::attestation(&kill, &[n], device, 5));
    world.events.extend(junk);
    assert_eq!(speaks_now(&world, &world.look_up(key, &mut memory, &[Honest]), device), Unknown);
}

#[test]
fn a_crowd_of_roots_cannot_push_a_conflict_out_of_the_memory() {
    let (mut world, key) = begin();
    let _ = adopt(&mut world, key, 1);
    let mut memory = Memory::default();
    let owners = world.events.len();
    for _ in 0..8 {
        let time = world.wait();
        let (_, event) = adopt(&mut world, key, time);
        world.stamp(&event, Bound);
    }
    world.look_up(key, &mut memory, &[Honest]);
    world.events.drain(..owners);
    assert_eq!(world.look_up(key, &mut memory, &[Honest]).claims().len(), 9);
}

#[test]
fn a_device_whose_tree_cannot_be_read_is_in_doubt_and_filters_agree() {
    let (mut world, account) = begin();
    let [stolen, sound] = [(); 2].map(|()| world.key());
    world.publish_device_list(account, &[stolen, sound]);
    (0..50).fold(stolen, |key, _| world.add_master(key, Absent));
    let verdict = world.look_up_as_newcomer(account);
    assert_eq!([stolen, sound].map(|key| speaks_now(&world, &verdict, key)), [Unknown, Yes]);
    let fetched: Vec<_> = verdict.filters().iter().map(|filter| filter.authors[0]).collect();
    assert_eq!(fetched, [account, sound]);
}

#[test]
fn junk_proofs_that_were_kept_in_place_of_a_kills_own_leave_it_in_doubt() {
    let (mut world, top) = begin();
    let master = world.add_master(top, Bound);
    let key = world.add_child(master, Bound);
    let mut memory = Memory::default();
    let kill = world.link(Kill, master, key, Bound);
    let proof = world.events.len() - 1;
    let mut headers = std::mem::take(&mut world.headers);
    (1..=4).for_each(|n| world.stamp(&kill, Junk(4 * n)));
    world.look_up(top, &mut memory, &[Honest]);
    headers.extend((1..=4).map(|n| (4 * n + 3, [0; 80])));
    world.headers = headers;
    world.events.remove(proof);
    assert_eq!(speaks_now(&world, &world.look_up(top, &mut memory, &[Honest]), key), Unknown);
}

#[test]
fn a_junk_proof_on_the_owners_master_lets_in_no_thiefs() {
    let (mut world, top) = begin();
    let above = world.add_master(top, Bound);
    let key = world.add_child(above, Bound);
    let own = world.key();
    let mut memory = Memory::default();
    world.look_up(key, &mut memory, &[Honest]);
    let naming = world.link(AddMaster, key, own, Bound);
    world.stamp(&naming, Junk(1));
    let master = world.add_master(key, Bound);
    let thiefs = world.add_child(master, Bound);
    world.link(Kill, own, key, Bound);
    let verdict = world.look_up(key, &mut memory, &[Honest]);
    assert_eq!([key, thiefs].map(|key| speaks_now(&world, &verdict, key)), [No, No]);
}

#[test]
fn a_conflict_further_up_is_listed_for_the_keys_below_it() {
    let (mut world, top) = begin();
    let first = world.add_master(top, Bound);
    let stolen = world.add_child(first, Bound);
    let second = world.add_master(stolen, Bound);
    let next_key = world.add_child(second, Bound);
    let mut memory = Memory::default();
    world.add_master(next_key, Bound);
    world.add_master(stolen, Id(1));
    assert!(
        world
            .look_up(next_key, &mut memory, &[Honest])
            .claims()
            .iter()
            .any(|claim| claim.key == stolen)
    );
    memory.choose_master(stolen, first);
    assert_eq!(speaks_now(&world, &world.look_up(next_key, &mut memory, &[Honest]), next_key), Yes);
}

#[test]
fn a_root_that_was_accepted_for_one_follow_is_not_trusted_with_a_second() {
    let (mut world, own) = begin();
    let (root, _) = adopt(&mut world, own, 1);
    let [next, stolen, last] = [(); 3].map(|()| world.key());
    for (position, key, previous) in [(1, next, own), (2, stolen, next), (3, last, stolen)] {
        let time = world.wait();
        world.epoch((root, position), key, time, Some((previous, time)), Absent);
    }
    let mut memory = Memory::default();
    memory.choose_root(own, root);
    let safe = |keys: &[PublicKey]| {
        let keys: Vec<_> = keys.iter().map(|&key| key.into()).collect();
        let verdicts = world.inquire(&keys, Depth::Moves, &mut memory.clone(), &[Honest]);
        Moves::of(&verdicts).iter().map(|one| (one.old, one.is_safe())).collect::<Vec<_>>()
    };
    assert_eq!(safe(&[next, next]), [(next, true); 2]);
    assert_eq!(safe(&[own, stolen]), [(own, true), (stolen, false)]);
    assert_eq!(safe(&[stolen, own]), [(stolen, false), (own, true)]);
    assert_eq!(safe(&[last, stolen]), [(stolen, false)]);
}

#[test]
fn a_memory_of_version_1_opens_and_a_later_one_is_refused() {
    let kept = include_str!("../../../vectors/v4/memory.json");
    let (mut world, key) = begin();
    let (root, _) = adopt(&mut world, key, 1);
    let new = world.key();
    world.epoch((root, 1), new, 2, Some((key, 2)), Absent);
    world.add_master(new, Bound);
    world.events.clear();
    adopt(&mut world, new, 1);
    let mut memory: Memory = serde_json::from_str(kept).unwrap();
    assert_eq!(serde_json::to_string_pretty(&memory).unwrap(), kept.trim_end());
    assert_eq!(world.look_up(new, &mut memory, &[Honest]).active().unwrap().pubkey, new);
    let later = serde_json::from_str::<Memory>(&kept.replace("\"version\": 1", "\"version\": 2"));
    assert!(later.unwrap_err().to_string().contains("Update Coldseal"));
}
