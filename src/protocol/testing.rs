//! Test fixtures: numbered keys, a mock relay, and a root that signs anything, so that tests can
//! build lineages which no signer would.

use ed25519_dalek::{Signer, SigningKey};
use proptest::test_runner::{Config, RngSeed};
use secp256k1::{Keypair, SECP256K1};

pub use super::seal::Terms;
use super::{
    discovery::Filter,
    event::Event,
    keys::{PublicKey, RootKey, Signature},
    seal::{Seal, proof_event},
};

pub const SEED: [u8; 32] = [7; 32];

/// Property tests run the same cases every time, unless `SEED` is set.
pub fn seeded(cases: u32) -> Config {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() }
}

pub fn root() -> RootKey {
    RootKey(SigningKey::from_bytes(&SEED).verifying_key().to_bytes())
}

pub fn root_signature(message: &[u8]) -> Signature {
    SigningKey::from_bytes(&SEED).sign(message).to_bytes()
}

pub fn key(number: u8) -> Keypair {
    let mut secret = [1; 32];
    secret[31] = number;
    Keypair::from_seckey_slice(SECP256K1, &secret).unwrap()
}

pub fn pubkey(number: u8) -> PublicKey {
    (&key(number)).into()
}

fn key_of(wanted: PublicKey) -> Keypair {
    key((0..=u8::MAX).find(|&number| pubkey(number) == wanted).unwrap())
}

/// The terms of an orderly lineage: epoch `n` has key `n` and begins at `1000 * (n + 1)`.
pub fn terms(n: u8) -> Terms {
    let created_at = 1000 * (u64::from(n) + 1);
    Terms {
        position: n.into(),
        created_at,
        pubkey: pubkey(n),
        label: format!("e{n}"),
        previous: (n > 1).then(|| pubkey(n - 1)),
        cutoff: (n > 1).then_some(created_at),
        ext: None,
    }
}

pub fn seal(terms: Terms) -> Seal {
    Seal { signature: root_signature(&terms.message(root())), terms }
}

pub fn sealed(terms: Terms) -> Event {
    let pubkey = terms.pubkey;
    seal(terms).event(root(), &root_signature(&pubkey.0)).signed_by(&key_of(pubkey))
}

pub fn unsealed(number: u8, label: &str, created_at: u64) -> Event {
    let proof = root_signature(&pubkey(number).0);
    proof_event(root(), pubkey(number), label, created_at, &proof).signed_by(&key(number))
}

/// A mock relay with the quirks that real ones have.
#[derive(Debug, Clone, Default)]
pub struct Relay {
    pub cap: usize,
    pub oldest_first: bool,
    pub excludes_since: bool,
    pub excludes_until: bool,
    pub ignores_times: bool,
    pub ignores_tags: bool,
}

impl Relay {
    pub fn answer(&self, stored: &[Event], mut filter: Filter) -> Vec<Event> {
        let is_excluded = |event: &Event| {
            (self.excludes_since && filter.since == Some(event.created_at))
                || (self.excludes_until && filter.until == Some(event.created_at))
        };
        let mut page: Vec<_> = stored.iter().filter(|event| !is_excluded(event)).cloned().collect();
        if self.ignores_times {
            (filter.since, filter.until) = (None, None);
        }
        if self.ignores_tags {
            filter.d.clear();
        }
        page.retain(|event| filter.matches(event));
        page.sort_by_key(|event| event.created_at);
        if !self.oldest_first {
            page.reverse();
        }
        page.truncate(self.cap.min(filter.limit));
        page
    }
}
