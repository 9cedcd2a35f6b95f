use coldseal_protocol::{seal::Terms, testing::seeded, time};
use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{export::KeyName, review::Objection};

/// The epochs "a", "b" and "c", 100 seconds apart.
fn three_epochs() -> (TestSigner, Vec<Seal>) {
    let mut fixture = TestSigner::new(Origin::Random);
    let mut seals = Vec::new();
    fixture.extend(&mut seals, &["a", "b", "c"]);
    (fixture, seals)
}

fn amend(seals: &[Seal], label: &str, time: u64, since: u64) -> EpochRequest {
    EpochRequest {
        time,
        compromised_since: Some(since),
        is_amendment: true,
        ..request_after(seals, label)
    }
}

#[test]
fn only_an_epoch_that_replaced_a_key_is_amended_and_the_keys_stay_in_order() {
    let (mut fixture, seals) = three_epochs();
    for (label, time) in [("a", NOW), ("b", NOW + 101), ("new", NOW + 100)] {
        let refusal = fixture.refusal(&amend(&seals, label, time, NOW));
        assert_eq!(refusal, Refusal::NothingToAmend(label.parse().unwrap()));
    }
    assert_eq!(
        fixture.refusal(&amend(&seals, "b", NOW + 100, NOW + 100)),
        Refusal::NotEarlier(NOW + 100)
    );
    let request = amend(&seals, "b", NOW + 100, NOW + 50).request();
    assert_eq!(Request::decode(&request.encode()).unwrap(), request);
    fixture.sign(&request);
    let names = ["c", "b", "a"].map(|label| KeyName::Epoch(label.into()));
    assert!(fixture.signer.ledger().key_names() == names);
}

#[test]
fn a_history_that_leaves_out_the_stolen_key_does_not_get_past_the_typed_date() {
    let (_, seals) = three_epochs();
    let restored = TestSigner::new(Origin::Restored);
    let request = EpochRequest { history: seals[2..].into(), ..amend(&seals, "c", NOW + 200, 5) };
    assert_eq!(restored.review(&request).objections(), [Objection::OldKeyUnknown { cutoff: 5 }]);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn an_amendment_changes_nothing_but_the_cutoff_and_only_backwards(
        steps in vec((1..3usize, 0..250u64), 1..10),
    ) {
        let (mut fixture, seals) = three_epochs();
        let mut present: Vec<_> = seals.iter().map(|seal| seal.terms.clone()).collect();
        for (position, back) in steps {
let was = present[position].clone();
let began = present[position - 1].created_at;
            let since = was.created_at - back;
            let request = amend(&seals, &was.label, was.created_at, since);
            let Ok(Decision::Review(review)) = fixture.consider(&request) else {
                prop_assert!(Some(since) >= was.cutoff);
                continue;
            };
            prop_assert_eq!(review.objections().is_empty(), since > began);
            let shown = format!("{:?}", review.rows());
            let facts = [time::show(since), was.pubkey.to_npub(), was.previous.unwrap().to_npub()];
            prop_assert!(facts.iter().all(|fact| shown.contains(fact)));
            let approved = review.approve(&[&time::date(since).to_string()]).unwrap();
            let response = fixture.signer.sign(approved, NOW).unwrap();
            prop_assert!(response.answers(&request.request()) && Some(since) < was.cutoff);
            present[position] = seal_of(&response).terms;
            prop_assert_eq!(&present[position], &Terms { cutoff: Some(since), ..was });
        }
    }
}
