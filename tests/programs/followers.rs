//! What followers are told, on relays as they are, and `followers`, which counts them.

use std::sync::{Arc, Mutex};

use nostr::{FromBech32, Keys, nips::nip19::Nip19Profile};
use serde_json::{Value, json};

use crate::{
    accounts::{DAY, now, npub, people, post},
    mock::{self, Habit, Relay},
    moving::next_second,
    room::*,
};

const MOVE: &str = "move-in --key-file new.txt --yes";

/// An account that has changed its key, on a relay that held these events of the old key.
fn moved(events: impl FnOnce(&Keys) -> Vec<Value>) -> (Room, Relay, Keys, Keys) {
    let (room, old) = Room::with_account();
    let relay = Relay::holding(events(&old));
    room.adopt(&old, &relay.url);
    room.rotate("new");
    room.companion("publish").succeeds();
    let new = room.key_of("new");
    (room, relay, old, new)
}

fn profile(keys: &Keys) -> Value {
    post(keys, 0, now() - DAY, json!([]), r#"{"name":"Ada","nip05":"ada@example.com"}"#)
}

#[test]
fn the_announcement_needs_no_old_key_and_its_link_names_relays_that_have_the_rescue() {
    let (room, open, old, new) = moved(|old| vec![profile(old)]);
    let closed: Vec<_> = (0..4).map(|_| Relay::start(Habit::WantsWork)).collect();
    let urls = Vec::from_iter(closed.iter().map(|relay| &*relay.url)).join(" ");
    room.companion(&format!("relays remove {}", open.url)).succeeds();
    room.companion(&format!("relays add {urls} {}", open.url)).succeeds();
    assert!(room.companion("publish").succeeds().contains("asks for proof of work"));
    let link = room.companion("link --site example.com/moved").succeeds();
    let named = Nip19Profile::from_bech32(link.trim().split_once('#').unwrap().1).unwrap();
    assert_eq!(Vec::from_iter(named.relays.iter().map(ToString::to_string)), [&*open.url]);

    for _ in 0..2 {
        room.companion(&format!("{MOVE} --announce --announce-text Hola")).succeeds();
        next_second();
    }
    let notes = mock::fetch(&open.url, json!({"kinds": [1], "authors": [new.public_key]}));
    let [note] = &notes[..] else { panic!("{notes:?}") };
    let facts = ["Hola", &npub(&old), FINGERPRINT, link.trim()];
    assert!(facts.iter().all(|fact| note["content"].as_str().unwrap().contains(fact)), "{note}");
    assert_eq!(
        room.companion("link --nostr-json").says("https://example.com/.well-known").json(),
        json!({"names": {"ada": new.public_key}, "coldseal": {"ada": FINGERPRINT}})
    );
}

#[test]
fn her_farewell_and_pointer_raise_no_alarm_in_a_followers_watch() {
    let (room, relay, old, new) = moved(|old| vec![profile(old)]);
    let watch = format!("watch {} --once --home follower --relay {}", npub(&old), relay.url);
    room.companion("link --site example.com").succeeds();
    next_second();
    room.companion(&format!("{MOVE} --old-key-file old.txt --farewell --pointer")).succeeds();
    let follower = Room::empty();
    let watch = || run(follower.command(COMPANION, &watch));
    watch().succeeds();
    let about = format!("Moved to nostr:{}", npub(&new));
    let imitation = json!({"about": about, "lud16": "pay@evil.example"}).to_string();
    relay.add([post(&old, 0, now() + 9, json!([]), &imitation)]);
    watch().fails("posted after");
}

#[test]
fn a_relay_that_refuses_some_kinds_still_gives_the_newest_list() {
    for habit in [Habit::ServesFewKinds, Habit::LimitsKinds] {
        let ((room, old), picky) = (Room::with_account(), Relay::start(habit));
        let stale = Relay::holding([post(&old, 3, now() - 30 * DAY, people(0..2).into(), "")]);
        picky.add([post(&old, 3, now() - 20 * DAY, people(0..50).into(), "")]);
        room.companion(&format!("relays add {}", picky.url)).succeeds();
        room.adopt(&old, &stale.url);
        room.rotate("new");
        let new = room.key_of("new");
        room.companion(MOVE).succeeds();
        assert_eq!(stale.newest(&new, 3)["tags"].as_array().unwrap().len(), 50);
    }
}

#[test]
fn the_newer_lists_are_carried_and_other_replaceable_events_are_named() {
    let kinds = [10008, 10011, 10054, 10064, 30008];
    let (room, relay, _, new) = moved(|old| {
        let event = |kind| post(old, kind, now() - DAY, json!([["d", "a"], ["i", "x:ada"]]), "");
        kinds.into_iter().chain([30078, 34550]).map(event).collect()
    });
    let stays = "settings and listings of apps (1 of kind 30078), communities that you run";
    room.companion(MOVE).says(stays).succeeds();
    assert!(kinds.iter().all(|&kind| relay.newest(&new, kind).is_object()));
}

#[test]
fn followers_are_counted_past_a_relays_page_and_without_forgeries() {
    let friend = Keys::generate();
    let (room, relay, old, new) =
        moved(|old| vec![post(old, 3, now() - DAY, json!([["p", friend.public_key]]), "")]);
    let list = |author: &Keys, time, followed: &Keys| {
        let tags = [people(0..30), vec![json!(["p", followed.public_key])]].concat();
        post(author, 3, time, tags.into(), "")
    };
    relay.add(
        (0..330).map(|n| list(&Keys::generate(), 1000 + n / 3, [&old, &new][usize::from(n < 120)])),
    );
    let mut forged = list(&Keys::generate(), 5, &old);
    forged["pubkey"] = json!(friend.public_key);
    forged["created_at"] = json!(now());
    relay.add([
        forged,
        list(&friend, 9, &old),
        post(&friend, 0, 9, json!([]), r#"{"name":"Bo\u001b"}"#),
    ]);

    let count = room.companion("followers --json").json();
    assert_eq!(
        [&count["moved"], &count["remaining"], &count["complete"]],
        [&json!(120), &json!(211), &json!(true)]
    );
    assert!(count["friends"][0]["message"].as_str().unwrap().contains(&npub(&new)));
    assert!(
        room.companion("followers").succeeds().contains(&format!("{} Bo<U+001B>", npub(&friend)))
    );

    let dead = mock::dead_relay();
    room.companion(&format!("followers --relay {dead}")).fails("no one was counted");
    room.companion(&format!("followers --relay {dead} --relay {}", relay.url))
        .says("may be too low")
        .succeeds();
}

#[test]
fn setting_up_warns_of_a_relay_that_takes_no_strangers() {
    let ((room, old), paid) = (Room::with_account(), Relay::start(Habit::RefusesKeepsakes));
    room.adopt(&old, &paid.url);
    room.companion("publish").says("add relays that are open to anyone").succeeds();
}

#[test]
fn a_relay_is_sent_a_plain_user_agent() {
    let (relay, heard) = (Relay::start(Habit::Honest), Arc::<Mutex<Vec<u8>>>::default());
    let hearing = heard.clone();
    let url = mock::gate(&relay.url, move |_, bytes| {
        hearing.lock().unwrap().extend(bytes);
        true
    });
    Room::empty().companion(&format!("status {ROOT} --relay {url}"));
    let heard = String::from_utf8_lossy(&heard.lock().unwrap()).to_lowercase();
    assert!(heard.contains("user-agent: coldseal\r\n"));
}
