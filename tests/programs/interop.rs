//! Interoperability with third-party programs. `make test` installs them and runs these tests.

use std::{
    fs,
    net::{TcpListener, TcpStream},
    process::{Child, Stdio},
    thread::sleep,
    time::Duration,
};

use serde_json::{Value, json};

use crate::{
    accounts::people,
    mock::{Habit, Relay},
    room::*,
};

/// PyPI's nostr-relay.
pub struct PythonRelay(Child, String);

impl PythonRelay {
    pub fn url(&self) -> &str {
        &self.1
    }

    pub fn start(room: &Room) -> Self {
        let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let config = fs::read_to_string(project("tests/peers/relay.yaml")).unwrap();
        room.write("relay.yaml", config.replace("PORT", &address.port().to_string()));
        let mut command =
            room.command(project("target/peers/venv/bin/nostr-relay"), "-c relay.yaml serve");
        let relay = Self(
            command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap(),
            format!("ws://{address}"),
        );
        let is_up = |_| {
            sleep(Duration::from_millis(100));
            TcpStream::connect(address).is_ok()
        };
        assert!((0..600).any(is_up), "the relay did not start");
        relay
    }
}

impl Drop for PythonRelay {
    fn drop(&mut self) {
        let _ = rustix::process::kill_process(
            rustix::process::Pid::from_child(&self.0),
            rustix::process::Signal::INT,
        );
        let _ = self.0.wait();
    }
}

fn javascript(room: &Room, task: &str, input: Value) -> Value {
    room.write("input.json", input.to_string());
    let mut node = room.command("node", "");
    node.arg(project("tests/peers/check.cjs")).args([task, "input.json"]);
    node.env("NODE_PATH", project("target/peers/node_modules"));
    run(node).json()
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn pythons_relay_serves_the_lineage_to_a_newcomer() {
    let room = Room::new();
    let relay = PythonRelay::start(&room);
    let more = format!("--relay {} --timeout 60", relay.1);
    let events = ["first", "sécond\"🔑\""].map(|label| room.rotate(label));
    let report = room.companion(&format!("publish --json {more}")).succeeds();
    assert_eq!(report.matches("\"keepsake_served\":true").count(), 2, "{report}");
    for (home, who) in [ROOT, events[0]["pubkey"].as_str().unwrap()].into_iter().enumerate() {
        let status = room.companion(&format!("status {who} --json --home {home} {more}")).json();
        assert_eq!(status["active"]["pubkey"], events[1]["pubkey"]);
        assert_eq!((&status["complete"], &status["warnings"]), (&json!(true), &json!([])));
    }
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn nostr_tools_verifies_our_event_and_opens_our_key() {
    let room = Room::new();
    let event = room.rotate("é\"\\\u{200b}🔑");
    assert_eq!(room.companion("export").json(), event);
    let label = event["tags"][2][1].as_str().unwrap();
    room.write("key-passphrase", "ﬁve wörds\r\n");
    room.signer(&format!(
        "export-key {label} --yes --key-passphrase-file key-passphrase --out key.png"
    ))
    .succeeds();
    let (_, ncryptsec) =
        crate::gap::read_independently(&image::open(room.path("key.png")).unwrap().into_luma8());
    let nsec = room.signer(&format!("export-key {label} --yes --format nsec")).succeeds();
    let input = json!({
        "event": event,
        "ncryptsec": ncryptsec,
        "passphrase": "ﬁve wörds",
        "nsec": nsec.trim(),
    });
    let pubkey = &event["pubkey"];
    assert_eq!(
        javascript(&room, "nostr", input),
        json!({"valid": true, "keys": [pubkey, pubkey], "logN": 16})
    );
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn a_list_that_javascript_wrote_is_carried_and_its_long_private_part_reads_there() {
    let (room, old) = Room::with_account();
    let (secret, entries) = (old.secret_key().to_secret_hex(), json!(people(0..1000)));
    let list = javascript(&room, "mutes", json!({"secret": secret, "entries": entries}));
    room.write("list.json", list.as_str().unwrap());
    let relay = Relay::start(Habit::Honest);
    room.adopt(&old, &relay.url);
    room.companion("import list.json").says("Kept 1 version").succeeds();
    room.rotate("new");
    let secret = room.key_of("new").secret_key().to_secret_hex();
    let moved =
        room.companion("move-in --key-file new.txt --old-key-file old.txt --yes --json").json();
    assert_eq!(moved["event"]["tags"], json!([["word", "tea", ""], ["t", "7"]]));
    assert_eq!(
        javascript(&room, "open", json!({"secret": secret, "event": moved["event"]})),
        entries
    );
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn https_trusts_the_systems_certificates() {
    let (room, address) =
        (Room::new(), TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap());
    let certificate = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem \
        -out own.pem -subj /CN=own -addext subjectAltName=IP:127.0.0.1 \
        -addext basicConstraints=critical,CA:FALSE";
    run(room.command("openssl", certificate)).succeeds();
    let server = format!("s_server -accept {address} -cert own.pem -key key.pem -www");
    let mut server =
        rexpect::session::spawn_command(room.command("openssl", &server), Some(60_000)).unwrap();
    server.exp_string("ACCEPT").unwrap();

    let case = &vector("verdicts.json")["cases"][0];
    room.write("events.json", case["events"].to_string());
    let key = case["ask"]["identity"].as_str().unwrap();
    let status = || {
        room.companion_command(&format!(
            "tree status {key} --events events.json --headers https://{address}"
        ))
    };
    run(status()).says("certificate");
    let mut trusting = status();
    trusting.env("SSL_CERT_FILE", "own.pem");
    // OpenSSL's server serves no block headers, so this error shows that TLS succeeded.
    run(trusting).says("is no Esplora");
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn bc_ur_reads_our_parts_and_we_read_its() {
    let room = Room::new();
    room.companion("request a --out request.txt").succeeds();
    let whole = room.signer("sign --in request.txt --out - --yes").succeeds();
    let parts = room.signer("sign --in request.txt --out - --max-version 5").succeeds();
    // Dropping the first fragment forces the decoder to use the fountain code's mixed parts.
    let theirs = javascript(&room, "ur", json!(parts.lines().skip(1).collect::<Vec<_>>()));
    assert_eq!(theirs["whole"], whole.trim().to_lowercase());
    room.write("theirs.txt", theirs["mixed"].to_string());
    assert_eq!(room.companion("receive --in theirs.txt").json()["tags"][2][1], "a");
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn the_age_tool_opens_the_vault() {
    let room = Room::empty();
    room.write("seed", SEED);
    room.signer("restore --in seed").succeeds();
    let age = room.command("age", "--decrypt --output content.json signer/vault.age");
    let mut age = rexpect::session::spawn_command(age, Some(60_000)).unwrap();
    age.exp_string("passphrase").unwrap();
    age.send_line(PASSPHRASE).unwrap();
    age.exp_eof().unwrap();
    assert_eq!(
        room.read("content.json"),
        fs::read_to_string(project("vectors/v1/vault-content.json")).unwrap()
    );
}
