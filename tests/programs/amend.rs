//! `request --amend`: a theft is dated earlier, with no new key.

use nostr_relay_builder::RelayBuilder;
use serde_json::{Value, json};

use crate::{
    accounts::{DAY, lines, now, post},
    mock::{self, Habit, Relay},
    room::*,
};

/// An account whose key "a" was made 30 days ago, and reported stolen since 5 days ago by the epoch
/// "rescue". Returns the room, that epoch's event, and a function from days ago to Unix time.
fn rescued(relay: &str) -> (Room, Value, impl Fn(u64) -> u64) {
    let (room, today) = (Room::new(), now());
    let ago = move |days| today - days * DAY;
    room.companion(&format!("relays add {relay}")).succeeds();
    room.rotate(&format!("a --at {}", ago(30)));
    room.companion(&format!("request --amend --compromised-since {}", ago(9))).fails("no theft");
    let rescue = room.rotate(&format!("rescue --at {} --compromised-since {}", ago(4), ago(5)));
    room.companion("publish").succeeds();
    (room, rescue, ago)
}

#[test]
fn the_cutoff_moves_back_on_a_relay_that_keeps_one_event_and_the_new_key_keeps_its_posts() {
    let relay = mock::real_relay(RelayBuilder::default());
    let (room, rescue, ago) = rescued(&relay);
    let watch = format!("watch {ROOT} --once --home follower --relay {relay}");
    room.companion(&watch).succeeds();
    let (old, new) = (room.key_of("a"), room.key_of("rescue"));
    let posts = [(&old, 20), (&old, 8), (&new, 3)]
        .map(|(key, days)| post(key, 1, ago(days), json!([]), ""));
    room.write("posts.json", json!(posts).to_string());
    let verdicts = |home: &str| {
        let attribute =
            format!("attribute posts.json --identity {ROOT} --json --home {home} --relay {relay}");
        lines(&room.companion(&attribute).succeeds())
            .iter()
            .map(|one| one["authorized"] == true)
            .collect::<Vec<_>>()
    };
    assert_eq!(verdicts("follower"), [true, true, true]);

    // Of two versions with the same date, a relay keeps the one with the lower id, so only some of
    // these amendments are kept.
    for days in [9, 10, 11] {
        room.companion(&format!(
            "request --amend --compromised-since {} --out request.png",
            ago(days)
        ))
        .succeeds();
        let review = room.signer("sign --in request.png --out response.png --yes");
        assert!(
            !review.says("Move the theft").says("cannot be undone").succeeds().contains("clock")
        );
        let amended = room.companion("receive --in response.png").says("payment address").json();
        assert_eq!(
            ["pubkey", "created_at"].map(|one| &amended[one]),
            ["pubkey", "created_at"].map(|one| &rescue[one])
        );
        room.companion("publish").succeeds();
    }
    assert_eq!([verdicts("follower"), verdicts("newcomer")], [[true, false, true]; 2]);
    room.companion(&watch).succeeds();
    room.companion("watch --once").succeeds();
    assert_eq!(room.companion("status --json").json()["warnings"], json!([]));
    room.companion(&format!("request --amend --compromised-since {}", ago(11)))
        .fails("only be moved");
    assert_eq!(room.rotate("next")["tags"][4][1], "3");
}

#[test]
fn a_cutoff_before_the_stolen_key_was_made_needs_the_typed_date() {
    let relay = Relay::start(Habit::Honest);
    let (room, _, ago) = rescued(&relay.url);
    let request = format!("request --amend --compromised-since {} --out request.png", ago(31));
    room.companion(&request).says("will ask you to type").succeeds();
    room.signer("sign --in request.png --out response.png --yes").fails("type the date");
}

#[test]
fn an_earlier_epoch_is_amended_by_a_restored_signer_and_a_lost_response_comes_again() {
    let relay = Relay::start(Habit::Honest);
    let (room, rescue, ago) = rescued(&relay.url);
    let later = room.rotate("later");
    room.add_signer("restored");
    let request = |more| {
        room.companion(&format!(
            "request --amend --compromised-since {} {more} --out request.png",
            ago(9)
        ))
        .succeeds();
        room.signer("sign --home restored --in request.png --out response.png --yes")
    };
    request("").fails("--with-history");
    request("--with-history").succeeds();
    request("").fails("nothing new was signed");
    assert_eq!(room.companion("receive --in response.png").json()["pubkey"], rescue["pubkey"]);

    // `watch` reports a relay that lacks the amendment.
    room.companion("publish").succeeds();
    let cutoff = ago(9).to_string();
    relay.events.lock().unwrap().retain(|event| !event.to_string().contains(&cutoff));
    room.companion("watch --once").fails("does not serve the epoch \"rescue\"");
    let status = room.companion("status --json").json();
    assert_eq!(
        (&status["active"]["pubkey"], &status["epochs"][0]["until"]),
        (&later["pubkey"], &json!(ago(9)))
    );
}
