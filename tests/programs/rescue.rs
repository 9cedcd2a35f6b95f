//! The whole recovery from a stolen key, against rust-nostr's relay.

use std::{
    process::{Child, Stdio},
    sync::{
        Arc, Mutex,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
};

use nostr::{Keys, nips::nip04};
use nostr_relay_builder::{RelayBuilder, builder::RateLimit};
use serde_json::{Value, json};

use crate::{
    accounts::{DAY, now, npub, people, post},
    mock,
    moving::next_second,
    room::*,
    signer_app::{Manner, SignerApp, decrypt, encrypt},
};

const FLAGS: &str = "--farewell --pointer --yes";
const BY_FILES: &str = "--key-file new.txt --old-key-file old.txt";

/// An event's kind, tags and content. Private content is in plain text.
type Belonging = (u16, Value, String);

struct Story {
    room: Room,
    old: Keys,
    new: Keys,
    /// The relay's events once the thief is done and the new key is published.
    left: Vec<Value>,
}

fn relay() -> String {
    mock::real_relay(
        RelayBuilder::default().rate_limit(RateLimit { max_reqs: 500, notes_per_minute: 1000 }),
    )
}

/// The owner's profile and lists, with `own` as the key that the lists refer to.
fn belongings(own: &Keys) -> Vec<Belonging> {
    let (note, set) = ("ab".repeat(32), format!("30030:{}:cats", own.public_key));
    let public = [
        (3, json!(people(0..2000))),
        (10001, json!([["e", note]])),
        (10002, json!([["r", "ws://own.invalid"]])),
        (10004, json!([["a", format!("34550:{note}:tea")]])),
        (10015, json!([["t", "tea"]])),
        (10030, json!([["a", set]])),
        (10050, json!([["relay", "wss://inbox.example"]])),
        (10063, json!([["server", "https://media.example"]])),
        (30000, json!([["d", "friends"], ["title", "Friends"], ["p", note]])),
        (30030, json!([["d", "cats"], ["emoji", "cat", "https://media.example/cat.png"]])),
    ];
    let others = [
        (0, json!([]), json!({"name": "Ada", "lud16": "ada@pay.example"})),
        (10000, json!(people(5000..5003)), json!([["word", "spoiler"]])),
        (10003, json!([["e", note]]), json!([["e", "cd".repeat(32)]])),
    ];
    let others = others.map(|(kind, tags, content)| (kind, tags, content.to_string()));
    let mut all: Vec<_> =
        public.map(|(kind, tags)| (kind, tags, String::new())).into_iter().chain(others).collect();
    all.sort_by_key(|belonging| belonging.0);
    all
}

impl Story {
    fn new() -> Self {
        let ((room, old), relay, then) = (Room::with_account(), relay(), now() - 30 * DAY);
        let wallet = [
            (17375, json!([]), "[]".into()),
            (10019, json!([["mint", "https://mint.example"]]), String::new()),
        ];
        let events: Vec<_> = (belongings(&old).into_iter().chain(wallet))
            .map(|(kind, tags, text)| match kind {
                10000 => {
                    (kind, tags, nip04::encrypt(old.secret_key(), &old.public_key, text).unwrap())
                }
                10003 | 17375 => (kind, tags, encrypt(&old, &old.public_key, &text)),
                _ => (kind, tags, text),
            })
            .map(|(kind, tags, content)| post(&old, kind, then, tags, &content))
            .collect();
        mock::send(&relay, &events);
        room.adopt(&old, &relay);
        room.companion("publish").succeeds();

        // The thief back-dates his profile, to pass it off as the owner's.
        let (theft, doomed) =
            (next_second(), events.iter().filter(|event| event["kind"] != 0 && event["kind"] != 3));
        let profile = json!({"name": "Ada", "lud16": "thief@pay.example"}).to_string();
        mock::send(
            &relay,
            &[
                post(&old, 0, then + 1, json!([]), &profile),
                post(&old, 3, theft, json!([]), ""),
                post(&old, 5, theft, doomed.map(|event| json!(["e", event["id"]])).collect(), ""),
                post(&old, 30003, theft, json!([["d", "thief"], ["t", "thief"]]), ""),
            ],
        );
        let left = mock::fetch(
            &relay,
            json!({"authors": [old.public_key], "kinds": [0, 3, 10000, 10002, 17375, 30000]}),
        );
        assert_eq!(left.len(), 2, "the relay has deleted the rest");

        room.companion(&format!("request new --compromised-since {theft}"))
            .says("empty the wallet")
            .succeeds();
        let new = room.rescue(theft);
        room.companion("publish").succeeds();
        Self { room, old, new, left: mock::fetch(&relay, json!({})) }
    }

    /// Recreates the relay, and the companion's folder in `home`, as they were just before
    /// `move-in`. Returns the relay's URL.
    fn stage(&self, home: &str) -> String {
        let relay = relay();
        mock::send(&relay, &self.left);
        self.room
            .copy_in(self.room.path("companion/store.sqlite"), &format!("{home}/store.sqlite"));
        relay
    }

    fn check(&self, relay: &str) {
        let Self { old, new, .. } = self;
        let of = |keys: &Keys| mock::fetch(relay, json!({"authors": [keys.public_key]}));
        let opened = |event: Value| {
            let (kind, content) =
                (event["kind"].as_u64().unwrap() as u16, event["content"].as_str().unwrap());
            let is_private = [10000, 10003].contains(&kind);
            (
                kind,
                event["tags"].clone(),
                if is_private { decrypt(new, &new.public_key, content) } else { content.into() },
            )
        };
        let mut found: Vec<_> =
            of(new).into_iter().filter(|event| event["kind"] != 30001).map(opened).collect();
        found.sort_by_key(|belonging| belonging.0);
        assert_eq!(found, belongings(new));

        let parting: Vec<_> =
            of(old).into_iter().filter(|event| event["kind"].as_u64() < Some(2)).collect();
        assert_eq!(parting.len(), 2, "one note and one pointer");
        for event in parting.iter().map(Value::to_string) {
            assert!(event.contains(&npub(new)) && !event.contains("thief"), "{event}");
        }
    }

    /// Kills `move-in` as it sends its `step`th chunk to the relay, runs it again, and checks the
    /// result. Returns whether the command got as far as that step.
    fn is_killed_at(&self, step: usize, keys: &str, home: &str) -> bool {
        let (relay, victim) = (self.stage(home), Arc::new(Mutex::new(None::<Child>)));
        let (steps, target) = (Arc::new(AtomicUsize::new(0)), victim.clone());
        let gate = mock::gate(&relay, move |_, _| {
            let is_due = steps.fetch_add(1, Relaxed) == step;
            if is_due {
                target.lock().unwrap().as_mut().unwrap().kill().unwrap();
            }
            !is_due
        });
        let arguments = format!("move-in {keys} {FLAGS} --home {home} --relay {gate}");
        {
            let mut victim = victim.lock().unwrap();
            let mut command = self.room.companion_command(&arguments);
            *victim = Some(command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap());
        }
        let ending = loop {
            std::thread::sleep(std::time::Duration::from_millis(5));
            if let Some(ending) = victim.lock().unwrap().as_mut().unwrap().try_wait().unwrap() {
                break ending;
            }
        };
        if ending.code().is_none() {
            self.room.companion(&arguments).succeeds();
        }
        self.check(&relay);
        ending.code().is_none()
    }

    /// Starts a remote signer for each key, with a short single-use secret. Returns the flags that
    /// select them.
    fn by_apps(&self) -> &'static str {
        let meeting = relay();
        for (keys, file) in [(&self.new, "new-app.txt"), (&self.old, "old-app.txt")] {
            self.room.write(
                file,
                SignerApp::start(keys, Manner::Plain, "1234", &[&meeting]).address(&[]),
            );
        }
        "--key-file new-app.txt --old-key-file old-app.txt"
    }

    fn kills(&self, stride: usize) {
        for way in ["files", "apps"] {
            let is_killed = |step: &usize| {
                let keys = if way == "files" { BY_FILES } else { self.by_apps() };
                self.is_killed_at(*step, keys, &format!("{way}-{step}"))
            };
            let kills = (stride / 2..).step_by(stride).take_while(is_killed).count();
            assert!(kills * stride > 30, "{kills}");
            println!("{kills} kills, with {way}");
        }
    }
}

#[test]
fn the_new_key_gets_all_that_the_owner_had_and_nothing_of_the_thiefs() {
    let story = Story::new();
    let Story { room, old, new, .. } = &story;
    for (home, keys) in [
        ("files", BY_FILES),
        ("apps", story.by_apps()),
        ("codes", "--nostrconnect --old-nostrconnect"),
    ] {
        let (relay, mut users) = (story.stage(home), [new, old].into_iter());
        let arguments = format!("move-in {keys} {FLAGS} --home {home} --relay {relay}");
        let ran =
            room.with_app(&arguments, |address| SignerApp::scan(users.next().unwrap(), address));
        assert!(ran.err.starts_with("Warning: First of all, empty the wallet"), "{}", ran.err);
        ran.succeeds();
        story.check(&relay);
    }
    story.kills(13);
}

#[test]
#[ignore = "slow"]
fn slow_a_kill_at_any_step_of_moving_in_changes_nothing() {
    Story::new().kills(1);
}
