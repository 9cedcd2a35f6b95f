//! Helpers that build the events a thief can make with a stolen key and his own Coldseal.

use base64::{Engine, prelude::BASE64_STANDARD};
use ed25519_dalek::{Signer, SigningKey};
use nostr::Keys;
use serde_json::{Value, json};

use crate::{
    accounts::{npub, post},
    room::*,
};

pub const THIEFS_SEED: [u8; 32] = [9; 32];

pub fn thiefs_root() -> String {
    hex::encode(SigningKey::from_bytes(&THIEFS_SEED).verifying_key())
}

/// A lineage event that puts `key` under the thief's root, in plain CRI-01 with no seal.
pub fn under_another_root(key: &Keys) -> Value {
    let proof = SigningKey::from_bytes(&THIEFS_SEED).sign(key.public_key.as_bytes());
    let tags =
        json!([["root", thiefs_root()], ["sig", hex::encode(proof.to_bytes())], ["epoch", "x"]]);
    post(key, 30001, 1000, tags, "")
}

/// A room whose root comes from `seed` and has never signed, in a vault with almost no key
/// stretching.
pub fn room_with_root(seed: [u8; 32]) -> Room {
    let (room, digits) = (Room::empty(), hex::encode(seed));
    room.write("seed", &digits);
    let root = room.signer("restore --unused --in seed --json").json()["root"].take();
    let words = bip39::Mnemonic::from_entropy(&seed).unwrap().to_string();
    let vault = json!({
        "format": "coldseal-vault", "version": 1, "root": root, "seed": digits, "words": words,
    });
    room.add_vault("signer", vault.to_string().as_bytes());
    room
}

/// A made-up proof that an event is in the block at this height.
pub fn junk_proof(event: &Value, height: u64, time: u64) -> Value {
    let [id, signature] = ["id", "sig"].map(|field| event[field].as_str().unwrap());
    let height =
        format!("{:02x}{:02x}{:02x}", height & 127 | 128, height >> 7 & 127 | 128, height >> 14);
    let preamble =
        hex::encode(b"\0OpenTimestamps\0\0Proof\0\xbf\x89\xe2\xe8\x84\xe8\x92\x94\x01\x08");
    let file = hex::decode(format!("{preamble}{id}f040{signature}08000588960d73d7190103{height}"));
    post(&Keys::generate(), 1040, time, json!([["e", id]]), &BASE64_STANDARD.encode(file.unwrap()))
}

/// A plain CRI-01 lineage event that puts `key` under a root made from `number`.
pub fn under_root_number(number: u8, key: &Keys, time: u64) -> Value {
    let root = SigningKey::from_bytes(&[number; 32]);
    let (name, proof) = (hex::encode(root.verifying_key()), root.sign(key.public_key.as_bytes()));
    let tags = json!([
        ["root", name],
        ["sig", hex::encode(proof.to_bytes())],
        ["epoch", "x"],
        ["d", name]
    ]);
    post(key, 30001, time, tags, "")
}

/// The thief adopts the stolen key and rotates. Returns his new key, and both lineage events.
pub fn false_lineage(stolen: &Keys) -> (Keys, [Value; 2]) {
    let room = room_with_root(THIEFS_SEED);
    room.write("stolen.txt", stolen.secret_key().to_secret_hex());
    room.companion(&format!("adopt {} --at 500 --out request.png", npub(stolen))).succeeds();
    room.signer("sign --in request.png --out response.png --yes").succeeds();
    let adoption = room.companion("receive --in response.png --key-file stolen.txt").json();
    let rotation = room.rotate("mine --at 600");
    (room.key_of("mine"), [adoption, rotation])
}
