//! Measures resolving a key tree from files, with every signature and timestamp checked.

#[path = "common/key_tree.rs"]
mod key_tree;

use std::{fs, process::Command, time::Instant};

use nostr::Keys;
use serde_json::{Value, json};

fn main() {
    println!("`coldseal-online tree status`, as a whole process with a new store:");
    for events in [1000, 10_000] {
        // Each key gets a master and four children, and every fourth key is killed.
        let mut tree = key_tree::KeyTreeFixture::default();
        let mut height = 0;
        let keys: Vec<_> = (0..events).map(|_| [Keys::generate(), Keys::generate()]).collect();
        let mut steps = Vec::new();
        for (number, [key, master]) in keys.iter().enumerate() {
            steps.extend(number.checked_sub(1).map(|number| (261, &keys[number / 4][1], key)));
            steps.push((260, key, master));
        }
        steps.truncate(events * 8 / 9);
        steps.extend(keys.iter().skip(1).step_by(4).map(|[key, master]| (262, master, key)));
        for (kind, author, target) in steps.into_iter().take(events) {
            height += 1;
            tree.link(kind, author, target, height, true);
        }

        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("events"), json!(tree.events).to_string()).unwrap();
        fs::write(folder.path().join("headers"), json!(tree.headers).to_string()).unwrap();
        let run = |home: usize| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_coldseal-online"));
            command.args("tree status --json --events events --headers headers --home".split(' '));
            command.args([home.to_string(), keys[0][0].public_key.to_hex()]).current_dir(&folder);
            let began = Instant::now();
            let tree: Value = serde_json::from_slice(&command.output().unwrap().stdout).unwrap();
            assert!(
                tree["keys"].as_array().unwrap().len() >= events * 4 / 9
                    && tree["pending"] == json!([])
            );
            began.elapsed()
        };
        let mut times: Vec<_> = (0..5).map(run).collect();
        times.sort();
        println!(
            "  {events:6} events {:8.0?}, {:.0?} an event",
            times[2],
            times[2] / events as u32
        );
    }
}
