//! Measures the companion with a copy of ten years: a new profile and follow list on each day, and
//! 50,000 notes. It also measures how soon `watch` tells of a change, on rust-nostr's relay.
//!
//! It leaves the backup files in `target/tmp`, for `web/bench/copy.js`.

mod common;
#[path = "common/relay.rs"]
mod relay;

use std::{
    fs::{self, File},
    io::{BufRead, BufReader, BufWriter, Write},
    path::Path,
    process::{Command, Stdio},
    time::{Duration, Instant},
};

use ed25519_dalek::SigningKey;
use nostr::{Event, EventBuilder, JsonUtil, Keys, Kind, Tag, Timestamp};
use serde_json::json;
use sha2::{Digest, Sha256};
use tokio_tungstenite::tungstenite;

const PROGRAM: &str = env!("CARGO_BIN_EXE_coldseal-online");
const DAY: u64 = 86_400;
const DAYS: u64 = 3650;
const NOTES: u64 = 50_000;
const FOLLOWS: u64 = 1500;
const CHANGES: u64 = 9;

fn signed(keys: &Keys, kind: u16, time: u64, tags: Vec<Tag>, content: String) -> Event {
    let event = EventBuilder::new(Kind::from(kind), content).tags(tags);
    event.custom_created_at(Timestamp::from(time)).sign_with_keys(keys).unwrap()
}

fn profile(keys: &Keys, time: u64, address: &str) -> Event {
    let content = json!({"name": "Ada", "about": format!("As of {time}"), "lud16": address});
    signed(keys, 0, time, Vec::new(), content.to_string())
}

/// Writes a backup of the last `days` and of `notes` notes. It returns what a relay would have.
fn write_backup(
    path: &Path,
    keys: &Keys,
    lineage: &Event,
    now: u64,
    days: u64,
    notes: u64,
) -> Vec<Event> {
    let mut file = BufWriter::new(File::create(path).unwrap());
    writeln!(file, "{}", lineage.as_json()).unwrap();
    let mut write = |event: &Event| {
        let json = event.as_json();
        let mark = json!({"version": 1, "seen_at": event.created_at});
        writeln!(file, r#"{},"coldseal_copy":{mark}}}"#, &json[..json.len() - 1]).unwrap();
    };
    let person = |number: u64| {
        Tag::parse(["p", &hex::encode(Sha256::digest(number.to_be_bytes()))]).unwrap()
    };
    let mut served = Vec::new();
    for age in (1..=days).rev() {
        // Each day she follows two people, and drops the two whom she followed last.
        let follows =
            (2..FOLLOWS).chain([0, 1].map(|new| FOLLOWS + 2 * age + new)).map(person).collect();
        let time = now - age * DAY;
        served = vec![
            profile(keys, time, "ada@pay.example"),
            signed(keys, 3, time, follows, String::new()),
        ];
        served.iter().for_each(&mut write);
    }
    for number in 1..=notes {
        let note =
            signed(keys, 1, now - number * DAYS * DAY / NOTES, Vec::new(), format!("{number:140}"));
        write(&note);
        served.push(note);
    }
    served.push(lineage.clone());
    served
}

/// Elapsed seconds, and peak memory in megabytes.
fn measure(home: &Path, arguments: &[&str]) -> [f64; 2] {
    let mut command = Command::new("time");
    command
        .args(["--format=%M", "--output=cost", PROGRAM, "--home", "."])
        .args(arguments)
        .current_dir(home);
    let began = Instant::now();
    let output = command.stdout(Stdio::null()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let kilobytes: f64 = fs::read_to_string(home.join("cost")).unwrap().trim().parse().unwrap();
    [began.elapsed().as_secs_f64(), kilobytes * 1.024e-3]
}

/// The seconds from each changed payment address to its alert. Each change follows the last alert
/// at once, which is the worst moment, since the watch rests between two looks.
fn alert_delays(home: &Path, url: &str, keys: &Keys) -> Vec<f64> {
    let mut command = Command::new(PROGRAM);
    command.args(["watch", "--home", ".", "--relay", url]).current_dir(home);
    let mut watch = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut alerts = BufReader::new(watch.stdout.take().unwrap()).lines();
    let (mut socket, _) = tungstenite::connect(url).unwrap();
    std::thread::sleep(Duration::from_secs(10));
    let delay = |number| {
        let address = format!("eve{number}@pay.example");
        let change = profile(keys, Timestamp::now().as_secs() + number, &address);
        let began = Instant::now();
        socket.send(json!(["EVENT", change]).to_string().into()).unwrap();
        assert!(alerts.any(|alert| alert.unwrap().contains(&address)));
        began.elapsed().as_secs_f64()
    };
    let mut delays: Vec<_> = (0..CHANGES).map(delay).collect();
    watch.kill().unwrap();
    watch.wait().unwrap();
    delays.sort_by(f64::total_cmp);
    delays
}

fn main() {
    let now = Timestamp::now().as_secs();
    let epoch =
        common::lineage(&SigningKey::from_bytes(&[7; 32]), 1, now - (DAYS + 1) * DAY).remove(0);
    let keys = Keys::new(epoch.key.secret_key().into());
    let lineage = Event::from_json(serde_json::to_string(&epoch.event).unwrap()).unwrap();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    write_backup(&folder.join("empty.jsonl"), &keys, &lineage, now, 0, 0);
    for (name, days, notes) in [("one-day", 1, 0), ("ten-years", DAYS, NOTES)] {
        let backup = folder.join(format!("{name}.jsonl"));
        let url = relay::start(write_backup(&backup, &keys, &lineage, now, days, notes));
        let home = tempfile::tempdir_in(folder).unwrap();
        println!(
            "A copy of {name}, whose backup has {} MB:",
            fs::metadata(&backup).unwrap().len() / 1_000_000
        );
        for (label, arguments) in [
            ("import", &["import", backup.to_str().unwrap()][..]),
            ("export, which first reads all posts", &["export", "--with-copy", "--relay", &url]),
            ("status", &["status", "--relay", &url]),
            ("watch --once", &["watch", "--once", "--relay", &url]),
        ] {
            let [seconds, megabytes] = measure(home.path(), arguments);
            println!("  {label:36} {seconds:6.2} s, {megabytes:4.0} MB");
        }
        let delays = alert_delays(home.path(), &url, &keys);
        println!(
            "  an alert follows after {:.2} s, and at most {:.2} s",
            delays[delays.len() / 2],
            delays[delays.len() - 1]
        );
    }
}
