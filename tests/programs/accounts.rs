//! Adopting an account, updating follow lists and attributing events, with helpers that build
//! events.

use nostr::{EventBuilder, Keys, Kind, Tag, Timestamp, ToBech32, secp256k1::Message};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::{
    mock::{self, Habit, Relay},
    room::*,
    thief::false_lineage,
};

pub const DAY: u64 = 86_400;

pub fn now() -> u64 {
    Timestamp::now().as_secs()
}

/// Signs an event of any kind, and returns it as JSON.
pub fn post(keys: &Keys, kind: u16, time: u64, tags: Value, content: &str) -> Value {
    let tags: Vec<Vec<String>> = serde_json::from_value(tags).unwrap();
    let event = EventBuilder::new(Kind::from(kind), content)
        .tags(tags.into_iter().map(|tag| Tag::parse(tag).unwrap()));
    json!(
        event
            .allow_self_tagging()
            .custom_created_at(Timestamp::from(time))
            .sign_with_keys(keys)
            .unwrap()
    )
}

/// Like `post`, but allows tags that rust-nostr would refuse.
pub fn odd_post(keys: &Keys, kind: u16, time: u64, tags: Value) -> Value {
    let id = Sha256::digest(json!([0, keys.public_key, time, kind, tags, ""]).to_string());
    let sig = keys.sign_schnorr(&Message::from_digest(id.into()));
    json!({
        "id": hex::encode(id), "pubkey": keys.public_key, "created_at": time, "kind": kind,
        "tags": tags, "content": "", "sig": sig,
    })
}

/// Follow list entries (`p` tags), with a made-up key for each number.
pub fn people(numbers: std::ops::Range<u32>) -> Vec<Value> {
    numbers.map(|n| json!(["p", hex::encode(Sha256::digest(n.to_be_bytes()))])).collect()
}

pub fn npub(keys: &Keys) -> String {
    keys.public_key.to_bech32().unwrap()
}

pub fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

impl Room {
    /// A room whose root is known never to have signed, and an account's key, which is also in
    /// `old.txt`.
    pub fn with_account() -> (Self, Keys) {
        let (room, keys) = (Self::empty(), Keys::generate());
        room.write("seed", SEED);
        room.signer("restore --unused --in seed").succeeds();
        room.add_signer("signer");
        room.write(
            "old.txt",
            format!("\u{feff}nostr:{}\r\n", keys.secret_key().to_bech32().unwrap()),
        );
        (room, keys)
    }

    /// Requests the key's adoption and signs it, leaving the response in `response.png`.
    pub fn ask_to_adopt(&self, keys: &Keys) {
        self.companion(&format!(
            "adopt nostr:{} --at {} --out request.png",
            npub(keys),
            now() - 9 * DAY
        ))
        .succeeds();
        self.signer("sign --in request.png --out response.png --yes").says(&npub(keys)).succeeds();
    }

    /// Exports the key of the epoch with this label, and also writes it to `LABEL.txt`.
    pub fn key_of(&self, label: &str) -> Keys {
        let nsec = self.signer(&format!("export-key {label} --format nsec --yes")).succeeds();
        self.write(&format!("{label}.txt"), &nsec);
        Keys::parse(nsec.trim()).unwrap()
    }
}

impl Relay {
    pub fn newest(&self, keys: &Keys, kind: u16) -> Value {
        let events = self.events.lock().unwrap();
        let own = events
            .iter()
            .filter(|event| event["pubkey"] == keys.public_key.to_hex() && event["kind"] == kind);
        own.max_by_key(|event| event["created_at"].as_u64()).cloned().unwrap_or_default()
    }
}

#[test]
fn a_key_file_can_be_a_picture_of_the_keys_code() {
    let (room, keys) = Room::with_account();
    room.ask_to_adopt(&keys);
    room.companion("receive --in response.png --key-file old.txt").succeeds();
    room.rotate("new");
    room.write("key-passphrase", "only for this one key");
    room.signer("export-key new --key-passphrase-file key-passphrase --out new.png --yes")
        .succeeds();
    let relay = Relay::holding([post(&keys, 0, now() - DAY, json!([]), r#"{"name":"Ada"}"#)]);
    let move_in = |file| {
        let key = format!("--key-file {file} --key-passphrase-file key-passphrase");
        room.companion(&format!("move-in {key} --relay {} --yes", relay.url))
    };
    move_in("request.png").fails("no secret key");
    move_in("new.png").says("Profile is published for the new key").succeeds();
}

#[test]
fn only_the_adopted_key_can_accept_the_root() {
    let ((room, keys), stranger, relay) =
        (Room::with_account(), Keys::generate(), Relay::start(Habit::Honest));
    room.companion(&format!("relays add {}", relay.url)).succeeds();
    room.ask_to_adopt(&keys);
    room.write("wrong.txt", stranger.secret_key().to_secret_hex());
    room.companion("receive --in response.png --key-file wrong.txt").fails("is needed");
    room.companion("publish").fails("has yet to accept");
    let unsigned = room.companion("receive --in response.png").json();
    assert_eq!(
        (&unsigned["sig"], &unsigned["tags"][2], &unsigned["tags"][4][1]),
        (&Value::Null, &json!(["epoch", "0"]), &json!("0"))
    );

    let sign = |keys| {
        post(keys, 30001, unsigned["created_at"].as_u64().unwrap(), unsigned["tags"].clone(), "")
    };
    room.write("stranger.json", json!([unsigned, sign(&stranger)]).to_string());
    room.companion("import stranger.json").fails("no valid lineage");
    room.companion(&format!("status {} --events stranger.json --home other", npub(&keys)))
        .fails("accepted no root");
    room.write("redated.json", post(&keys, 30001, now(), unsigned["tags"].clone(), "").to_string());
    room.companion("import redated.json").fails("changed as it was signed");
    room.write("signed.json", sign(&keys).to_string());
    room.companion("import signed.json").succeeds();
    room.companion("publish").succeeds();
    room.companion(&format!("status {} --relay {} --home other", npub(&keys), relay.url))
        .says(&format!("Active key: {}", npub(&keys)))
        .succeeds();

    assert_eq!(room.rotate("a")["tags"][4][2], keys.public_key.to_hex());
    room.signer("export-key 0 --format hex --yes").fails("not derived");
    room.companion(&format!("adopt {}", npub(&stranger))).fails("has epochs already");
    let again =
        format!("adopt {} --home second --relay {} --out again.png", npub(&keys), relay.url);
    room.companion(&again).says(&format!("already accepted the root {FINGERPRINT}")).succeeds();
}

#[test]
fn a_follow_moves_only_by_choice_at_first_and_then_by_itself() {
    let (room, ours, theirs, me) =
        (Room::new(), Relay::start(Habit::Honest), Relay::start(Habit::Honest), Keys::generate());
    room.rotate("a");
    room.rotate("b");
    room.companion(&format!("publish --relay {}", theirs.url)).succeeds();
    let (a, b) = (room.key_of("a"), room.key_of("b"));
    let list = |key: &Keys| {
        json!([
            ["t", "x"],
            ["p", key.public_key, "wss://hint.example", "Ada", "more"],
            ["p", me.public_key],
            ["p", "junk"]
        ])
    };
    ours.events.lock().unwrap().extend([
        post(&me, 3, now() - 9, list(&a), "kept"),
        post(&a, 10002, 1, json!([["r", theirs.url]]), ""),
    ]);
    room.write("me.txt", me.secret_key().to_secret_hex());
    let follows = |more: &str| {
        room.companion(&format!(
            "follows {} --home follower --relay {} {more}",
            npub(&me),
            ours.url
        ))
    };
    let update = "--their-relays --update --key-file me.txt --yes";

    follows("").says("0 moved on").says("--their-relays").succeeds();
    for _ in 0..2 {
        follows(update)
            .says(FINGERPRINT)
            .says("not accepted this root")
            .says("stays as it is")
            .succeeds();
    }
    follows(&format!("{update} --accept {}", npub(&me))).fails("not listed");
    follows(&format!("{update} --accept {}", npub(&a))).succeeds();
    assert_eq!(
        (&ours.newest(&me, 3)["tags"], &ours.newest(&me, 3)["content"]),
        (&list(&b), &json!("kept"))
    );

    room.rotate("c");
    room.companion(&format!("publish --relay {}", ours.url)).succeeds();
    let (thief, lineage) = false_lineage(&b);
    let hidden = Relay::holding(lineage.iter().cloned().chain([ours.newest(&me, 3)]));
    let newcomer = format!("follows {} --relay {} {update}", npub(&me), hidden.url);
    room.companion(&format!("{newcomer} --home newcomer"))
        .says(&npub(&thief))
        .says("not accepted this root")
        .says("stays as it is")
        .succeeds();
    room.companion(&format!("{newcomer} --home follower")).says("0 moved on").succeeds();
    ours.add(lineage);
    let doubts =
        |more: &str| follows(&format!("--json {more}")).json()["rotations"][0]["doubts"].take();
    assert_eq!(
        (doubts(""), doubts(&format!("--relay {}", mock::dead_relay()))),
        (json!([]), json!(["incomplete"]))
    );
    follows(update).succeeds();
    let c = room.key_of("c");
    assert_eq!(ours.newest(&me, 3)["tags"], list(&c));

    // The root is trusted for the accepted follow, but not for other followed keys that it claims.
    room.rotate("d");
    room.rotate("e");
    room.companion(&format!("publish --relay {}", ours.url)).succeeds();
    let both = json!([["p", c.public_key], ["p", room.key_of("d").public_key]]);
    ours.events.lock().unwrap().push(post(&me, 3, now() + 60, both, ""));
    let rotations = follows("--json").json()["rotations"].take();
    assert_eq!(
        [&rotations[0]["doubts"], &rotations[1]["doubts"]],
        [&json!([]), &json!(["first-seen"])]
    );
    follows(&format!("{update} --accept {}", npub(&room.key_of("e")))).fails("by its old key");

    let unsure = format!("{update} --accept {} --relay {}", npub(&c), mock::dead_relay());
    follows(&unsure).fails("may hold a newer one");
    ours.events.lock().unwrap().push(post(&c, 10002, 1, json!([["r", theirs.url]]), ""));
    assert_eq!(doubts(""), json!(["incomplete"]));
}

#[test]
fn an_update_loses_no_follow_of_an_odd_list_that_is_only_on_the_owners_relay() {
    let (room, me, own) = (Room::new(), Keys::generate(), Relay::start(Habit::Honest));
    let ours = Relay::holding([room.rotate("a"), room.rotate("b")]);
    let (a, b) = (room.key_of("a"), room.key_of("b"));
    let odd =
        [json!(["-"]), json!(["p", a.public_key, null, 7]), json!(["p", me.public_key, null])];
    own.add([odd_post(&me, 3, 9, json!([&odd[..], &people(0..200)].concat()))]);
    ours.add([
        post(&me, 3, 1, json!([["p", a.public_key]]), ""),
        post(&me, 10002, 1, json!([["r", own.url], ["r", mock::dead_relay(), "read"]]), ""),
    ]);
    room.write("me.txt", me.secret_key().to_secret_hex());
    let (me_npub, a_npub, relay) = (npub(&me), npub(&a), &ours.url);
    let update = format!(
        "follows {me_npub} --update --accept {a_npub} --key-file me.txt --yes --relay {relay}"
    );

    own.set_habit(Habit::RefusesFiltersByNotice);
    room.companion(&update).says("--skip-relay").fails("may hold a newer one");
    own.set_habit(Habit::Honest);
    let mut unreadable = odd_post(&me, 3, 10, json!([]));
    unreadable["tags"] = json!([[1]]);
    own.add([unreadable]);
    room.companion(&update).fails("cannot be read");
    own.events.lock().unwrap().pop();
    assert_eq!(ours.newest(&me, 3)["created_at"], 1);

    room.companion(&update).says("202 accounts").says("protected").succeeds();
    let mended = [json!(["p", b.public_key, "", "7"]), json!(["p", me.public_key, ""])];
    for relay in [&ours, &own] {
        assert_eq!(relay.newest(&me, 3)["tags"], json!([&mended[..], &people(0..200)].concat()));
    }
}

#[test]
fn a_follow_in_conflict_or_without_seals_is_never_applied_unasked() {
    let (room, me, cases) = (Room::empty(), Keys::generate(), vector("lineage.json"));
    for (name, doubt) in [("fork at the head", "conflict"), ("plain CRI-01", "unsealed")] {
        let events = cases["cases"]
            .as_array()
            .unwrap()
            .iter()
            .find(|case| case["name"] == name)
            .unwrap()["events"]
            .as_array()
            .unwrap();
        let first =
            &events.iter().min_by_key(|event| event["created_at"].as_u64()).unwrap()["pubkey"];
        room.write("events.json", json!(events).to_string());
        let _ = room.companion(&format!(
            "status {} --root {ROOT} --events events.json --home {doubt}",
            first.as_str().unwrap()
        ));
        let relay = Relay::holding([post(&me, 3, 1, json!([["p", first]]), "")]);
        let ran = room.companion(&format!(
            "follows {} --relay {} --home {doubt} --update --json",
            npub(&me),
            relay.url
        ));
        assert_eq!(ran.says("stays as it is").json()["rotations"][0]["doubts"], json!([doubt]));
    }
}

#[test]
fn events_are_attributed_by_their_keys_term_and_filters_agree() {
    let room = Room::new();
    room.rotate("a --at 1000");
    room.rotate("b --at 3000 --compromised-since 2000");
    let (a, b) = (room.key_of("a"), room.key_of("b"));
    let posts = [
        (&a, 999),
        (&a, 1000),
        (&a, 1999),
        (&a, 2000),
        (&b, 2999),
        (&b, 3000),
        (&Keys::generate(), 3000),
    ];
    let mut events: Vec<_> =
        posts.iter().map(|(keys, time)| post(keys, 1, *time, json!([]), "")).collect();
    events.extend([json!({"id": "x"}), post(&b, 1, 4000, json!([]), "")]);
    events[8]["content"] = json!("changed");
    let wrapped: String =
        events.iter().map(|event| format!("{:#}\r\n", json!(["EVENT", "s", event]))).collect();
    room.write(
        "notes.json",
        format!("\u{feff}{wrapped}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    room.write("lineage.jsonl", room.companion("export").succeeds());

    room.companion("import lineage.jsonl --home other").says("2 epochs").succeeds();
    for identity in [ROOT.to_owned(), format!("nostr:{}", npub(&a))] {
        let verdicts = lines(
            &room
                .companion(&format!(
                    "attribute notes.json --identity {identity} --json --home other"
                ))
                .succeeds(),
        );
        let authorized: Vec<_> =
            verdicts.iter().map(|verdict| verdict["authorized"] == true).collect();
        assert_eq!(authorized, [false, true, true, false, false, true, false, false, false]);
        assert!(
            verdicts[3]["reason"].as_str().unwrap().contains("stopped speaking")
                && verdicts[3]["id"] == events[3]["id"]
        );
    }
    for sources in [String::new(), format!("--relay {}", mock::dead_relay())] {
        let unsure = format!("attribute notes.json --identity {} --home new {sources}", npub(&a));
        assert!(!room.companion(&unsure).says("may have been retired").succeeds().contains("yes"));
    }
    let filters = json!([{"authors": [a.public_key], "since": 1000, "until": 1999}, {"authors": [b.public_key], "since": 3000}]);
    assert_eq!(room.companion("filters").json(), filters);
}

#[test]
fn a_waiting_adoption_holds_up_no_other_key_and_a_new_companion_finishes_it() {
    let (room, old) = Room::with_account();
    let relay = Relay::start(Habit::Honest);
    room.write("first.txt", old.secret_key().to_secret_hex());
    room.write("other.txt", Keys::generate().secret_key().to_secret_hex());
    room.companion(&format!("relays add {}", relay.url)).succeeds();
    let adopt = format!("adopt {} --out request.png", npub(&old));
    room.companion(&format!("{adopt} --at 2025-01-01")).succeeds();
    room.signer("sign --in request.png --out response.png --yes").succeeds();
    room.companion("receive --in response.png").succeeds();
    room.rotate("next");
    room.companion("receive --in response.png --key-file other.txt").succeeds();
    room.companion("publish --auth --key-file other.txt").says("has yet to accept").succeeds();

    let new = |command: &str| room.companion(&format!("{command} --home new"));
    new(&format!("relays add {}", relay.url)).succeeds();
    new(&format!("pair {ROOT}")).succeeds();
    new("publish").says(&format!("adopt {}", npub(&old))).succeeds();
    new(&adopt).succeeds();
    room.signer("sign --in request.png --out response.png --yes").fails("nothing new was signed");
    new("receive --in response.png --key-file first.txt").succeeds();
    new("publish").succeeds();
    let status = format!("status {} --json --home stranger --relay {}", npub(&old), relay.url);
    assert_eq!(room.companion(&status).json()["active"]["label"], "next");
}
