//! Generates lineages for the benchmarks.
#![allow(dead_code, reason = "each benchmark uses a part")]

use coldseal::Event;
use ed25519_dalek::{Signer, SigningKey};
use nostr::secp256k1::{Keypair, Message, SECP256K1, schnorr};
use serde_json::json;
use sha2::{Digest, Sha256};

/// A lineage event, with the inputs of its three signature checks.
pub struct Sample {
    pub key: Keypair,
    pub event: Event,
    pub pubkey: [u8; 32],
    pub id: [u8; 32],
    pub signature: schnorr::Signature,
    pub proof: ed25519_dalek::Signature,
    pub sealed: Vec<u8>,
    pub seal: ed25519_dalek::Signature,
}

/// A sealed lineage, built from the protocol's description alone.
pub fn lineage(root: &SigningKey, epochs: u32, start: u64) -> Vec<Sample> {
    let (root_bytes, root_hex) =
        (root.verifying_key().to_bytes(), hex::encode(root.verifying_key()));
    let mut last = None;
    let sample = |position: u32| {
        let key = Keypair::from_seckey_slice(
            SECP256K1,
            &Sha256::digest([&root_bytes[..], &position.to_be_bytes()].concat()),
        )
        .unwrap();
        let pubkey = key.x_only_public_key().0.serialize();
        let time = start + u64::from(position);
        let label = format!("epoch {position}");
        let previous = last.replace(pubkey);
        let cutoff = previous.map(|_| time);
        let sealed = [
            &b"coldseal/seal/v1"[..],
            &root_bytes,
            &pubkey,
            &position.to_be_bytes(),
            &time.to_be_bytes(),
            &previous.unwrap_or_default(),
            &cutoff.unwrap_or_default().to_be_bytes(),
            label.as_bytes(),
        ]
        .concat();
        let (proof, seal) = (root.sign(&pubkey), root.sign(&sealed));
        let previous = previous.map(hex::encode).unwrap_or_default();
        let cutoff = cutoff.map(|time| time.to_string()).unwrap_or_default();
        let tags = json!([
            ["root", root_hex],
            ["sig", hex::encode(proof.to_bytes())],
            ["epoch", label],
            ["d", root_hex],
            ["seal", position.to_string(), previous, cutoff, hex::encode(seal.to_bytes())],
        ]);
        let id = Sha256::digest(json!([0, hex::encode(pubkey), time, 30001, tags, ""]).to_string())
            .into();
        let signature = SECP256K1.sign_schnorr_no_aux_rand(&Message::from_digest(id), &key);
        let event = json!({
            "id": hex::encode(id), "pubkey": hex::encode(pubkey), "created_at": time, "kind": 30001,
            "tags": tags, "content": "", "sig": signature.to_string(),
        });
        Sample {
            key,
            event: serde_json::from_value(event).unwrap(),
            pubkey,
            id,
            signature,
            proof,
            sealed,
            seal,
        }
    };
    (1..=epochs).map(sample).collect()
}
