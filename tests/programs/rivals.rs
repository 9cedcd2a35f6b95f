//! Rival claims by a thief with his own root: his claim is never hidden, and he cannot choose which
//! relays people ask.

use nostr::Keys;
use serde_json::{Value, json};

use crate::{
    accounts::{DAY, lines, now, npub, post},
    chain::Chain,
    mock::{self, Habit, Relay},
    room::*,
    stories::{Claimant, checking},
    thief::{THIEFS_SEED, junk_proof, under_root_number},
};

/// An owner and a thief who each have a relay, and have each rotated away from the same key there.
/// The owner's timestamp proof is 90 days old.
struct Dispute {
    key: Keys,
    chain: Chain,
    owner: Claimant,
    thief: Claimant,
    owners: Relay,
    thiefs: Relay,
    heir: Keys,
    false_heir: Keys,
    reader: Room,
}

impl Dispute {
    fn new() -> Self {
        let (key, chain) = (Keys::generate(), Chain::start());
        let [owners, thiefs] = [(); 2].map(|()| Relay::start(Habit::PagesBy500));
        let owner = Claimant::new([1; 32], &key, &owners.url, now() - 91 * DAY);
        owner.stamps(&chain, 90);
        let thief = Claimant::new(THIEFS_SEED, &key, &thiefs.url, 5);
        let [heir, false_heir] = [&owner, &thief].map(|one| one.rescues(now() - DAY));
        Self { key, chain, owner, thief, owners, thiefs, heir, false_heir, reader: Room::empty() }
    }

    /// Copies the owner's events to the thief's relay.
    fn merge(&self) {
        self.thiefs.add(self.owners.events.lock().unwrap().clone());
    }

    fn asks(&self, command: &str) -> Ran {
        self.reader.companion(&format!("{command} --relay {}", self.thiefs.url))
    }

    fn reads(&self, command: &str) -> Value {
        serde_json::from_str(&self.asks(&format!("{command} --json")).out).unwrap()
    }
}

#[test]
fn a_stranger_is_led_to_check_the_dates_and_ends_at_the_owner_past_a_crowd_and_junk() {
    let it = Dispute::new();
    it.merge();
    it.thiefs.add((100..160).map(|n| under_root_number(n, &it.key, n.into())));
    it.thiefs.add([1, 999_999].map(|height| junk_proof(&it.thief.claim, height, height)));
    let status = format!("status {}", npub(&it.key));
    it.asks(&status).says("62 claims").fails("Next, check the dates");

    let checked = format!("{status} {}", checking(&it.chain));
    it.asks(&checked)
        .says(&npub(&it.heir))
        .says("Claim 1, which is used")
        .says("and 53 more")
        .succeeds();
    let contest = it.reads(&checked)["contests"][0].take();
    assert_eq!([&contest["leader"], &contest["claims"][0]["anchor"]], [&it.owner.root; 2]);

    // Blocks that refute junk are not fetched again.
    it.chain.state().paths.clear();
    it.asks(&checked).succeeds();
    assert_eq!(it.chain.state().paths, ["GET /block-height/999999"]);
}

#[test]
fn junk_beyond_the_budget_or_the_servers_patience_buys_no_doubt() {
    let it = Dispute::new();
    it.merge();
    let status = format!("status {} {}", npub(&it.key), checking(&it.chain));
    it.asks(&status).succeeds();
    it.thiefs.add((1..50).map(|height| junk_proof(&it.thief.claim, height, height)));
    it.chain.state().fails_with = Some((429, "Slow down"));
    it.asks(&status).says(&npub(&it.heir)).succeeds();
    it.chain.state().fails_with = Some((500, ""));
    it.asks(&status).fails("HTTP status 500");
}

#[test]
fn a_root_is_chosen_by_its_fingerprint_however_that_is_typed() {
    let it = Dispute::new();
    it.merge();
    let choose = |name: &str| it.asks(&format!("status {} --root {name}", npub(&it.key)));
    choose("0000-0000-0000-0000-0000").fails("nothing was chosen");
    assert_eq!(choose("5647-5AA7").says("its fingerprint, which has 20").code, 2);
    choose(&it.thief.fingerprint).says(&npub(&it.false_heir)).succeeds();
    choose(&it.owner.fingerprint.replace('-', "").to_lowercase()).says(&npub(&it.heir)).succeeds();
}

#[test]
fn the_thiefs_root_and_new_npub_warn_of_the_owners_claim_and_say_who_leads() {
    let it = Dispute::new();
    it.merge();
    it.reader.write("posts.json", post(&it.false_heir, 1, now() + 9, json!([]), "").to_string());
    for identity in [it.thief.root.clone(), npub(&it.false_heir)] {
        for command in ["status", "attribute posts.json --identity"] {
            let warning =
                format!("An earlier key of this identity, {}, has another claim", npub(&it.key));
            let command = format!("{command} {identity}");
            it.asks(&command).says(&warning).says("check the dates").succeeds();
            let leader = format!("The rival leads: the root {}", it.owner.fingerprint);
            let out =
                it.asks(&format!("{command} {}", checking(&it.chain))).says(&leader).succeeds();
            assert!(out.contains("yes: ") || out.contains(&npub(&it.false_heir)));
        }
    }
    let owners = format!("status {} {}", npub(&it.heir), checking(&it.chain));
    it.asks(&owners).says("This identity leads").succeeds();
}

#[test]
fn a_follower_of_the_thief_is_told_once_the_owners_claim_arrives() {
    let (it, me) = (Dispute::new(), Keys::generate());
    it.thiefs.add([post(&me, 3, 1, json!([["p", it.key.public_key]]), "")]);
    it.reader.write("me.txt", me.secret_key().to_secret_hex());
    let follows = format!("follows {}", npub(&me));
    it.asks(&format!("{follows} --update --accept {} --key-file me.txt --yes", npub(&it.key)))
        .succeeds();
    assert_eq!(it.reads(&follows)["rotations"], json!([]));

    it.merge();
    it.asks(&follows).says("0 moved on, and 1 contested").says("check the dates").succeeds();
    let listed = it.reads(&follows)["rotations"][0].take();
    assert_eq!(
        ["old", "new", "contested", "doubts"].map(|field| &listed[field]),
        [
            &json!(it.false_heir.public_key),
            &Value::Null,
            &json!(it.key.public_key),
            &json!(["conflict"])
        ]
    );
    it.asks(&format!("status {} --root {}", npub(&it.key), it.thief.root)).succeeds();
    assert_eq!(it.reads(&follows)["rotations"], json!([]));
    it.asks(&format!("{follows} {}", checking(&it.chain))).says("The rival leads").succeeds();
}

#[test]
fn a_pin_on_the_thief_becomes_a_conflict_and_his_file_pins_nothing_for_relays() {
    let it = Dispute::new();
    let status = format!("status {}", npub(&it.key));
    it.reader.write("his.json", json!(*it.thiefs.events.lock().unwrap()).to_string());
    it.reader.companion(&format!("{status} --events his.json --home filed")).succeeds();
    it.asks(&status).succeeds();
    it.merge();
    let checked = format!("{status} {}", checking(&it.chain));
    it.asks(&checked).fails("older than the one that was known here");
    it.asks(&format!("{status} --home filed")).fails("there is a conflict");
    it.asks(&format!("{checked} --home filed")).says(&npub(&it.heir)).succeeds();
}

#[test]
fn each_epoch_is_stamped_and_its_proof_goes_and_is_watched_wherever_her_relay_list_leads() {
    let [chosen, later] = [(); 2].map(|()| Relay::start(Habit::Honest));
    let (key, chain) = (Keys::generate(), Chain::start());
    let owner = Claimant::new([1; 32], &key, &chosen.url, now() - 9 * DAY);
    let run = |command| owner.room.companion(command);
    run("publish").says("stamp --well-known").says("wss://nos.lol").succeeds();
    owner.stamps(&chain, 8);
    chosen.add([post(&key, 10002, now() - 5 * DAY, json!([["r", later.url]]), "")]);
    run("watch --once").says(&later.url).fails("does not serve the epoch");
    let (thiefs, knocks) = mock::counter();
    chosen.add([post(&key, 10002, now(), json!([["r", thiefs]]), "")]);

    owner.room.rotate(&format!("rescue --compromised-since {}", now() - DAY));
    run("publish").says("A timestamp is on its way").succeeds();
    chain.mine();
    run("watch --once");
    let proofs_at = |relay: &Relay| {
        let status = format!("status {} --relay {} {}", owner.root, relay.url, checking(&chain));
        Room::empty().companion(&status).succeeds().matches("proven to exist").count()
    };
    assert_eq!([proofs_at(&chosen), proofs_at(&later), knocks()], [2, 2, 0]);

    later.events.lock().unwrap().retain(|event| event["kind"] != 1040);
    run("watch --once").succeeds();
    later.events.lock().unwrap().retain(|event| event["kind"] != 16);
    run("watch --once").fails("does not serve the timestamp");
    run("publish").succeeds();
    run("watch --once").succeeds();
    assert_eq!(proofs_at(&later), 2);
}

#[test]
fn a_new_machine_carries_on_the_old_proof_from_relays_or_from_a_backup() {
    let it = Dispute::new();
    it.reader.write("backup.jsonl", it.owner.room.companion("export --with-copy").succeeds());
    let pair = format!("pair {}", it.owner.root);
    for (home, commands) in [
        ("relays", vec![format!("{pair} --relay {}", it.owners.url)]),
        ("backup", vec!["import backup.jsonl".into(), pair]),
    ] {
        let fresh = Relay::holding(it.thiefs.events.lock().unwrap().clone());
        for command in commands.into_iter().chain([format!("publish --relay {}", fresh.url)]) {
            it.reader.companion(&format!("{command} --home {home}")).succeeds();
        }
        let status =
            format!("status {} --relay {} {}", npub(&it.key), fresh.url, checking(&it.chain));
        Room::empty().companion(&status).says(&npub(&it.heir)).succeeds();
    }

    let stamp = format!("stamp --calendar {} {} --json", it.chain.url, checking(&it.chain));
    let stamped = it.reader.companion(&format!("{stamp} --home relays --relay {}", it.owners.url));
    let ids: Vec<_> = lines(&stamped.succeeds()).iter_mut().map(|line| line["id"].take()).collect();
    assert!(ids.len() == 1 && ids[0] != it.owner.claim["id"], "only the rescue needs a stamp");
}

#[test]
fn a_retired_keys_later_relay_list_is_never_followed() {
    let (it, me) = (Dispute::new(), Keys::generate());
    let ((thiefs, knocks), (own, own_knocks)) = (mock::counter(), mock::counter());
    it.owners.add([
        post(&me, 3, 1, json!([["p", it.key.public_key]]), ""),
        post(&it.key, 10002, now() - 9 * DAY, json!([["r", own]]), ""),
        post(&it.key, 10002, now(), json!([["r", thiefs]]), ""),
    ]);
    it.reader
        .companion(&format!("follows {} --their-relays --relay {}", npub(&me), it.owners.url))
        .succeeds();
    assert_eq!((knocks(), own_knocks() > 0), (0, true));
}

#[test]
fn the_relays_of_a_list_that_was_seen_before_are_asked_whatever_the_thief_dates() {
    let (it, me) = (Dispute::new(), Keys::generate());
    let relay_list = |url: &str, time| post(&it.key, 10002, time, json!([["r", url]]), "");
    let ours = Relay::holding([
        post(&me, 3, 1, json!([["p", it.key.public_key]]), ""),
        relay_list(&it.owners.url, now() - 9 * DAY),
    ]);
    let follows = format!("follows {} --relay {}", npub(&me), ours.url);
    it.reader.companion(&follows).succeeds();

    // The thief's relay list names no other relay, and his root dates the theft before the owner's
    // list.
    ours.add([relay_list(&ours.url, now() - 8 * DAY)]);
    it.reader.companion(&follows).succeeds();
    let thief = Claimant::new([3; 32], &it.key, &ours.url, 5);
    thief.rescues(6);
    let checked = format!("{follows} --their-relays --json {}", checking(&it.chain));
    assert_eq!(
        it.reader.companion(&checked).json()["rotations"][0]["new"],
        json!(it.heir.public_key)
    );
}

#[test]
fn a_new_root_that_disowns_her_only_relay_list_leaves_a_doubt() {
    let (it, me) = (Dispute::new(), Keys::generate());
    let ours = Relay::holding([
        post(&me, 3, 1, json!([["p", it.key.public_key]]), ""),
        post(&it.key, 10002, now() - 9 * DAY, json!([["r", it.owners.url]]), ""),
    ]);
    Claimant::new([3; 32], &it.key, &ours.url, 5).rescues(6);
    let follows = format!("follows {} --their-relays --json --relay {}", npub(&me), ours.url);
    for _ in 0..2 {
        let doubts = it.reader.companion(&follows).json()["rotations"][0]["doubts"].take();
        assert_eq!(doubts, json!(["incomplete", "first-seen"]));
    }
}

#[test]
fn a_proof_is_missed_where_a_twin_has_replaced_its_event() {
    let it = Dispute::new();
    it.owner.room.companion("watch --once");
    let (claim, mut events) = (&it.owner.claim, it.owners.events.lock().unwrap());
    events.retain(|event| event["kind"] != 16 && event["id"] != claim["id"]);
    let mut tags = claim["tags"].clone();
    tags.as_array_mut().unwrap().push(json!(["x", ""]));
    events.push(post(&it.key, 30001, claim["created_at"].as_u64().unwrap(), tags, ""));
    drop(events);
    it.owner.room.companion("watch --once").fails("does not serve the timestamp");
}
