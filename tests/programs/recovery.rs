//! Nothing left but the paper: a lost key, a forgotten passphrase, a wrong word and too little memory.

use crate::{
    mock::{Habit, Relay},
    room::*,
    terminal::Person,
};

fn words() -> String {
    std::fs::read_to_string(project("vectors/v1/words.txt")).unwrap().trim().into()
}

#[test]
fn the_npub_and_the_paper_give_back_the_present_key() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    let first = room.rotate("a")["pubkey"].as_str().unwrap().to_owned();
    room.rotate("b");
    room.companion(&format!("publish --relay {}", relay.url)).succeeds();
    let key = room.signer("export-key b --format nsec --yes").succeeds();

    let new = Room::new();
    new.companion("request --recover --out request.png").fails("pair");
    let npub = first.parse::<coldseal::PublicKey>().unwrap().to_npub();
    let pair = format!("pair @{npub} --relay {}", relay.url);
    new.companion(&format!("{pair} --root 1A2B-3C4D-5E6F-7A8B-9C0D")).fails(FINGERPRINT);
    new.companion(&pair).says(FINGERPRINT).succeeds();
    new.signer("export-key b --format nsec --yes").fails("request --recover");
    new.companion("request --recover --out request.png").succeeds();
    assert_eq!(
        new.signer("sign --in request.png --out response.png --yes --json").json()["label"],
        "b"
    );
    assert!(!new.path("response.png").exists());
    let again = new
        .signer("export-key b --format nsec --yes")
        .says("newest key that this signer was shown");
    assert_eq!(again.succeeds(), key);
    new.signer("export-key a --format nsec --yes").says("retired").succeeds();
    new.signer("export-key c --format nsec --yes").fails("no epoch");
    assert!(!new.signer("log").succeeds().contains("Signed"));
}

#[test]
fn the_stored_request_for_recovery_still_opens() {
    let room = Room::new();
    room.copy_in(project("vectors/v9/recover-request.txt"), "request.txt");
    assert_eq!(room.signer("sign --in request.txt --yes --json").json()["label"], "2027-Q1");
}

#[test]
fn the_stored_backup_still_gives_its_relays_and_its_unfinished_timestamp() {
    let room = Room::empty();
    room.copy_in(project("vectors/v9/backup.jsonl"), "backup.jsonl");
    room.companion("import backup.jsonl").says("wss://relay.example.com").succeeds();
    room.companion("relays remove wss://relay.example.com").succeeds();
    let setup = |text: &str| {
        let first: serde_json::Value = serde_json::from_str(text.lines().next().unwrap()).unwrap();
        first["coldseal_setup"]["promises"].clone()
    };
    let promises = setup(&room.companion("export --with-copy").succeeds());
    assert!(promises[0].is_object() && promises == setup(&room.read("backup.jsonl")));
}

#[test]
fn a_wrong_word_is_named_in_a_file_and_spelt_out_only_at_the_keyboard() {
    let (room, wrong) = (Room::empty(), words().replacen("amount", "zoo", 1));
    room.write("words.txt", format!("{wrong}\nFingerprint: {FINGERPRINT}\n"));
    let refused = room.signer("restore --in words.txt").says("word 2 is wrong");
    assert!(refused.code == 1 && !refused.err.contains("amount"));

    let mut person = Person::runs(room.signer_command("restore --passphrase-file passphrase"));
    person.answers("Word 1: ", &wrong);
    person.answers("type your fingerprint", FINGERPRINT);
    person.answers("should be \"amount\"", "2 amount");
    person.sees(&format!("backup of the root {FINGERPRINT}"));
    assert_eq!(person.exit_code(), 0);
}

#[test]
fn a_forgotten_passphrase_is_replaced_and_the_ledger_goes_on() {
    let room = Room::new();
    room.rotate("a");
    room.write("passphrase", "quite another one");
    room.write("words.txt", words());
    room.signer("export-key a --format nsec --yes").fails("restore --new-passphrase");
    room.signer("restore --new-passphrase --in words.txt").says("old-vault-1.age").succeeds();
    room.rotate("b");
}

#[test]
fn too_little_memory_for_the_vault_is_an_error_that_changes_nothing() {
    let room = Room::empty();
    room.write("words.txt", words());
    let cramped = |limit: &str, command: &str| {
        let script = format!(r#"ulimit {limit} && exec "$@""#);
        let command = room.signer_command(&format!("--passphrase-file passphrase {command}"));
        run(room.under(&["sh", "-c", &script, "sh"], &command))
    };
    cramped("-v 270000", "restore --in words.txt").fails("256 MiB");
    assert!(!room.path("signer/ledger.jsonl").exists());
    room.signer("restore --in words.txt").succeeds();
    for limit in ["-v 270000", "-d 200000"] {
        cramped(limit, "backup --yes").fails("256 MiB");
    }
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn a_killed_split_leaves_no_hidden_share() {
    let room = Room::new();
    let split = room.signer_command(
        "--passphrase-file passphrase backup --split 2/3 --out out/share.txt --yes",
    );
    let mut kills = 0;
    for nth in 1..20 {
        drop(std::fs::remove_dir_all(room.path("out")));
        std::fs::create_dir(room.path("out")).unwrap();
        let inject = format!("inject=fsync:signal=KILL:when={nth}");
        kills +=
            u32::from(run(room.under(&["strace", "-o", "trace", "-e", &inject], &split)).code != 0);
        for file in std::fs::read_dir(room.path("out")).unwrap() {
            assert!(file.unwrap().file_name().to_str().unwrap().starts_with("share-"));
        }
    }
    assert!(kills >= 6);
}

#[test]
fn each_share_on_the_screen_is_typed_back() {
    let room = Room::new();
    let mut person =
        Person::runs(room.signer_command("backup --split 2/2 --passphrase-file passphrase"));
    person.answers("hand it over", "yes");
    for _ in 0..2 {
        person.answers("press Enter", "");
        person.sees("apart from the others.");
        let sheet = person.answers("on paper. ", "");
        let cells: Vec<_> = sheet.split_whitespace().collect();
        let word =
            |number| cells.windows(2).find(|pair| pair[0] == format!("{number}.")).unwrap()[1];
        person.answers("Word 1: ", "zoom");
        person.answers("not word 1", &Vec::from_iter((1..=46).map(word)).join(" "));
    }
    assert_eq!(person.exit_code(), 0);
}

#[test]
fn both_programs_say_that_a_first_device_begins_a_separate_account() {
    let room = Room::new();
    room.rotate("a");
    let device = nostr::Keys::generate().public_key.to_hex();
    room.companion(&format!("devices add {device} --out request.png"))
        .says("separate account")
        .succeeds();
    room.signer("sign --in request.png --out response.png --yes")
        .says("separate account")
        .succeeds();
}
