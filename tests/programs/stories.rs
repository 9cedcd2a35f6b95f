//! Random stories in which an owner and a thief both run the real programs.

use nostr::Keys;
use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed, TestRunner},
};
use serde_json::{Value, json};

use crate::{
    accounts::{DAY, now, npub, post},
    chain::Chain,
    mock::{Habit, Relay},
    room::*,
    thief::{junk_proof, room_with_root, under_root_number},
};

/// Someone with a root of their own, who has adopted the key and published that.
pub struct Claimant {
    pub room: Room,
    pub claim: Value,
    pub root: String,
    pub fingerprint: String,
}

impl Claimant {
    pub fn new(seed: [u8; 32], key: &Keys, relay: &str, sealed_at: u64) -> Self {
        let room = room_with_root(seed);
        room.write("key.txt", key.secret_key().to_secret_hex());
        room.companion(&format!("relays add {relay}")).succeeds();
        room.companion(&format!("adopt {} --at {sealed_at} --out request.png", npub(key)))
            .succeeds();
        room.signer("sign --in request.png --out response.png --yes").succeeds();
        let claim = room.companion("receive --in response.png --key-file key.txt").json();
        room.companion("publish").succeeds();
        let log = room.signer("log --json").json();
        let [root, fingerprint] =
            ["root", "fingerprint"].map(|one| log[one].as_str().unwrap().into());
        Self { room, claim, root, fingerprint }
    }

    /// Timestamps all epochs in a block that is `days_ago` days old.
    pub fn stamps(&self, chain: &Chain, days_ago: u64) {
        let stamp = format!("stamp --calendar {0} --headers {0} --min-work 1", chain.url);
        self.room.companion(&stamp).says("is pending").succeeds();
        chain.mine_at(now() - days_ago * DAY);
        self.room.companion("stamp").says("attested in block").succeeds();
    }

    /// Reports a theft, and returns the new key.
    pub fn rescues(&self, since: u64) -> Keys {
        self.room.rotate(&format!("rescue --compromised-since {since}"));
        self.room.companion("publish").succeeds();
        self.room.key_of("rescue")
    }
}

/// The flags that check timestamps against this chain.
pub fn checking(chain: &Chain) -> String {
    format!("--headers {} --min-work 1", chain.url)
}

#[derive(Debug, Clone)]
enum Misdeed {
    /// The thief adopts the key and rotates away from it, with or without back-dating and a
    /// timestamp.
    Claim { back_dates: bool, stamps: bool },
    /// The thief claims the key under 60 more roots.
    Crowd,
    /// False proofs for `count` blocks from `first`, on the owner's claim or on the thief's latest.
    JunkProofs { on_owner: bool, first: u64, count: u64 },
    /// Deletes the stolen key's own lineage events, and every proof that is not in a keepsake.
    Delete,
    /// Replaces the owner's relay list with one that names the thief's relay.
    RelayList,
}

fn misdeeds() -> impl Strategy<Value = Vec<Misdeed>> {
    let junk = (any::<bool>(), prop::sample::select(&[1, 150, 201, 999_999]), 1..150u64);
    let claim =
        any::<[bool; 2]>().prop_map(|[back_dates, stamps]| Misdeed::Claim { back_dates, stamps });
    let other = prop_oneof![
        1 => claim.clone(),
        1 => Just(Misdeed::Crowd),
        // The mock chain does not have a block for every ten minutes, so junk skips the heights
        // that it lacks.
        2 => junk.prop_map(|(on_owner, first, count)| {
            let count = if first < 999_999 { count.min(201_u64.saturating_sub(first)) } else { count };
            Misdeed::JunkProofs { on_owner, first, count }
        }),
        1 => Just(Misdeed::Delete),
        1 => Just(Misdeed::RelayList),
    ];
    (claim, vec(other, 2..5)).prop_map(|(claim, others)| [vec![claim], others].concat())
}

/// Runs one story. The owner's proof is 100 days old, and the theft came `lead` days after it.
fn play(lead: u64, misdeeds: &[Misdeed]) {
    let [owners, followers, thiefs] = [(); 3].map(|()| Relay::start(Habit::PagesBy500));
    let (chain, [key, friend]) = (Chain::start(), [(); 2].map(|()| Keys::generate()));
    let relay_list = |relay: &Relay, time| post(&key, 10002, time, json!([["r", relay.url]]), "");
    let (protected, stolen) = (now() - 100 * DAY, now() - (100 - lead) * DAY);
    let owner = Claimant::new([1; 32], &key, &owners.url, protected - DAY);
    owner.stamps(&chain, 100);
    followers.add([
        relay_list(&owners, protected),
        post(&friend, 3, 1, json!([["p", key.public_key]]), ""),
    ]);
    let follows = || {
        let (friend, relay, dates) = (npub(&friend), &followers.url, checking(&chain));
        let command = format!("follows {friend} --their-relays --relay {relay} {dates} --json");
        owner.room.companion(&format!("{command} --home friend")).json()["rotations"].take()
    };
    assert_eq!(follows(), json!([]));

    let (mut last, mut heirs) = (owner.claim.clone(), Vec::new());
    for (misdeed, number) in misdeeds.iter().zip(2..) {
        match *misdeed {
            Misdeed::Claim { back_dates, stamps } => {
                let thief = Claimant::new(
                    [number; 32],
                    &key,
                    &owners.url,
                    if back_dates { 5 } else { stolen },
                );
                heirs.push(thief.rescues(stolen + 1).public_key);
                if stamps {
                    thief.stamps(&chain, 100 - lead);
                }
                last = thief.claim;
            }
            Misdeed::Crowd => owners.add((100..160).map(|n| under_root_number(n, &key, n.into()))),
            Misdeed::JunkProofs { on_owner, first, count } => {
                let event = if on_owner { &owner.claim } else { &last };
                owners.add((first..first + count).map(|height| junk_proof(event, height, height)));
            }
            Misdeed::Delete => owners.events.lock().unwrap().retain(|event| {
                event["kind"] != 1040
                    && (event["kind"] != 30001 || event["pubkey"] != json!(key.public_key))
            }),
            Misdeed::RelayList => {
                followers.events.lock().unwrap().retain(|event| event["kind"] != 10002);
                followers.add([relay_list(&thiefs, now())]);
            }
        }
    }
    let heir = json!(owner.rescues(stolen).public_key);

    let status =
        format!("status {} --relay {} {} --json", npub(&key), owners.url, checking(&chain));
    let status: Value =
        serde_json::from_str(&owner.room.companion(&format!("{status} --home stranger")).out)
            .unwrap();
    let active = &status["active"]["pubkey"];
    assert!(heirs.iter().all(|thiefs| json!(thiefs) != *active), "{status:#}");
    if lead >= 30 {
        assert_eq!((active, &status["certain"]), (&heir, &json!(true)), "{status:#}");
    }
    assert_eq!(follows()[0]["new"], heir);
}

fn play_some(cases: u32) {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(seed), None);
    let config =
        Config { cases, rng_seed, failure_persistence, max_shrink_iters: 8, ..Config::default() };
    let stories = (prop::sample::select(&[1, 29, 31, 60, 99]), misdeeds());
    let outcome = TestRunner::new(config).run(&stories, |(lead, misdeeds)| {
        play(lead, &misdeeds);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("SEED={seed}: {failure}"));
}

#[test]
fn an_owner_with_a_months_lead_wins_and_a_thief_never_does() {
    play_some(5);
}

#[test]
#[ignore = "takes minutes"]
fn slow_an_owner_with_a_months_lead_wins_and_a_thief_never_does() {
    play_some(60);
}
