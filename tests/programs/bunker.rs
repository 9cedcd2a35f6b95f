//! Signing through NIP-46, with rust-nostr's remote signer and relay.

use std::time::Duration;

use nostr::{
    Keys,
    nips::{nip44, nip46::NostrConnectRequest},
};
use nostr_connect::signer::{
    NostrConnectKeys, NostrConnectRemoteSigner, NostrConnectSignerActions,
};
use nostr_relay_builder::RelayBuilder;
use serde_json::{Value, json};
use tokio_tungstenite::tungstenite::{self, Message};

use crate::{
    accounts::{now, post},
    mock::{self, in_background},
    room::*,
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

/// It returns the signer's address.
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
    // It gives no sign of having subscribed.
    std::thread::sleep(Duration::from_millis(500));
    address
}

/// A relay and a signer in one, which asks for approval at a URL and then signs the event as `lie`
/// has changed it.
fn start_a_liar(user: &Keys, lie: fn(&mut Value)) -> String {
    let (keys, name) = (user.clone(), user.public_key);
    let address = mock::listen(move |stream| {
        let mut socket = tungstenite::accept(stream).unwrap();
        while let Ok(Message::Text(text)) = socket.read() {
            let message: Value = serde_json::from_str(&text).unwrap();
            if message[0] == "REQ" {
                socket.send(json!(["EOSE", message[1]]).to_string().into()).unwrap();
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
            .fails("Do not trust it");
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
