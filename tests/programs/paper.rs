//! Paper and metal backups: shares, word numbers, printed sheets and ncryptsecs.

use crate::{gap::read_independently, room::*, terminal::Person};

#[test]
fn any_two_of_three_shares_restore_from_files_pictures_and_the_keyboard() {
    let room = Room::new();
    let shares = room.signer("backup --split 2/3 --json --yes").json()["shares"].take();
    let share = |at: usize| shares[at].as_str().unwrap();
    room.write("two.txt", format!("{}\r\n{}\r\n", share(2), share(0)));
    assert_eq!(room.signer("restore --in two.txt --home a --json").json()["root"], ROOT);

    room.signer("backup --split 2/3 --out share.png --yes").says("share-3.png").succeeds();
    room.signer("backup --split 2/3 --out share.png --yes").fails("exists");
    let picture = image::open(room.path("share-1.png")).unwrap().into_luma8();
    assert!(read_independently(&picture).1.starts_with("UR:SSKR/"));
    room.write("one.txt", share(1));
    room.signer("restore --in share-2.png share-2.png --home b").fails("It takes 1 more share");
    room.signer("restore --in share-2.png one.txt --home b").fails("different splits");
    room.signer("restore --in share-2.png share-3.png --home b").says(FINGERPRINT).succeeds();
    assert!(room.signer("log").succeeds().contains("as 3 shares"));
    assert_eq!(room.signer("backup --split 2/17").code, 2);

    let mut person =
        Person::runs(room.signer_command("restore --home c --passphrase-file passphrase"));
    person.answers("Word 1: ", share(1));
    person.answers("It takes 1 more share", share(2));
    person.sees(FINGERPRINT);
    assert_eq!(person.exit_code(), 0);
}

#[test]
fn numbers_that_hold_both_ways_restore_nothing_until_a_fingerprint_is_chosen() {
    let room = Room::empty();
    room.copy_in(project("vectors/ambiguous-numbers.txt"), "plate.txt");
    let plate = room.read("plate.txt");
    let [from_zero, from_one] =
        [1, 2].map(|at| plate.lines().nth(at).unwrap().rsplit(' ').next().unwrap());
    room.signer("restore --in plate.txt").says(from_zero).says(from_one).fails("--fingerprint");
    room.signer(&format!("restore --in plate.txt --fingerprint {FINGERPRINT}")).fails("two roots");
    let chosen = room.signer(&format!("restore --in plate.txt --json --fingerprint {from_one}"));
    assert_eq!(chosen.json()["fingerprint"], from_one);

    let mut person =
        Person::runs(room.signer_command("restore --home b --passphrase-file passphrase"));
    let (first, rest) = plate.lines().last().unwrap().split_once(' ').unwrap();
    person.answers("Word 1: ", "1. 77");
    person.answers("Word 2: ", rest);
    person.answers("checksum", &format!("1 {first}"));
    person.answers("Type its fingerprint: ", &from_zero.to_lowercase());
    person.sees(&format!("backup of the root {from_zero}"));
    assert_eq!(person.exit_code(), 0);
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn the_blank_sheets_need_no_root_and_print_on_two_pages() {
    let room = Room::empty();
    room.signer("sheet --out sheet.html").succeeds();
    let sandbox = if rustix::process::geteuid().is_root() { "--no-sandbox" } else { "" };
    let quiet =
        "--headless --disable-gpu --disable-background-networking --disable-component-update";
    let print =
        format!("{quiet} {sandbox} --user-data-dir=profile --print-to-pdf=sheet.pdf sheet.html");
    assert!(room.command("chromium", &print).output().unwrap().status.success());
    let pdf = std::fs::read(room.path("sheet.pdf")).unwrap();
    assert_eq!(memchr::memmem::find_iter(&pdf, b"/Type /Page\n").count(), 2);
}

#[test]
fn a_costly_ncryptsec_opens_after_its_cost_is_said() {
    use nostr::{ToBech32, nips::nip49::*};
    let (room, keys) = (Room::new(), nostr::Keys::generate());
    let locked = EncryptedSecretKey::new(keys.secret_key(), PASSPHRASE, 19, KeySecurity::Unknown);
    room.write("key.txt", locked.unwrap().to_bech32().unwrap());
    let import = "import-key --in key.txt --key-passphrase-file passphrase --yes --json";
    let cramped = ["sh", "-c", r#"ulimit -v 400000 && exec "$@""#, "sh"];
    run(room.under(&cramped, &room.signer_command(import))).fails("which is not free");
    let imported = room.signer(import).says("512 MiB").json();
    assert_eq!(imported["account"], keys.public_key.to_hex());
}
