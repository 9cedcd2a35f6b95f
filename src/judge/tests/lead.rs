//! Tests of which claim came first: the 30-day lead, its cost to a key with no proof, and junk
//! proofs that try to undo it.

use coldseal_companion::plan::{alert_kind, alerts};
use coldseal_judge::{Anchor, Answer, Depth, Inquiry, Memory, Moves, Verdict};
use coldseal_protocol::{
    event::{Event, tag},
    keys::{PublicKey, RootKey},
    lineage::State,
    timestamp,
    timestamp::{LEAD, proof::Op},
    tree::Step,
};

use super::world::{HEADER_BUDGET, Proof, Proof::*, RelayBehaviour::*, World};

const MONTH: u64 = LEAD / 600;

/// A root that has adopted a key, and moved on to `next_key`.
struct Party {
    root: RootKey,
    claim: Event,
    next_key: PublicKey,
}

fn begin() -> (World, PublicKey) {
    let mut world = World::live();
    world.wait();
    let key = world.key();
    (world, key)
}

/// Publishes a new root's claim on `key`, and its move to a new key. Every party seals the earliest
/// possible date.
fn add_party(world: &mut World, key: PublicKey, proof: Proof) -> Party {
    let root = world.root();
    let next_key = world.key();
    let claim = world.epoch((root, 0), key, 1, None, proof);
    world.epoch((root, 1), next_key, 2, Some((key, 2)), Absent);
    Party { root, claim, next_key }
}

fn active(verdict: &Verdict) -> Option<PublicKey> {
    verdict.active().map(|epoch| epoch.pubkey)
}

#[test]
fn a_lead_of_thirty_days_wins_and_one_block_less_does_not() {
    for proof in [Absent, Bound, Carried] {
        for (blocks, wins) in [(MONTH - 1, false), (MONTH, true)] {
            let (mut world, key) = begin();
            let owner = add_party(&mut world, key, Bound);
            // Stamping takes 50 blocks.
            world.height += blocks - if proof == Absent { 0 } else { 50 };
            let thief = add_party(&mut world, key, proof);
            let verdict = world.look_up_as_newcomer(key);
            assert_eq!(active(&verdict), wins.then_some(owner.next_key), "{proof:?}");
            let names_thief = |warning: String| warning.contains(&thief.root.fingerprint());
            assert_eq!(verdict.warnings().any(names_thief), wins);
        }
    }
}

#[test]
fn with_no_time_given_a_lead_decides_nothing() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Carried);
    world.wait_a_month();
    add_party(&mut world, key, Absent);
    world.is_live = false;
    assert_eq!(world.look_up_as_newcomer(key).state(), State::Conflict);
}

#[test]
fn a_key_with_no_proof_is_lost_to_a_thief_who_waits_a_month() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Absent);
    let thief = add_party(&mut world, key, Carried);
    assert_eq!(world.look_up_as_newcomer(key).state(), State::Conflict);
    world.wait_a_month();
    assert_eq!(active(&world.look_up_as_newcomer(key)), Some(thief.next_key));
}

#[test]
fn an_unbound_proof_wins_nothing_and_keeps_a_claim_from_losing() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Id(1));
    add_party(&mut world, key, Absent);
    world.wait_a_month();
    assert_eq!(world.look_up_as_newcomer(key).state(), State::Conflict);
    add_party(&mut world, key, Carried);
    world.wait_a_month();
    assert_eq!(world.look_up_as_newcomer(key).state(), State::Conflict);
}

#[test]
fn a_claim_counts_from_now_only_if_one_source_answered_for_its_proofs() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Carried);
    world.wait_a_month();
    add_party(&mut world, key, Absent);
    let state = |relays| world.look_up(key, &mut Memory::default(), relays).state();
    assert_eq!(state(&[RefusingKind(1040)]), State::Conflict);
    assert_eq!(state(&[RefusingKind(1040), RefusingKind(16)]), State::Conflict);
    assert_eq!(state(&[RefusingKind(1040), Honest]), State::Active);
}

#[test]
fn two_relays_that_each_refuse_other_filters_give_no_yes() {
    let (mut world, key) = begin();
    let post = world.post(key, 5);
    let verdict =
        world.look_up(key, &mut Memory::default(), &[RefusingKind(16), RefusingKind(260)]);
    assert_eq!((verdict.is_certain(), verdict.speaks_for(&post)), (false, Answer::Unknown));
    world.wait();
    assert_eq!(world.look_up_as_newcomer(key).speaks_for(&post), Answer::Yes);
}

#[test]
fn a_key_inherits_no_date_from_an_old_root_or_an_old_tree() {
    let (mut world, own) = begin();
    let root = world.root();
    let master = world.add_master(own, Carried);
    world.epoch((root, 0), own, 1, None, Carried);
    world.wait_a_month();
    let key = world.key();
    let owner = add_party(&mut world, key, Carried);
    world.wait_a_month();
    world.epoch((root, 1), key, 2, Some((own, 2)), Carried);
    world.link(Step::AddKey, master, key, Carried);
    assert_eq!(active(&world.look_up_as_newcomer(key)), Some(owner.next_key));
}

#[test]
fn bare_junk_over_the_budget_counts_only_against_a_bare_proof() {
    for (proof, wins) in [(Carried, true), (Bound, false)] {
        let (mut world, key) = begin();
        let owner = add_party(&mut world, key, proof);
        let stamped = world.height;
        world.wait_a_month();
        let thief = add_party(&mut world, key, Absent);
        world.flood(&thief.claim, [1].into_iter(), false);
        assert_eq!(active(&world.look_up_as_newcomer(key)), Some(owner.next_key));
        world.flood(&thief.claim, stamped..stamped + 2 * HEADER_BUDGET as u64, false);
        let verdict = world.look_up_as_newcomer(key);
        assert_eq!(
            (active(&verdict), verdict.awaits_dates()),
            (wins.then_some(owner.next_key), !wins)
        );
    }
}

#[test]
fn a_proof_whose_block_the_source_lacks_keeps_its_claim_from_losing() {
    for proof in [Bound, Carried] {
        let (mut world, key) = begin();
        add_party(&mut world, key, proof);
        let headers = std::mem::take(&mut world.headers);
        add_party(&mut world, key, Carried);
        world.wait_a_month();
        let mut inquiry = Inquiry::default();
        inquiry.add_events(world.events.clone(), true);
        world.headers.iter().for_each(|(&height, &header)| inquiry.add_header(height, header));
        inquiry.set_time(world.now());
        inquiry.ask(key.into());
        assert_eq!((headers.len(), inquiry.judge().0[0].state()), (1, State::Conflict));
    }
}

#[test]
fn a_true_proof_is_found_among_a_thousand_copies_with_false_heights() {
    let (mut world, key) = begin();
    world.height = 700;
    let owner = add_party(&mut world, key, Carried);
    world.wait_a_month();
    add_party(&mut world, key, Absent);
    world.flood(&owner.claim, 100..1100, true);
    assert_eq!(active(&world.look_up_as_newcomer(key)), Some(owner.next_key));
}

/// A month after the owner's proof, the thief publishes copies of it in keepsakes, whose false
/// heights seem likelier.
fn with_decoy_heights() -> (World, PublicKey, Party, Party) {
    let (mut world, key) = begin();
    world.height = 700;
    let owner = add_party(&mut world, key, Carried);
    world.wait_a_month();
    let thief = add_party(&mut world, key, Absent);
    let since = world.events.len();
    world.flood(&owner.claim, 100..108, true);
    world.wrap_proofs(since, &owner.claim, owner.root);
    (world, key, owner, thief)
}

#[test]
fn later_proofs_do_not_spend_the_budget_while_an_older_ones_height_is_sought() {
    let (mut world, key, owner, thief) = with_decoy_heights();
    for number in 0..HEADER_BUDGET as u64 / 8 {
        let twin = world.sign(Event { created_at: 10 + number, ..thief.claim.clone() });
        world.events.push(twin.clone());
        let since = world.events.len();
        world.stamp(&twin, Carried);
        world.flood(&twin, 110 + 8 * number..117 + 8 * number, true);
        world.wrap_proofs(since, &twin, thief.root);
    }
    assert_eq!(active(&world.look_up_as_newcomer(key)), Some(owner.next_key));
}

#[test]
fn bare_junk_does_not_use_up_the_rate_limit_while_a_height_is_sought() {
    let (mut world, key, owner, thief) = with_decoy_heights();
    let since = world.events.len();
    world.flood(&thief.claim, 200..300, false);
    world.wrap_proofs(since, &thief.claim, thief.root);
    world.header_rate_limit = Some(20);
    assert_eq!(active(&world.look_up_as_newcomer(key)), Some(owner.next_key));
}

#[test]
fn a_proof_that_was_seen_keeps_the_thief_from_winning_once_it_is_withheld() {
    // Either copies with false heights take the proof's place in the memory, or its claim had no
    // rival when it was checked.
    for is_alone in [false, true] {
        let (mut world, key) = begin();
        world.height = 700;
        let owner = add_party(&mut world, key, Carried);
        let mut memory = Memory::default();
        world.wait_a_month();
        if is_alone {
            world.inquire(&[key.into()], Depth::Dated, &mut memory, &[Honest, Down]);
        }
        let owners_event_count = world.events.len();
        add_party(&mut world, key, Carried);
        world.wait_a_month();
        if !is_alone {
            world.flood(&owner.claim, 100..104, true);
            let mut undated = world.clone();
            undated.headers.clear();
            undated.look_up(key, &mut memory, &[Honest]);
        }
        world.events.drain(..owners_event_count);
        let verdict = world.look_up(key, &mut memory, &[Honest]);
        assert_eq!(active(&verdict), is_alone.then_some(owner.next_key));
    }
}

#[test]
fn an_old_tree_of_the_thiefs_does_not_use_up_the_rate_limit() {
    let (mut world, key) = begin();
    world.height = 700;
    let [own, master, one, two] = [(); 4].map(|()| world.key());
    let links =
        [(Step::AddMaster, own, master), (Step::AddKey, master, one), (Step::AddKey, master, two)];
    let mut old = links.map(|(step, by, target)| world.link(step, by, target, Carried)).to_vec();
    let owner = add_party(&mut world, key, Carried);
    world.wait_a_month();
    old.push(world.link(Step::AddKey, master, key, Carried));
    // In keepsakes that name the owner's key, all of the thief's proofs come in the first round.
    for (event, first) in old.iter().zip((100..).step_by(8)) {
        let since = world.events.len();
        world.flood(event, first..first + 7, true);
        world.wrap_proofs(since, event, owner.root);
        for keepsake in &mut world.events[since..] {
            keepsake.tags.extend([tag("p", key), tag("k", 30001)]);
        }
    }
    world.header_rate_limit = Some(20);
    assert_eq!(active(&world.look_up_as_newcomer(key)), Some(owner.next_key));
}

#[test]
fn a_chain_of_claims_that_outlasts_the_search_does_not_undo_a_lead() {
    let (mut world, key) = begin();
    let owner = add_party(&mut world, key, Carried);
    world.wait_a_month();
    let mut roots: Vec<_> = (0..70).map(|_| world.root()).collect();
    roots.sort_by_key(|&root| std::cmp::Reverse(root));
    world.epoch((roots[0], 0), key, 1, None, Absent);
    // Each claim is found only by reading the lineage of the root before it.
    for pair in roots.windows(2) {
        let since = world.events.len();
        let claim = world.epoch((pair[1], 0), key, 1, None, Absent);
        let master = world.key();
        let link = world.link(Step::AddMaster, key, master, Absent);
        world.events.truncate(since);
        let hidden = |event: Event| Event {
            tags: vec![tag("d", pair[0])],
            ..event.keepsake(pair[0], key, 5)
        };
        world.events.extend([claim, link].map(hidden));
    }
    let verdict = world.look_up_as_newcomer(key);
    assert_eq!((active(&verdict), verdict.is_certain()), (Some(owner.next_key), true));
}

#[test]
fn beating_a_root_of_his_own_does_not_set_the_owners_tree_aside() {
    let (mut world, key) = begin();
    let master = world.add_master(key, Carried);
    let live = world.add_child(master, Carried);
    world.link(Step::Kill, master, key, Carried);
    world.wait_a_month();
    let post = world.post(key, world.now());
    let root = world.root();
    let time = world.wait();
    world.epoch((root, 0), key, 1, None, Carried);
    world.epoch((root, 1), live, time, Some((key, time)), Absent);
    world.wait_a_month();
    add_party(&mut world, key, Absent);
    assert_eq!(world.look_up_as_newcomer(key).speaks_for(&post), Answer::Unknown);
}

#[test]
fn the_proof_that_an_owner_takes_up_is_bound_whatever_paths_a_copy_has() {
    let (mut world, key) = begin();
    let owner = add_party(&mut world, key, Carried);
    let real = world.events.iter().find(|event| event.kind == 1040).unwrap().clone();
    let proof = timestamp::proof_in(&real).unwrap();
    let mut unbound = proof.paths[0].clone();
    unbound.ops.splice(..0, [Op::Reverse, Op::Reverse]);
    let [first, second] = [&unbound, &proof.paths[0]].map(|path| path.file(proof.digest));
    // A fork follows the file's magic bytes, version, hash function and digest.
    let file = [&first[..65], &[0xff], &first[65..], &second[65..]].concat();
    let content = timestamp::attestation(&owner.claim, &file, key, 5).content;
    world.events.retain(|event| event.kind == 30001);
    world.events.push(Event { content, ..real.clone() });
    let root = [owner.root.into()];
    let verdicts = world.inquire(&root, Depth::Proofs, &mut Memory::default(), &[Honest]);
    assert_eq!(verdicts[0].proofs[0].attestation.content, real.content);
}

#[test]
fn a_copy_of_her_proof_with_her_roots_tag_stays_in_the_memory() {
    let (mut world, key) = begin();
    let owner = add_party(&mut world, key, Carried);
    let mut memory = Memory::default();
    world.events.retain(|event| event.kind != 16);
    world
        .events
        .iter_mut()
        .find(|one| one.kind == 1040)
        .unwrap()
        .tags
        .push(tag("root", owner.root));
    world.wait_a_month();
    let owners_event_count = world.events.len();
    add_party(&mut world, key, Carried);
    world.wait_a_month();
    world.look_up(key, &mut memory, &[Honest]);
    world.events.drain(..owners_event_count);
    for _ in 0..2 {
        assert_eq!(active(&world.look_up(key, &mut memory, &[Honest])), Some(owner.next_key));
    }
}

#[test]
fn a_move_to_someone_elses_key_is_not_followed_unasked() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Absent);
    let root = world.root();
    let own = world.key();
    let mut memory = Memory::default();
    world.epoch((root, 0), own, 1, None, Absent);
    memory.choose_root(own, root);
    world.epoch((root, 1), key, 2, Some((own, 2)), Absent);
    let moves = Moves::of(&world.inquire(&[own.into()], Depth::Moves, &mut memory, &[Honest]));
    assert_eq!((moves[0].new, moves[0].contested), (Some(key), Some(key)));
    assert!(!moves[0].is_safe());
}

#[test]
fn whoever_watches_a_root_is_told_of_a_thiefs_master() {
    let (mut world, key) = begin();
    let root = world.root();
    world.epoch((root, 0), key, 1, None, Carried);
    let master = world.add_master(key, Carried);
    world.add_child(master, Carried);
    world.link(Step::Kill, master, key, Carried);
    let alerts = alerts::current(&world.look_up_as_newcomer(root), &[], &Default::default());
    let kinds: Vec<_> =
        alerts.iter().filter(|one| one.author == Some(key)).map(|one| one.kind).collect();
    assert_eq!(kinds, [alert_kind::Kind::SecondClaim]);
}

#[test]
fn a_late_masters_false_heights_do_not_turn_the_owners_tree_against_her() {
    let (mut world, key) = begin();
    world.height = 700;
    let owner = add_party(&mut world, key, Carried);
    let master = world.add_master(key, Carried);
    world.wait_a_month();
    world.link(Step::AddKey, master, owner.next_key, Carried);
    world.link(Step::Kill, master, key, Carried);
    let his_master = world.key();
    let event = world.link(Step::AddMaster, key, his_master, Carried);
    let true_proof = world.events.len() - 1;
    world.flood(&event, 100..170, true);
    world.events.remove(true_proof);
    assert_eq!(active(&world.look_up_as_newcomer(key)), Some(owner.next_key));
}

#[test]
fn a_pinned_thief_gets_no_yes_by_filling_a_second_of_his_own_proofs() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Carried);
    let hidden = world.events.split_off(0);
    world.wait_a_month();
    let thief = add_party(&mut world, key, Absent);
    let mut memory = Memory::default();
    world.look_up(key, &mut memory, &[Honest]);
    world.events.extend(hidden);
    let junk = |n| timestamp::attestation(&thief.claim, &[n], key, 5);
    world.events.extend((0..50).map(junk));
    assert_eq!(world.look_up(key, &mut memory, &[Honest]).state(), State::Conflict);
}

#[test]
fn a_pinned_owner_whose_header_is_not_checked_is_not_outranked() {
    let (mut world, key) = begin();
    let owner = add_party(&mut world, key, Carried);
    let unchecked = world.headers.pop_first().unwrap().0;
    let owners_events = world.events.clone();
    add_party(&mut world, key, Carried);
    world.wait_a_month();
    let judge = |events: &[Event], memory| {
        let mut inquiry = Inquiry::new(memory);
        inquiry.add_events(events.iter().cloned(), true);
        world.headers.iter().for_each(|(&height, &header)| inquiry.add_header(height, header));
        inquiry.limit_headers(HEADER_BUDGET, 1);
        inquiry.take_header(unchecked, coldseal_judge::HeaderReply::OverBudget("429".into()));
        inquiry.set_time(world.now());
        inquiry.ask(key.into());
        inquiry.judge()
    };
    let (_, memory) = judge(&owners_events, Memory::default());
    assert_eq!(active(&judge(&world.events, memory).0[0]), Some(owner.next_key));
}

#[test]
fn a_choice_for_the_thiefs_own_key_does_not_cover_a_key_that_he_steals() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Carried);
    world.wait_a_month();
    let root = world.root();
    let own = world.key();
    let mut memory = Memory::default();
    world.epoch((root, 0), own, 1, None, Absent);
    memory.choose_root(own, root);
    world.epoch((root, 1), key, 2, Some((own, 2)), Absent);
    assert_eq!(world.look_up(key, &mut memory, &[Honest]).state(), State::Conflict);
}

#[test]
fn junk_that_fills_a_second_of_the_winners_proofs_leaves_the_answer_certain() {
    let (mut world, key) = begin();
    let owner = add_party(&mut world, key, Carried);
    world.wait_a_month();
    add_party(&mut world, key, Absent);
    let junk = |n| timestamp::attestation(&owner.claim, &[n], key, 5);
    world.events.extend((0..50).map(junk));
    let verdict = world.look_up_as_newcomer(key);
    assert_eq!((active(&verdict), verdict.is_certain()), (Some(owner.next_key), true));
}

#[test]
fn the_owner_heads_a_crowd_of_claims_before_any_date_is_checked() {
    let (mut world, key) = begin();
    let owner = add_party(&mut world, key, Carried);
    for _ in 0..60 {
        let root = world.root();
        let time = world.wait();
        let claim = world.epoch((root, 0), key, time, None, Absent);
        world.flood(&claim, [1].into_iter(), false);
    }
    world.headers.clear();
    let verdict = world.look_up_as_newcomer(key);
    assert_eq!((verdict.claims().len(), verdict.roots[0]), (61, owner.root));
    assert_eq!(verdict.claims()[0].anchor, Anchor::Root(owner.root));
}

#[test]
fn a_pin_dates_its_claim_and_one_with_no_date_counts_as_old() {
    for is_dated in [true, false] {
        let (mut world, key) = begin();
        add_party(&mut world, key, Carried);
        let hidden = world.events.split_off(0);
        world.wait_a_month();
        let thief = add_party(&mut world, key, Absent);
        let mut memory = Memory::default();
        world.look_up(key, &mut memory, &[Honest]);
        memory.trust.from_relays.pinned_at.retain(|_, _| is_dated);
        world.events.extend(hidden);
        let verdict = world.look_up(key, &mut memory, &[Honest]);
        assert_eq!(active(&verdict), (!is_dated).then_some(thief.next_key));
    }

    let (mut world, key) = begin();
    let owner = add_party(&mut world, key, Absent);
    let mut memory = Memory::default();
    world.look_up(key, &mut memory, &[Honest]);
    add_party(&mut world, key, Carried);
    world.wait_a_month();
    let verdict = world.look_up(key, &mut memory, &[Honest]);
    assert_eq!((active(&verdict), verdict.contests[0].leader), (Some(owner.next_key), None));
}

#[test]
fn a_saved_memory_keeps_its_dates_its_pins_from_files_and_its_dismissals() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Carried);
    world.wait_a_month();
    add_party(&mut world, key, Absent);
    let saved = include_str!("../../../vectors/v7/memory.json");
    let mut memory: Memory = serde_json::from_str(saved).unwrap();
    assert_eq!(serde_json::to_string_pretty(&memory).unwrap(), saved.trim_end());
    assert_eq!((memory.trust.from_files.pins.len(), memory.trust.dismissed.len()), (1, 1));
    assert_eq!(world.look_up(key, &mut memory, &[Honest]).state(), State::Conflict);
    assert!(memory.trust.first_seen(key).is_some_and(|(_, time)| time > LEAD));
}

#[test]
fn a_pin_on_a_thiefs_root_and_tree_together_gives_way_too() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Carried);
    let hidden = world.events.split_off(0);
    world.wait_a_month();
    let root = world.root();
    let mut memory = Memory::default();
    world.epoch((root, 0), key, 1, None, Absent);
    world.add_master(key, Carried);
    world.look_up(key, &mut memory, &[Honest]);
    world.events.extend(hidden);
    assert_eq!(world.look_up(key, &mut memory, &[Honest]).state(), State::Conflict);
}

#[test]
fn a_choice_stands_and_is_listed_until_the_leading_rival_is_dismissed() {
    let (mut world, key) = begin();
    let owner = add_party(&mut world, key, Carried);
    world.wait_a_month();
    let thief = add_party(&mut world, key, Absent);
    let mut memory = Memory::default();
    memory.choose_root(key, thief.root);
    let listed = |world: &World, memory: &Memory| {
        let verdicts =
            world.inquire(&[thief.next_key.into()], Depth::Moves, &mut memory.clone(), &[Honest]);
        Moves::of(&verdicts).iter().map(|one| (one.contested, one.new)).collect::<Vec<_>>()
    };
    let mut undated = world.clone();
    undated.headers.clear();
    assert_eq!(listed(&undated, &memory), [(Some(key), None)]);
    undated.look_up(key, &mut memory.clone(), &[Honest]).dismiss_rivals(&mut memory.trust);
    assert_eq!(
        (listed(&undated, &memory), listed(&world, &memory)),
        (vec![], vec![(Some(key), None)])
    );

    let verdict = world.look_up(key, &mut memory, &[Honest]);
    assert_eq!(active(&verdict), Some(thief.next_key));
    assert_eq!(verdict.contests[0].leader, Some(Anchor::Root(owner.root)));
    verdict.dismiss_rivals(&mut memory.trust);
    assert_eq!(listed(&world, &memory), []);
}

#[test]
fn the_winners_follower_is_not_troubled_with_the_loser() {
    let (mut world, key) = begin();
    let owner = add_party(&mut world, key, Carried);
    world.wait_a_month();
    add_party(&mut world, key, Absent);
    let keys = [key.into(), owner.next_key.into()];
    let moves = Moves::of(&world.inquire(&keys, Depth::Moves, &mut Memory::default(), &[Honest]));
    let listed: Vec<_> = moves.iter().map(|one| serde_json::json!([one.new, one.doubts])).collect();
    assert_eq!(listed, [serde_json::json!([owner.next_key, ["first-seen"]])]);
}

#[test]
fn a_thief_who_withholds_the_stolen_keys_event_still_shows_its_rival() {
    let (mut world, key) = begin();
    add_party(&mut world, key, Carried);
    let thief = add_party(&mut world, key, Absent);
    world.events.retain(|event| *event.unwrapped() != thief.claim);
    assert_eq!(world.look_up_as_newcomer(thief.next_key).contests[0].key, key);
}

#[test]
fn a_file_pins_only_for_files() {
    let (mut world, key) = begin();
    let thief = add_party(&mut world, key, Absent);
    let from_file = |events: &[Event], memory: Memory| {
        let mut inquiry = Inquiry::new(memory);
        inquiry.add_events(events.iter().cloned(), true);
        inquiry.ask(key.into());
        inquiry.judge()
    };
    let (_, mut memory) = from_file(&world.events.split_off(0), Memory::default());
    // What the file left in the memory is not pinned by a relay that lacks it, either.
    world.look_up(key, &mut memory, &[Honest]);
    add_party(&mut world, key, Absent);
    assert_eq!(world.look_up(key, &mut memory, &[Honest]).state(), State::Conflict);
    assert_eq!(active(&from_file(&world.events, memory).0[0]), Some(thief.next_key));
}
