//! Crashes, full disks and concurrent processes, at each step of each write.

use std::{collections::HashSet, fs, process::Command};

use serde_json::Value;

use crate::{
    mock::{Habit, Relay},
    room::*,
};

/// Each system call that changes a file, or that shows a result.
const STEPS: [&str; 9] = [
    "mkdir",
    "write",
    "pwrite64",
    "fsync",
    "fdatasync",
    "renameat",
    "renameat2",
    "unlink",
    "linkat",
];
const FAULTS: [&str; 2] = ["signal=KILL", "error=ENOSPC"];

impl Room {
    /// A copy of this room.
    fn twin(&self) -> Self {
        let twin = Self::empty();
        let mut copy = self.command("cp", "-a .");
        copy.arg(twin.path(""));
        run(copy).succeeds();
        twin
    }

    /// Runs a command once for each fault at each of its steps, each time in a copy of this room,
    /// and calls `check` on that copy afterwards.
    fn at_each_step(&self, command: impl Fn(&Self) -> Command, check: impl Fn(&Self, Ran)) {
        let traced = |room: &Self, options: &str| {
            let strace = format!("strace -o trace -e trace=?{} {options}", STEPS.join(",?"));
            run(room.under(&strace.split_whitespace().collect::<Vec<_>>(), &command(room)))
        };
        let rehearsal = self.twin();
        traced(&rehearsal, "").succeeds();
        let (trace, mut faults) = (rehearsal.read("trace"), 0);
        for step in STEPS {
            let calls = trace.lines().filter(|line| line.starts_with(&format!("{step}(")));
            // Writes to standard error, and writes that wake an event loop, change nothing.
            let is_idle =
                |line: &str| line.starts_with("write(2,") || line.contains(r#""\1\0\0\0\0\0\0\0""#);
            for (_, number) in calls.zip(1..).filter(|(line, _)| !is_idle(line)) {
                for fault in FAULTS {
                    let room = self.twin();
                    println!("{fault} at {step} number {number}");
                    let ran = traced(&room, &format!("-e inject={step}:{fault}:when={number}"));
                    check(&room, ran);
                    faults += 1;
                }
            }
        }
        assert!(faults >= 8, "{trace}");
    }

    fn unattended(&self, arguments: &str) -> Command {
        self.signer_command(&format!("--passphrase-file passphrase {arguments}"))
    }

    fn labels(&self) -> Vec<Value> {
        let log = self.signer("log --json").json();
        let labels = log["entries"].as_array().unwrap().iter();
        let labels = labels.map(|entry| entry["epoch"]["seal"]["terms"]["label"].clone());
        labels.filter(|label| !label.is_null()).collect()
    }

    /// A room with one epoch, and two different requests for the label "next" in `a.txt` and
    /// `b.txt`.
    fn asked_twice() -> Self {
        let room = Self::new();
        room.rotate("first --at 2025-01-01");
        room.companion("request next --at 2025-04-01 --out a.txt").succeeds();
        room.companion("request next --at 2025-04-02 --out b.txt").succeeds();
        room
    }
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn a_response_that_was_shown_is_never_forgotten_and_its_label_never_reused() {
    for out in ["shown.txt", "-"] {
        let sign = |room: &Room| room.unattended(&format!("sign --in a.txt --out {out} --yes"));
        Room::asked_twice().at_each_step(sign, |room, ran| {
            let names = fs::read_dir(room.path("")).unwrap().map(|entry| entry.unwrap().path());
            let files = names.filter_map(|path| fs::read_to_string(path).ok());
            let shown = files.chain([ran.out]).find(|text| text.starts_with("UR:COLDSEAL-RESP"));
            assert!(shown.is_some() || ran.code != 0);

            // The second request is signed only if no response to the first has left the signer.
            let is_rival_signed = room.signer("sign --in b.txt --out - --yes").code == 0;
            assert_eq!(room.labels(), ["first", "next"]);
            if let Some(shown) = shown {
                assert!(!is_rival_signed);
                assert_eq!(room.signer("sign --in a.txt --out - --yes").succeeds(), shown);
            }
            assert_eq!(fs::read_dir(room.path("signer")).unwrap().count(), 3, "a draft is left");
        });
    }
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn a_secret_that_was_handed_over_is_in_the_log() {
    let export =
        |room: &Room| room.unattended("export-key first --format nsec --out key.txt --yes");
    Room::asked_twice().at_each_step(export, |room, _| {
        let log = room.signer("log").succeeds();
        if room.path("key.txt").exists() {
            assert!(
                [0, 64].contains(&room.read("key.txt").len()) && log.contains("Exported the key")
            );
        }
    });
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn slow_a_new_vault_is_whole_or_absent() {
    let room = Room::empty();
    room.write("seed", SEED);
    let restore = "restore --unused --in seed";
    room.at_each_step(
        |room| room.unattended(restore),
        |room, ran| {
            match room.path("signer/vault.age").exists() {
                true => room.signer("backup --yes").says("abandon amount").succeeds(),
                false if ran.code == 0 => panic!("it claims a vault"),
                false => room.signer(restore).succeeds(),
            };
            room.signer("log").says("never to have signed").succeeds();
        },
    );
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn slow_the_vault_opens_with_the_old_passphrase_or_the_new() {
    let room = Room::asked_twice();
    room.write("new", "another passphrase");
    let change = |room: &Room| room.unattended("change-passphrase --new-passphrase-file new");
    room.at_each_step(change, |room, ran| {
        if ran.code == 0 || room.signer("backup --yes").code != 0 {
            run(room.signer_command("--passphrase-file new backup --yes")).succeeds();
        }
    });
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn a_request_that_was_shown_is_remembered_even_by_a_new_store() {
    let request = "request first --at 2025-01-01 --out -";
    Room::new().at_each_step(
        |room| room.companion_command(request),
        |room, ran| {
            let shown =
                if ran.out.is_empty() { room.companion(request).succeeds() } else { ran.out };
            room.write("request.txt", shown);
            room.signer("sign --in request.txt --out response.txt --yes").succeeds();
            room.companion("receive --in response.txt").succeeds();
        },
    );
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn an_event_that_was_received_reaches_a_relay() {
    let (room, relay) = (Room::asked_twice(), Relay::start(Habit::Honest));
    room.signer("sign --in a.txt --out response.txt --yes").succeeds();
    let (receive, publish) =
        ("receive --in response.txt", format!("publish --relay {}", relay.url));
    let is_delivered = |room: &Room| {
        relay.events.lock().unwrap().clear();
        room.companion(&publish).succeeds();
        let events = relay.events.lock().unwrap();
        let lineage = events.iter().filter(|event| event["kind"] == 30001);
        assert_eq!(lineage.map(|event| event["id"].to_string()).collect::<HashSet<_>>().len(), 2);
    };
    room.at_each_step(
        |room| room.companion_command(receive),
        |room, ran| {
            if ran.out.is_empty() {
                room.companion(receive).succeeds();
            }
            is_delivered(room);
        },
    );
    room.companion(receive).succeeds();
    room.at_each_step(|room| room.companion_command(&publish), |room, _| is_delivered(room));
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn a_full_or_read_only_disk_gets_its_remedy_and_no_result() {
    let room = Room::asked_twice();
    let full = r#"mkdir -p disk && mount -t tmpfs -o size=256k none disk && cp -r signer companion disk &&
        mount --bind disk/signer signer && mount --bind disk/companion companion &&
        ! cat /dev/zero > disk/filler 2> /dev/null && exec "$@""#;
    let read_only =
        r#"mount -o bind,ro signer signer && mount -o bind,ro companion companion && exec "$@""#;
    for (script, remedy) in [(full, "Free some space"), (read_only, "disk that can be written")] {
        let on_disk = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh"];
        let sign = room.unattended("sign --in a.txt --out - --yes");
        assert_eq!(run(room.under(&on_disk, &sign)).fails(remedy), "");
        let request = room.companion_command("request other --out -");
        assert_eq!(run(room.under(&on_disk, &request)).fails("store.sqlite"), "");
        run(room.under(&on_disk, &room.unattended("log"))).says("\"first\"").succeeds();
    }
}

#[test]
fn a_torn_or_edited_ledger_signs_nothing_and_the_root_survives() {
    let room = Room::asked_twice();
    let ledger = room.read("signer/ledger.jsonl");
    let torn = ledger.match_indices('\n').map(|(end, _)| ledger[..end - 1].to_owned());
    let without_epoch =
        ledger.split_inclusive('\n').filter(|line| !line.contains("first")).collect();
    for damaged in torn.chain([String::new(), without_epoch, ledger.replace("first", "frost")]) {
        room.write("signer/ledger.jsonl", &damaged);
        assert_eq!(room.signer("sign --in a.txt --out - --yes").fails("move it aside"), "");
        assert_eq!(room.read("signer/ledger.jsonl"), damaged);
    }
    fs::remove_file(room.path("signer/ledger.jsonl")).unwrap();
    room.signer("sign --in a.txt --out - --yes").fails("--with-history");
    room.rotate("next --with-history");
}

#[test]
fn copies_that_run_at_once_issue_a_label_once() {
    let room = Room::asked_twice();
    let race = |commands: [Command; 4]| {
        std::thread::scope(|scope| {
            commands.map(|c| scope.spawn(|| run(c))).map(|t| t.join().unwrap())
        })
    };
    let sign = |name| room.unattended(&format!("sign --in {name}.txt --out - --yes"));
    let signed = race(["a", "b", "a", "b"].map(sign)).into_iter().filter(|ran| ran.code == 0);
    let responses: Vec<_> = signed.map(|ran| ran.out).collect::<HashSet<_>>().into_iter().collect();
    assert_eq!((responses.len(), room.labels()), (1, vec!["first".into(), "next".into()]));

    room.write("response.txt", &responses[0]);
    for ran in race([(); 4].map(|()| room.companion_command("receive --in response.txt"))) {
        ran.succeeds();
    }
    assert_eq!(room.companion("export").succeeds().lines().count(), 2);
}
