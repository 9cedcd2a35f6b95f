//! Checking a follow list against rust-nostr's relay on loopback. Every follow has rotated twice
//! since it was followed, and has keepsakes and a relay list: seven events each.

mod common;

use std::{fs, process::Command, time::Instant};

use ed25519_dalek::SigningKey;
use nostr::{EventBuilder, JsonUtil, Keys, Kind, Tag, Timestamp};
use nostr_relay_builder::{
    LocalRelay, RelayBuilder,
    prelude::{MemoryDatabase, MemoryDatabaseOptions, NostrDatabase},
};
use sha2::{Digest, Sha256};

fn signed(
    keys: &Keys,
    kind: u16,
    time: u64,
    tags: Vec<[String; 2]>,
    content: String,
) -> nostr::Event {
    let event = EventBuilder::new(Kind::from(kind), content)
        .tags(tags.into_iter().map(|tag| Tag::parse(tag).unwrap()));
    event.custom_created_at(Timestamp::from(time)).sign_with_keys(keys).unwrap()
}

/// The followed key, and all the events of its identity.
fn identity(number: u64) -> (String, Vec<nostr::Event>) {
    let root = SigningKey::from_bytes(&Sha256::digest(number.to_be_bytes()).into());
    let epochs = common::lineage(&root, 3, 1_600_000_000 + 10 * number);
    let first = Keys::new(epochs[0].key.secret_key().into());
    let mut events = vec![signed(
        &first,
        10002,
        number,
        vec![["r".into(), "wss://relay.example".into()]],
        String::new(),
    )];
    for epoch in &epochs {
        let json = serde_json::to_string(&epoch.event).unwrap();
        let event = nostr::Event::from_json(&json).unwrap();
        let tags = [
            ("p", hex::encode(epoch.pubkey)),
            ("k", "30001".into()),
            ("d", hex::encode(root.verifying_key())),
        ];
        let tags = tags.map(|(name, value)| [name.into(), value]).into();
        events
            .extend([signed(&Keys::generate(), 16, event.created_at.as_secs(), tags, json), event]);
    }
    (first.public_key.to_hex(), events)
}

fn main() {
    println!("`coldseal-online follows`, as a whole process with a new store:");
    for follows in [2000, 20_000] {
        let (owner, (keys, events)): (_, (Vec<_>, Vec<_>)) =
            (Keys::generate(), (0..follows).map(identity).unzip());
        let list = signed(
            &owner,
            3,
            1,
            keys.into_iter().map(|key| ["p".into(), key]).collect(),
            String::new(),
        );
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        let (url, _relay) = runtime.block_on(async {
            let database =
                MemoryDatabase::with_opts(MemoryDatabaseOptions { events: true, max_events: None });
            for event in events.iter().flatten().chain([&list]) {
                database.save_event(event).await.unwrap();
            }
            let relay = LocalRelay::new(
                RelayBuilder::default().addr([127, 0, 0, 1].into()).database(database),
            );
            relay.run().await.unwrap();
            (relay.url().await, relay)
        });
        std::thread::spawn(move || runtime.block_on(std::future::pending::<()>()));

        let home = tempfile::tempdir().unwrap();
        let mut command = Command::new("time");
        command.args([
            "--format=%U %S %M",
            "--output=cost",
            env!("CARGO_BIN_EXE_coldseal-online"),
            "follows",
            "--json",
        ]);
        command
            .args([&owner.public_key.to_hex(), "--home", ".", "--relay", url.as_str()])
            .current_dir(&home);
        let began = Instant::now();
        let report: serde_json::Value =
            serde_json::from_slice(&command.output().unwrap().stdout).unwrap();
        let elapsed = began.elapsed();
        assert_eq!(report["rotations"].as_array().unwrap().len() as u64, follows);
        assert_eq!(report["warnings"], serde_json::json!([]));
        let cost = fs::read_to_string(home.path().join("cost")).unwrap();
        let [user, system, peak] = cost
            .split_whitespace()
            .map(|figure| figure.parse::<f64>().unwrap())
            .collect::<Vec<_>>()[..]
        else {
            panic!("{cost}")
        };
        println!(
            "  {follows:6} follows {elapsed:6.1?}, of which {:4.1} s its own work, {:4.0} MB",
            user + system,
            peak * 1.024e-3
        );
    }
}
