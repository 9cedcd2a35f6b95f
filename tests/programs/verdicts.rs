//! Every command gives the judge's verdict, whatever a thief or a relay does.

use nostr::Keys;
use serde_json::{Value, json};

use crate::{
    accounts::{lines, now, npub, post},
    mock::{self, Habit, Relay},
    room::*,
    thief::{false_lineage, thiefs_root},
    tree::key_tree::KeyTreeFixture,
};

const COMMANDS: [&str; 7] =
    ["status", "filters", "follows", "watch", "tree status", "devices list", "attribute"];

/// Someone who follows one key, and asks one relay about it.
struct Follower<'a> {
    room: &'a Room,
    own: Keys,
    key: String,
    relay: &'a Relay,
    home: String,
}

impl<'a> Follower<'a> {
    fn of(key: &str, room: &'a Room, relay: &'a Relay) -> Self {
        let own = Keys::generate();
        relay.add([post(&own, 3, 1, json!([["p", key]]), "")]);
        Self { room, home: npub(&own), own, key: key.into(), relay }
    }

    /// Makes this follower read block headers from `headers.json`.
    fn with_headers(self) -> Self {
        self.room.companion(&format!("stamp --headers headers.json --home {}", self.home));
        self
    }

    /// Runs a command about the followed key. `attribute` reads its events from `posts.json`.
    fn runs(&self, command: &str) -> Ran {
        let Self { key, home, relay, .. } = self;
        let subject = match command.split(' ').next().unwrap() {
            "follows" => npub(&self.own),
            "watch" => format!("{key} --once"),
            "attribute" => format!("posts.json --identity {key}"),
            _ => key.clone(),
        };
        self.room
            .companion(&format!("{command} {subject} --json --home {home} --relay {}", relay.url))
    }

    fn reads(&self, command: &str) -> Value {
        serde_json::from_str(&self.runs(command).out).unwrap()
    }

    /// Runs a command, and returns this field of each JSON line that it prints.
    fn gets(&self, command: &str, field: &str) -> Value {
        lines(&self.runs(command).out).iter_mut().map(|line| line[field].take()).collect()
    }
}

fn write_posts(room: &Room, authors: &[&Keys]) {
    let posts: Vec<_> = authors.iter().map(|keys| post(keys, 1, now(), json!([]), "")).collect();
    room.write("posts.json", json!(posts).to_string());
}

#[test]
fn every_verdict_case_gives_its_answer_in_any_order_of_commands() {
    for case in vector("verdicts.json")["cases"].as_array().unwrap() {
        let (room, name, expected) = (Room::empty(), &case["name"], &case["expected"]);
        let (identity, posts) = (case["ask"]["identity"].as_str().unwrap(), &case["ask"]["posts"]);
        room.write("headers.json", case["headers"].to_string());
        room.write("posts.json", posts.to_string());
        let relay = Relay::holding(case["events"].as_array().unwrap().clone());
        let rejected =
            posts.as_array().unwrap().iter().zip(expected["authorized"].as_array().unwrap());
        let rejected: Vec<_> =
            rejected.filter(|(_, is)| *is == false).map(|(post, _)| &post["pubkey"]).collect();

        for first in COMMANDS {
            let follower = Follower::of(identity, &room, &relay).with_headers();
            for command in [first].into_iter().chain(COMMANDS) {
                let out = follower.runs(command).out;
                for key in rejected.iter().map(|key| key.as_str().unwrap()) {
                    let npub = nostr::ToBech32::to_bech32(&nostr::PublicKey::parse(key).unwrap());
                    assert!(
                        !out.contains(key) && !out.contains(&npub.unwrap()),
                        "{name}: {command} after {first}: {out}"
                    );
                }
            }
            assert_eq!(follower.gets("attribute", "authorized"), expected["authorized"], "{name}");
        }

        room.write("events.json", case["events"].to_string());
        let files = format!("{identity} --events events.json --headers headers.json");
        let authorized = lines(
            &room.companion(&format!("attribute posts.json --json --identity {files}")).succeeds(),
        );
        if expected["state"].is_string() {
            let status: Value =
                serde_json::from_str(&room.companion(&format!("status {files} --json")).out)
                    .unwrap();
            let found = [&status["state"], &status["active"]["pubkey"]];
            assert_eq!(found, [&expected["state"], &expected["active"]], "{name}");
        }
        let authorized: Value = authorized.iter().map(|line| line["authorized"].clone()).collect();
        assert_eq!(authorized, expected["authorized"], "{name}");
    }
}

#[test]
fn a_conflict_lists_its_claims_with_their_dates_until_one_is_chosen() {
    let (room, [stolen, master, heir]) = (Room::empty(), [(); 3].map(|()| Keys::generate()));
    let (mut forest, (thief, lineage)) = (KeyTreeFixture::default(), false_lineage(&stolen));
    forest.link(260, &stolen, &master, 10, true);
    forest.link(261, &master, &heir, 11, true);
    forest.link(262, &master, &stolen, 12, true);
    forest.attest(lineage[0].clone(), 5, false);
    forest.events.extend(lineage);
    room.plant(&forest);
    write_posts(&room, &[&heir, &thief]);
    let (relay, key) = (Relay::holding(forest.events), stolen.public_key.to_hex());
    let follower = Follower::of(&key, &room, &relay).with_headers();

    let claims = json!([
        {"anchor": key, "scheme": "tree", "key": key, "master": master.public_key, "existed_by": 6000},
        {"anchor": thiefs_root(), "scheme": "lineage", "key": key, "master": null, "existed_by": null},
    ]);
    let status = follower.reads("status");
    assert_eq!((&status["state"], &status["claims"]), (&json!("conflict"), &claims));
    assert_eq!(follower.reads("tree status")["claims"], claims);
    assert_eq!(follower.gets("attribute", "verdict"), json!(["unknown", "unknown"]));
    assert_eq!(follower.gets("watch", "kind"), json!(["conflict"]));
    assert_eq!(follower.reads("follows")["rotations"][0]["doubts"], json!(["conflict"]));

    assert_eq!(follower.reads(&format!("status --master {}", npub(&master)))["anchor"], key);
    assert_eq!(follower.gets("attribute", "verdict"), json!(["yes", "no"]));
    let rotation = follower.reads("follows")["rotations"][0].take();
    assert_eq!((&rotation["new"], &rotation["doubts"]), (&json!(heir.public_key), &json!([])));
}

#[test]
fn a_root_that_was_accepted_holds_through_the_next_rotation_and_against_a_thief() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    let rotate = |label: &str| {
        room.rotate(label);
        room.companion(&format!("publish --relay {}", relay.url)).succeeds();
        room.key_of(label)
    };
    let (first, second) = (rotate("a"), rotate("b"));
    let follower = Follower::of(&first.public_key.to_hex(), &room, &relay);
    follower.runs(&format!("status --root {ROOT}")).succeeds();

    // The follower's own client changes the list.
    relay.add([post(&follower.own, 3, 2, json!([["p", second.public_key]]), "")]);
    let (third, (_, lineage)) = (rotate("c"), false_lineage(&second));
    relay.add(lineage);
    let rotation = follower.reads("follows")["rotations"][0].take();
    assert_eq!((&rotation["new"], &rotation["doubts"]), (&json!(third.public_key), &json!([])));
}

#[test]
fn junk_that_hides_a_rescue_gives_unknown_and_publishing_again_gets_past_it() {
    let (room, relay) = (Room::new(), Relay::start(Habit::PagesBy500));
    let publish = || room.companion(&format!("publish --relay {}", relay.url)).succeeds();
    room.rotate(&format!("old --at {}", now() - 900));
    publish();
    let stolen = room.key_of("old");
    let followers = [ROOT.into(), npub(&stolen)].map(|key| Follower::of(&key, &room, &relay));
    followers.iter().for_each(|follower| drop(follower.runs("watch").succeeds()));

    room.rotate(&format!("rescue --at {} --compromised-since {}", now() - 300, now() - 600));
    publish();
    let (rescue, vandal) = (room.key_of("rescue"), Keys::generate());
    write_posts(&room, &[&stolen, &rescue]);
    let key = rescue.public_key.to_hex();
    let carriers: Vec<_> = (relay.events.lock().unwrap().iter())
        .filter(|event| event.to_string().contains(&key))
        .map(|event| event["created_at"].as_u64().unwrap())
        .collect();
    assert_eq!(carriers.len(), 2, "the event and its keepsake");
    for second in carriers {
        relay
            .add((0..520).map(|n| post(&vandal, 16, second, json!([["d", ROOT]]), &n.to_string())));
    }

    for follower in &followers {
        assert_eq!(follower.gets("attribute", "verdict"), json!(["unknown", "unknown"]));
        assert_eq!(follower.gets("attribute", "complete"), json!([false, false]));
        assert_eq!(follower.gets("watch", "kind"), json!(["unknown"]));
        assert_eq!(follower.reads("status")["certain"], false);
    }
    publish();
    for follower in followers.iter().chain([&Follower::of(&npub(&stolen), &room, &relay)]) {
        assert_eq!(follower.reads("status")["active"]["label"], "rescue");
        assert_eq!(follower.gets("attribute", "verdict")[0], "no");
    }
}

#[test]
fn a_refusal_by_notice_is_no_answer_and_a_greeting_is_no_refusal() {
    let room = Room::new();
    let owners = Relay::holding([room.rotate("a"), room.rotate("b")]);
    let stolen = room.key_of("a");
    let thiefs = Relay::holding(false_lineage(&stolen).1);
    let follower = Follower::of(&npub(&stolen), &room, &thiefs);
    let status = format!("status --relay {}", owners.url);

    owners.set_habit(Habit::RefusesFiltersByNotice);
    let partial = follower.runs(&status).says("refused: blocked: <U+001B>[2Jno").json();
    assert_eq!(partial["complete"], false);
    owners.set_habit(Habit::Greeting);
    let whole = follower.reads(&status);
    assert_eq!((&whole["state"], &whole["complete"]), (&json!("conflict"), &json!(true)));
}

#[test]
fn a_relay_that_is_down_only_lowers_complete_unless_it_is_the_only_one() {
    let room = Room::new();
    let relay = Relay::holding([room.rotate("a --at 1000"), room.rotate("b --at 2000")]);
    write_posts(&room, &[&room.key_of("a"), &room.key_of("b")]);
    let follower = Follower::of(ROOT, &room, &relay);
    let attribute = format!("attribute --relay {}", mock::dead_relay());
    assert_eq!(follower.gets(&attribute, "verdict"), json!(["no", "yes"]));
    assert_eq!(follower.gets(&attribute, "complete"), json!([false, false]));
    relay.set_habit(Habit::RefusesFiltersByNotice);
    assert_eq!(follower.gets(&attribute, "verdict"), json!(["no", "unknown"]));
    assert_eq!(follower.gets(&attribute, "authorized"), json!([false, false]));
}

#[test]
fn a_relay_that_limits_a_filters_values_shows_every_rotation() {
    let (room, relay) = (Room::new(), Relay::start(Habit::LimitsValues));
    let epochs: Vec<_> = (1..=11).map(|n| room.rotate(&format!("e{n} --at {n}000"))).collect();
    room.companion(&format!("publish --relay {}", relay.url)).succeeds();
    // Only the keepsakes are left, which are found by tags.
    relay.events.lock().unwrap().retain(|event| event["kind"] == 16);
    let follower = Follower::of(ROOT, &room, &relay);
    let entries = epochs[..10].iter().flat_map(|epoch| {
        let others = (0..24).map(|_| json!(["p", Keys::generate().public_key]));
        others.chain([json!(["p", epoch["pubkey"]])])
    });
    relay.add([post(&follower.own, 3, 2, entries.collect(), "")]);
    let report = follower.reads("follows");
    assert_eq!(
        (report["rotations"].as_array().unwrap().len(), &report["warnings"]),
        (10, &json!([]))
    );
}

#[test]
fn many_keepsakes_in_one_second_are_no_full_page() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    for number in 1..=12 {
        let event = room.rotate(&format!("e{number} --at {number}000"));
        let tags = json!([["p", event["pubkey"]], ["k", "30001"], ["d", ROOT]]);
        relay.add([post(&Keys::generate(), 16, 99_000, tags, &event.to_string()), event]);
        let follower = Follower::of(ROOT, &room, &relay);
        assert_eq!(follower.reads("status")["complete"], true, "{number}");
        assert_eq!(follower.runs("watch").succeeds(), "");
    }
}
