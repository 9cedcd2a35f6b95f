//! Tests of how sealed and plain lineages are resolved.

use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{event::tag, testing::*};

fn read(all: impl IntoIterator<Item = Terms>) -> Lineage {
    resolve(root(), &all.into_iter().map(sealed).collect::<Vec<_>>())
}

fn active(lineage: &Lineage) -> Option<PublicKey> {
    lineage.active().map(|epoch| epoch.pubkey)
}

#[test]
fn a_key_speaks_until_the_lowest_cutoff_above_it() {
    let lineage = read([terms(1), terms(2), Terms { cutoff: Some(2500), ..terms(3) }]);
    let [first, second, third] = lineage.epochs() else { panic!() };
    let speaks = |epoch: &Epoch| [1999, 2000, 2499, 2500, 3500, 4000].map(|at| epoch.speaks_at(at));
    assert_eq!(speaks(first), [false, true, true, false, false, false]);
    assert_eq!(speaks(second), [false; 6]);
    assert_eq!(speaks(third), [false, false, false, false, false, true]);
}

#[test]
fn one_key_at_one_position_has_its_earliest_time_and_lowest_cutoff() {
    let again = Terms { created_at: 3500, cutoff: Some(2200), ..terms(2) };
    let lineage = read([terms(1), again, terms(2)]);
    let [first, second] = lineage.epochs() else { panic!() };
    assert_eq!((first.until, second.created_at), (Some(2200), 3000));
    assert_eq!(lineage.state(), State::Active);
}

#[test]
fn a_doubtful_head_is_a_conflict_until_a_later_epoch() {
    for doubtful in [
        vec![Terms { pubkey: pubkey(1), ..terms(2) }],
        vec![Terms { label: "e1".into(), ..terms(2) }],
        vec![Terms { ext: Some(String::new()), ..terms(2) }],
        vec![terms(2), Terms { pubkey: pubkey(9), label: "rival".into(), ..terms(2) }],
    ] {
        let lineage = read([terms(1)].into_iter().chain(doubtful.clone()));
        assert_eq!((lineage.state(), lineage.active()), (State::Conflict, None));
        assert!(lineage.epochs().iter().all(|epoch| !epoch.speaks_at(9000)));
        let healed = read([terms(1), terms(3)].into_iter().chain(doubtful));
        assert_eq!(active(&healed), Some(pubkey(3)));
        assert!(healed.warnings().count() > 0);
    }
}

#[test]
fn an_adopted_key_must_both_sign_and_be_named() {
    let naming = Terms { previous: Some(pubkey(0)), cutoff: Some(2000), ..terms(1) };
    assert_eq!(active(&read([terms(0)])), Some(pubkey(0)));

    let adopted = read([terms(0), naming.clone()]);
    assert!(adopted.epochs()[0].speaks_at(1) && adopted.warnings.is_empty());

    let unnamed = read([terms(0), terms(1)]);
    assert_eq!(unnamed.epochs().len(), 1);
    assert_eq!(unnamed.warnings, [Warning::UnnamedAdoption(pubkey(0))]);

    let silent = read([naming]);
    assert_eq!(silent.epochs().len(), 1);
    assert_eq!(silent.warnings, [Warning::Gap { position: 1 }]);
}

#[test]
fn a_plain_lineage_runs_by_time_and_a_tie_is_a_conflict() {
    let mut events = vec![unsealed(1, "a", 10), unsealed(2, "b", 20), unsealed(3, "a", 30)];
    let lineage = resolve(root(), &events);
    assert_eq!((active(&lineage), lineage.epochs()[0].until), (Some(pubkey(2)), Some(20)));
    events.push(unsealed(4, "c", 20));
    assert_eq!(resolve(root(), &events).state(), State::Conflict);
}

#[test]
fn a_replay_is_reported_even_when_a_keepsake_holds_the_original() {
    let kept = sealed(terms(1)).keepsake(root(), pubkey(9), 1);
    let lineage = resolve(root(), &[kept, sealed(terms(2)), unsealed(1, "e1", 9000)]);
    assert_eq!(active(&lineage), Some(pubkey(2)));
    assert!(lineage.warnings.contains(&Warning::PlainClientDiffers(pubkey(1))));
}

#[test]
fn a_thiefs_copy_does_not_displace_the_original() {
    let original = sealed(terms(1));
    for edit in [|e: &mut Event| drop(e.tags.remove(3)), |e: &mut Event| e.tags[3][1].clear()] {
        let mut copy = original.clone();
        edit(&mut copy);
        let lineage = resolve(root(), [&copy.signed_by(&key(1)), &original]);
        assert!(lineage.pristine_evidence().eq([&original]));
    }
}

#[test]
fn only_a_keys_own_signature_binds_it_to_a_root() {
    let kept = sealed(terms(1)).keepsake(root(), pubkey(9), 1);
    assert_eq!(roots_of(pubkey(1), [&kept]), [root()]);
    let by_another = sealed(terms(1)).signed_by(&key(2));
    assert_eq!(roots_of(pubkey(1), [&by_another, &sealed(terms(2))]), []);
}

/// Any event from a root that signs carelessly: forks, reuse, ties, forgeries and keepsakes.
fn any_event() -> impl Strategy<Value = Event> {
    (0..5u8, 0..5u8, 0..4u8, 1..4u64, 0..6u8).prop_map(|(position, key, label, time, form)| {
        let label = format!("e{label}");
        let terms = Terms { pubkey: pubkey(key), label: label.clone(), ..terms(position) };
        match form {
            0 | 1 => unsealed(key, &label, 1000 * time),
            2 => Event { created_at: time, ..sealed(terms) },
            3 => sealed(terms).keepsake(root(), pubkey(9), time),
            _ => sealed(Terms { created_at: terms.created_at + time, ..terms }),
        }
    })
}

/// Anything that the keys of epochs 1 and 2 can sign, from the parts that the root made public.
fn any_forgery() -> impl Strategy<Value = Event> {
    let parts =
        (1..3u8, 1..4u8, 1..4u8, 0..6u32, prop_oneof![Just(None), any::<u64>().prop_map(Some)]);
    (parts, 0..8u8).prop_map(|((thief, proof, seal, position, time), edit)| {
        let mut event = sealed(terms(thief));
        event.created_at = time.unwrap_or(event.created_at);
        match edit {
            0 => event.tags[1] = sealed(terms(proof)).tags.swap_remove(1),
            1 => event.tags[4] = sealed(terms(seal)).tags.swap_remove(4),
            2 => event.tags[4][1] = position.to_string(),
            3 => event.tags.truncate(4),
            4 => event.tags[2] = tag("epoch", format!("e{position}")),
            5 => event.tags.push(tag("extra", position)),
            6 => event = Event { pubkey: event.pubkey, ..sealed(terms(3)) },
            _ => return event.signed_by(&key(thief)).keepsake(root(), pubkey(thief), 1),
        }
        event.signed_by(&key(thief))
    })
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn order_and_repeats_do_not_matter(
        (events, shuffled) in vec(any_event(), 0..9).prop_flat_map(|events| {
            let doubled = [&events[..], &events[..]].concat();
            (Just(events), Just(doubled).prop_shuffle())
        })
    ) {
        prop_assert_eq!(resolve(root(), &events), resolve(root(), &shuffled));
    }

    #[test]
    fn the_evidence_gives_the_same_answer(events in vec(any_event(), 0..9)) {
        let lineage = resolve(root(), &events);
        let again = resolve(root(), lineage.evidence());
        prop_assert_eq!((lineage.state(), lineage.epochs()), (again.state(), again.epochs()));
    }

    #[test]
    fn nothing_a_retired_key_signs_makes_it_active(
        mut events in vec(any_forgery(), 1..8),
        survivors in proptest::sample::subsequence(vec![1, 2], 0..=2),
    ) {
        events.extend(survivors.into_iter().chain([3]).map(|n| sealed(terms(n))));
        let lineage = resolve(root(), &events);
        prop_assert_eq!(active(&lineage), Some(pubkey(3)));
        let speaking = lineage.epochs().iter().filter(|epoch| epoch.speaks_at(terms(3).created_at));
        prop_assert_eq!(speaking.count(), 1);
        for epoch in lineage.epochs() {
            let sealed = (1..=3).map(terms).find(|terms| terms.pubkey == epoch.pubkey).unwrap();
            prop_assert_eq!(
                (epoch.position, epoch.created_at, &epoch.label),
                (Some(sealed.position), sealed.created_at, &sealed.label)
            );
        }
    }
}
