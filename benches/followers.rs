//! Measures `followers` on 50,000 follow lists. A relay on loopback serves them 500 at a time.

mod common;

use std::{fs, net::TcpListener, process::Command, time::Instant};

use ed25519_dalek::SigningKey;
use nostr::{EventBuilder, JsonUtil, Keys, Kind, Tag, Timestamp};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use tokio_tungstenite::tungstenite;

const PROGRAM: &str = env!("CARGO_BIN_EXE_coldseal-online");
const LISTS: u64 = 50_000;
const PAGE: usize = 500;
const START: u64 = 1_700_000_000;

/// Most lists are short. The newest thousand have 1,500 follows, so that whole pages are long.
fn size_of_list(number: u64) -> usize {
    if number >= LISTS - 1000 { 1500 } else { 50 + number as usize % 400 }
}

/// Each list's date and JSON, newest first. Two in five follow the new key.
fn follow_lists([old, new]: [&str; 2]) -> Vec<(u64, String)> {
    let entry = |key: &str| Tag::parse(["p", key]).unwrap();
    let others: Vec<_> =
        (0..1500u32).map(|n| entry(&hex::encode(Sha256::digest(n.to_be_bytes())))).collect();
    let list = |number: u64| {
        let own = entry(if number % 5 < 2 { new } else { old });
        let tags = others[..size_of_list(number) - 1].iter().cloned().chain([own]);
        let time = START + number / 3;
        let list = EventBuilder::new(Kind::ContactList, "")
            .tags(tags)
            .custom_created_at(Timestamp::from(time));
        (time, list.sign_with_keys(&Keys::generate()).unwrap().as_json())
    };
    (0..LISTS).rev().map(list).collect()
}

/// Starts a relay that has these lists and no other event, and returns its URL.
fn start_relay(lists: Vec<(u64, String)>) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("ws://{}", listener.local_addr().unwrap());
    let lists: &[_] = lists.leak();
    let serve = move |stream| {
        let mut socket = tungstenite::accept(stream).unwrap();
        while let Ok(tungstenite::Message::Text(text)) = socket.read() {
            let request: Value = serde_json::from_str(&text).unwrap();
            let (name, filter) = (&request[1], &request[2]);
            if request[0] != "REQ" {
                continue;
            }
            let wants_lists = filter["kinds"] == json!([3]) && filter["#p"].is_array();
            let span = filter["since"].as_u64().unwrap_or(0)
                ..=filter["until"].as_u64().unwrap_or(u64::MAX);
            for (_, list) in
                lists.iter().filter(|(time, _)| wants_lists && span.contains(time)).take(PAGE)
            {
                socket.write(format!(r#"["EVENT",{name},{list}]"#).into()).unwrap();
            }
            socket.send(json!(["EOSE", name]).to_string().into()).unwrap();
        }
    };
    std::thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            stream.set_nodelay(true).unwrap();
            std::thread::spawn(move || serve(stream));
        }
    });
    url
}

fn main() {
    let root = SigningKey::from_bytes(&[7; 32]);
    let lineage = common::lineage(&root, 2, START);
    let lists = follow_lists([0, 1].map(|at| &*lineage[at].event.pubkey));
    let megabytes = lists.iter().map(|(_, list)| list.len()).sum::<usize>() / 1_000_000;
    let began = Instant::now();
    assert!(lists.iter().all(|(_, list)| nostr::Event::from_json(list).unwrap().verify().is_ok()));
    let bare = began.elapsed().as_secs_f64();
    let url = start_relay(lists);

    let home = tempfile::tempdir().unwrap();
    let events = Vec::from_iter(lineage.iter().map(|sample| json!(sample.event).to_string()));
    fs::write(home.path().join("lineage.jsonl"), events.join("\n")).unwrap();
    let run = |wrapper: &str, arguments: &str| {
        let line = format!("{wrapper} {PROGRAM} --home . {arguments}");
        // `script` gives the command a terminal, on which it shows its progress.
        let mut command = Command::new("script");
        let output =
            command.args(["-qec", &line, "/dev/null"]).current_dir(home.path()).output().unwrap();
        let shown = String::from_utf8(output.stdout).unwrap();
        assert!(output.status.success(), "{shown}");
        shown
    };
    run("", "import lineage.jsonl");
    run("", &format!("pair {}", hex::encode(root.verifying_key())));
    let shown =
        run("/usr/bin/time --format='%e %M' --output=cost", &format!("followers --relay {url}"));
    assert!(shown.contains("20000 follow your present key. 30000 still"), "{shown}");
    let cost = fs::read_to_string(home.path().join("cost")).unwrap();
    let figures: Vec<f64> = cost.split_whitespace().map(|one| one.parse().unwrap()).collect();
    println!("`coldseal-online followers`, on {LISTS} follow lists of {megabytes} MB in all:");
    println!(
        "  {:.1} s, which is {:.2} times rust-nostr's parsing and verifying them; {:.0} MB; progress drawn {} times",
        figures[0],
        figures[0] / bare,
        figures[1] * 1.024e-3,
        shown.matches("Counting:").count()
    );
}
