use std::collections::HashSet;

use coldseal_protocol::{
    keys::RootKey,
    testing::{Terms, pubkey, seal, seeded, terms},
    time::DAY,
};
use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{
    ceremony::SignError,
    review::{Objection, Warning},
};

fn lineage(labels: &[&str]) -> (TestSigner, Vec<Seal>) {
    let mut fixture = TestSigner::new(Origin::Random);
    let mut seals = Vec::new();
    fixture.extend(&mut seals, labels);
    (fixture, seals)
}

#[test]
fn no_label_is_signed_twice_in_either_profile() {
    let (mut fixture, seals) = lineage(&["a"]);
    let proof = |label| EpochRequest { profile: Profile::Ed25519, ..request_after(&seals, label) };
    fixture.sign(&proof("p"));
    for request in [
        request_after(&seals, "a"),
        proof("a"),
        request_after(&seals, "p"),
        EpochRequest { time: 9, ..proof("p") },
    ] {
        assert_eq!(fixture.refusal(&request), Refusal::LabelUsed(request.label));
    }
    // Labels are bytes, and a proof takes no position.
    assert_eq!(seal_of(&fixture.sign(&request_after(&seals, "a "))).terms.position, 2);
}

#[test]
fn the_review_says_how_much_of_the_old_keys_time_is_disowned() {
    let (fixture, seals) = lineage(&["a"]);
    let began = seals[0].terms.created_at;
    for (since, loss) in [
        (None, "nothing that the old key has posted so far"),
        (Some(began + 18 * DAY), "about the last 2 days of the old key's 20 days"),
        (Some(began - DAY), "about the last 21 days: ALL of the old key's 20 days"),
    ] {
        let request = EpochRequest {
            time: began + 20 * DAY,
            compromised_since: since,
            ..request_after(&seals, "b")
        };
        assert!(fixture.review(&request).rows().contains(&("How much", loss.into())), "{loss}");
    }
}

#[test]
fn a_key_in_the_history_is_not_signed_again_under_its_label() {
    let (_, seals) = lineage(&["a"]);
    let renamed = [seal(Terms { label: "other".into(), ..seals[0].terms.clone() })];
    let request = request_with_history(&renamed, "a");
    assert_eq!(
        TestSigner::new(Origin::Restored).refusal(&request),
        Refusal::KeyUsed(request.label)
    );
}

#[test]
fn the_same_request_gets_the_same_response_for_ever() {
    let (mut fixture, mut seals) = lineage(&["a"]);
    let request = request_after(&seals, "b");
    let response = fixture.sign(&request);
    seals.push(seal_of(&response));
    fixture.extend(&mut seals, &["c"]);
    let again = fixture.signer.consider(&request.request(), 1).unwrap();
    assert!(matches!(again, Decision::Repeat(again) if again == response));
}

#[test]
fn a_signer_that_is_ahead_hands_over_what_was_missed() {
    let (fixture, seals) = lineage(&["a", "b", "c"]);
    for (known, label) in [(0, "x"), (1, "x"), (2, "c")] {
        let request = EpochRequest { time: NOW + 7, ..request_after(&seals[..known], label) };
        let Ok(Decision::Ahead(response)) = fixture.signer.consider(&request.request(), NOW) else {
            panic!()
        };
        assert!(response.answers(&request.request()));
        assert!(response.missed.iter().map(|epoch| &epoch.seal).eq(&seals[known..]));
    }
}

#[test]
fn a_signer_that_is_behind_needs_the_history_and_then_keeps_it() {
    let (_, mut seals) = lineage(&["a", "b"]);
    let mut restored = TestSigner::new(Origin::Restored);
    assert_eq!(restored.review(&request_after(&[], "c")).warnings(), [Warning::MayBeBehind(None)]);
    assert_eq!(
        restored.refusal(&request_after(&seals, "c")),
        Refusal::Behind { asked: 2, known: None }
    );
    assert!(matches!(restored.refusal(&request_with_history(&seals, "a")), Refusal::LabelUsed(_)));

    let request = request_with_history(&seals, "c");
    assert_eq!(
        restored.review(&request).warnings(),
        [Warning::MayBeBehind(Some(seals[1].terms.clone()))]
    );
    assert_eq!(restored.signer.ledger().seals().count(), 0, "a review stores nothing");
    seals.push(seal_of(&restored.sign(&request)));
    assert_eq!(
        (seals[2].terms.position, seals[2].terms.previous),
        (3, Some(seals[1].terms.pubkey))
    );
    assert!(matches!(restored.refusal(&request_after(&seals, "a")), Refusal::LabelUsed(_)));
    let still_unsure = [Warning::MayBeBehind(Some(seals[2].terms.clone()))];
    assert_eq!(restored.review(&request_after(&seals, "d")).warnings(), still_unsure);
}

#[test]
fn signers_that_diverged_meet_above_both() {
    let (mut ours, own) = lineage(&["a", "b", "c"]);
    let (_, theirs) = lineage(&["a", "x"]);
    assert!(matches!(
        ours.refusal(&request_after(&theirs, "y")),
        Refusal::Diverged { asked: 2, .. }
    ));
    assert!(matches!(ours.refusal(&request_with_history(&theirs, "c")), Refusal::LabelUsed(_)));

    let request = EpochRequest { time: NOW + 999, ..request_with_history(&theirs, "y") };
    let response = ours.sign(&request);
    let terms = seal_of(&response).terms;
    assert_eq!((terms.position, terms.previous), (4, Some(own[2].terms.pubkey)));
    assert!(response.missed.iter().map(|epoch| &epoch.seal).eq(&own[1..]));
}

#[test]
fn a_false_history_or_another_root_is_refused() {
    let (fixture, seals) = lineage(&["a", "b"]);
    let mut forged = seals.clone();
    forged[0].terms.label = "z".into();
    let headless = EpochRequest { head: None, ..request_with_history(&seals, "c") };
    let lower_head = EpochRequest { history: seals.clone(), ..request_after(&seals[..1], "c") };
    for request in [request_with_history(&forged, "c"), headless, lower_head] {
        assert_eq!(fixture.refusal(&request), Refusal::FalseHistory);
    }
    let stranger = EpochRequest { root: Some(RootKey(pubkey(1).0)), ..request_after(&seals, "c") };
    assert!(matches!(fixture.refusal(&stranger), Refusal::OtherRoot { .. }));
    let last = [seal(Terms { position: u32::MAX, ..terms(2) })];
    assert_eq!(fixture.refusal(&request_with_history(&last, "c")), Refusal::NoPositionLeft);
}

#[test]
fn doubtful_times_and_gaps_need_a_typed_override() {
    let (fixture, seals) = lineage(&["a"]);
    let (_, longer) = lineage(&["a", "b", "c"]);
    let next = request_after(&seals, "é");
    let at = |time| EpochRequest { time, ..next.clone() };
    let since = |cutoff| EpochRequest { compromised_since: Some(cutoff), ..next.clone() };
    let gap = Objection::Gap { before: 3, label: next.label.clone() };
    for (request, objection, typed) in [
        (at(NOW + DAY + 1), Objection::FarAhead { time: NOW + DAY + 1, clock: NOW }, "2027-01-16"),
        (at(NOW), Objection::NotAfterLast { time: NOW, last: NOW }, " 2027-01-15"),
        (since(NOW - DAY), Objection::EarlyCutoff { cutoff: NOW - DAY, began: NOW }, "2027-01-14"),
        (since(NOW), Objection::EarlyCutoff { cutoff: NOW, began: NOW }, "2027-01-15"),
        (request_with_history(&longer[2..], "é"), gap.clone(), "é"),
        (request_with_history(&longer[2..], "é"), gap, "<U+00E9>"),
    ] {
        assert_eq!(fixture.review(&request).objections(), [objection]);
        let shown = format!("{:?}", fixture.review(&request).rows());
        let mut dates = request.compromised_since.into_iter().chain([request.time]);
        assert!(dates.all(|date| shown.contains(&coldseal_protocol::time::show(date))), "{shown}");
        for wrong in [&[][..], &[""], &["yes"], &["2027-01-17"]] {
            assert!(fixture.review(&request).approve(wrong).is_err());
        }
        assert!(fixture.review(&request).approve(&[typed]).is_ok());
    }
    for request in [at(NOW + DAY), at(NOW + 1), since(NOW + 1)] {
        assert_eq!(fixture.review(&request).objections(), []);
    }
    let fresh = TestSigner::new(Origin::Dice);
    assert_eq!(
        fresh.review(&EpochRequest { time: NOW - DAY, ..request_after(&[], "a") }).warnings(),
        []
    );
    let late = fresh.review(&EpochRequest { time: NOW - DAY - 1, ..request_after(&[], "a") });
    assert_eq!(late.warnings(), [Warning::FarBehind { clock: NOW }]);
}

#[test]
fn a_gap_stays_an_objection_until_it_is_filled() {
    let (_, mut seals) = lineage(&["a", "b", "c"]);
    let mut restored = TestSigner::new(Origin::Restored);
    let approved =
        restored.review(&request_with_history(&seals[2..], "d")).approve(&["d"]).unwrap();
    seals.push(seal_of(&restored.signer.sign(approved, NOW).unwrap()));
    assert!(matches!(
        restored.review(&request_after(&seals, "a")).objections(),
        [Objection::Gap { .. }]
    ));
    assert_eq!(restored.review(&request_with_history(&seals, "e")).objections(), []);
}

#[test]
fn only_a_root_known_to_be_unused_adopts_and_only_once() {
    let adopt = |number, time| EpochRequest::adoption(None, pubkey(number), time);
    assert_eq!(TestSigner::new(Origin::Restored).refusal(&adopt(1, NOW)), Refusal::NotKnownUnused);
    assert_eq!(lineage(&["a"]).0.refusal(&adopt(1, NOW)), Refusal::TooLateToAdopt);
    let mut proved = TestSigner::new(Origin::Random);
    proved.sign(&EpochRequest { profile: Profile::Ed25519, ..request_after(&[], "p") });
    assert_eq!(proved.refusal(&adopt(1, NOW)), Refusal::TooLateToAdopt);

    let mut fixture = TestSigner::new(Origin::RestoredUnused);
    assert!(fixture.review(&adopt(1, NOW)).rows().contains(&("Your key", pubkey(1).to_npub())));
    let ResponseBody::Adoption(adoption) = fixture.sign(&adopt(1, NOW)).answer else { panic!() };
    assert_eq!(fixture.refusal(&adopt(2, NOW)), Refusal::TooLateToAdopt);
    for forgetful in [adopt(1, NOW + 1), request_after(&[], "a")] {
        let Ok(Decision::Ahead(response)) = fixture.signer.consider(&forgetful.request(), NOW)
        else {
            panic!()
        };
        assert!(
            response.answers(&forgetful.request())
                && response.missed_adoption.as_ref() == Some(&adoption)
        );
    }
    let first = seal_of(&fixture.sign(&request_after(&[adoption.seal], "a"))).terms;
    assert_eq!(
        (first.position, first.previous, first.cutoff),
        (1, Some(pubkey(1)), Some(first.created_at))
    );
}

#[test]
fn an_approval_lapses_when_the_ledger_moves() {
    let mut fixture = TestSigner::new(Origin::Random);
    let early = fixture.review(&request_after(&[], "a")).approve(&[]).unwrap();
    fixture.sign(&EpochRequest { time: NOW + 1, ..request_after(&[], "a") });
    assert!(matches!(fixture.signer.sign(early, NOW), Err(SignError::Stale)));
}

proptest! {
    #![proptest_config(seeded(24))]

    /// Two signers of one root, and a companion that forgets, lies and asks at random.
    #[test]
    fn no_requests_make_a_signer_repeat_itself_or_sign_what_it_did_not_show(
        steps in vec((0..2usize, 0..8u8, 0..4usize, any::<[bool; 2]>()), 1..14),
    ) {
        let mut fixtures = [TestSigner::new(Origin::Random), TestSigner::new(Origin::Restored)];
        let mut seals = Vec::<Seal>::new();
        for (step, (which, label, forgotten, [history, theft])) in (1..).zip(steps) {
            let known = &seals[..seals.len().saturating_sub(forgotten / 2)];
            let mut request = EpochRequest { time: NOW + step, ..request_with_history(known, &format!("l{label}")) };
            request.history.retain(|_| history);
            request.compromised_since = request.head.filter(|_| theft).map(|_| NOW + step - 1);
            let signer = &mut fixtures[which].signer;
            let Ok(Decision::Review(review)) = signer.consider(&request.request(), NOW) else { continue };
let top = signer.ledger().head().map(|head| head.position);
let shown = format!("{:?}", review.rows());
            let Ok(approved) = review.approve(&[]) else { continue };
            let response = signer.sign(approved, NOW).unwrap();
            prop_assert!(response.answers(&request.request()) && response.events().is_some());

            let seal = seal_of(&response);
            let Terms { position, created_at, pubkey, label, previous, cutoff, .. } = &seal.terms;
            prop_assert!(Some(*position) > top);
            let mut derived = [0; 32];
            let hkdf = hkdf::Hkdf::<sha2::Sha256>::new(Some(b"nostr-cold-root"), &SEED);
            hkdf.expand(format!("epoch:{label}").as_bytes(), &mut derived).unwrap();
            let derived = secp256k1::Keypair::from_seckey_slice(secp256k1::SECP256K1, &derived);
            prop_assert_eq!(*pubkey, (&derived.unwrap()).into());
            let keys = [Some(*pubkey), *previous].into_iter().flatten().map(|key| key.to_npub());
            let times = [Some(*created_at), *cutoff].into_iter().flatten().map(coldseal_protocol::time::show);
            let mut facts = keys.chain(times).chain([label.clone(), format!("number {position}")]);
            prop_assert!(facts.all(|fact| shown.contains(&fact)));
            seals.push(seal);
            seals.sort();
        }
        for fixture in fixtures {
            let mut labels = HashSet::new();
            prop_assert!(fixture.signer.ledger().own_epochs().all(|epoch| labels.insert(&epoch.seal.terms.label)));
        }
    }
}
