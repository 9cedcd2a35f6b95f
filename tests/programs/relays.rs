//! Publishing and looking up, against good relays and bad.

use nostr::{Keys, ToBech32};
use nostr_relay_builder::{
    RelayBuilder,
    builder::{RelayBuilderNip42, RelayBuilderNip42Mode},
};
use serde_json::{Value, json};

use crate::{
    accounts::post,
    mock::{self, Habit, Relay},
    room::*,
    thief::under_another_root,
};

fn npub(event: &Value) -> String {
    nostr::PublicKey::from_hex(event["pubkey"].as_str().unwrap()).unwrap().to_bech32().unwrap()
}

#[test]
fn bad_relays_lose_no_event_and_block_no_good_one() {
    let room = Room::new();
    let event = room.rotate("a");
    room.companion("publish").fails("relays add");
    let bad = [
        (Relay::start(Habit::Silent).url, "no answer in time"),
        (Relay::start(Habit::Forgetful).url, "accepted, but not served"),
        (Relay::start(Habit::Forging).url, "accepted, but not served"),
        (Relay::start(Habit::RefusesByNotice).url, "refused: blocked: <U+001B>[2Jno"),
        (Relay::start(Habit::RefusesWithoutId).url, "refused: blocked: <U+001B>[2Jno"),
        (Relay::start(Habit::Babbling).url, "refused: hi"),
        (mock::dead_relay(), "cannot connect"),
    ];
    bad.iter().for_each(|(url, _)| drop(room.companion(&format!("relays add {url}")).succeeds()));
    let report = room.companion("publish --timeout 2").fails("The outbox keeps it");
    for (url, answer) in &bad {
        assert!(report.contains(&format!("{url}  {answer}")), "{report}");
    }

    let good = Relay::start(Habit::Honest);
    room.companion(&format!("relays add {}", good.url)).succeeds();
    let report = room.companion("publish --timeout 2 --json").json();
    let serving = report["relays"].as_array().unwrap().iter().filter(|at| at["served"] == true);
    assert_eq!(serving.map(|at| &at["relay"]).collect::<Vec<_>>(), [&good.url]);
    assert_eq!(report["published"], true);
    let [served, keepsake] = &good.events.lock().unwrap()[..] else { panic!() };
    assert_eq!(
        (served, &serde_json::from_str(keepsake["content"].as_str().unwrap()).unwrap()),
        (&event, &event)
    );
    assert_eq!(
        keepsake["tags"],
        json!([["e", event["id"]], ["p", event["pubkey"]], ["k", "30001"], ["d", ROOT]])
    );
}

#[test]
fn a_refused_keepsake_is_only_a_warning_and_publishing_again_repairs() {
    let (room, relay) = (Room::new(), Relay::start(Habit::RefusesKeepsakes));
    room.rotate("a");
    for _ in 0..2 {
        room.companion(&format!("publish --relay {}", relay.url))
            .says("Warning: no relay serves the keepsake")
            .succeeds();
        assert_eq!(relay.events.lock().unwrap().drain(..).count(), 1);
    }
}

#[test]
fn a_new_machine_pairs_and_carries_on() {
    let (room, relay, second) =
        (Room::new(), Relay::start(Habit::Honest), Relay::start(Habit::Honest));
    room.rotate("a");
    room.rotate("b");
    room.companion("status").says("Run `coldseal-online publish`").succeeds();
    room.companion(&format!("publish --relay {}", relay.url)).succeeds();

    std::fs::remove_dir_all(room.path("companion")).unwrap();
    room.companion(&format!("pair {ROOT} --relay {}", relay.url)).says(FINGERPRINT).succeeds();
    room.companion("request a").fails("already used");
    assert_eq!(room.rotate("c")["tags"][4][1], "3");
    room.companion(&format!("publish --relay {}", second.url)).succeeds();
    assert_eq!(second.events.lock().unwrap().len(), 6);
}

#[test]
fn junk_and_deletion_hide_no_epoch_and_withholding_moves_none_back() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    let (first, _) = (room.rotate("a --at 2025-01-01"), room.rotate("b --at 2025-02-01"));
    room.companion(&format!("publish --relay {}", relay.url)).succeeds();
    let stranger = Keys::generate();
    let mut events = relay.events.lock().unwrap();
    events.retain(|event| event["kind"] == 16);
    events
        .extend((0..350).map(|n| post(&stranger, 16, 4_000_000_000 + n, json!([["d", ROOT]]), "")));
    // Nearly a page of junk shares each keepsake's second, so that pages end in the middle of a
    // second.
    for second in
        events[..2].iter().map(|kept| kept["created_at"].as_u64().unwrap()).collect::<Vec<_>>()
    {
        events.extend(
            (0..90).map(|n| post(&stranger, 16, second, json!([["d", ROOT]]), &n.to_string())),
        );
    }
    drop(events);

    let ask = |who: &str, url: &str| {
        room.companion(&format!("status {who} --json --home newcomer --relay {url}")).json()
    };
    let found = ask(&npub(&first), &relay.url);
    assert_eq!((&found["root"], &found["active"]["label"]), (&json!(ROOT), &json!("b")));
    assert_eq!((&found["complete"], &found["warnings"]), (&json!(true), &json!([])));

    let withheld = ask(ROOT, &Relay::holding([first]).url);
    assert!(
        withheld["active"]["label"] == "b"
            && withheld["warnings"].to_string().contains("None of these relays")
    );
    let cut_off = ask(ROOT, &mock::dead_relay());
    assert_eq!((&cut_off["active"]["label"], &cut_off["complete"]), (&json!("b"), &json!(false)));
}

#[test]
fn a_key_with_two_roots_is_a_conflict_unless_one_was_known() {
    let room = Room::new();
    let event = room.rotate("a");
    let stolen =
        Keys::parse(room.signer("export-key a --format nsec --yes").succeeds().trim()).unwrap();
    room.write("true.json", event.to_string());
    room.write("false.json", under_another_root(&stolen).to_string());

    let ask = |more: &str| room.companion(&format!("status {} --json {more}", npub(&event)));
    ask("--home late --events true.json --events false.json").fails("\"state\":\"conflict\"");
    ask("--home late --events false.json").fails("\"state\":\"conflict\"");
    assert_eq!(ask(&format!("--home late --events false.json --root {ROOT}")).json()["root"], ROOT);
    ask("--home early --events true.json").succeeds();
    assert_eq!(
        ask("--home early --events false.json").says("probably stolen").json()["root"],
        ROOT
    );
    ask("--home owner --events false.json").succeeds();
    room.companion(&format!("pair {ROOT} --home owner --events true.json")).succeeds();
    assert_eq!(ask("--home owner --events false.json").json()["root"], ROOT);
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn events_alone_contact_nothing_and_a_proxy_gets_the_names() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    let (proxy, names) = mock::proxy(&relay.url);
    room.write("event.json", room.rotate("a").to_string());
    room.companion("relays add ws://hidden.onion").succeeds();
    room.companion("publish").fails("needs Tor");
    room.companion(&format!("relays proxy {proxy}")).succeeds();

    // A name lookup would open a socket, or read the resolver's files.
    let contacts = |arguments: &str| {
        let strace = ["strace", "-f", "-o", "trace", "-e", "trace=connect,sendto,sendmmsg,openat"];
        run(room.under(&strace, &room.companion_command(arguments))).succeeds();
        let trace = room.read("trace");
        assert!(!trace.contains("/etc/hosts") && !trace.contains("resolv.conf"), "{trace}");
        trace
            .lines()
            .filter(|line| line.contains("sa_family"))
            .map(String::from)
            .collect::<Vec<_>>()
    };
    assert_eq!(contacts("status --events event.json"), [""; 0]);
    let port = format!("sin_port=htons({})", proxy.rsplit_once(':').unwrap().1);
    for arguments in ["publish", "status --relay ws://relay.invalid"] {
        let contacts = contacts(arguments);
        assert!(
            !contacts.is_empty() && contacts.iter().all(|to| to.contains(&port)),
            "{contacts:?}"
        );
    }
    assert_eq!(
        *names.lock().unwrap(),
        ["hidden.onion", "hidden.onion", "hidden.onion", "relay.invalid"]
    );
}

#[test]
fn a_login_is_given_only_on_request() {
    let url = mock::real_relay(
        RelayBuilder::default().nip42(RelayBuilderNip42 { mode: RelayBuilderNip42Mode::Both }),
    );
    let room = Room::new();
    room.rotate("a");
    room.companion(&format!("publish --relay {url}")).fails("see --auth");
    room.signer("export-key a --yes --key-passphrase-file passphrase --out key.txt").succeeds();
    room.companion(&format!(
        "publish --relay {url} --auth --key-file key.txt --key-passphrase-file passphrase"
    ))
    .succeeds();
    room.companion(&format!("status {ROOT} --relay {url} --home newcomer")).fails("incomplete");
    room.companion(&format!("status {ROOT} --relay {url} --home newcomer --auth")).succeeds();
}

#[test]
fn a_login_that_is_too_old_names_the_clock() {
    let (room, relay) = (Room::empty(), Relay::start(Habit::FindsLoginsOld));
    let status = format!("status {ROOT} --relay {}", relay.url);
    room.companion(&status)
        .says("refused: auth-required: log in")
        .fails("wants a login: see --auth");
    room.companion(&format!("{status} --auth")).says("too old").fails("this machine's clock says");
}

#[test]
fn a_slip_in_an_address_is_mended_or_refused_and_an_earlier_one_can_be_removed() {
    let room = Room::empty();
    let saved =
        room.companion("relays add wss://wss://a.example a.example/inbox a.example/inbox/ --json");
    assert_eq!(saved.json()["relays"], json!(["wss://a.example", "wss://a.example/inbox"]));
    assert_eq!(
        room.companion("relays add wss://a.example,wss://b.example").says("by itself").code,
        2
    );

    let slips =
        ["wss://wss//b.example", "wss://a.example,wss//b.example", "wss://a.example/inbox/"];
    let store = rusqlite::Connection::open(room.path("companion/store.sqlite")).unwrap();
    for slip in slips {
        store.execute("INSERT INTO relays VALUES (?)", [slip]).unwrap();
    }
    assert_eq!(room.companion("relays").succeeds().lines().count(), 4);
    assert_eq!(
        room.companion(&format!("relays remove {}", slips.join(" "))).succeeds(),
        "wss://a.example\n"
    );
}
