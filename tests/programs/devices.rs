//! Device lists: adding and revoking devices, and the keys for each role.

use nostr::{Keys, PublicKey, nips::nip44};
use serde_json::{Value, json};

use crate::{
    accounts::{lines, now, npub, post},
    gap::draw,
    guides::{blocks, follow},
    interop::PythonRelay,
    mock::{self, Habit, Relay},
    room::*,
};

impl Room {
    /// Requests, signs and receives a change to the devices. Returns the new device list event.
    pub fn change(&self, change: &str) -> Value {
        self.companion(&format!("devices {change} --out request.png")).succeeds();
        self.signer("sign --in request.png --out response.png --yes").succeeds();
        self.companion("receive --in response.png").json()
    }

    fn role_key(&self, role: &str) -> Keys {
        let key = self.signer(&format!("export-key --role {role} --format hex --yes")).succeeds();
        Keys::parse(key.trim()).unwrap()
    }

    /// Runs `attribute`, and returns whether each event speaks for the identity.
    pub fn verdicts(&self, events: &[Value], arguments: &str) -> Vec<bool> {
        self.write("events.json", json!(events).to_string());
        let verdicts =
            self.companion(&format!("attribute events.json --json --identity {arguments}"));
        lines(&verdicts.succeeds()).iter().map(|verdict| verdict["authorized"] == true).collect()
    }
}

fn note(keys: &Keys, kind: u16) -> Value {
    post(keys, kind, now(), json!([]), "")
}

#[test]
fn the_known_answers_come_through_the_ceremony() {
    let (room, keys, phone) =
        (Room::new(), vector("known-answers.json")["keys"].take(), Keys::generate());
    room.signer("export-key --role dm --yes").fails("Sign one first");
    draw(&room, "phone.png", &format!("nostr:{}", npub(&phone)));
    let list = room.change("add --in phone.png --checkpoint --name phone --at 2025-01-01");
    let tags = json!([
        ["device", phone.public_key],
        ["dm_key", keys["dm-decryption-223"]["pubkey"], "223"],
        ["governance_key", keys["governance"]["pubkey"]],
        ["checkpoint_delegate", phone.public_key],
        ["protocol_version", "1"],
    ]);
    assert_eq!(
        (&list["pubkey"], &list["kind"], &list["tags"]),
        (&keys["delegation-root"]["pubkey"], &json!(10050), &tags)
    );
    room.companion("status").says("DM key was due");

    assert_eq!(room.change("revoke phone --at 2025-01-02")["tags"][0][2], "224");
    assert_eq!(room.change("rotate-dm --at 2025-01-03")["tags"][0][2], "225");
    assert_eq!(room.change("renew --at 2026-01-01")["tags"][0][2], "227");
    for (role, name) in [("governance", "governance"), ("dm --period 223", "dm-decryption-223")] {
        assert_eq!(room.role_key(role).secret_key().to_secret_hex(), keys[name]["secret"]);
    }
    room.signer("export-key --role dm --period 228 --yes").fails("reached that DM period");
    room.signer("log").says("revoking npub1").says("Exported the DM key of period 223").succeeds();
    assert!(
        !room
            .read("signer/ledger.jsonl")
            .contains(keys["delegation-root"]["secret"].as_str().unwrap())
    );

    room.companion("devices rotate-dm --home forgetful --out request.png").succeeds();
    room.signer("sign --in request.png --out response.png --yes").fails("stale");
    assert_eq!(
        room.companion("receive --in response.png --home forgetful").json()["tags"][0][2],
        "227"
    );
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn a_stolen_phone_can_post_and_read_until_it_is_revoked_and_nothing_more() {
    let (room, phone, friend) = (Room::new(), Keys::generate(), Keys::generate());
    let relay = PythonRelay::start(&room);
    room.companion(&format!("relays add {}", relay.url())).succeeds();
    follow(
        &room,
        &blocks("devices.md")[..1],
        &[("npub1…", &npub(&phone)), ("wss://…", "wss://dm.example")],
    );
    let account =
        room.companion("devices list --json").json()["account"].as_str().unwrap().to_owned();
    let (dm_key, governance) = (room.role_key("dm"), room.role_key("governance"));
    let stranger = |home: &str| format!("{account} --home {home} --relay {}", relay.url());
    let can_read = |home: &str, keys: &Keys| {
        let list = room.companion(&format!("devices list --json {}", stranger(home))).json();
        let to = PublicKey::parse(list["dm_key"].as_str().unwrap()).unwrap();
        let message =
            nip44::encrypt(friend.secret_key(), &to, "hello", nip44::Version::V2).unwrap();
        nip44::decrypt(keys.secret_key(), &friend.public_key, message).is_ok()
    };
    let kinds = [1, 6, 7, 9, 14, 30023, 0, 3, 10050, 10051];
    let by = |keys: &Keys| kinds.map(|kind| note(keys, kind));
    let allowed = |keys: &Keys, home: &str| {
        let verdicts = kinds.into_iter().zip(room.verdicts(&by(keys), &stranger(home)));
        verdicts.filter_map(|(kind, is_allowed)| is_allowed.then_some(kind)).collect::<Vec<_>>()
    };
    assert!(can_read("friend", &dm_key));
    assert_eq!(allowed(&phone, "friend"), kinds[..6]);
    assert_eq!((allowed(&governance, "friend"), allowed(&dm_key, "friend")), (vec![0, 3], vec![]));
    let root = vector("known-answers.json")["keys"]["delegation-root"]["secret"].take();
    assert_eq!(allowed(&Keys::parse(root.as_str().unwrap()).unwrap(), "friend"), [10050]);

    let old_list = room.companion("receive --in response.png").json();
    follow(&room, &blocks("devices.md")[1..], &[]);
    mock::send(relay.url(), &[post(&phone, 10050, now() + 60, old_list["tags"].clone(), "")]);
    let mut redated = old_list.clone();
    redated["created_at"] = json!(now() + 60);
    room.write("old.json", json!([old_list, redated]).to_string());
    for home in ["friend", "newcomer"] {
        assert!(!can_read(home, &dm_key) && can_read(home, &room.role_key("dm")));
        assert_eq!(allowed(&phone, home), [0; 0]);
        assert_eq!(
            room.verdicts(&by(&phone)[..1], &format!("{account} --home {home} --events old.json")),
            [false]
        );
    }
    room.companion(&format!("devices add {}", npub(&phone))).fails("was revoked");
    room.companion("devices list").says("wss://dm.example").says("Revoked").succeeds();
}

#[test]
fn an_imported_account_keeps_its_dm_relays_or_the_user_is_told() {
    let ((room, account), phone) = (Room::with_account(), Keys::generate());
    let dm_relays = |url: &str, time| post(&account, 10050, time, json!([["relay", url]]), "");
    let relay = Relay::holding([dm_relays("wss://inbox.example", now() - 99)]);
    room.signer("import-key --in old.txt").fails("add --yes");
    room.signer("import-key --in old.txt --yes").says("do not cover").succeeds();
    room.companion(&format!("devices add {} --out request.png", npub(&phone))).succeeds();
    room.signer("sign --in request.png --yes").fails("--account");

    let add = format!("add {} --account {}", npub(&phone), npub(&account));
    for sources in [String::new(), format!("--relay {}", mock::dead_relay())] {
        room.companion(&format!("devices {add} --out - {sources}"))
            .says("could not be fetched")
            .succeeds();
    }
    room.companion(&format!("relays add {}", relay.url)).succeeds();
    let list = room.change(&add);
    assert_eq!(
        (&list["pubkey"], &list["tags"][4]),
        (&json!(account.public_key), &json!(["relay", "wss://inbox.example"]))
    );
    relay.events.lock().unwrap().push(dm_relays("wss://late.example", now() - 9));
    room.companion("publish").says("lacks wss://late.example").succeeds();

    relay.events.lock().unwrap().push(dm_relays("wss://client.example", now() + 9));
    room.companion("devices list").says("erased its devices").fails("no device list");
    let renewed = room.change("renew")["tags"].take();
    assert_eq!((&renewed[0], &renewed[4][1]), (&list["tags"][0], &json!("wss://client.example")));
}

#[test]
fn a_retired_keys_thief_cannot_delegate_or_disown() {
    let (room, relay, thief) = (Room::new(), Relay::start(Habit::Honest), Keys::generate());
    room.rotate("a --at 1000");
    room.rotate("b --at 2000");
    room.companion(&format!("publish --relay {}", relay.url)).succeeds();
    let stolen = room.key_of("a");
    let list = post(&stolen, 10050, 1500, json!([["device", thief.public_key]]), "");
    relay.events.lock().unwrap().push(list);
    let events = [note(&thief, 1), post(&stolen, 1, 1500, json!([]), "")];
    for identity in [npub(&stolen), ROOT.into()] {
        assert_eq!(
            room.verdicts(&events, &format!("{identity} --relay {}", relay.url)),
            [false, true]
        );
    }
    room.companion(&format!("devices list {} --relay {}", npub(&stolen), relay.url))
        .says("its device list is ignored");
}

#[test]
fn fifty_devices_cross_the_gap_as_an_animation() {
    let (room, keys) = (Room::new(), vector("known-answers.json")["keys"].take());
    let account = Keys::parse(keys["delegation-root"]["secret"].as_str().unwrap()).unwrap();
    let tags: Vec<_> = (0..49).map(|_| json!(["device", Keys::generate().public_key])).collect();
    room.write("list.json", post(&account, 10050, 1, json!(tags), "").to_string());
    let add =
        format!("add {} --account {} --events list.json", npub(&Keys::generate()), npub(&account));
    assert_eq!(room.change(&add)["tags"].as_array().unwrap().len(), 53);
    for picture in ["request.png", "response.png"] {
        assert!(room.signer(&format!("scan {picture}")).succeeds().lines().count() > 8);
    }
}

#[test]
fn a_device_on_a_list_that_is_dated_in_milliseconds_is_revoked() {
    let (room, account, phone) = (Room::new(), Keys::generate(), Keys::generate());
    let list =
        post(&account, 10050, (now() - 60) * 1000, json!([["device", phone.public_key]]), "");
    room.write("list.json", list.to_string());
    room.write("key.txt", account.secret_key().to_secret_hex());
    room.signer("import-key --in key.txt --yes").succeeds();
    let revoke = format!("revoke {} --account {} --events list.json", npub(&phone), npub(&account));
    room.companion(&format!("devices {revoke} --at 9998-06-01")).fails("could never be replaced");
    let asked = format!("{} --events list.json", npub(&account));
    assert_eq!(room.verdicts(&[note(&phone, 1)], &asked), [true]);
    room.write("list.json", json!([room.change(&revoke), list]).to_string());
    assert_eq!(room.verdicts(&[note(&phone, 1)], &format!("{asked} --home stranger")), [false]);
}
