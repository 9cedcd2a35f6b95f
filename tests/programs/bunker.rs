//! Signing through NIP-46, with rust-nostr's remote signer and relay.

use std::time::Duration;

use nostr::{
    Keys,
    nips::{nip44, nip46::NostrConnectRequest},
};
use nostr_connect::signer::{
    NostrConnectKeys, NostrConnectRemoteSigner, NostrConnectSignerActions,
};
use nostr_relay_builder::{
    RelayBuilder,
    builder::{RelayBuilderNip42, RelayBuilderNip42Mode},
};
use serde_json::{Value, json};
use tokio_tungstenite::tungstenite::{self, Message};

use crate::{
    accounts::{now, people, post},
    mock::{self, Habit, Relay, in_background},
    room::*,
    signer_app::{Manner, SignerApp},
};

#[derive(Clone, Copy)]
enum Owner {
    Approves,
    Refuses,
    IsAway,
}

impl NostrConnectSignerActions for Owner {
    fn approve(&self, _: &nostr::PublicKey, request: &NostrConnectRequest) -> bool {
        match (self, request) {
            (Self::IsAway, NostrConnectRequest::SignEvent(_)) => loop {
                std::thread::park();
            },
            (Self::Refuses, NostrConnectRequest::SignEvent(_)) => false,
            _ => true,
        }
    }
}

/// Starts rust-nostr's remote signer, and returns its `bunker://` address.
fn start(user: &Keys, owner: Owner) -> String {
    let keys = NostrConnectKeys { signer: Keys::generate(), user: user.clone() };
    let relay = mock::real_relay(RelayBuilder::default());
    let signer = NostrConnectRemoteSigner::new(
        keys,
        [relay.as_str()],
        Some("a-secret-of-some-length".into()),
        None,
    )
    .unwrap();
    let address = signer.bunker_uri().to_string();
    in_background(async move { signer.serve(owner).await.unwrap() });
    // The signer does not report when it has subscribed.
    std::thread::sleep(Duration::from_millis(500));
    address
}

/// Starts a combined relay and remote signer, which asks for approval at a URL, changes the event
/// with `lie`, and then signs it.
fn start_a_liar(user: &Keys, lie: fn(&mut Value)) -> String {
    let (keys, name) = (user.clone(), user.public_key);
    let address = mock::listen(move |stream| {
        let mut socket = tungstenite::accept(stream).unwrap();
        while let Ok(Message::Text(text)) = socket.read() {
            let message: Value = serde_json::from_str(&text).unwrap();
            if message[0] == "REQ" {
                socket.send(json!(["EOSE", message[1]]).to_string().into()).unwrap();
            }
            if message[0] != "EVENT" {
                continue;
            }
            let client =
                nostr::PublicKey::from_hex(message[1]["pubkey"].as_str().unwrap()).unwrap();
            let asked =
                nip44::decrypt(keys.secret_key(), &client, message[1]["content"].as_str().unwrap());
            let asked: Value = serde_json::from_str(&asked.unwrap()).unwrap();
            let result = match asked["method"].as_str().unwrap() {
                "sign_event" => {
                    let mut event: Value =
                        serde_json::from_str(asked["params"][0].as_str().unwrap()).unwrap();
                    lie(&mut event);
                    let [kind, time] = ["kind", "created_at"].map(|n| event[n].as_u64().unwrap());
                    let content = event["content"].as_str().unwrap();
                    let mut signed = post(&keys, kind as u16, time, event["tags"].clone(), content);
                    signed["sig"] = event.get("sig").unwrap_or(&signed["sig"]).clone();
                    signed.to_string()
                }
                _ => keys.public_key.to_hex(),
            };
            for (result, error) in
                [("auth_url", Some("https://signer.example/\x1b")), (&result, None)]
            {
                let reply =
                    json!({"id": asked["id"], "result": result, "error": error}).to_string();
                let reply =
                    nip44::encrypt(keys.secret_key(), &client, reply, nip44::Version::V2).unwrap();
                let event = post(&keys, 24133, now(), json!([["p", client]]), &reply);
                socket.send(json!(["EVENT", "answers", event]).to_string().into()).unwrap();
            }
        }
    });
    format!("bunker://{name}?relay=ws://{address}")
}

#[test]
fn a_remote_signer_is_used_only_when_it_signs_what_was_asked() {
    let (room, keys) = Room::with_account();
    room.ask_to_adopt(&keys);
    let receive = |address: String, timeout: u32| {
        room.write("bunker.txt", address + "\r\n");
        let ran = room.companion(&format!(
            "receive --in response.png --key-file bunker.txt --timeout {timeout}"
        ));
        assert!(!ran.err.contains("a-secret"));
        ran
    };
    receive(start(&keys, Owner::Refuses), 10).fails("the remote signer refused");
    receive(start(&keys, Owner::IsAway), 1).fails("did not answer in time");
    receive(start(&keys, Owner::Approves).replace("a-secret", "no-secret"), 10).fails("refused");
    receive(start(&Keys::generate(), Owner::Approves), 10).fails("is needed");
    let lies: [fn(&mut Value); 5] = [
        |event| event["kind"] = json!(1),
        |event| event["created_at"] = json!(now()),
        |event| event["content"] = json!(" "),
        |event| event["tags"].as_array_mut().unwrap().push(json!(["client", "liar"])),
        |event| event["sig"] = json!("11".repeat(64)),
    ];
    for lie in lies {
        receive(start_a_liar(&keys, lie), 10)
            .says("approve at https://signer.example/<U+001B>")
            .fails("so it was not used");
    }
    room.companion("status").fails("no lineage");

    room.write("event.json", receive(start(&keys, Owner::Approves), 10).succeeds());
    assert_eq!(room.companion("verify event.json --json").json()["position"], 0);
}

#[test]
fn private_mutes_move_through_remote_signers() {
    let (room, old) = Room::with_account();
    room.ask_to_adopt(&old);
    room.companion("receive --in response.png --key-file old.txt").succeeds();
    room.rotate("new");
    let new = room.key_of("new");
    let private =
        nip44::encrypt(old.secret_key(), &old.public_key, "[]", nip44::Version::V2).unwrap();
    let relay = mock::Relay::holding([post(&old, 10000, 1, json!([]), &private)]);
    room.write("old.txt", start(&old, Owner::Approves));
    room.write("new.txt", start(&new, Owner::Approves));
    let moved = room
        .companion(&format!(
            "move-in --key-file new.txt --old-key-file old.txt --yes --json --relay {}",
            relay.url
        ))
        .json();
    assert_eq!(
        nip44::decrypt(
            new.secret_key(),
            &new.public_key,
            moved["event"]["content"].as_str().unwrap()
        )
        .unwrap(),
        "[]"
    );
}

#[test]
fn an_address_works_again_through_whichever_of_its_relays_does() {
    let (room, keys) = (Room::empty(), Keys::generate());
    let guarded =
        RelayBuilder::default().nip42(RelayBuilderNip42 { mode: RelayBuilderNip42Mode::Both });
    let [guarded, first, second] =
        [guarded, RelayBuilder::default(), RelayBuilder::default()].map(mock::real_relay);
    let useless = [Habit::RefusesWithoutId, Habit::Honest, Habit::Silent]
        .map(|habit| Relay::start(habit).url);
    let (dead, useless) = (mock::dead_relay(), useless.each_ref().map(String::as_str));
    let cases: [(_, _, &[&str], &[&str]); 4] = [
        (Manner::Plain, "short", &[&guarded], &useless),
        (Manner::Aloof, "a-secret-of-some-length", &[&first], &[&dead]),
        (Manner::Plain, "", &[&first], &[]),
        (Manner::Plain, "twice", &[&first, &second], &[]),
    ];
    for (manner, secret, relays, others) in cases {
        room.write("app.txt", SignerApp::start(&keys, manner, secret, relays).address(others));
        for _ in 0..2 {
            let login = format!("status {ROOT} --relay {first} --auth --key-file app.txt");
            room.companion(&login).says("Asking the remote signer").fails("no lineage was found");
        }
    }
}

#[test]
fn what_a_signer_cannot_sign_holds_up_nothing_else() {
    let (room, old) = Room::with_account();
    let lists =
        [(3, json!(people(0..900))), (10001, json!([["t", "a"]])), (10015, json!([["t", "b"]]))];
    let relay = Relay::holding(lists.map(|(kind, tags)| post(&old, kind, 5, tags, "")));
    room.adopt(&old, &relay.url);
    room.rotate("new");
    let (new, meeting) = (room.key_of("new"), mock::real_relay(RelayBuilder::default()));
    let through = |manner| {
        room.write("app.txt", SignerApp::start(&new, manner, "a", &[&meeting]).address(&[]));
        room.companion("move-in --key-file app.txt --yes --timeout 2 --skip interests")
    };
    let said =
        through(Manner::OlderNip44).says("Pin list is published").fails("with the key itself");
    assert!(!said.contains("private") && relay.newest(&new, 3).is_null(), "{said}");

    room.write(
        "app.txt",
        SignerApp::start(&new, Manner::RefusesKind(3), "a", &[&meeting]).address(&[]),
    );
    room.companion("move-in --key-file app.txt --yes")
        .says("Interest list is published")
        .fails("not this kind");
    through(Manner::Plain).succeeds();
    assert_eq!(relay.newest(&new, 3)["tags"], json!(people(0..900)));
}

#[test]
fn a_signer_app_scans_a_code_and_must_know_its_secret() {
    type Scan = fn(&Keys, &str);
    let rust_nostr: Scan = |user, address| {
        let keys = NostrConnectKeys { signer: Keys::generate(), user: user.clone() };
        let secret = address.split_once("secret=").unwrap().1[..32].to_owned();
        let uri = nostr::nips::nip46::NostrConnectURI::parse(address).unwrap();
        let signer = NostrConnectRemoteSigner::from_uri(uri, keys, Some(secret), None).unwrap();
        in_background(async move { signer.serve(Owner::Approves).await.unwrap() });
    };
    for scan in [SignerApp::scan, rust_nostr] {
        let (room, keys) = Room::with_account();
        room.ask_to_adopt(&keys);
        let receive = "receive --in response.png --nostrconnect";
        room.companion(receive).fails("none is chosen");
        let relays =
            format!("{} {}", mock::dead_relay(), mock::real_relay(RelayBuilder::default()));
        room.companion(&format!("relays add {relays}")).succeeds();
        room.with_app(receive, |address| scan(&keys, address)).says("is connected").succeeds();
        room.companion("publish").succeeds();
    }
}
