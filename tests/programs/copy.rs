//! The copy at its limits: many posts, a large backup, and a store that is damaged or read-only.

use nostr::Keys;
use serde_json::json;

use crate::{
    accounts::{DAY, lines, now, people, post},
    alarms::profile,
    mock::Relay,
    room::{Room, project, run},
};

/// Two versions of her profile are in the copy, with her follows and a note.
fn with_copy() -> (Room, Keys, Relay) {
    let (room, ada) = Room::with_account();
    let relay = Relay::holding([
        profile(&ada, now() - DAY, "alice@pay.example"),
        post(&ada, 3, now() - DAY, json!(people(0..5)), ""),
        post(&ada, 1, now() - DAY, json!([]), "Tea"),
    ]);
    room.adopt(&ada, &relay.url);
    relay.add([profile(&ada, now() - 60, "other@pay.example")]);
    room.companion("publish").succeeds();
    (room, ada, relay)
}

fn edit_store(room: &Room, sql: &str) {
    rusqlite::Connection::open(room.path("companion/store.sqlite"))
        .unwrap()
        .execute_batch(sql)
        .unwrap();
}

#[test]
fn posts_are_copied_back_to_the_first_and_outlast_the_relay() {
    let (room, ada) = Room::with_account();
    let relay = Relay::holding(
        (0..1200).map(|number| post(&ada, 1, 1_600_000_000 + 3600 * number, json!([]), "Tea")),
    );
    relay.add([post(&ada, 30023, 1_650_000_000, json!([["d", "tea"]]), "On tea")]);
    room.adopt(&ada, &relay.url);
    room.companion("publish").succeeds();
    room.companion("export --with-copy").says("1201 posts").succeeds();
    relay.add([post(&ada, 1, now(), json!([]), "Cake")]);
    room.companion("watch --once").succeeds();
    relay.events.lock().unwrap().clear();
    room.write("backup.jsonl", room.companion("export --with-copy").succeeds());
    room.companion("import backup.jsonl --home new").says("Kept 1202 posts").succeeds();
}

#[test]
fn a_backup_past_the_limit_of_other_files_is_read_and_so_is_a_part_of_it() {
    let (room, ada, _) = with_copy();
    let mut backup = room.companion("export --with-copy").succeeds();
    let follows = people(0..5200);
    for day in 0..190 {
        let mut version = post(
            &ada,
            3,
            now() - 200 * DAY + day as u64 * DAY,
            json!(follows[day..day + 5000]),
            "",
        );
        version["coldseal_copy"] = json!({"version": 1, "seen_at": version["created_at"]});
        backup += &format!("{version}\n");
    }
    assert!(backup.len() > 64 << 20);
    room.write("large.jsonl", &backup);
    room.companion("import large.jsonl --home large").says("Kept 193 versions").succeeds();
    room.companion("export --with-copy --home large").says("193 versions").succeeds();

    // As PowerShell saves it, and then cut in the middle of a character.
    let utf16: Vec<_> = format!("\u{feff}{}", &backup[..1 << 20])
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    room.write("cut.jsonl", &utf16[..utf16.len() - 1]);
    let piped = room.under(
        &["sh", "-c", r#"cat cut.jsonl | "$@""#, "sh"],
        &room.companion_command("import - --home cut"),
    );
    run(piped).says("cut off").says("Kept 5 versions").succeeds();
}

#[test]
fn a_damaged_row_costs_only_itself_and_a_backup_mends_it() {
    let (room, _, relay) = with_copy();
    room.write("backup.jsonl", room.companion("export --with-copy").succeeds());
    relay.events.lock().unwrap().retain(|event| event["kind"] != 0 && event["kind"] != 1);
    edit_store(
        &room,
        "UPDATE versions SET event = replace(event, 'alice@', 'alkce@');
        UPDATE versions SET event = CAST(x'ff' AS TEXT) || event WHERE event LIKE '%other@%';
        UPDATE posts SET line = replace(line, 'Tea', 'Tee');
        UPDATE outbox SET event = replace(event, '30001', '30003');
        UPDATE evidence SET event = substr(event, 2);
        UPDATE requests SET cbor = x'ff';
        UPDATE settings SET value = substr(value, 2) WHERE value LIKE '{%';",
    );
    room.companion("status").says("Active key").says("damaged").succeeds();
    let exported =
        room.companion("export --with-copy").says("1 version").says("3 damaged").succeeds();
    assert!(!exported.contains("alkce") && !exported.contains("Tee"));
    room.rotate(&format!("new --compromised-since {}", now() - 30));
    let moved = room.companion("move-in").succeeds();
    assert!(!moved.contains("alkce") && lines(&moved)[0]["kind"] == 3);

    room.companion("import backup.jsonl").succeeds();
    assert!(room.companion("move-in").succeeds().contains("alice@"));
}

#[test]
fn a_store_that_cannot_go_on_still_gives_its_copy() {
    let (room, ..) = with_copy();
    edit_store(&room, "UPDATE settings SET value = 'x' || substr(value, 2) WHERE name = 'root'");
    room.companion("status").fails("export --with-copy");
    room.write("backup.jsonl", room.companion("export --with-copy").says("3 versions").succeeds());
    room.companion("import backup.jsonl --home new").says("Paired").says("3 versions").succeeds();
}

#[test]
#[ignore = "needs user namespaces"]
fn a_read_only_store_is_exported_even_if_it_needs_migrating() {
    let room = Room::empty();
    room.copy_in(project("vectors/v5/store.sqlite"), "companion/store.sqlite");
    let script = r#"mount --bind -o ro companion companion && "$@""#;
    let read_only = |command| {
        run(room.under(
            &["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh"],
            &room.companion_command(command),
        ))
    };
    read_only("status").fails("ead-only");
    read_only("export --with-copy").says("3 versions").succeeds();
}

#[test]
fn junk_is_removed_on_request_and_stays_out() {
    let (room, ada, relay) = with_copy();
    room.rotate("new");
    room.companion("publish").succeeds();
    std::thread::sleep(std::time::Duration::from_secs(1));
    relay.add((0..30).map(|number| {
        post(&ada, 30000, 1000 + number, json!([["d", number.to_string()], ["t", "junk"]]), "")
    }));
    room.companion("copy").says("30 versions of sets").succeeds();
    assert!(!room.companion("move-in").succeeds().contains("junk"));
    room.companion("copy --remove-junk").fails("--yes");
    room.companion("copy --remove-junk --yes").says("Removed 30").succeeds();
    assert_eq!(lines(&room.companion("copy --json").succeeds()).len(), 3);
}
