//! A lost key, a lost device, a new account, and fingerprints that differ.

use coldseal_protocol::{testing::pubkey, wire::Request};

use super::{
    owner::{Owner, RELAYS},
    platform::Device,
};
use crate::{
    flows::Figure,
    operations::{ceremony, stamping, stamping::StampState},
};

impl Owner {
    fn shown_request(&self) -> Request {
        let Some(Figure::Request { bytes, .. }) = &self.view.figure else {
            panic!("{}", self.report())
        };
        Request::decode(&hex::decode(bytes).unwrap()).unwrap()
    }

    fn rescued() -> Self {
        let mut ada = Self::protected().at_moving_in();
        ada.goes_on_until("Your account is protected");
        ada
    }
}

#[test]
fn with_only_her_npub_and_her_paper_she_gets_her_key_back() {
    let mut ada = Owner::rescued();
    let key = ada.active_key();
    let nsec = ada.secret_of(key);
    ada.restores_her_signer();
    ada.replaces_her_phone().presses("I have used Coldseal before");
    ada.presses_with("Find my account", Some(format!("https://njump.me/{}", pubkey(1).to_npub())));
    ada.presses("My signer shows this one").presses("More").presses("I lost my key");
    ada.presses("Make the request").sees(&key.to_npub());
    ada.signs(&ada.shown_request());
    assert!(ada.response.is_none());

    let handed_over = ada.secret_of(key);
    ada.presses("Next: scan the key").sees_no(&nsec).scans(handed_over).sees(&nsec);
    ada.presses("My app has it");
    assert_eq!(ada.active_key(), key);
    assert!(ada.companion.store.open_request().unwrap().is_none());
}

#[test]
fn a_lost_key_that_her_app_made_leads_to_a_new_one() {
    let mut ada = Owner::protected();
    ada.restores_her_signer();
    ada.presses("More").presses("I lost my key").sees("cannot bring it back");
    ada.presses("Change my key").presses("Make the request").goes_on_until("Lend your keys");
}

#[test]
fn a_rescue_begins_with_the_wallet_and_with_how_the_key_leaked() {
    let mut ada = Owner::protected();
    ada.presses("My key was stolen").sees("empty your wallet");
    assert!(!ada.can_press("Continue"));
    ada.presses("My device was hacked").sees("Do not give the new key to that device");
    assert_eq!(ada.presses("Continue").view.title, "Since when?");
}

#[test]
fn a_new_account_ends_with_its_key_in_an_app() {
    for device in [Device::Desktop, Device::Phone] {
        let mut ada = Owner::with(device);
        ada.presses("I have no account yet").presses("Make the request");
        ada.goes_on_until("Put your key into your app").reopens();
        assert_eq!(ada.view.title, "Your key is not in your app yet");
        assert_eq!(ada.served(ada.active_key(), 30001).len(), 1);
        ada.presses_primary().presses("My app has it").sees_no("not in your app");
    }
}

#[test]
fn nothing_is_kept_if_the_fingerprints_differ() {
    let mut ada = Owner::new();
    ada.goes_on_until("Lend your key").presses("They differ").sees("Nothing was kept");
    assert!(ada.companion.store.root().unwrap().is_none());
    ada.network.is_mining.set(true);
    ada.goes_on_until("Your account is protected");
}

#[test]
fn the_backup_file_gives_an_empty_device_the_relays_and_the_unfinished_timestamp() {
    let mut ada = Owner::new();
    ada.goes_on_until("Your proof is on its way").sees("Good to have: a backup file");
    ada.presses("Backup file")
        .presses("Save a backup file")
        .presses("Back")
        .sees_no("Good to have: a backup file");
    let file = ada.saved_file();
    let id = ceremony::records(&ada.companion).unwrap().outbox[0].id.clone().unwrap();
    let promises = ada.companion.store.promises(&id).unwrap();

    ada.gets_an_empty_device().presses("I have used Coldseal before").opens_file(&file);
    ada.network.are_calendars_down.set(true);
    ada.presses("My signer shows this one").sees("Its relays are now yours again");
    let store = &ada.companion.store;
    assert_eq!(store.relays().unwrap()[..2], RELAYS.map(|url| url.parse().unwrap()));
    assert!(!promises.is_empty() && store.promises(&id).unwrap() == promises);
    // Her source of headers was not a well-known one, and a file may not choose what is believed.
    assert_eq!(stamping::state(store).unwrap(), StampState::Unwanted);
}

#[test]
fn relays_that_she_reached_through_a_proxy_are_not_contacted_without_one() {
    let mut ada = Owner::protected();
    ada.companion.store.set_proxy(Some(&"127.0.0.1:9050".parse().unwrap())).unwrap();
    ada.presses("More").presses("My keys").presses("Save a backup file");
    let file = ada.saved_file();
    ada.gets_an_empty_device().presses("I have used Coldseal before").opens_file(&file);
    ada.presses("My signer shows this one").sees("through a proxy");
    let store = &ada.companion.store;
    assert!(store.relays().unwrap().is_empty() && store.calendars().unwrap().is_empty());
}

#[test]
fn a_new_phone_that_sets_up_again_is_led_to_her_account() {
    let mut ada = Owner::protected();
    ada.replaces_her_phone().goes_on_until("Is this you?").sees("set up with Coldseal before");
    ada.presses("I have used Coldseal before").goes_on_until("Your account is protected");
    ada.replaces_her_phone()
        .presses("More")
        .presses("stolen or lost")
        .sees("npub that you protected");
}
