//! The commands of the two guides, read from their pages and run against PyPI's nostr-relay.

use serde_json::json;

use crate::{
    accounts::{DAY, lines, now, npub, post},
    interop::PythonRelay,
    mock::send,
    room::*,
};

/// The shell commands of a page of the manual.
pub fn blocks(page: &str) -> Vec<String> {
    let page = std::fs::read_to_string(project("docs").join(page)).unwrap();
    page.split("```sh\n").skip(1).map(|block| block.split("```").next().unwrap().into()).collect()
}

/// Runs each command with its `blanks` filled in, and returns the output. Files stand in for the
/// cameras, and flags for the user's typing.
pub fn follow(room: &Room, blocks: &[String], blanks: &[(&str, &str)]) -> String {
    let mut said = String::new();
    for line in blocks.iter().flat_map(|block| block.lines()) {
        let line = blanks
            .iter()
            .fold(line.to_owned(), |line, (blank, filling)| line.replace(blank, filling));
        let (program, command) = line.split_once(' ').unwrap();
        let command = match command.split(' ').next().unwrap() {
            "init" => continue,
            _ if ["devices list", "tree status"].contains(&command) => command.to_owned(),
            "adopt" | "request" | "devices" | "tree" => format!("{command} --out request.png"),
            "sign" => command.replace("--camera", "--in request.png --out response.png --yes"),
            "receive" => command.replace("--camera", "--in response.png"),
            "export-key" | "move-in" => format!("{command} --key-passphrase-file passphrase --yes"),
            _ => command.to_owned(),
        };
        let ran =
            if program == "coldseal" { room.signer(&command) } else { room.companion(&command) };
        said += &ran.err.clone();
        said += &ran.succeeds();
    }
    said
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn i_already_have_an_account() {
    let ((room, old), friend) = (Room::with_account(), nostr::Keys::generate());
    let relay = PythonRelay::start(&room);
    let profile = post(&old, 0, now() - DAY, json!([]), r#"{"name":"Ada"}"#);
    send(
        relay.url(),
        &[profile, post(&friend, 3, now() - DAY, json!([["p", old.public_key]]), "")],
    );
    let servers = format!("--calendar {0} --headers {0}", crate::chain::Chain::start().url);
    let said = follow(
        &room,
        &blocks("existing-account.md"),
        &[("wss://…", relay.url()), ("npub1…", &npub(&old)), ("--well-known", &servers)],
    );
    assert!(
        said.contains("name: \"Ada\"")
            && said.contains("Profile is published for the new key")
            && said.contains("The pointer in the profile is published for the old key"),
        "{said}"
    );

    let follows = format!(
        "follows {} --update --accept {} --home friend --relay {}",
        npub(&friend),
        npub(&old),
        relay.url()
    );
    assert_eq!(
        room.companion(&follows).json()["tags"],
        json!([["p", room.key_of("fresh").public_key]])
    );
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn my_key_was_stolen() {
    let room = Room::new();
    let relay = PythonRelay::start(&room);
    room.companion(&format!("relays add {}", relay.url())).succeeds();
    let original = room.rotate(&format!("first --at {}", now() - 30 * DAY));
    room.companion("publish").succeeds();
    room.companion("watch --once").succeeds();
    let key = room.key_of("first");
    let (own, thiefs) = (
        post(&key, 0, now() - 20 * DAY, json!([]), r#"{"name":"Ada"}"#),
        post(&key, 3, now() - DAY, json!([]), ""),
    );
    send(
        relay.url(),
        &[own.clone(), thiefs.clone(), post(&key, 30001, now(), original["tags"].clone(), "")],
    );

    let said =
        follow(&room, &blocks("stolen-key.md"), &[("2027-02-03", &(now() - 2 * DAY).to_string())]);
    assert!(said.contains("Profile is published") && said.contains("may be a thief's"), "{said}");
    room.companion("watch --once").says("replayed").fails("posted after it was retired");
    room.write("posts.json", json!([own, thiefs]).to_string());
    let attribute = format!(
        "attribute posts.json --identity {} --json --home stranger --relay {}",
        npub(&key),
        relay.url()
    );
    assert!(
        lines(&room.companion(&attribute).succeeds())
            .iter()
            .map(|verdict| &verdict["authorized"])
            .eq([true, false].iter())
    );
}
