//! The signing ceremony (request, sign, receive), and the ways in which it goes wrong.

use std::{fs, os::unix::fs::PermissionsExt};

use crate::room::*;

#[test]
fn the_demo_runs() {
    let room = Room::empty();
    room.companion("demo").says("plain CRI-01 client").says("The thief fooled no one").succeeds();
    assert!(!room.path("companion").exists());
}

#[test]
fn a_used_label_is_refused_on_both_machines() {
    let room = Room::new();
    assert_eq!(room.rotate("--at 2025-02-01")["tags"][2][1], "2025-Q1");
    room.companion("request 2025-Q1 --at 2025-02-02").fails("Try \"2025-Q1.2\"");
    room.companion("request 2025-Q1 --profile ed25519 --home other --out again.png").succeeds();
    room.signer("sign --in again.png --yes").fails("already used");
}

#[test]
fn a_lost_response_is_recovered() {
    let room = Room::new();
    room.rotate("a");
    room.companion("request b --out b.png").succeeds();
    let lost = room.signer("sign --in b.png --out - --yes").succeeds();
    assert_eq!(room.signer("sign --in b.png --out -").succeeds(), lost);

    room.companion("request c --out c.png").succeeds();
    room.signer("sign --in c.png --out missed.png --yes").fails("ahead of the request");
    assert_eq!(room.companion("receive --in missed.png").json()["tags"][2][1], "b");
    assert_eq!(room.rotate("c")["tags"][4][1], "3");
}

#[test]
fn a_restored_signer_catches_up_from_the_history() {
    let room = Room::new();
    for label in ["a", "b", "c", "d"] {
        room.rotate(label);
    }
    fs::remove_file(room.path("signer/ledger.jsonl")).unwrap();
    room.companion("request e --out request.png").succeeds();
    room.signer("sign --in request.png --yes").fails("--with-history");
    assert_eq!(room.rotate("e --with-history")["tags"][4][1], "5");
    room.signer("export-key a --format nsec --yes").says("retired").says("nsec1").succeeds();
}

#[test]
fn a_theft_is_recalled_until_an_epoch_answers_it() {
    let room = Room::new();
    room.rotate("a --at 2025-01-01");
    let reminder = "--compromised-since 1738368000";
    room.companion("request b --compromised-since 2025-02-01 --out lost.png").succeeds();
    room.companion("request b --with-history --out request.png").says(reminder).succeeds();
    room.rotate(&format!("b {reminder}"));
    assert!(!room.companion("request c --out request.png").err.contains(reminder));
}

#[test]
fn nothing_is_signed_unasked_and_yes_overrides_no_refusal() {
    let room = Room::new();
    room.companion("request a --out a.png").succeeds();
    room.signer("sign --in a.png --out response.png").fails("add --yes");
    room.companion("request a --at 2999-01-01 --out a.png").succeeds();
    room.signer("sign --in a.png --out response.png --yes").fails("type the date 2999-01-01");
    assert!(
        !room.path("response.png").exists() && !room.signer("log").succeeds().contains("Signed")
    );
}

#[test]
fn receive_takes_only_what_it_asked_of_its_own_root() {
    let room = Room::new();
    room.rotate("a");
    room.companion("receive --in response.png --home stranger").fails("answers no request");
    room.companion("status --home stranger").fails("paired with no root");

    room.write("seed", "11".repeat(32));
    room.signer("restore --in seed --home other").succeeds();
    room.signer("sign --in request.png --out other.png --yes --home other").succeeds();
    room.companion("receive --in other.png").fails(&format!("paired with {FINGERPRINT}"));
    room.companion("request b --out b.png").succeeds();
    room.signer("sign --in b.png --home other").fails(&format!("another root, {FINGERPRINT}"));
}

#[test]
fn a_mistyped_pairing_can_be_replaced_and_a_real_one_cannot() {
    let room = Room::new();
    let other = "8382ece43facb2c7b5093773cfda2396e129fab87030898873dbd92e490b24a7";
    room.companion(&format!("pair {other}")).succeeds();
    room.companion(&format!("pair {ROOT}")).succeeds();
    room.rotate("a");
    room.companion(&format!("pair {other}")).fails("folder of its own");
}

#[test]
fn files_are_private_and_hold_no_secret() {
    let room = Room::empty();
    room.write("seed", SEED);
    room.signer("restore --in seed").succeeds();
    room.signer("restore --in seed").fails("never overwritten");
    room.rotate("a");
    let key = room.signer("export-key a --format hex --yes").succeeds();
    room.signer("export-key a --format nsec --yes --out key.png").succeeds();
    room.signer("export-key a --format nsec --yes --out key.png").fails("exists");
    let texts = [SEED, key.trim(), PASSPHRASE, "abandon amount liar"].map(|text| text.into());
    let secrets: Vec<Vec<u8>> =
        [SEED, key.trim()].map(|raw| hex::decode(raw).unwrap()).into_iter().chain(texts).collect();

    let mode = |path: &std::path::Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    assert_eq!(mode(&room.path("key.png")), 0o600);
    for home in ["signer", "companion"].map(|home| room.path(home)) {
        assert_eq!(mode(&home), 0o700);
        for file in fs::read_dir(home).unwrap().map(|file| file.unwrap().path()) {
            let content = fs::read(&file).unwrap();
            assert_eq!(mode(&file), 0o600);
            assert!(secrets.iter().all(|secret| memchr::memmem::find(&content, secret).is_none()));
        }
    }
    // Each guess at the passphrase costs scrypt with this work factor.
    let vault = fs::read(room.path("signer/vault.age")).unwrap();
    assert!(String::from_utf8_lossy(&vault).lines().nth(1).unwrap().ends_with(" 18"));
    room.write("passphrase", "another guess");
    room.signer("backup --yes").fails("wrong passphrase");
}

#[test]
fn a_wrong_passphrase_and_a_damaged_vault_are_told_apart() {
    let room = Room::new();
    room.write("passphrase", format!("\u{feff}{PASSPHRASE}\r\n"));
    room.signer("backup --yes").says("abandon amount liar").succeeds();
    room.write("new", "another passphrase");
    room.signer("change-passphrase --new-passphrase-file new").succeeds();
    room.signer("backup --yes").fails("wrong passphrase");
    room.copy_in(room.path("new"), "passphrase");
    room.signer("backup --yes").says("abandon amount liar").succeeds();
    room.write("passphrase", "wrong");
    room.signer("backup --yes").fails("wrong passphrase");
    room.write("signer/vault.age", &fs::read(room.path("signer/vault.age")).unwrap()[..60]);
    room.signer("backup --yes").fails("damaged");
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn the_root_opens_only_offline_or_with_a_logged_flag() {
    let room = Room::new();
    let backup = "backup --yes --home signer --passphrase-file passphrase";
    let in_own_network = |setting_up: &str, command: &str| {
        let script = format!(r#"PATH=$PATH:/usr/sbin; {setting_up} && exec "$@""#);
        run(room
            .under(&["unshare", "-rn", "sh", "-c", &script, "sh"], &room.command(SIGNER, command)))
    };
    let cable = "ip link add near type veth peer far && ip link set near up && ip link set far up";
    for command in [backup, "init --home new", "restore --in passphrase --home new"] {
        in_own_network(cable, command).fails("has a network link");
    }
    in_own_network("ip link set lo up", backup).succeeds();
    assert!(!room.signer("log").succeeds().contains("--allow-network"));
    room.signer("backup --yes").succeeds();
    room.signer("log").says("--allow-network").succeeds();
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn a_link_that_comes_up_later_ends_a_command_that_waits() {
    let room = Room::new();
    let cable = "ip link add near type veth peer far && ip link set near up && ip link set far up";
    let later = format!("(until [ -e now ]; do sleep 0.1; done; {cable}) &");
    let script = format!(r#"PATH=$PATH:/usr/sbin; {later} exec "$@""#);
    let backup = room.command(SIGNER, "backup --home signer --passphrase-file passphrase");
    let mut person = crate::terminal::Person::runs(
        room.under(&["unshare", "-rn", "sh", "-c", &script, "sh"], &backup),
    );
    person.sees("Type yes");
    room.write("now", "");
    person.sees("has a network link");
    assert_eq!(person.exit_code(), 1);
    assert!(!room.signer("log").succeeds().contains("backup"));
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn a_folder_is_proved_before_any_word_is_shown_and_needs_no_links() {
    let room = Room::empty();
    room.write("seed", SEED);
    let failing = |calls: &[&str], command: &str| {
        let faults = calls.iter().map(|call| format!("--inject={call}"));
        let strace: Vec<_> =
            ["strace".into(), "-o/dev/null".into()].into_iter().chain(faults).collect();
        let command = room.signer_command(&format!("--passphrase-file passphrase {command}"));
        run(room.under(&Vec::from_iter(strace.iter().map(String::as_str)), &command))
    };
    failing(&["renameat,renameat2,rename,linkat:error=EPERM"], "init").fails("cannot write in");
    // These are the errors that exFAT gives through FUSE.
    failing(&["renameat2:error=EINVAL", "linkat:error=EPERM"], "restore --in seed")
        .says(FINGERPRINT)
        .succeeds();
}

#[test]
fn a_secret_given_as_an_argument_is_not_repeated() {
    let room = Room::new();
    let nsec = "nsec1vl029mgpspedva04g90vltkh6fvh240zqtv9k0t9af8935ke9laqsnlfe5";
    for (ran, code) in [
        (room.companion(&format!("status {nsec}")), 2),
        (room.companion(&format!("verify {nsec}")), 1),
        (room.companion(&format!("request {nsec}")), 1),
        (room.signer(&format!("scan --json {SEED}")), 1),
        (room.signer(&format!("restore {SEED}")), 2),
        (room.signer(&format!("restore --home new --in {SEED}")), 1),
        (room.signer(&format!("export-key {nsec} --yes")), 1),
    ] {
        assert_eq!(ran.code, code, "{}", ran.err);
        let said = ran.out + &ran.err;
        assert!(!said.contains(&nsec[10..30]) && !said.contains(&SEED[10..30]), "{said}");
    }
}

#[test]
fn a_label_is_never_altered_and_never_shown_raw() {
    let (room, label) = (Room::new(), " e\u{301}\u{202e}\"\\🔑");
    let mut request = room.companion_command("request --out request.png");
    request.arg(label);
    run(request).succeeds();
    let review = room.signer("sign --in request.png --out response.png --yes");
    review.says(r#""<U+0020>e<U+0301><U+202E><U+0022>\<U+1F511>""#).succeeds();
    let received = room.companion("receive --in response.png").says("\\u202e");
    assert_eq!(received.json()["tags"][2][1], label);
}
