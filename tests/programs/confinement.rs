//! The signer's protections, each tried from inside or outside the real program.

use std::{
    fs::{self, File},
    os::unix::fs::{FileExt, symlink},
    process::Command,
};

use hkdf::Hkdf;
use memchr::memmem;
use sha2::{Digest, Sha256, Sha512};
use tempfile::NamedTempFile;

use crate::{room::*, terminal::Person};

/// A wrapper that runs a program in a user namespace, whose owner may read the program's memory.
pub const OBSERVED: [&str; 2] = ["unshare", "--map-root-user"];

/// Preloads `tests/peers/intruder.c` into `program`. Returns a private file, which the signer does
/// not need, for the intruder to try to reach.
pub fn plant_intruder(room: &Room, program: &mut Command) -> NamedTempFile {
    let mut compiler = room.command("cc", "-shared -fPIC -o intruder.so");
    compiler.arg(project("tests/peers/intruder.c"));
    run(compiler).succeeds();
    room.write("bait", "");
    let private = NamedTempFile::new_in("/var/tmp").unwrap();
    program.env("LD_PRELOAD", room.path("intruder.so")).env("PRIVATE_FILE", private.path());
    private
}

/// The sandbox escapes that the intruder reported as open.
#[track_caller]
pub fn ways_out(report: &str) -> Vec<&str> {
    let lines: Vec<_> = report.lines().filter_map(|line| line.strip_prefix("intruder: ")).collect();
    assert!(lines.len() >= 13, "{report}");
    lines.into_iter().filter_map(|line| line.strip_suffix(" open")).collect()
}

/// Every encoding of one root's secrets, by name, to search memory for.
pub struct Secrets(Vec<(&'static str, Vec<u8>)>);

#[derive(PartialEq)]
pub enum Pages {
    Locked,
    Swappable,
    Any,
}

impl Room {
    /// A room with a random root. The test vector's seed would always be found in memory, since the
    /// signer holds it for its known-answer test.
    pub fn with_random_root() -> (Self, Secrets) {
        let (room, seed) = (Self::empty(), nostr::Keys::generate().secret_key().secret_bytes());
        room.write("seed", hex::encode(seed));
        room.signer("restore --unused --in seed").succeeds();
        let mut key = [0; 32];
        Hkdf::<Sha256>::new(Some(b"nostr-cold-root"), &seed)
            .expand(b"epoch:first", &mut key)
            .unwrap();
        let words = bip39::Mnemonic::from_entropy(&seed).unwrap().to_string();
        let secrets = vec![
            ("root", seed.to_vec()),
            ("root in hex", hex::encode(seed).into()),
            ("root as words", words.as_bytes()[..40].to_vec()),
            ("expanded root", Sha512::digest(seed)[1..31].to_vec()),
            ("epoch key", key.to_vec()),
            ("passphrase", PASSPHRASE.into()),
        ];
        (room, Secrets(secrets))
    }
}

impl Secrets {
    /// Searches the writable memory of a process.
    pub fn found_in(&self, pid: u32, pages: Pages) -> Vec<&'static str> {
        let memory = File::open(format!("/proc/{pid}/mem")).unwrap();
        let maps = fs::read_to_string(format!("/proc/{pid}/smaps")).unwrap();
        let ranges = maps.lines().filter_map(|line| line.split(' ').next()?.split_once('-'));
        let flags = maps.lines().filter_map(|line| line.strip_prefix("VmFlags:"));
        let mut found = Vec::new();
        for ((start, end), flags) in ranges.zip(flags) {
            let kind = if flags.contains(" lo") { Pages::Locked } else { Pages::Swappable };
            if flags.contains(" wr") && (pages == kind || pages == Pages::Any) {
                let [start, end] = [start, end].map(|at| u64::from_str_radix(at, 16).unwrap());
                let mut bytes = vec![0; (end - start) as usize];
                memory.read_exact_at(&mut bytes, start).unwrap();
                let there =
                    self.0.iter().filter(|(_, secret)| memmem::find(&bytes, secret).is_some());
                found.extend(there.map(|(name, _)| *name));
            }
        }
        found
    }
}

#[test]
fn code_that_takes_over_the_signer_finds_no_way_out() {
    let room = Room::new();
    for command in ["sign --in bait", "scan bait", "restore --home new --in bait"] {
        let mut signer = room.signer_command(command);
        let _private = plant_intruder(&room, &mut signer);
        assert_eq!(ways_out(&run(signer).err), [""; 0], "{command}");
    }
    // The companion is not confined, so it shows that the intruder does detect open escapes.
    let mut companion = room.companion_command("verify bait");
    let _private = plant_intruder(&room, &mut companion);
    let report = run(companion).err;
    for way in ["ipv4", "unix", "connect", "program", "typing", "read", "write"] {
        assert!(ways_out(&report).contains(&way), "{report}");
    }
}

#[test]
fn links_and_pipes_work_under_confinement() {
    let room = Room::new();
    room.rotate("first");
    for name in ["signer/vault.age", "signer/ledger.jsonl", "response.png"] {
        let elsewhere = format!("{}.d/file", name.replace('/', "-"));
        room.copy_in(room.path(name), &elsewhere);
        fs::remove_file(room.path(name)).unwrap();
        symlink(room.path(&elsewhere), room.path(name)).unwrap();
    }
    room.companion("request second --out request.txt").succeeds();
    let script = r#""$@" --passphrase-file <(cat passphrase) --in /dev/stdin < request.txt"#;
    let sign = room.signer_command("sign --yes --out response.png");
    run(room.under(&["bash", "-c", script, "bash"], &sign)).succeeds();
    room.companion("receive --in response.png.d/file").succeeds();
    assert!(room.read("signer-ledger.jsonl.d/file").contains("second"));
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn check_tells_the_truth_about_what_is_missing() {
    let room = Room::new();
    let missing = |wrapper: &[&str]| {
        let report = run(room.under(wrapper, &room.signer_command("check --json"))).out;
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        let all = report["protections"].as_array().unwrap().iter();
        let missing = all.filter(|protection| protection["in_force"] == false);
        missing.map(|protection| protection["name"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    let without = |call: &str| {
        missing(&["strace", "-o", "/dev/null", "-e", &format!("inject={call}:error=ENOSYS")])
    };
    assert_eq!(missing(&["env"]), "");
    assert_eq!(without("seccomp"), "network tracing");
    assert_eq!(without("landlock_create_ruleset"), "files tracing");
    assert_eq!(without("mlock"), "tracing locked-memory");
}

#[test]
fn a_build_with_a_wrong_answer_does_nothing() {
    let room = Room::new();
    let mut program = fs::read(SIGNER).unwrap();
    let salts: Vec<_> = memmem::find_iter(&program, b"nostr-co").collect();
    salts.into_iter().for_each(|at| program[at] = b'N');
    room.write("patched", program);
    // Another process makes the copy, so that no thread of this one has the executable open for
    // writing.
    run(room.command("install", "patched broken")).succeeds();
    run(room.command(room.path("broken"), "--home signer log"))
        .fails("fails its known-answer test");
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn secrets_are_pinned_and_private_while_open_and_gone_afterwards() {
    let (room, secret) = Room::with_random_root();
    room.companion("request first --out request.txt").succeeds();
    // Without capabilities, the signer and the process that probes it are like an ordinary user's
    // programs.
    let script = r#"setpriv --bounding-set=-all sh -c 'echo "pid $$."; exec "$@"' sh "$@""#;
    let sign =
        room.under(&["sh", "-c", script, "sh"], &room.signer_command("sign --in request.txt"));
    let mut person = Person::runs(room.under(&OBSERVED, &sign));
    person.sees("pid ");
    let pid: u32 = person.sees(".").parse().unwrap();
    person.answers("passphrase: ", PASSPHRASE);
    person.sees("Type yes");
    assert!(secret.found_in(pid, Pages::Locked).contains(&"root"));
    assert_eq!(secret.found_in(pid, Pages::Swappable), [""; 0]);

    let limits = fs::read_to_string(format!("/proc/{pid}/limits")).unwrap();
    let core = limits.lines().find_map(|line| line.strip_prefix("Max core file size")).unwrap();
    assert_eq!(core.split_whitespace().collect::<Vec<_>>(), ["0", "0", "bytes"]);

    let peer = format!("--user --preserve-credentials --target {pid} setpriv --bounding-set=-all");
    run(room.command("nsenter", &format!("{peer} strace -p {pid}"))).fails("not permitted");
    run(room.command("nsenter", &format!("{peer} cat /proc/{pid}/mem"))).fails("denied");

    person.answers(": ", "yes");
    person.sees("then press Enter");
    assert_eq!(secret.found_in(pid, Pages::Any), [""; 0]);
    person.0.send_line("").unwrap();
    assert_eq!(person.exit_code(), 0);
}
