use coldseal_protocol::{
    event,
    event::Event,
    keys::PublicKey,
    testing::{key, pubkey},
    tree,
    tree::{Link, Step},
    wire::{Change, EventRequest},
};

use super::*;
use crate::review::{TreeRefusal, Warning};

fn event_request(step: Step, under: PublicKey, key: PublicKey, basis: &[Event]) -> EventRequest {
    let change = tree::Change { step, under, key, proof: None, hint: String::new() };
    EventRequest { root: None, time: NOW, basis: basis.into(), change: Change::Tree(change) }
}

impl TestSigner {
    fn sign_step(&mut self, events: &mut Vec<Event>, step: Step, under: PublicKey, key: PublicKey) {
        let event_request = event_request(step, under, key, events);
        assert!(self.review(&event_request).warnings().contains(&Warning::Irreversible(step)));
        events.extend(self.sign(&event_request).events().unwrap());
    }
}

#[test]
fn the_last_live_key_is_never_killed_and_a_dead_master_signs_nothing() {
    let mut fixture = TestSigner::new(Origin::Random);
    let mut seals = Vec::new();
    let mut events = Vec::new();
    fixture.extend(&mut seals, &["a"]);
    let a = seals[0].terms.pubkey;
    let refusal = |fixture: &TestSigner, step, under, key| {
        fixture.refusal(&event_request(step, under, key, &[]))
    };
    assert_eq!(refusal(&fixture, Step::Kill, a, a), TreeRefusal::NoMaster(a).into());
    fixture.sign_step(&mut events, Step::AddMaster, a, a);
    assert_eq!(refusal(&fixture, Step::Kill, a, a), TreeRefusal::LastLiveKey(a).into());
    assert_eq!(refusal(&fixture, Step::AddKey, a, a), TreeRefusal::Placed(a).into());

    fixture.extend(&mut seals, &["b", "c"]);
    let [b, c] = [1, 2].map(|at| seals[at].terms.pubkey);
    assert_eq!(refusal(&fixture, Step::AddKey, a, b), TreeRefusal::Retired(b).into());
    assert_eq!(refusal(&fixture, Step::Kill, a, c), TreeRefusal::NoPower(c).into());
    fixture.sign_step(&mut events, Step::AddKey, a, c);
    fixture.sign_step(&mut events, Step::AddMaster, c, c);
    fixture.sign_step(&mut events, Step::Kill, a, a);
    assert!(events.iter().all(|event| Link::of(event).is_some()));

    // A companion that hides the kill gains nothing, and a restored signer learns of it.
    assert_eq!(refusal(&fixture, Step::Kill, c, c), TreeRefusal::LastLiveKey(c).into());
    assert_eq!(refusal(&fixture, Step::Kill, a, c), TreeRefusal::Dead(a).into());
    let restored =
        TestSigner::new(Origin::Restored).refusal(&event_request(Step::Kill, c, c, &events));
    assert_eq!(restored, TreeRefusal::LastLiveKey(c).into());
}

#[test]
fn an_outside_key_signs_for_itself_and_must_bring_a_true_proof() {
    let mut fixture = TestSigner::new(Origin::Random);
    let naming = fixture
        .sign(&event_request(Step::AddMaster, pubkey(1), pubkey(1), &[]))
        .events()
        .unwrap()
        .remove(0);
    let master = Link::of_draft(&naming).unwrap().target;
    let basis = [naming.clone().signed_by(&key(1))];
    assert_eq!(naming.sig, None);

    let with = |proof| {
        let change = tree::Change {
            step: Step::AddKey,
            under: pubkey(1),
            key: pubkey(2),
            proof,
            hint: String::new(),
        };
        EventRequest {
            change: Change::Tree(change),
            ..event_request(Step::AddKey, pubkey(1), pubkey(2), &basis)
        }
    };
    assert_eq!(fixture.refusal(&with(None)), TreeRefusal::Unproved(pubkey(2)).into());
    assert_eq!(
        fixture.refusal(&with(Some(event::sign(master.0, &key(3))))),
        TreeRefusal::Forged.into()
    );
    let proved = with(Some(event::sign(master.0, &key(2))));
    assert_eq!(
        fixture.refusal(&EventRequest { basis: vec![naming], ..proved.clone() }),
        TreeRefusal::Forged.into()
    );
    assert!(fixture.review(&proved).warnings().contains(&Warning::OutsideLiveKey));
    fixture.sign(&proved);
}

#[test]
fn two_kills_never_end_both_attested_keys() {
    let mut fixture = TestSigner::new(Origin::Random);
    let mut seals = Vec::new();
    let mut attested = Vec::new();
    let [a, b, c] = ["a", "b", "c"].map(|label| {
        fixture.extend(&mut seals, &[label]);
        let first = seals[0].terms.pubkey;
        let key = seals[seals.len() - 1].terms.pubkey;
        let events = if label == "c" { &mut attested.clone() } else { &mut attested };
        if key != first {
            fixture.sign_step(events, Step::AddKey, first, key);
        }
        fixture.sign_step(events, Step::AddMaster, key, key);
        key
    });
    let (first, second) =
        (event_request(Step::Kill, a, a, &attested), event_request(Step::Kill, b, b, &attested));
    assert!(!fixture.review(&first).rows().contains(&("Stays live", c.to_npub())));
    fixture.sign(&first);
    assert_eq!(fixture.refusal(&second), TreeRefusal::LastLiveKey(b).into());
}
