use coldseal_protocol::{
    devices,
    devices::{Action, ChangeError, DeviceList, PERIOD},
    event::Event,
    testing::{key, pubkey, seeded},
    wire::{Change, EventRequest},
};
use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{
    export::{ExportError, KeyName},
    formats::KeyFormat,
    home::HomeError,
    review::Warning,
    root::Key,
};

fn order(last: Option<&Event>, action: Action) -> EventRequest {
    let change =
        devices::Change { account: last.and_then(Event::author), action, relays: Vec::new() };
    let time = last.map_or(NOW, |last| last.created_at + 1);
    EventRequest {
        root: None,
        time,
        basis: last.into_iter().cloned().collect(),
        change: Change::Devices(change),
    }
}

fn add(number: u8) -> Action {
    Action::Add { key: pubkey(number), is_delegate: false }
}

impl Bench {
    fn list(&mut self, last: Option<&Event>, action: Action) -> Event {
        self.sign(&order(last, action)).events().unwrap().remove(0)
    }

    fn import(&mut self, number: u8) -> Result<(), HomeError> {
        let key = Key::imported(&key(number).secret_key().into());
        Home::quick(self.folder.path()).import(&mut self.signer, key, Some(&passphrase()), NOW)
    }
}

#[test]
fn a_stale_forged_or_rolled_back_list_is_never_built_on() {
    let mut bench = Bench::new(Origin::Random);
    let first = bench.list(None, add(1));
    let second = bench.list(Some(&first), Action::Revoke(pubkey(1)));
    for stale in [None, Some(&first)] {
        let request = EventRequest { time: NOW + 9, ..order(stale, add(2)) };
        let Ok(Decision::Ahead(response)) = bench.consider(&request) else { panic!() };
        assert_eq!(response.events().unwrap(), std::slice::from_ref(&second));
    }

    let padded = Event { tags: first.tags.clone(), ..second.clone() };
    let strangers = Event { pubkey: pubkey(1).to_string(), ..padded.clone() }.signed_by(&key(1));
    for basis in [vec![padded], vec![strangers], vec![second.clone(), first]] {
        assert_eq!(
            bench.refusal(&EventRequest { basis, ..order(Some(&second), add(2)) }),
            Refusal::ForgedList
        );
    }
    let refusal = |request: EventRequest| bench.refusal(&request);
    assert_eq!(refusal(order(Some(&second), add(1))), ChangeError::Revoked(pubkey(1)).into());
    assert_eq!(
        refusal(EventRequest { time: NOW, ..order(Some(&second), add(2)) }),
        ChangeError::NotLater.into()
    );
    let dm_key = DeviceList::of(&second).unwrap().dm_key.unwrap();
    let as_device = Action::Add { key: dm_key, is_delegate: false };
    assert_eq!(refusal(order(Some(&second), as_device)), ChangeError::OwnKey(dm_key).into());
}

#[test]
fn a_restored_signer_shows_every_device_that_it_keeps() {
    let mut first = Bench::new(Origin::Random);
    let list = first.list(None, add(1));
    let review = Bench::new(Origin::Restored).review(&order(Some(&list), add(2)));
    assert!(review.rows().contains(&("Keeps", pubkey(1).to_npub())));
    assert!(review.warnings().contains(&Warning::ListMayBeOld));
}

#[test]
fn an_imported_key_stays_in_the_vault_and_is_missed_after_a_restore() {
    let mut bench = Bench::new(Origin::Random);
    bench.import(9).unwrap();
    assert!(matches!(bench.import(8), Err(HomeError::HasAccount(_))));
    assert_eq!(bench.refusal(&order(None, add(1))), Refusal::AccountUnnamed(pubkey(9)));
    let mut request = order(None, add(1));
    request.change = Change::Devices(devices::Change {
        account: Some(pubkey(9)),
        action: add(1),
        relays: Vec::new(),
    });

    let (Bench { folder, signer }, home) = (bench, Home::quick);
    drop(signer);
    let mut bench =
        Bench { signer: home(folder.path()).unlock(&passphrase(), NOW).unwrap(), folder };
    let list = bench.sign(&request).events().unwrap().remove(0);
    assert_eq!(list.author(), Some(pubkey(9)));

    bench.signer.root = Root::from_seed(&SEED);
    assert_eq!(bench.refusal(&order(Some(&list), add(2))), Refusal::ImportLost(pubkey(9)));
    assert!(bench.signer.hand_over(&KeyName::Governance, KeyFormat::Hex, NOW).is_err());
    bench.import(9).unwrap();
    bench.list(Some(&list), add(2));
}

#[test]
fn a_list_is_never_dated_out_of_reach_and_one_that_another_tool_misdated_is_passed() {
    let mut bench = Bench::new(Origin::Random);
    let far = EventRequest { time: 253_339_228_800, ..order(None, add(1)) };
    assert_eq!(bench.refusal(&far), ChangeError::TooLate.into());

    bench.import(9).unwrap();
    let misdated = |time| {
        let tags = vec![coldseal_protocol::event::tag("device", pubkey(1))];
        Event::unsigned(pubkey(9), time, 10050, tags).signed_by(&key(9))
    };
    // Of two that were signed elsewhere, the second can be followed only by its next second.
    let (in_milliseconds, far) = (misdated((NOW - 5) * 1000), misdated(far.time));
    let revoked =
        EventRequest { time: NOW, ..order(Some(&in_milliseconds), Action::Revoke(pubkey(1))) };
    assert_eq!(bench.sign(&revoked).events().unwrap()[0].values("device").count(), 0);
    assert_eq!(bench.review(&order(Some(&far), Action::Revoke(pubkey(1)))).objections().len(), 1);
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn no_revoked_device_ever_had_a_later_dm_key(steps in vec((0..5u8, 1..4u8), 1..12)) {
        let (mut bench, mut last, mut burnt) = (Bench::new(Origin::Random), None, None);
        for (verb, device) in steps {
            let action = match verb {
                0 | 1 => Action::Add { key: pubkey(device), is_delegate: verb == 1 },
                2 => Action::Revoke(pubkey(device)),
                3 => Action::RotateDm,
                _ => Action::Renew,
            };
            let Ok(Decision::Review(review)) = bench.consider(&order(last.as_ref(), action)) else { continue };
            let before = last.as_ref().and_then(DeviceList::of).map(|list| list.roster);
            let event = bench.list(last.as_ref(), action);
            let roster = DeviceList::of(&event).unwrap().roster;
            let changed = [1, 2, 3].map(pubkey).into_iter().filter(|key| {
                let roles = |r: &devices::Roster| (r.devices.contains(key), r.delegates.contains(key));
                roles(&roster) != before.as_ref().map(roles).unwrap_or_default()
            });
            for key in changed {
                let shown = format!("{:?}", review.rows());
                prop_assert!(shown.contains(&key.to_npub()));
            }
            if matches!(action, Action::Revoke(_) | Action::RotateDm) {
                burnt = before.map(|roster| roster.period);
            }
            prop_assert!(Some(roster.period) > burnt && roster.period >= NOW / PERIOD);
            let next = bench.signer.hand_over(&KeyName::Dm(Some(roster.period + 1)), KeyFormat::Hex, NOW);
            prop_assert!(matches!(next, Err(ExportError::NoSuchPeriod)));
            last = Some(event);
        }
    }
}
