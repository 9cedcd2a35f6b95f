//! Checks against test vectors that were computed outside these programs.

use serde_json::{Value, json};

use crate::room::*;

/// CRI-01's normative vector (by GHOST, MIT).
fn cri_event() -> Value {
    let proof = "ade5255a71410a8c865f2f1c20302fd1af232766fd27d6b53ee38cbb1cc994d9\
                 ac2d4dd565f3f3bd30fb33b1da1a90fdb2bac4924cf3b1dd9bc25faa538e7109";
    json!({
        "kind": 30001, "created_at": 1_735_689_600, "content": "",
        "pubkey": "bf728f4f4c10cfcf8497764e7ee4f6c3bea6ea1517bfe093ce650588b13fde82",
        "tags": [["root", ROOT], ["sig", proof], ["epoch", "2025-Q1"]],
    })
}

#[test]
fn cri_01s_vector_comes_through_the_pictures() {
    let room = Room::empty();
    room.write("seed", SEED);
    assert_eq!(room.signer("restore --in seed --json").json()["root"], ROOT);
    let event = room.rotate("2025-Q1 --at 1735689600 --profile ed25519");
    assert_eq!(event, cri_event());
    let secret = room.signer("export-key 2025-Q1 --format hex --yes").succeeds();
    assert_eq!(secret.trim(), "5c3c90ed6c5ac4f43a62fb3304559ecc90d87165f1d963d945487619b40d3603");
    room.companion("publish").fails("every relay refuses");

    let Some(original) = outside("cases/cold_root_identity.v1.json") else { return };
    let original: Value = serde_json::from_slice(&std::fs::read(original).unwrap()).unwrap();
    let epoch = &original["epochs"][0];
    assert!(
        epoch["lineage_event"]
            .as_object()
            .unwrap()
            .iter()
            .all(|(field, value)| event[field] == *value)
    );
    assert_eq!(
        (&epoch["sk_hex"], &original["root"]["pk_hex"]),
        (&json!(secret.trim()), &json!(ROOT))
    );
}

#[test]
fn the_known_answers_match_byte_for_byte() {
    let (room, known) = (Room::new(), vector("known-answers.json"));
    let requests = [
        ("2025-Q1", "--at 1735689600"),
        ("2025-Q2", "--at 2025-04-01 --compromised-since 2025-03-31"),
    ];
    for (number, (label, times)) in requests.into_iter().enumerate() {
        assert_eq!(room.rotate(&format!("{label} {times}")), known["events"][number]);
        let key = room.signer(&format!("export-key {label} --format hex --yes --json")).json();
        let wanted = &known["keys"][format!("epoch:{label}")];
        assert_eq!((&key["key"], &key["pubkey"]), (&wanted["secret"], &wanted["pubkey"]));
    }
}

#[test]
fn every_lineage_case_gives_its_answer() {
    let (room, cases) = (Room::empty(), vector("lineage.json"));
    for (number, case) in cases["cases"].as_array().unwrap().iter().enumerate() {
        room.write("events.json", case["events"].to_string());
        let ran =
            room.companion(&format!("status {ROOT} --events events.json --json --home {number}"));
        let status: Value = serde_json::from_str(&ran.out).unwrap();
        assert_eq!(status["state"], case["state"], "{}", case["name"]);
        assert_eq!(status["active"]["pubkey"], case["active"], "{}", case["name"]);
        assert_eq!(ran.code, i32::from(case["state"] != "active"));
        let warns = status["warnings"] != json!([]);
        assert!(
            case["warns"].as_bool().is_none_or(|wanted| wanted == warns),
            "{}: {status}",
            case["name"]
        );
        for post in case["posts"].as_array().into_iter().flatten() {
            room.write("post.json", post["event"].to_string());
            let attribute = format!(
                "attribute post.json --identity {ROOT} --events events.json --json --home {number}"
            );
            assert_eq!(
                room.companion(&attribute).json()["authorized"],
                post["speaks"],
                "{}: {post}",
                case["name"]
            );
        }
    }
}

#[test]
fn verify_takes_either_profile_and_reports_the_seal_apart() {
    let (room, known) = (Room::empty(), vector("known-answers.json"));
    let verify = |event: &Value, more: &str| {
        room.write("event.json", format!("\u{feff}{event:#}").replace('\n', "\r\n"));
        room.companion(&format!("verify event.json {more}"))
    };
    assert_eq!(verify(&cri_event(), "--json").json()["seal"], "absent");
    assert_eq!(
        verify(&known["events"][1], &format!("--root {ROOT} --json")).json()["seal"],
        "correct"
    );
    let replays = &vector("lineage.json")["cases"][2]["events"];
    verify(replays, "").says("incorrect").succeeds();

    let mut changed = known["events"][1].clone();
    changed["created_at"] = json!(1);
    verify(&changed, "").fails("was changed");
    verify(&cri_event(), "--root 8382ece43facb2c7b5093773cfda2396e129fab87030898873dbd92e490b24a7")
        .fails("another root");
    verify(&json!([]), "").fails("holds no event");
    if let Some(example) = outside("cases/reference-lineage-2026Q1.json") {
        room.copy_in(example, "example.json");
        room.companion("verify example.json").says("cannot be published").succeeds();
    }
}

#[test]
fn seedsigners_pictures_restore() {
    let Some(folder) = outside("cases/seedqr") else { return };
    let room = Room::empty();
    room.write("seed", "0e74b64107f94cc0ccfae6a13dcbec3662154fec67e0e00999c07892597d190a");
    let root = room.signer("restore --in seed --json").json();
    let restore = |name: &str| {
        room.copy_in(folder.join(format!("{name}.png")), "seed.png");
        room.signer(&format!("restore --in seed.png --json --home {name}"))
    };
    assert_eq!(restore("vector1_standard_24word").json(), root);
    assert_eq!(restore("vector1_compact_24word").json(), root);
    restore("vector4_standard_12word").fails("12-word");
}
