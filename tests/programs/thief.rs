//! What a thief can make of a stolen key, with a Coldseal of his own.

use ed25519_dalek::{Signer, SigningKey};
use nostr::Keys;
use serde_json::{Value, json};

use crate::{
    accounts::{npub, post},
    room::*,
};

const THIEFS_SEED: [u8; 32] = [9; 32];

pub fn thiefs_root() -> String {
    hex::encode(SigningKey::from_bytes(&THIEFS_SEED).verifying_key())
}

/// In plain CRI-01, with no seal.
pub fn under_another_root(key: &Keys) -> Value {
    let proof = SigningKey::from_bytes(&THIEFS_SEED).sign(key.public_key.as_bytes());
    let tags =
        json!([["root", thiefs_root()], ["sig", hex::encode(proof.to_bytes())], ["epoch", "x"]]);
    post(key, 30001, 1000, tags, "")
}

/// He adopts the stolen key and rotates. It returns his new key, and both events.
pub fn false_lineage(stolen: &Keys) -> (Keys, [Value; 2]) {
    let (room, seed) = (Room::empty(), hex::encode(THIEFS_SEED));
    room.write("seed", &seed);
    room.signer("restore --unused --in seed").succeeds();
    let words = bip39::Mnemonic::from_entropy(&THIEFS_SEED).unwrap().to_string();
    let vault = json!({
        "format": "coldseal-vault", "version": 1, "root": thiefs_root(), "seed": seed, "words": words,
    });
    room.add_vault("signer", vault.to_string().as_bytes());

    room.write("stolen.txt", stolen.secret_key().to_secret_hex());
    room.companion(&format!("adopt {} --at 500 --out request.png", npub(stolen))).succeeds();
    room.signer("sign --in request.png --out response.png --yes").succeeds();
    let adoption = room.companion("receive --in response.png --key-file stolen.txt").json();
    let rotation = room.rotate("mine --at 600");
    (room.key_of("mine"), [adoption, rotation])
}
