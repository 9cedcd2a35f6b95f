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

fn event_request(last: Option<&Event>, action: Action) -> EventRequest {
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

impl TestSigner {
    fn list(&mut self, last: Option<&Event>, action: Action) -> Event {
        self.sign(&event_request(last, action)).events().unwrap().remove(0)
    }

    fn import(&mut self, number: u8) -> Result<(), HomeError> {
        let key = Key::imported(&key(number).secret_key().into());
        Home::quick(self.folder.path()).import(&mut self.signer, key, Some(&passphrase()), NOW)
    }
}

#[test]
fn a_stale_forged_or_rolled_back_list_is_never_built_on() {
    let mut fixture = TestSigner::new(Origin::Random);
    let first = fixture.list(None, add(1));
    let second = fixture.list(Some(&first), Action::Revoke(pubkey(1)));
    for stale in [None, Some(&first)] {
        let request = EventRequest { time: NOW + 9, ..event_request(stale, add(2)) };
        let Ok(Decision::Ahead(response)) = fixture.consider(&request) else { panic!() };
        assert_eq!(response.events().unwrap(), std::slice::from_ref(&second));
    }

    let padded = Event { tags: first.tags.clone(), ..second.clone() };
    let signed_by_stranger =
        Event { pubkey: pubkey(1).to_string(), ..padded.clone() }.signed_by(&key(1));
    for basis in [vec![padded], vec![signed_by_stranger], vec![second.clone(), first]] {
        assert_eq!(
            fixture.refusal(&EventRequest { basis, ..event_request(Some(&second), add(2)) }),
            Refusal::ForgedList
        );
    }
    let refusal = |request: EventRequest| fixture.refusal(&request);
    assert_eq!(
        refusal(event_request(Some(&second), add(1))),
        ChangeError::Revoked(pubkey(1)).into()
    );
    assert_eq!(
        refusal(EventRequest { time: NOW, ..event_request(Some(&second), add(2)) }),
        ChangeError::NotLater.into()
    );
    let dm_key = DeviceList::of(&second).unwrap().dm_key.unwrap();
    let as_device = Action::Add { key: dm_key, is_delegate: false };
    assert_eq!(
        refusal(event_request(Some(&second), as_device)),
        ChangeError::OwnKey(dm_key).into()
    );
}

#[test]
fn a_restored_signer_shows_every_device_that_it_keeps() {
    let mut first = TestSigner::new(Origin::Random);
    let list = first.list(None, add(1));
    let review = TestSigner::new(Origin::Restored).review(&event_request(Some(&list), add(2)));
    assert!(review.rows().contains(&("Keeps", pubkey(1).to_npub())));
    assert!(review.warnings().contains(&Warning::ListMayBeOld));
}

#[test]
fn an_imported_key_stays_in_the_vault_and_is_missed_after_a_restore() {
    let mut fixture = TestSigner::new(Origin::Random);
    fixture.import(9).unwrap();
    assert!(matches!(fixture.import(8), Err(HomeError::HasAccount(_))));
    assert_eq!(fixture.refusal(&event_request(None, add(1))), Refusal::AccountUnnamed(pubkey(9)));
    let mut request = event_request(None, add(1));
    request.change = Change::Devices(devices::Change {
        account: Some(pubkey(9)),
        action: add(1),
        relays: Vec::new(),
    });

    let TestSigner { folder, signer } = fixture;
    drop(signer);
    let mut fixture = TestSigner {
        signer: Home::quick(folder.path()).unlock(&passphrase(), NOW).unwrap(),
        folder,
    };
    let list = fixture.sign(&request).events().unwrap().remove(0);
    assert_eq!(list.author(), Some(pubkey(9)));

    fixture.signer.root = Root::from_seed(&SEED);
    assert_eq!(
        fixture.refusal(&event_request(Some(&list), add(2))),
        Refusal::ImportLost(pubkey(9))
    );
    assert!(fixture.signer.prepare_export(&KeyName::Governance, KeyFormat::Hex, NOW).is_err());
    fixture.import(9).unwrap();
    fixture.list(Some(&list), add(2));
}

#[test]
fn a_list_is_never_dated_out_of_reach_and_one_that_another_tool_misdated_is_passed() {
    let mut fixture = TestSigner::new(Origin::Random);
    let far = EventRequest { time: 253_339_228_800, ..event_request(None, add(1)) };
    assert_eq!(fixture.refusal(&far), ChangeError::TooLate.into());

    fixture.import(9).unwrap();
    let misdated = |time| {
        let tags = vec![coldseal_protocol::event::tag("device", pubkey(1))];
        Event::unsigned(pubkey(9), time, 10050, tags).signed_by(&key(9))
    };
    // Of two that were signed elsewhere, the second can be followed only by its next second.
    let in_milliseconds = misdated((NOW - 5) * 1000);
    let far = misdated(far.time);
    let revoked = EventRequest {
        time: NOW,
        ..event_request(Some(&in_milliseconds), Action::Revoke(pubkey(1)))
    };
    assert_eq!(fixture.sign(&revoked).events().unwrap()[0].values("device").count(), 0);
    assert_eq!(
        fixture.review(&event_request(Some(&far), Action::Revoke(pubkey(1)))).objections().len(),
        1
    );
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn no_revoked_device_ever_had_a_later_dm_key(steps in vec((0..5u8, 1..4u8), 1..12)) {
let mut fixture = TestSigner::new(Origin::Random);
let mut last = None;
let mut exposed_period = None;
        for (verb, device) in steps {
            let action = match verb {
                0 | 1 => Action::Add { key: pubkey(device), is_delegate: verb == 1 },
                2 => Action::Revoke(pubkey(device)),
                3 => Action::RotateDm,
                _ => Action::Renew,
            };
            let Ok(Decision::Review(review)) = fixture.consider(&event_request(last.as_ref(), action)) else { continue };
            let before = last.as_ref().and_then(DeviceList::of).map(|list| list.roster);
            let event = fixture.list(last.as_ref(), action);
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
                exposed_period = before.map(|roster| roster.period);
            }
            prop_assert!(Some(roster.period) > exposed_period && roster.period >= NOW / PERIOD);
            let next = fixture.signer.prepare_export(&KeyName::Dm(Some(roster.period + 1)), KeyFormat::Hex, NOW);
            prop_assert!(matches!(next, Err(ExportError::NoSuchPeriod)));
            last = Some(event);
        }
    }
}
