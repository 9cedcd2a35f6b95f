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

fn order(step: Step, under: PublicKey, key: PublicKey, basis: &[Event]) -> EventRequest {
    let change = tree::Change { step, under, key, proof: None, hint: String::new() };
    EventRequest { root: None, time: NOW, basis: basis.into(), change: Change::Tree(change) }
}

impl Bench {
    fn grow(&mut self, events: &mut Vec<Event>, step: Step, under: PublicKey, key: PublicKey) {
        let order = order(step, under, key, events);
        assert!(self.review(&order).warnings().contains(&Warning::Irreversible(step)));
        events.extend(self.sign(&order).events().unwrap());
    }
}

#[test]
fn the_last_live_key_is_never_killed_and_a_dead_master_signs_nothing() {
    let (mut bench, mut seals, mut events) = (Bench::new(Origin::Random), Vec::new(), Vec::new());
    bench.extend(&mut seals, &["a"]);
    let a = seals[0].terms.pubkey;
    let refusal = |bench: &Bench, step, under, key| bench.refusal(&order(step, under, key, &[]));
    assert_eq!(refusal(&bench, Step::Kill, a, a), TreeRefusal::NoMaster(a).into());
    bench.grow(&mut events, Step::AddMaster, a, a);
    assert_eq!(refusal(&bench, Step::Kill, a, a), TreeRefusal::LastLiveKey(a).into());
    assert_eq!(refusal(&bench, Step::AddKey, a, a), TreeRefusal::Placed(a).into());

    bench.extend(&mut seals, &["b", "c"]);
    let [b, c] = [1, 2].map(|at| seals[at].terms.pubkey);
    assert_eq!(refusal(&bench, Step::AddKey, a, b), TreeRefusal::Retired(b).into());
    assert_eq!(refusal(&bench, Step::Kill, a, c), TreeRefusal::NoPower(c).into());
    bench.grow(&mut events, Step::AddKey, a, c);
    bench.grow(&mut events, Step::AddMaster, c, c);
    bench.grow(&mut events, Step::Kill, a, a);
    assert!(events.iter().all(|event| Link::of(event).is_some()));

    // A companion that hides the kill gains nothing, and a restored signer learns of it.
    assert_eq!(refusal(&bench, Step::Kill, c, c), TreeRefusal::LastLiveKey(c).into());
    assert_eq!(refusal(&bench, Step::Kill, a, c), TreeRefusal::Dead(a).into());
    let restored = Bench::new(Origin::Restored).refusal(&order(Step::Kill, c, c, &events));
    assert_eq!(restored, TreeRefusal::LastLiveKey(c).into());
}

#[test]
fn an_outside_key_signs_for_itself_and_must_bring_a_true_proof() {
    let mut bench = Bench::new(Origin::Random);
    let naming =
        bench.sign(&order(Step::AddMaster, pubkey(1), pubkey(1), &[])).events().unwrap().remove(0);
    let (master, basis) =
        (Link::of_draft(&naming).unwrap().target, [naming.clone().signed_by(&key(1))]);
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
            ..order(Step::AddKey, pubkey(1), pubkey(2), &basis)
        }
    };
    assert_eq!(bench.refusal(&with(None)), TreeRefusal::Unproved(pubkey(2)).into());
    assert_eq!(
        bench.refusal(&with(Some(event::sign(master.0, &key(3))))),
        TreeRefusal::Forged.into()
    );
    let proved = with(Some(event::sign(master.0, &key(2))));
    assert_eq!(
        bench.refusal(&EventRequest { basis: vec![naming], ..proved.clone() }),
        TreeRefusal::Forged.into()
    );
    assert!(bench.review(&proved).warnings().contains(&Warning::OutsideLiveKey));
    bench.sign(&proved);
}

#[test]
fn two_kills_never_end_both_attested_keys() {
    let (mut bench, mut seals, mut attested) = (Bench::new(Origin::Random), Vec::new(), Vec::new());
    let [a, b, c] = ["a", "b", "c"].map(|label| {
        bench.extend(&mut seals, &[label]);
        let (first, key) = (seals[0].terms.pubkey, seals[seals.len() - 1].terms.pubkey);
        let events = if label == "c" { &mut attested.clone() } else { &mut attested };
        if key != first {
            bench.grow(events, Step::AddKey, first, key);
        }
        bench.grow(events, Step::AddMaster, key, key);
        key
    });
    let (first, second) = (order(Step::Kill, a, a, &attested), order(Step::Kill, b, b, &attested));
    assert!(!bench.review(&first).rows().contains(&("Stays live", c.to_npub())));
    bench.sign(&first);
    assert_eq!(bench.refusal(&second), TreeRefusal::LastLiveKey(b).into());
}
