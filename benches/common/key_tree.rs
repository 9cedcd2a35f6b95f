//! Builds key tree events with their OpenTimestamps attestations and Bitcoin headers, from the
//! protocol's description alone.

use std::collections::BTreeMap;

use nostr::{
    EventBuilder, Keys, Tag,
    base64::{Engine, prelude::BASE64_STANDARD},
    secp256k1::Message,
};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

#[derive(Default)]
pub struct KeyTreeFixture {
    pub events: Vec<Value>,
    pub headers: BTreeMap<u32, String>,
}

fn signed(author: &Keys, kind: u16, tags: &[[String; 2]], content: String) -> Value {
    let tags = tags.iter().map(|tag| Tag::parse(tag).unwrap());
    json!(EventBuilder::new(kind.into(), content).tags(tags).sign_with_keys(author).unwrap())
}

impl KeyTreeFixture {
    /// Adds a key tree event, attested in a block of its own.
    pub fn link(&mut self, kind: u16, author: &Keys, target: &Keys, height: u32, is_bound: bool) {
        let proof = target.sign_schnorr(&Message::from_digest(author.public_key.to_bytes()));
        let tags = [["p".into(), target.public_key.to_hex()], ["proof".into(), proof.to_string()]];
        self.attest(
            signed(author, kind, &tags[..if kind == 262 { 1 } else { 2 }], String::new()),
            height,
            is_bound,
        );
    }

    /// Adds an event, its attestation, and the header of the block at `height`, which must be below
    /// 2^21. The block's time is 600 times its height. With `is_bound`, the timestamp covers the
    /// event's signature as well as its id.
    pub fn attest(&mut self, event: Value, height: u32, is_bound: bool) {
        let [id, signature] =
            ["id", "sig"].map(|field| hex::decode(event[field].as_str().unwrap()).unwrap());
        let (ops, message) = match is_bound {
            true => ([b"\xf0\x40", &signature[..]].concat(), [&id[..], &signature].concat()),
            false => (Vec::new(), id.clone()),
        };
        let preamble = b"\0OpenTimestamps\0\0Proof\0\xbf\x89\xe2\xe8\x84\xe8\x92\x94\x01\x08";
        let varint = [height as u8 | 128, (height >> 7) as u8 | 128, (height >> 14) as u8];
        let file =
            [&preamble[..], &id, &ops, b"\x08\0\x05\x88\x96\x0d\x73\xd7\x19\x01\x03", &varint]
                .concat();
        let header =
            [&[0; 36][..], &Sha256::digest(message), &(600 * height).to_le_bytes(), &[0; 8]]
                .concat();
        self.headers.insert(height, hex::encode(header));
        let attestation = signed(
            &Keys::generate(),
            1040,
            &[["e".into(), hex::encode(id)]],
            BASE64_STANDARD.encode(file),
        );
        self.events.extend([event, attestation]);
    }
}
