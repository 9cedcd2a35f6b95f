//! The alarm about the active key: its delivery, and the commands that answer it.

use std::{
    io::{BufRead, BufReader, Read, Write},
    process::Stdio,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::{Receiver, channel},
    },
    time::Duration,
};

use nostr::Keys;
use nostr_relay_builder::RelayBuilder;
use serde_json::{Value, json};

use crate::{
    accounts::{DAY, lines, now, npub, people, post},
    mock::{self, Relay},
    room::{Room, run},
};

pub fn profile(keys: &Keys, time: u64, address: &str) -> Value {
    post(keys, 0, time, json!([]), &json!({"name": "Ada", "lud16": address}).to_string())
}

/// Her account, with 800 follows and 21 notes, is on the relay and is protected.
fn protected_at(url: &str) -> (Room, Keys, Vec<Value>) {
    let (room, ada) = Room::with_account();
    let notes: Vec<_> = (0..21)
        .map(|age| post(&ada, 1, now() - DAY - age, json!([]), &format!("Tea {age}")))
        .collect();
    mock::send(
        url,
        &[
            profile(&ada, now() - DAY, "ada@pay.example"),
            post(&ada, 3, now() - DAY, json!(people(0..800)), ""),
        ],
    );
    mock::send(url, &notes);
    room.adopt(&ada, url);
    room.companion("publish").succeeds();
    room.companion("watch --once").succeeds();
    (room, ada, notes)
}

/// A server that takes a POST as ntfy does, unless it is down. It gives each request's text.
fn push_server() -> (String, Receiver<String>, Arc<AtomicBool>) {
    let (sender, requests) = channel();
    let is_down = Arc::<AtomicBool>::default();
    let fails = is_down.clone();
    let address = mock::listen(move |stream| {
        let mut reader = BufReader::new(&stream);
        let mut request = String::new();
        while !request.ends_with("\r\n\r\n") && reader.read_line(&mut request).unwrap() > 0 {}
        let length = request.lines().find_map(|line| line.strip_prefix("content-length: "));
        let length = length.unwrap().parse().unwrap();
        reader.take(length).read_to_string(&mut request).unwrap();
        let status =
            if fails.load(Relaxed) { 503 } else { sender.send(request).map_or(500, |()| 200) };
        write!(&stream, "HTTP/1.1 {status} X\r\nContent-Length: 0\r\n\r\n").unwrap();
    });
    (format!("http://{address}/topic"), requests, is_down)
}

#[test]
fn a_thiefs_damage_is_told_once_and_is_put_back_on_a_relay_that_deletes() {
    let url = mock::real_relay(RelayBuilder::default());
    let (room, ada, notes) = protected_at(&url);
    let deletion =
        post(&ada, 5, now(), notes.iter().map(|note| json!(["e", note["id"]])).collect(), "");
    mock::send(
        &url,
        &[profile(&ada, now(), "eve@pay.example"), post(&ada, 3, now(), json!([]), ""), deletion],
    );
    let served = |kind| mock::fetch(&url, json!({"kinds": [kind], "authors": [ada.public_key]}));
    assert!(served(1).is_empty());

    room.companion("status").says("eve@pay.example").says("Was that you?").succeeds();
    let alerts = lines(&room.companion("watch --once --json").fails("800 removed"));
    let kinds: Vec<_> = alerts.iter().map(|alert| alert["kind"].as_str().unwrap()).collect();
    assert_eq!(kinds, ["sensitive-change", "sensitive-change", "mass-deletion"]);
    room.companion("watch --once").succeeds();
    room.companion("confirm").says("before: ada@pay.example").says("delete 21 posts").succeeds();

    let ids: Vec<_> = alerts.iter().map(|alert| &alert["id"].as_str().unwrap()[..16]).collect();
    let put_back = format!("put-back {} --key-file old.txt", ids.join(" "));
    room.companion(&put_back).says("ada@pay.example").fails("--yes");
    room.companion(&format!("{put_back} --yes")).succeeds();
    assert!(served(0)[0]["content"].as_str().unwrap().contains("ada@"));
    assert_eq!((&served(3)[0]["tags"], served(1).len()), (&json!(people(0..800)), 21));
    room.companion("confirm").says("No change waits").succeeds();
    room.companion(&format!("{put_back} --yes")).fails("no one version");
    room.companion("watch --once").succeeds();
}

#[test]
fn a_change_can_be_confirmed_and_nothing_is_put_back_unread() {
    let relay = Relay::holding([]);
    let (room, ada, _) = protected_at(&relay.url);
    let change = profile(&ada, now(), "new@pay.example");
    relay.add([change.clone()]);
    let question = room.companion("status --json").json()["questions"][0].take();
    let [id, earlier] = [&question["id"], &question["put_back"][0]].map(|id| id.as_str().unwrap());
    room.companion("confirm 00000000").fails("no one version");
    room.companion(&format!("confirm {id}")).succeeds();
    room.companion("watch --once").succeeds();
    room.companion("copy").says("You confirmed it").succeeds();

    let both = format!("--relay {} --relay {}", relay.url, mock::dead_relay());
    room.companion(&format!("put-back {earlier} --key-file old.txt --yes {both}"))
        .says("--skip-relay")
        .fails("may hold a newer one");
    room.companion(&format!("put-back {} {earlier}", change["id"].as_str().unwrap()))
        .fails("Name one");
    let unsigned = room.companion(&format!("put-back {earlier}")).json();
    assert!(unsigned["sig"].is_null() && unsigned["content"].as_str().unwrap().contains("ada@"));
}

#[test]
fn an_alert_stays_until_each_channel_has_taken_it() {
    let relay = Relay::holding([]);
    let (room, ada, _) = protected_at(&relay.url);
    let (address, requests, is_down) = push_server();
    let watch = format!("watch --once --post {address}");
    room.companion(&watch).succeeds();
    relay.add([profile(&ada, now(), "eve@pay.example")]);
    is_down.store(true, Relaxed);

    let (reader, closed) = std::io::pipe().unwrap();
    drop(reader);
    for output in [Stdio::from(closed), std::fs::File::create("/dev/full").unwrap().into()] {
        let mut command = room.companion_command(&watch);
        command.stdout(output);
        run(command).says("could not be sent").fails("cannot write");
    }
    room.companion(&watch).says("503").fails("eve@pay.example");
    is_down.store(false, Relaxed);
    assert_eq!(room.companion(&watch).fails(""), "");
    let request = requests.try_recv().unwrap();
    assert!(
        request.starts_with("POST /topic ")
            && request.contains("title: Coldseal")
            && request.contains("eve@"),
        "{request}"
    );
    room.companion(&watch).succeeds();
}

#[test]
fn a_watch_that_is_killed_while_it_delivers_loses_nothing() {
    let relay = Relay::holding([]);
    let (room, ada, _) = protected_at(&relay.url);
    relay.add([post(&ada, 62, now(), json!([["relay", "ALL_RELAYS"]]), "")]);
    let (sender, connections) = channel();
    let silent = mock::listen(move |stream| sender.send(stream).unwrap());
    let mut watch = room.companion_command(&format!("watch --at-login --post http://{silent}"));
    let mut watch = watch
        .env("DBUS_SESSION_BUS_ADDRESS", "unix:path=none")
        .env("HOME", room.path(""))
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let _held = connections.recv_timeout(Duration::from_secs(60)).unwrap();
    watch.kill().unwrap();
    watch.wait().unwrap();

    relay.events.lock().unwrap().retain(|event| event["kind"] != 62);
    let (address, requests, _) = push_server();
    room.companion(&format!("watch --once --post {address}")).fails("erase the whole account");
    assert!(requests.try_recv().unwrap().contains("erase the whole account"));
}

#[test]
fn a_watch_that_reaches_no_relay_fails_every_time() {
    let room = Room::empty();
    let watch = format!("watch {} --once --relay {}", npub(&Keys::generate()), mock::dead_relay());
    for _ in 0..3 {
        room.companion(&watch).fails("no relay answered");
    }
}

#[test]
fn one_running_watch_serves_a_household_and_outlives_a_locked_store() {
    let url = mock::real_relay(RelayBuilder::default());
    let (room, ada, _) = protected_at(&url);
    let bob = Keys::generate();
    mock::send(&url, &[profile(&bob, now() - DAY, "bob@pay.example")]);
    let (address, requests, _) = push_server();
    let watch =
        format!("watch {} {} --home attic --relay {url} --post {address}", npub(&ada), npub(&bob));
    room.companion(&format!("{watch} --once")).succeeds();
    let mut watch = rexpect::session::spawn_command(
        room.companion_command(&format!("{watch} --every 3")),
        Some(90_000),
    )
    .unwrap();
    watch.exp_string("Watching").unwrap();
    let is_pushed =
        |keys: &Keys| requests.recv_timeout(Duration::from_secs(90)).unwrap().contains(&npub(keys));
    mock::send(&url, &[profile(&bob, now(), "eve@pay.example")]);
    assert!(is_pushed(&bob));

    let store = rusqlite::Connection::open(room.path("attic/store.sqlite")).unwrap();
    store.busy_timeout(Duration::from_secs(60)).unwrap();
    std::thread::sleep(Duration::from_secs(1));
    store.execute_batch("BEGIN EXCLUSIVE").unwrap();
    watch.exp_string("locked").unwrap();
    mock::send(&url, &[profile(&ada, now(), "eve@pay.example")]);
    drop(store);
    watch.exp_string(&npub(&ada)).unwrap();
}

#[test]
fn a_known_thiefs_posts_are_told_once_and_then_counted() {
    let relay = Relay::holding([]);
    let (room, ada, _) = protected_at(&relay.url);
    room.rotate(&format!("new --compromised-since {}", now() - 60));
    room.companion("publish").succeeds();
    relay.add([post(&ada, 1, now(), json!([]), "one")]);
    room.companion("watch --once").fails("posted after");
    relay.add([post(&ada, 1, now() + 1, json!([]), "two")]);
    room.companion("watch --once").succeeds();
    room.companion("status").says("2 things").succeeds();
}

#[test]
#[ignore = "needs user namespaces"]
fn a_running_watch_outlives_a_full_disk_and_says_so() {
    let url = mock::real_relay(RelayBuilder::default());
    let (room, ada, _) = protected_at(&url);
    let (address, requests, _) = push_server();
    let script = r#"mkdir disk && mount -t tmpfs -o size=2m none disk && cp companion/* disk &&
        { cat /dev/zero >disk/junk; (until [ -e free ]; do sleep 0.1; done; rm disk/junk) & exec "$@"; }"#;
    let watch = room.companion_command(&format!("watch --every 1 --home disk --post {address}"));
    let watch =
        room.under(&["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh"], &watch);
    mock::send(&url, &[profile(&ada, now(), "eve@pay.example")]);
    let _watch = rexpect::session::spawn_command(watch, Some(60_000)).unwrap();
    let next = || requests.recv_timeout(Duration::from_secs(60));
    let failure = next();
    room.write("free", "");
    assert!(failure.unwrap().contains("watch is failing") && next().unwrap().contains("eve@"));
}
