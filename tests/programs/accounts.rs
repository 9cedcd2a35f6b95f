//! The life of an account: adoption, moving in, following, attributing and watching.

use nostr::{
    EventBuilder, Keys, Kind, Tag, Timestamp, ToBech32,
    nips::{nip04, nip44},
};
use serde_json::{Value, json};

use crate::{
    mock::{self, Habit, Relay},
    room::*,
    thief::{false_lineage, under_another_root},
};

pub const DAY: u64 = 86_400;

pub fn now() -> u64 {
    Timestamp::now().as_secs()
}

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

pub fn npub(keys: &Keys) -> String {
    keys.public_key.to_bech32().unwrap()
}

pub fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

impl Room {
    /// With a root that is known never to have signed, and `old.txt` for the key that it returns.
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

    /// Up to the signer's response.
    pub fn ask_to_adopt(&self, keys: &Keys) {
        self.companion(&format!(
            "adopt nostr:{} --at {} --out request.png",
            npub(keys),
            now() - 9 * DAY
        ))
        .succeeds();
        self.signer("sign --in request.png --out response.png --yes").says(&npub(keys)).succeeds();
    }

    /// It is also written to `LABEL.txt`.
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
fn moving_in_takes_what_was_there_before_the_theft_and_overwrites_nothing() {
    let ((room, old), relay, then) =
        (Room::with_account(), Relay::start(Habit::Honest), now() - 30 * DAY);
    room.companion(&format!("relays add {}", relay.url)).succeeds();
    room.ask_to_adopt(&old);
    room.companion("receive --in response.png --key-file old.txt").succeeds();
    room.companion("move-in").fails("Rotate first");
    room.rotate(&format!("new --compromised-since {}", now() - 2 * DAY));
    let new = room.key_of("new");

    let (profile, secret) = (
        r#"{"name":"Ada\u001b","about":"Hi","nip05":"ada@example.com","x":1}"#,
        r#"[["word","secret"]]"#,
    );
    let follows = json!([["p", "ab".repeat(32), "wss://a.example", "pet"], ["t", "tea"]]);
    let mut forged = post(&old, 0, then + 1, json!([]), "{}");
    forged["content"] = json!(r#"{"name":"forged"}"#);
    relay.events.lock().unwrap().extend([
        post(&old, 0, then, json!([]), profile),
        forged,
        post(&old, 0, now() - DAY, json!([]), r#"{"name":"thief"}"#),
        post(&old, 3, then, follows.clone(), "legacy"),
        post(
            &old,
            10000,
            then,
            json!([["t", "spam"]]),
            &nip04::encrypt(old.secret_key(), &old.public_key, secret).unwrap(),
        ),
        post(&old, 10002, now() - DAY, json!([["r", "wss://thief.example"]]), ""),
        post(&old, 10050, then, json!([["relay", "wss://old.example"]]), ""),
        post(&new, 10050, now() - 5, json!([["relay", "wss://new.example"]]), ""),
    ]);

    let unsigned = room
        .companion("move-in")
        .says("only a version from after the cutoff")
        .says("ONLY if")
        .says("Old direct messages");
    let unsigned =
        lines(&unsigned.says(&format!(r#"{{"names":{{"ada":"{}"}}}}"#, new.public_key)).succeeds());
    assert_eq!(
        unsigned
            .iter()
            .map(|event| (event["kind"].clone(), event["content"].clone()))
            .collect::<Vec<_>>(),
        [(json!(0), json!(profile)), (json!(3), json!("legacy")), (json!(10000), json!(""))]
    );
    let partial = lines(
        &room
            .companion(&format!("move-in --relay {} --relay {}", relay.url, mock::dead_relay()))
            .says("incomplete")
            .succeeds(),
    );
    assert_eq!(
        partial[0]["created_at"],
        room.companion("status --json").json()["epochs"][1]["created_at"]
    );
    room.companion("move-in --key-file old.txt --yes").fails("is needed");
    room.companion("move-in --key-file new.txt").fails("add --yes");
    assert_eq!(relay.newest(&new, 0), Value::Null);

    room.companion("move-in --key-file new.txt --old-key-file old.txt --farewell --pointer --yes")
        .succeeds();
    assert_eq!(
        (&relay.newest(&new, 0)["content"], &relay.newest(&new, 3)["tags"]),
        (&json!(profile), &follows)
    );
    let mutes = nip44::decrypt(
        new.secret_key(),
        &new.public_key,
        relay.newest(&new, 10000)["content"].as_str().unwrap(),
    );
    assert_eq!(mutes.unwrap(), secret);
    assert_eq!(
        (&relay.newest(&new, 10002), &relay.newest(&new, 10050)["tags"][0][1]),
        (&Value::Null, &json!("wss://new.example"))
    );
    assert!(
        [0, 1].iter().all(|&kind| relay.newest(&old, kind)["content"]
            .as_str()
            .unwrap()
            .contains(&npub(&new)))
    );
    let again = "move-in --key-file new.txt --old-key-file old.txt --farewell --pointer --json";
    assert_eq!(room.companion(again).says("points to the new key already").succeeds(), "");
}

#[test]
fn moving_in_shows_what_a_thief_could_set_and_takes_late_changes_only_when_told() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    room.companion(&format!("relays add {}", relay.url)).succeeds();
    room.rotate("old --at 1000");
    room.rotate("new --at 2000");
    let old = room.key_of("old");
    relay.events.lock().unwrap().extend([
        post(&old, 0, 2500, json!([["i", "x"]]), r#"{"lud16":"pay@evil.example"}"#),
        post(&old, 10050, 1999, json!([["relay", "wss://evil.example"]]), ""),
    ]);
    let kinds = |ran: Ran| {
        lines(&ran.succeeds()).iter().map(|e| e["kind"].as_u64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(
        kinds(room.companion("move-in").says("wss://evil.example").says("--take-latest")),
        [10050]
    );
    let latest = "move-in --take-latest --skip dm-relays";
    assert_eq!(kinds(room.companion(latest).says("pay@evil.example")), [0]);

    let pointer = room.companion("move-in --pointer --skip dm-relays").json();
    assert!(
        pointer["content"].as_str().unwrap().contains("lud16")
            && pointer["tags"] == json!([["i", "x"]])
    );
    let unsure = format!("move-in --pointer --relay {}", mock::dead_relay());
    assert_eq!(room.companion(&unsure).says("NOT changed").succeeds(), "");
    room.write("stranger.txt", Keys::generate().secret_key().to_secret_hex());
    room.companion("move-in --old-key-file stranger.txt").fails("is needed");

    room.rotate("newer --at 3000 --compromised-since 2400");
    room.companion("move-in").says("OLDER epoch \"old\"").says("can date his changes").succeeds();

    let (evil, filler) = ("pay@evil.example", "x".repeat(300));
    let fields: String = (0..40).map(|number| format!(r#""a{number}":"","#)).collect();
    let hidings = [
        (json!([]), format!(r#"{{{fields}"lud16":"{evil}"}}"#)),
        (json!([]), format!(r#"{{"age":1e999,"lud16":"{evil}"}}"#)),
        (json!([]), format!(r#"{{"about":"{filler} {evil}"}}"#)),
        (json!([]), format!(r#"{{"lud16":"{evil}","lud16":"own@good.example"}}"#)),
        (json!([["lud16", evil]]), "{}".into()),
    ];
    for ((tags, content), time) in hidings.into_iter().zip(1500..) {
        relay.add([post(&old, 0, time, tags, &content)]);
        let review = room.companion("move-in").err;
        assert!(review.contains(evil), "{content}: {review}");
    }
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

    // The root is trusted for that follow, and for no other key that it has got hold of.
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
fn a_watched_key_that_takes_a_root_is_news() {
    let (room, key) = (Room::empty(), Keys::generate());
    let relay = Relay::start(Habit::Honest);
    let watch = format!("watch {} --once --relay {}", npub(&key), relay.url);
    room.companion(&watch).succeeds();
    relay.events.lock().unwrap().push(under_another_root(&key));
    room.companion(&watch).fails("New epoch");
}

#[test]
fn watching_reports_each_thing_once() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    let first = room.rotate("a --at 1000");
    let publish = || room.companion(&format!("publish --relay {}", relay.url)).succeeds();
    let news = || {
        let ran = room
            .companion(&format!("watch {ROOT} --once --json --home watcher --relay {}", relay.url));
        assert_eq!(ran.code, i32::from(!ran.out.is_empty()));
        lines(&ran.out)
            .iter()
            .map(|alert| alert["kind"].as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
            .join(" ")
    };
    publish();
    assert_eq!(news(), "");
    room.rotate("b --at 2000");
    publish();
    assert_eq!([news(), news()], ["new-epoch", ""]);

    let stolen = room.key_of("a");
    let deeds = [
        post(&stolen, 1, 1999, json!([]), ""),
        post(&stolen, 1, 9000, json!([]), ""),
        post(&stolen, 1, 2000, json!([]), ""),
        post(
            &Keys::generate(),
            16,
            1,
            json!([["p", stolen.public_key], ["k", "30001"]]),
            &under_another_root(&stolen).to_string(),
        ),
        post(&stolen, 30001, 5000, first["tags"].clone(), ""),
    ];
    for (deed, alert) in deeds.into_iter().zip([
        "",
        "retired-key-posts",
        "retired-key-posts",
        "second-root",
        "replay",
    ]) {
        relay.events.lock().unwrap().push(deed);
        assert_eq!([news(), news()], [alert, ""]);
    }
    for only_first in [false, true] {
        let is_kept = |event: &Value| {
            only_first
                && !event.to_string().contains(first["id"].as_str().unwrap())
                && event["created_at"] != 5000
        };
        relay.events.lock().unwrap().retain(is_kept);
        assert_eq!([news(), news()], ["relay-lost", ""]);
        publish();
        assert_eq!(news(), "");
    }
}

#[test]
fn a_running_watch_outlasts_a_relays_absence() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    room.rotate("a");
    room.companion(&format!("publish --relay {}", relay.url)).succeeds();
    relay.set_habit(Habit::Silent);
    let watch = room.companion_command(&format!(
        "watch {ROOT} --every 1 --timeout 1 --home watcher --relay {}",
        relay.url
    ));
    let mut watch = rexpect::session::spawn_command(watch, Some(60_000)).unwrap();
    watch.exp_string("cannot be watched").unwrap();
    relay.set_habit(Habit::Honest);
    watch.exp_string("New epoch \"a\"").unwrap();
}
