//! The key tree, and its timestamps.

use nostr::{
    Keys,
    base64::{Engine, prelude::BASE64_STANDARD},
};
use serde_json::{Value, json};

use self::key_tree::KeyTreeFixture;
use crate::{
    accounts::{lines, npub, post},
    chain::{COOKIE, Chain},
    guides::{blocks, follow},
    interop::PythonRelay,
    mock::{self, Habit, Relay},
    room::*,
    thief::under_another_root,
};

#[path = "../../benches/common/key_tree.rs"]
pub mod key_tree;

impl Room {
    /// Requests, signs and receives a change to the tree. Returns the event that `receive` prints.
    pub fn ask_tree(&self, change: &str, receive: &str) -> Value {
        self.companion(&format!("tree {change} --out request.png")).succeeds();
        self.signer("sign --in request.png --out response.png --yes")
            .says("cannot be undone")
            .succeeds();
        self.companion(&format!("receive --in response.png {receive}")).json()
    }

    fn confirm(&self, chain: &Chain) -> u64 {
        self.companion("stamp").says("is pending").succeeds();
        let time = chain.mine();
        self.companion("stamp").says("attested in block").succeeds();
        time
    }

    pub fn with_chain(relay: &str) -> (Self, Chain) {
        let (room, chain) = (Self::new(), Chain::start());
        room.companion(&format!("relays add {relay}")).succeeds();
        room.companion(&format!("stamp --calendar {0} --headers {0} --min-work 1", chain.url))
            .succeeds();
        (room, chain)
    }

    /// Writes the tree's events and headers to files, and returns the flags that name them.
    pub fn plant(&self, forest: &KeyTreeFixture) -> &'static str {
        self.write("forest.json", json!(forest.events).to_string());
        self.write(
            "headers.json",
            format!("\u{feff}{:#}", json!(forest.headers)).replace('\n', "\r\n"),
        );
        "--events forest.json --headers headers.json"
    }
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn the_guide_runs_against_a_real_relay_and_a_stranger_sees_the_kill() {
    let (room, chain, guide) = (Room::new(), Chain::start(), blocks("key-tree.md"));
    let relay = PythonRelay::start(&room);
    room.companion(&format!("relays add {}", relay.url())).succeeds();
    room.rotate("2025-Q1");
    let (old, headers) = (room.key_of("2025-Q1"), format!("{} --min-work 1", chain.url));
    let blanks = [
        ("https://calendar…", &*chain.url),
        ("https://esplora…", &headers),
        ("npub1…", &npub(&old)),
    ];
    let stranger = |more: &str| {
        let ask = format!(
            "tree status {} --json --home stranger --relay {} {more}",
            npub(&old),
            relay.url()
        );
        room.companion(&ask).json()
    };
    let mut times = Vec::new();
    for block in &guide {
        follow(&room, std::slice::from_ref(block), &blanks);
        times.push(chain.mine());
        room.companion("stamp").says("attested in block").succeeds();
    }

    let (new, status) = (room.key_of("next"), stranger(&format!("--headers {headers}")));
    assert_eq!(
        [
            &status["identity"],
            &status["live"],
            &status["dead"],
            &status["pending"],
            &status["warnings"]
        ],
        [
            &json!(old.public_key),
            &json!([new.public_key]),
            &json!([old.public_key]),
            &json!([]),
            &json!([])
        ]
    );
    assert_eq!(
        status["masters"].as_object().unwrap().keys().collect::<Vec<_>>(),
        [&new.public_key.to_hex()]
    );
    assert_eq!(
        status["filters"],
        json!([{"authors": [old.public_key], "until": times[3] - 1}, {"authors": [new.public_key], "since": times[1]}])
    );
    let unverified = stranger("");
    assert_eq!(
        (unverified["pending"].as_array().unwrap().len(), &unverified["complete"]),
        (4, &json!(false))
    );
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn the_opentimestamps_client_reads_our_proof_and_the_master_is_the_known_answer() {
    let relay = Relay::start(Habit::Honest);
    let (room, chain) = Room::with_chain(&relay.url);
    let keys = vector("known-answers.json")["keys"].take();
    let live = room.rotate("2025-Q1")["pubkey"].take();
    let event = room.ask_tree("add-master", "");
    assert_eq!(
        event["tags"][0],
        json!(["p", keys[format!("master:{}", live.as_str().unwrap())]["pubkey"], relay.url])
    );
    room.confirm(&chain);

    let attests = |one: &&Value| one["kind"] == 1040 && one["tags"][0] == json!(["e", event["id"]]);
    let attestation = relay.events.lock().unwrap().iter().find(attests).cloned().unwrap();
    let tags = &attestation["tags"];
    assert_eq!((&tags[1], &tags[2][0]), (&json!(["k", "260"]), &json!("header")));
    room.write(
        "proof.ots",
        BASE64_STANDARD.decode(attestation["content"].as_str().unwrap()).unwrap(),
    );
    let client = project("target/peers/venv/bin/ots");
    let info =
        run(room.command(client, "--no-cache --no-default-whitelist info proof.ots")).succeeds();
    let [id, signature] = ["id", "sig"].map(|field| event[field].as_str().unwrap());
    assert!(
        info.contains(&format!("hash: {id}\nTimestamp:\nappend {signature}\nsha256\n")),
        "{info}"
    );
    assert_eq!(
        (
            info.matches("BitcoinBlockHeaderAttestation(200)").count(),
            info.matches("verify").count()
        ),
        (1, 1)
    );
}

#[test]
fn outside_keys_consent_and_their_inboxes_get_the_events() {
    let (relay, inbox) = (Relay::start(Habit::Honest), Relay::start(Habit::Honest));
    let ((room, chain), [first, second]) =
        (Room::with_chain(&relay.url), [(); 2].map(|()| Keys::generate()));
    room.write("second.txt", second.secret_key().to_secret_hex());
    relay.events.lock().unwrap().push(post(
        &second,
        10002,
        1,
        json!([["r", inbox.url, "read"]]),
        "",
    ));

    let unsigned = room.ask_tree(&format!("add-master {}", npub(&first)), "");
    room.write("signed.json", post(&first, 260, 7, unsigned["tags"].clone(), "").to_string());
    room.companion("import signed.json").says("accepted its master").succeeds();
    let add = format!("add-key {}", npub(&second));
    room.companion(&format!("tree {add} --key-file second.txt")).fails("attested master");
    room.confirm(&chain);
    room.companion(&format!("tree {add}")).fails("must consent");
    room.ask_tree(&format!("{add} --key-file second.txt"), "");
    room.companion(&format!("tree kill {}", npub(&first))).fails("no attested live key");
    room.companion(&format!("tree add-master {}", npub(&second))).fails("still being added");
    let added = room.confirm(&chain);
    let mut kinds: Vec<_> =
        inbox.events.lock().unwrap().iter().map(|event| event["kind"].as_u64().unwrap()).collect();
    kinds.sort();
    assert_eq!(kinds, [261, 1040]);

    assert!(
        room.ask_tree(&format!("add-master {}", npub(&second)), "--key-file second.txt")["sig"]
            .is_string()
    );
    room.ask_tree(&format!("kill {}", npub(&first)), "");
    let killed = room.confirm(&chain);
    let posts = [(&first, killed - 1), (&first, killed), (&second, added - 1), (&second, added)];
    let posts = posts.map(|(keys, time)| post(keys, 1, time, json!([]), ""));
    relay.events.lock().unwrap().clear();
    assert_eq!(room.verdicts(&posts, &npub(&second)), [true, false, false, true]);
}

#[test]
fn only_chosen_servers_are_asked_and_a_doubtful_header_leaves_the_event_pending() {
    let (relay, elsewhere) = (Relay::start(Habit::Honest), Chain::start());
    let (room, chain) = Room::with_chain(&relay.url);
    chain.state().named = elsewhere.url.clone();
    let key = room.rotate("a")["pubkey"].as_str().unwrap().to_owned();
    let id = room.ask_tree("add-master", "")["id"].take();
    chain.state().is_down = true;
    room.companion("stamp").says("cannot be reached").fails("no calendar took");
    chain.state().is_down = false;
    room.companion("stamp").succeeds();
    room.companion("stamp").says("which you have not chosen").succeeds();
    chain.mine();
    room.companion(&format!("stamp --headers {}", chain.url)).says("too little work").succeeds();
    room.write("cookie", COOKIE);
    let bitcoind = format!("--headers {} --min-work 1 --bitcoind-cookie cookie", chain.url);
    room.companion(&format!("stamp {bitcoind}")).says("attested in block 200").succeeds();
    assert!(elsewhere.state().paths.is_empty() && chain.state().paths.contains(&"POST /".into()));

    let pending = |home: &str, more: &str| {
        let ask = format!("tree status {key} --json --home {home} --relay {} {more}", relay.url);
        let mut status = room.companion(&ask).json();
        (status["pending"].take(), status["warnings"].to_string())
    };
    let esplora = format!("--headers {} --min-work 1", chain.url);
    assert_eq!(pending("early", &esplora), (json!([]), "[]".into()));
    chain.state().forges = true;
    assert_eq!(pending("deceived", &esplora).0, json!([id]));
    chain.state().is_down = true;
    let (waiting, reason) = pending("late", &esplora);
    assert!(waiting == json!([id]) && reason.contains("cannot be reached"), "{reason}");
    assert_eq!(pending("early", &esplora).0, json!([]));
}

#[test]
fn calendars_are_reached_through_the_proxy_by_name() {
    let (room, chain) = (Room::new(), Chain::start());
    room.rotate("a");
    let (proxy, names) = mock::proxy(&chain.url);
    let stamp = "stamp --lineage --calendar http://calendar.onion";
    room.companion(stamp).fails("needs Tor");
    room.companion(&format!("{stamp} --proxy {proxy}")).says("is pending").succeeds();
    assert!(names.lock().unwrap().iter().any(|name| name.starts_with("calendar.onion")));
}

#[test]
fn a_master_stamped_before_it_was_signed_is_a_conflict_unless_the_owners_is_pinned() {
    let (room, [key, master, thief]) = (Room::empty(), [(); 3].map(|()| Keys::generate()));
    let mut forest = KeyTreeFixture::default();
    let masters = |forest: &KeyTreeFixture, home: &str| {
        let ask = format!("tree status {} --json --home {home} {}", npub(&key), room.plant(forest));
        room.companion(&ask).json()["masters"].take()
    };
    forest.link(260, &key, &master, 20, true);
    let own = json!({key.public_key.to_hex(): master.public_key});
    assert_eq!(masters(&forest, "friend"), own);
    forest.link(260, &key, &thief, 10, false);
    assert_eq!((masters(&forest, "friend"), masters(&forest, "newcomer")), (own, json!({})));
    forest.headers.insert(10, "00".repeat(80));
    assert_eq!(masters(&forest, "another").as_object().unwrap().len(), 1);
}

#[test]
fn a_key_that_a_root_has_retired_is_in_doubt_in_a_tree_but_no_tree_speaks_against_a_root() {
    let (room, [top, master, thief]) = (Room::new(), [(); 3].map(|()| Keys::generate()));
    let mut forest = KeyTreeFixture::default();
    forest.events.extend([room.rotate("a --at 1000"), room.rotate("b --at 9000")]);
    let [a, b] = ["a", "b"].map(|label| room.key_of(label));
    for (kind, author, target, height) in [
        (260, &top, &master, 1),
        (261, &master, &a, 2),
        (261, &master, &b, 3),
        (262, &master, &b, 20),
    ] {
        forest.link(kind, author, target, height, true);
    }
    let posts = [(&a, 8999), (&a, 9000), (&b, 11_999), (&b, 12_000)]
        .map(|(keys, time)| post(keys, 1, time, json!([]), ""));
    for (identity, is_last_authorized, schemes) in [
        (npub(&top), false, "tree lineage tree tree"),
        (ROOT.into(), true, "lineage lineage lineage lineage"),
    ] {
        let arguments = format!("{identity} --home stranger {}", room.plant(&forest));
        assert_eq!(room.verdicts(&posts, &arguments), [true, false, true, is_last_authorized]);
        let verdicts = lines(
            &room
                .companion(&format!("attribute events.json --json --identity {arguments}"))
                .succeeds(),
        );
        assert_eq!(
            verdicts.iter().map(|v| v["scheme"].as_str().unwrap()).collect::<Vec<_>>().join(" "),
            schemes
        );
    }

    forest.events.truncate(2);
    forest.link(260, &a, &master, 30, true);
    forest.link(261, &master, &thief, 31, true);
    let arguments = format!("{} --home other {}", npub(&a), room.plant(&forest));
    assert_eq!(room.verdicts(&[post(&thief, 1, 99_000, json!([]), "")], &arguments), [false]);
}

#[test]
fn timestamps_order_two_roots_that_claim_one_key() {
    let room = Room::new();
    let (own, key) = (room.rotate("a"), room.key_of("a"));
    let state = |home: &str, thiefs: Option<(u32, bool)>| {
        let mut forest = KeyTreeFixture::default();
        forest.attest(own.clone(), 20, true);
        match thiefs {
            Some((height, is_bound)) => forest.attest(under_another_root(&key), height, is_bound),
            None => forest.events.push(under_another_root(&key)),
        }
        let ran = room.companion(&format!(
            "status {} --json --home {home} {}",
            npub(&key),
            room.plant(&forest)
        ));
        serde_json::from_str::<Value>(&ran.out).unwrap()["root"].take()
    };
    assert_eq!(
        [state("a", Some((30, true))), state("b", Some((10, false))), state("c", None)],
        [json!(ROOT), Value::Null, json!(ROOT)]
    );
}

#[test]
fn the_thief_of_a_killed_key_has_no_way_back() {
    let (room, [master, heir, thief]) = (Room::new(), [(); 3].map(|()| Keys::generate()));
    let lineage = [room.rotate("a --at 1000"), room.rotate("b --at 90000")];
    let back_dated = room.rotate("c --at 90002 --compromised-since 90001");
    let [a, b, c] = ["a", "b", "c"].map(|label| room.key_of(label));
    let verdicts = |home: &str, top: &Keys, meddle: &dyn Fn(&mut KeyTreeFixture)| {
        let mut forest = KeyTreeFixture::default();
        for (kind, author, target, height) in
            [(260, top, &master, 200), (261, &master, &heir, 201), (262, &master, top, 202)]
        {
            forest.link(kind, author, target, height, true);
        }
        meddle(&mut forest);
        let posts = [top, &heir, &c].map(|keys| post(keys, 1, 200_000, json!([]), ""));
        room.verdicts(&posts, &format!("{} --home {home} {}", npub(top), room.plant(&forest)))
    };
    assert_eq!(verdicts("clean", &a, &|_| ()), [false, true, false]);
    let with_lineage = |forest: &mut KeyTreeFixture| {
        forest.events.extend(lineage.iter().chain([&back_dated]).cloned())
    };
    for home in ["clean", "newcomer", "newcomer"] {
        assert_eq!(verdicts(home, &a, &with_lineage), [false, true, false]);
    }
    let without_kill = |forest: &mut KeyTreeFixture| {
        let post = post(&a, 1, 200_000, json!([]), "");
        room.verdicts(&[post], &format!("{} --home shown {}", npub(&a), room.plant(forest)));
        forest.events.truncate(4);
    };
    assert_eq!(verdicts("shown", &a, &without_kill), [false, true, false]);
    assert_eq!(
        verdicts("contested", &b, &|forest| forest.link(260, &b, &thief, 100, false)),
        [false; 3]
    );
    assert_eq!(
        verdicts("unchecked", &b, &|forest| drop(forest.headers.remove(&202))),
        [false, true, false]
    );
}

#[test]
fn a_padded_tree_makes_no_request_longer_and_a_pending_master_is_not_announced() {
    let relay = Relay::start(Habit::Honest);
    let ((room, chain), [top, master, child]) =
        (Room::with_chain(&relay.url), [(); 3].map(|()| Keys::generate()));
    let mut forest = KeyTreeFixture::default();
    forest.link(260, &top, &master, 1, true);
    (2..40).for_each(|height| forest.link(261, &master, &Keys::generate(), height, true));
    forest.link(261, &master, &child, 40, true);
    let request = format!("tree kill {} --json {}", npub(&child), room.plant(&forest));
    assert!(room.companion(&request).json()["parts"].as_array().unwrap().len() <= 4);

    room.rotate("a");
    room.companion("stamp --lineage").succeeds();
    chain.mine();
    room.ask_tree("add-master", "");
    room.companion("stamp").says("attested in block").says("is pending").succeeds();
    assert!(relay.events.lock().unwrap().iter().all(|event| event["kind"] != 260));
}
