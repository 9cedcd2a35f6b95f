//! Bad days, each with what the screen must say.

use coldseal_protocol::{
    event::{Event, tag},
    testing::{key, pubkey},
};

use super::{
    network::Health,
    owner::{Owner, RELAYS},
};
use crate::{
    Companion,
    operations::{
        ceremony,
        publish::{Scope, publish},
    },
    plan::epoch::EpochParams,
};

const RESTORE: &str = "Restore my profile and lists";
const TELL: &str = "Tell my followers";

fn all_relays(ada: &Owner, health: Health) {
    ada.network.relays().iter().for_each(|relay| relay.health.set(health));
}

#[test]
fn a_healthy_home_is_calm_and_does_not_urge_a_rescue() {
    let mut ada = Owner::protected();
    ada.sees("There is nothing else to do");
    assert_eq!(ada.view.primary.unwrap().label, "Check now");
}

#[test]
fn a_suspicion_outlasts_the_connection_and_the_app() {
    let mut ada = Owner::protected();
    let epoch = ada.companion.store.outbox().unwrap().pop().unwrap().event;
    ada.network.pass(std::time::Duration::from_secs(60));
    ada.post(pubkey(1), epoch.kind, epoch.tags, "");
    ada.presses("Check now").sees("Your account may be stolen");
    all_relays(&ada, Health::Down);
    ada.reopens().sees("Your account may be stolen").sees_no("nothing else to do");
    ada.presses("That was me").sees_no("may be stolen");
}

#[test]
fn an_alert_stays_until_it_is_read() {
    let mut ada = Owner::protected();
    // Someone has her words, and a companion of his own.
    let other = Companion { host: ada.companion.host.clone(), ..Owner::protected().companion };
    ada.signs(&ceremony::request_epoch(&other, EpochParams::now(None, None)).unwrap().request);
    ceremony::receive(&other, &ada.response.take().unwrap()).unwrap();
    ada.runs(publish(&other, &other.relays().unwrap(), Scope::All)).unwrap();

    ada.presses("Check now").sees("did not ask for").reopens().sees("did not ask for");
    ada.presses("I have read these alerts").reopens().sees_no("did not ask for");
}

#[test]
fn a_failed_drill_takes_the_tick_until_one_passes() {
    let mut ada = Owner::protected();
    ada.presses("Fire drill").presses("It failed").reopens().sees("need a new paper");
    assert!(!ada.has_tick("Backup words"));
    assert!(ada.presses("Repeat the drill").presses("It passed").has_tick("Backup words"));
}

#[test]
fn a_skipped_step_gets_no_tick() {
    let mut ada = Owner::protected().at_moving_in();
    ada.presses("Later")
        .presses("Skip it")
        .presses("Skip it")
        .sees("It was skipped")
        .sees_no("hard part");
    assert!(!ada.has_tick(RESTORE) && !ada.has_tick(TELL));
}

#[test]
fn a_lost_profile_gets_no_tick() {
    let mut ada = Owner::new();
    ada.is_robbed();
    ada.network.is_mining.set(true);
    ada.goes_on_until("Your account is protected").reports_theft();
    ada.goes_on_until("Your key is replaced")
        .sees("No version that is surely yours was found of: Profile");
    assert!(!ada.has_tick(RESTORE));
}

#[test]
fn private_entries_that_stayed_behind_get_no_tick() {
    let mut ada = Owner::protected();
    let private = ada
        .hot_key(pubkey(1))
        .encrypt(&ada.companion.host, pubkey(1), r#"[["word","tea"]]"#)
        .unwrap();
    ada.post(pubkey(1), 10000, vec![tag("word", "coffee")], &private);
    ada.presses("Check now");
    let mut ada = ada.at_moving_in();
    let new = ada.secret_of(ada.active_key());
    ada.scans(new)
        .presses("Continue")
        .goes_on_until("Your key is replaced")
        .sees("private entries stayed behind");
    assert!(!ada.sees("only from the new key").has_tick(RESTORE));
}

#[test]
fn a_relay_that_fails_while_moving_in_is_named_and_gets_it_all_later() {
    for health in [Health::Refusing, Health::Dropping] {
        let mut ada = Owner::protected().at_moving_in();
        ada.goes_on_until("Restore your profile and lists").set_health(&RELAYS[1..], health);
        ada.presses("Publish")
            .sees("Not all is published")
            .presses("Later")
            .sees("It is not yet on wss://two.example");
        assert!(!ada.has_tick(RESTORE) && !ada.has_tick(TELL));
        ada.reopens().sees("move is unfinished").set_health(&RELAYS, Health::Up);
        ada.presses("Go on with it").presses("Send again").sees("The hard part is done");
        assert!(
            !ada.network
                .relay(RELAYS[1])
                .all()
                .iter()
                .any(|event| event.content.contains("thief@"))
        );
    }
}

#[test]
fn a_relay_that_has_closed_holds_up_the_move_only_until_she_says_so() {
    let mut ada = Owner::protected().at_moving_in();
    ada.set_health(&RELAYS[1..], Health::Down);
    ada.goes_on_until("Restore your profile and lists")
        .presses("Publish")
        .sees("Not all is published");
    ada.presses("Try again").presses("has closed").presses("Publish").sees("The hard part is done");
    ada.sees("done without wss://two.example");
}

#[test]
fn relays_that_cannot_be_reached_are_not_said_to_lack_her_keys() {
    for health in [Health::Down, Health::Silent] {
        let mut ada = Owner::protected();
        all_relays(&ada, health);
        ada.reopens().sees("Your relays cannot be reached").sees("last seen there").sees_no("On 0");
    }
}

#[test]
fn a_proof_that_is_stuck_is_not_said_to_be_on_its_way() {
    let mut ada = Owner::new();
    ada.network.are_calendars_down.set(true);
    ada.goes_on_until("Your account still needs its proof")
        .sees("The last try failed")
        .sees_no("On its way");

    ada.network.are_calendars_down.set(false);
    ada.reopens().sees("Your proof is on its way");
    ada.network.is_mining.set(true);
    ada.network.are_headers_down.set(true);
    ada.reopens().sees("Your proof is held up").sees_no("On its way");

    ada.network.are_headers_down.set(false);
    all_relays(&ada, Health::Refusing);
    ada.reopens().sees("something to publish").sees("no one else can see it");
    all_relays(&ada, Health::Up);
    ada.reopens().sees("Your account is protected");
}

#[test]
fn an_unfinished_set_up_offers_no_change_of_key_and_can_be_cancelled() {
    let mut ada = Owner::new();
    ada.goes_on_until("Lend your key")
        .presses("The signer shows the same")
        .presses("Later")
        .presses("More");
    ada.sees_no("Publish again").sees_no("Change my key").sees_no("Start a new account");
    ada.presses("Back").presses("Cancel the set-up").sees("Set-up is cancelled");
    assert_eq!((ada.companion.store.root(), &*ada.view.title), (Ok(None), "Welcome"));
    ada.goes_on_until("Your proof is on its way");
}

#[test]
fn a_first_set_up_works_with_no_connection() {
    let mut ada = Owner::new();
    let saved = crate::relay::well_known().into_iter().map(|url| url.to_string());
    saved.for_each(|url| ada.set_health(&[&url], Health::Down));
    ada.set_health(&RELAYS, Health::Down);
    ada.goes_on_until("Is this you?").sees("No relay answered").goes_on_until("Not published yet");
    all_relays(&ada, Health::Up);
    ada.goes_on_until("Your proof is on its way");
}

#[test]
fn a_rescue_by_commands_is_unfinished_until_they_have_moved_in() {
    let mut ada = Owner::protected();
    let (companion, relays) = (ada.companion.clone(), ada.companion.relays().unwrap());
    ada.is_robbed();
    let since = Some(companion.now() - 10);
    ada.signs(&ceremony::request_epoch(&companion, EpochParams::now(None, since)).unwrap().request);
    ceremony::receive(&companion, &ada.response.take().unwrap()).unwrap();
    ada.runs(publish(&companion, &relays, Scope::All)).unwrap();
    ada.reopens().sees("Your account's move is unfinished");

    assert_eq!(ada.moves_in_by_command(), Ok(true));
    ada.reopens().sees("Your account is protected");
}

#[test]
fn a_new_phone_knows_how_far_the_move_has_come() {
    let mut ada = Owner::protected().at_moving_in();
    ada.replaces_her_phone().presses("I have used Coldseal before");
    ada.goes_on_until("Your account's move is unfinished");

    let mut ada = Owner::protected().at_moving_in();
    ada.goes_on_until("Your account is protected")
        .replaces_her_phone()
        .presses("I have used Coldseal before");
    ada.goes_on_until("Your account is protected");
    assert!(
        !ada.history
            .iter()
            .rev()
            .take_while(|step| *step != "(reopened)")
            .any(|step| step.contains("Lend"))
    );
}

#[test]
fn an_old_response_is_not_taken_for_the_new_one() {
    let mut ada = Owner::new();
    let old = ada.goes_on_until("Scan the response").response.clone().unwrap();
    ada.goes_on_until("Your proof is on its way")
        .reports_theft()
        .goes_on_until("Scan the response");
    ada.scans(hex::encode(old.encode())).sees("an earlier response").sees("Scan the response");
}

#[test]
fn checking_a_strangers_follows_contacts_and_copies_nothing_of_his() {
    let (mut ada, stranger) = (Owner::protected(), pubkey(5));
    for (kind, tag) in [(3, tag("p", pubkey(2))), (10002, tag("r", "wss://his.example"))] {
        let list = Event::unsigned(stranger, ada.companion.now(), kind, vec![tag]);
        ada.network.relay(RELAYS[0]).events.store(list.signed_by(&key(5)));
    }
    let contacted = ada.network.relays().len();
    ada.presses("More").presses("Check my follows").presses_with("Check", Some(stranger.to_npub()));
    ada.sees("Checked 1 follow");
    assert_eq!(ada.network.relays().len(), contacted);
    assert!(ada.companion.store.slots(stranger).unwrap().is_empty());
}

#[test]
fn a_pointer_that_the_thief_replaces_loses_its_tick_and_can_be_sent_again() {
    let mut ada = Owner::protected().at_moving_in();
    ada.goes_on_until("Your account is protected").old_key_is_used();
    ada.presses("Check now").presses("More").presses("My checklist").sees("no longer points");
    assert!(!ada.has_tick(TELL));
    ada.presses("Do it now").goes_on_until("Your key is replaced");
    assert!(ada.has_tick(TELL));
}
