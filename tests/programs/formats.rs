//! Files and codes from every version of every format must open for ever. The fixtures never
//! change.

use nostr::Keys;
use serde_json::{Value, json};

use crate::{
    accounts::{lines, npub, post},
    mock::Relay,
    room::*,
    thief::under_root_number,
};

fn with_fixtures() -> Room {
    let room = Room::new();
    for fixture in std::fs::read_dir(project("vectors/v1")).unwrap().map(Result::unwrap) {
        room.copy_in(fixture.path(), fixture.file_name().to_str().unwrap());
    }
    room
}

#[test]
fn printed_requests_give_the_printed_responses() {
    let room = with_fixtures();
    for (request, response) in [
        ("request-1.png", "response-1.png"),
        ("request-2.gif", "response-2.txt"),
        ("request-proof.txt", "response-proof.txt"),
    ] {
        let signed = room.signer(&format!("sign --in {request} --out - --yes")).succeeds();
        let printed = match response.ends_with(".png") {
            true => room.signer(&format!("scan {response}")).succeeds(),
            false => room.read(response),
        };
        assert_eq!(signed, printed);
    }
}

#[test]
fn the_vault_and_the_ledger_open() {
    let room = with_fixtures();
    assert_eq!(
        room.signer("sign --home . --in request-2.gif --out -").says("signed before").succeeds(),
        room.read("response-2.txt")
    );
    let log = room.signer("log --home .").succeeds();
    for act in [
        "Restored",
        "ONLINE",
        "Learned of epoch 1",
        "Signed epoch 2",
        "ed25519",
        "Exported",
        "backup",
    ] {
        assert!(log.contains(act), "{act}");
    }
}

#[test]
fn the_store_opens() {
    let room = with_fixtures();
    let event = room.companion("receive --home . --in response-2.txt").json();
    assert_eq!(event, vector("known-answers.json")["events"][1]);
    room.write("none.json", "[]");
    assert_eq!(
        room.companion("status --home . --events none.json --json").json()["active"]["label"],
        "2025-Q2"
    );
    room.companion("relays --home .")
        .says("wss://relay.example.com")
        .says("socks5://127.0.0.1:9050")
        .succeeds();
    room.companion("request proof --home .").fails("already used");
}

#[test]
fn an_adoption_and_a_store_of_version_2_open() {
    let room = Room::empty();
    for name in ["ledger.jsonl", "store.sqlite", "request-adopt.txt", "response-adopt.txt"] {
        room.copy_in(project("vectors/v2").join(name), name);
    }
    room.add_signer(".");
    assert_eq!(
        room.signer("sign --home . --in request-adopt.txt --out -").succeeds(),
        room.read("response-adopt.txt")
    );
    room.companion("publish --home .").fails("has yet to accept");
    room.write("key.txt", "11".repeat(32));
    assert_eq!(
        room.companion("receive --home . --in response-adopt.txt --key-file key.txt").json()["tags"]
            [4][1],
        "0"
    );
}

#[test]
fn an_imported_key_devices_a_tree_and_a_store_of_version_3_open() {
    let room = Room::empty();
    for fixture in std::fs::read_dir(project("vectors/v3")).unwrap().map(Result::unwrap) {
        room.copy_in(fixture.path(), fixture.file_name().to_str().unwrap());
    }
    room.signer("log --home .").says("Imported").says("revoking").says("DM key").succeeds();
    room.companion("devices list --home .").says("\"phone\"").says("224").succeeds();
    room.companion("stamp --home .").says("is pending").succeeds();
    room.copy_in(room.path("vault.age"), "fresh/vault.age");
    for kind in ["devices", "tree"] {
        let signed =
            room.signer(&format!("sign --home fresh --in request-{kind}.txt --out - --yes"));
        assert_eq!(signed.succeeds(), room.read(&format!("response-{kind}.txt")));
        room.companion(&format!("receive --home . --in response-{kind}.txt")).succeeds();
    }
}

/// Each store saw the owner's side of two verdict cases, and its user chose the vector's root.
#[test]
fn pins_and_choices_hold_in_a_store_of_version_3_or_4() {
    let cases = vector("verdicts.json")["cases"].take();
    for fixture in ["v3/follower.sqlite", "v4/store.sqlite"] {
        let room = Room::empty();
        room.copy_in(project("vectors").join(fixture), "companion/store.sqlite");
        let ask = |command: &str, key: &Value, case: &Value| {
            room.write("events.json", case["events"].to_string());
            room.write("headers.json", case["headers"].to_string());
            let (key, files) =
                (key.as_str().unwrap(), "--events events.json --headers headers.json");
            let ran = room.companion(&format!("{command} {key} {files} --json"));
            serde_json::from_str::<Value>(&ran.out).unwrap()
        };
        let [tree, lineage] = [0, 1].map(|case| &cases[case]["events"][0]["pubkey"]);
        assert_eq!(&ask("status", tree, &cases[0])["anchor"], tree, "{fixture}");
        assert_eq!(ask("tree status", tree, &cases[0])["disputed"], json!([]), "{fixture}");
        assert_eq!(ask("status", lineage, &cases[1])["root"], cases[1]["ask"]["identity"]);

        let stolen = &vector("known-answers.json")["events"][0]["pubkey"];
        let relay =
            Relay::holding(vector("known-answers.json")["events"].as_array().unwrap().clone());
        let follower = Keys::generate();
        relay.add([post(&follower, 3, 1, json!([["p", stolen]]), "")]);
        let follows = format!("follows {} --json --relay {}", npub(&follower), relay.url);
        let rotation = room.companion(&follows).json()["rotations"][0].take();
        assert_eq!((&rotation["root"], &rotation["doubts"]), (&json!(ROOT), &json!([])));
    }
}

#[test]
fn a_store_of_version_5_and_an_exported_copy_give_back_what_was_seen_before_a_theft() {
    let (room, relay) = (Room::empty(), Relay::holding([]));
    room.copy_in(project("vectors/v5/store.sqlite"), "stored/store.sqlite");
    room.copy_in(project("vectors/v5/copy.jsonl"), "copy.jsonl");
    room.write("torn.jsonl", room.read("copy.jsonl") + "{\"kind\": 0}\n");
    room.companion("import torn.jsonl --home torn")
        .says("Paired with")
        .says("skipped 1 malformed")
        .succeeds();
    room.companion("status --home torn").says("Root: ");
    room.companion("import copy.jsonl --home imported").says("3 versions").succeeds();
    room.companion(&format!("pair {ROOT} --home imported")).succeeds();
    for home in ["stored", "imported"] {
        assert_eq!(
            room.companion(&format!("export --with-copy --home {home}")).succeeds(),
            room.read("copy.jsonl")
        );
        let moved = lines(
            &room.companion(&format!("move-in --home {home} --relay {}", relay.url)).succeeds(),
        );
        assert_eq!(
            (&moved[0]["content"], &moved[1]["tags"][0][2]),
            (&json!(r#"{"name":"Ada"}"#), &json!(""))
        );
    }
    room.write("later.jsonl", room.read("copy.jsonl").replace(r#""version":1"#, r#""version":2"#));
    room.companion("import later.jsonl").fails("Update Coldseal");
}

#[test]
fn shares_their_ledger_and_a_store_of_version_6_open() {
    let room = Room::empty();
    for fixture in std::fs::read_dir(project("vectors/v6")).unwrap().map(Result::unwrap) {
        room.copy_in(fixture.path(), fixture.file_name().to_str().unwrap());
    }
    room.signer("log --home .").says("as 3 shares").succeeds();
    room.companion("stamp --home .").says("is pending").succeeds();
    for (home, shares) in [("a", "share-1.txt share-3.txt"), ("b", "share-alone.png")] {
        let restored = room.signer(&format!("restore --in {shares} --home {home} --json"));
        assert_eq!(restored.json()["root"], ROOT);
    }
}

/// The store's user saw three keys, each under a root: one on a relay, one in a file, and one with
/// a rival root that she chose against. She has also requested an amendment.
#[test]
fn an_amendment_and_a_store_of_version_7_open() {
    let room = Room::empty();
    for fixture in std::fs::read_dir(project("vectors/v7")).unwrap().map(Result::unwrap) {
        room.copy_in(fixture.path(), fixture.file_name().to_str().unwrap());
    }
    room.add_signer(".");
    let signed = room.signer("sign --home . --in request-amend.txt --out -").succeeds();
    assert_eq!(signed, room.read("response-amend.txt"));
    room.companion("receive --home . --in response-amend.txt").succeeds();
    assert_eq!(
        room.companion("status --home . --json").json()["epochs"][0]["until"],
        1_750_000_000
    );

    let [on_relay, in_file, chosen, follower] =
        ["11", "22", "33", "44"].map(|byte| Keys::parse(&byte.repeat(32)).unwrap());
    let claims = [(&on_relay, 10), (&in_file, 20), (&chosen, 30)]
        .map(|(key, first)| [first, first + 1].map(|root| under_root_number(root, key, 5)));
    let relay = Relay::holding(claims.concat());
    relay.add([post(&follower, 3, 1, json!([["p", chosen.public_key]]), "")]);
    room.write("rivals.json", json!(claims[1]).to_string());
    let ask = |command, key, source: &str| {
        let ran = room.companion(&format!("{command} {} {source} --home . --json", npub(key)));
        serde_json::from_str::<Value>(&ran.out).unwrap()
    };
    let (online, seen) =
        (format!("--relay {}", relay.url), claims.map(|both| both[0]["tags"][0][1].clone()));
    assert_eq!(ask("status", &on_relay, &online)["root"], seen[0]);
    assert_eq!(ask("status", &in_file, &online)["state"], "conflict");
    assert_eq!(ask("status", &in_file, "--events rivals.json")["root"], seen[1]);
    assert_eq!(ask("follows", &follower, &online)["rotations"], json!([]));
}

/// Its owner confirmed one new address, and has yet to answer for a second and for 10 deleted notes.
#[test]
fn a_store_of_version_8_and_its_exported_copy_open() {
    let room = Room::empty();
    room.copy_in(project("vectors/v8/store.sqlite"), "stored/store.sqlite");
    room.copy_in(project("vectors/v8/copy.jsonl"), "copy.jsonl");
    room.companion("import copy.jsonl --home imported").says("10 posts").succeeds();
    room.companion("confirm --home stored").says("delete 10 posts").succeeds();
    for home in ["stored", "imported"] {
        room.companion(&format!("confirm --home {home}"))
            .says(r#"from "new@pay.example" to "eve@pay.example""#)
            .succeeds();
        assert_eq!(
            room.companion(&format!("export --with-copy --home {home}")).succeeds(),
            room.read("copy.jsonl")
        );
    }
}

#[test]
fn the_backups_restore_and_are_written_the_same() {
    let room = with_fixtures();
    for (format, file) in
        [("words", "words.txt"), ("seedqr", "seedqr.png"), ("compact-seedqr", "compact-seedqr.png")]
    {
        assert_eq!(
            room.signer(&format!("restore --in {file} --home {format} --json")).json()["root"],
            ROOT
        );
        room.signer(&format!("backup --format {format} --out new-{file} --yes")).succeeds();
        let content = |name: &str| match name.ends_with(".png") {
            true => room.signer(&format!("scan --json {name}")).json()["hex"].to_string(),
            false => room.read(name),
        };
        assert_eq!(content(&format!("new-{file}")), content(file));
    }
}

#[test]
fn a_later_version_is_refused_and_left_alone() {
    let room = with_fixtures();
    room.write(
        "signer/ledger.jsonl",
        room.read("ledger.jsonl").replace("\"version\":1", "\"version\":2"),
    );
    room.signer("log").fails("Update Coldseal");
    rusqlite::Connection::open(room.path("store.sqlite"))
        .unwrap()
        .pragma_update(None, "user_version", 99)
        .unwrap();
    room.companion("relays --home .").fails("Update Coldseal");
}
