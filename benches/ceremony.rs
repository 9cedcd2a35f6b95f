//! What signing and resolving cost, beside the work that they cannot avoid.

use std::{
    fs,
    hint::black_box,
    path::Path,
    process::Command,
    time::{Duration, Instant},
};

use coldseal::{Event, resolve};
use ed25519_dalek::{Signer, SigningKey, VerifyingKey};
use secp256k1::{Keypair, Message, SECP256K1, XOnlyPublicKey, schnorr};
use serde_json::json;
use sha2::{Digest, Sha256};

const RUNS: usize = 9;

fn main() {
    signing();
    resolving();
}

fn median<T: Ord + Copy>(mut values: Vec<T>) -> T {
    values.sort();
    values[values.len() / 2]
}

fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let began = Instant::now();
    black_box(work());
    began.elapsed()
}

fn signing() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("vectors/v1");
    let passphrase = "correct horse battery staple";
    let mut unstretched = age::scrypt::Recipient::new(passphrase.into());
    unstretched.set_work_factor(1);
    let content = fs::read(fixtures.join("vault-content.json")).unwrap();

    let sign = |vault: &[u8]| {
        let home = tempfile::tempdir().unwrap();
        fs::write(home.path().join("vault.age"), vault).unwrap();
        fs::write(home.path().join("passphrase"), passphrase).unwrap();
        let mut command = Command::new("time");
        command.args(["--format=%M", "--output=peak", env!("CARGO_BIN_EXE_coldseal")]);
        command.args("--home . --passphrase-file passphrase --allow-network".split(' '));
        command
            .args("sign --yes --out response.png --in".split(' '))
            .arg(fixtures.join("request-1.png"));
        let time = timed(|| assert!(command.current_dir(&home).output().unwrap().status.success()));
        (time, fs::read_to_string(home.path().join("peak")).unwrap().trim().parse::<u32>().unwrap())
    };
    println!("`coldseal sign`, from a PNG to a PNG, as a whole process:");
    for (name, vault) in [
        ("without the passphrase's cost", age::encrypt(&unstretched, &content).unwrap()),
        ("with it", fs::read(fixtures.join("vault.age")).unwrap()),
    ] {
        let (times, peaks) = (0..RUNS).map(|_| sign(&vault)).unzip();
        println!(
            "  {name:30} {:7.1?} {:6.1} MB",
            median::<Duration>(times),
            f64::from(median::<u32>(peaks)) * 1.024e-3
        );
    }
}

/// An event, and what its three signature checks need.
struct Sample {
    event: Event,
    pubkey: [u8; 32],
    id: [u8; 32],
    signature: schnorr::Signature,
    proof: ed25519_dalek::Signature,
    sealed: Vec<u8>,
    seal: ed25519_dalek::Signature,
}

/// A sealed lineage, built from the protocol's description alone.
fn lineage(root: &SigningKey, epochs: u32) -> Vec<Sample> {
    let (root_bytes, root_hex) =
        (root.verifying_key().to_bytes(), hex::encode(root.verifying_key()));
    let mut last = None;
    let sample = |position: u32| {
        let key =
            Keypair::from_seckey_slice(SECP256K1, &Sha256::digest(position.to_be_bytes())).unwrap();
        let pubkey = key.x_only_public_key().0.serialize();
        let (time, label) = (1_700_000_000 + u64::from(position), format!("epoch {position}"));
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

fn check_signatures(root: &VerifyingKey, samples: &[Sample]) {
    for sample in samples {
        root.verify_strict(&sample.pubkey, &sample.proof).unwrap();
        root.verify_strict(&sample.sealed, &sample.seal).unwrap();
        let key = XOnlyPublicKey::from_slice(&sample.pubkey).unwrap();
        SECP256K1
            .verify_schnorr(&sample.signature, &Message::from_digest(sample.id), &key)
            .unwrap();
    }
}

fn resolving() {
    let key = SigningKey::from_bytes(&[7; 32]);
    let (root, all) = (hex::encode(key.verifying_key()).parse().unwrap(), lineage(&key, 10_000));
    println!("`resolve`, beside the bare signature checks of the same events:");
    for samples in [&all[..1000], &all[..]] {
        let events = || samples.iter().map(|sample| &sample.event);
        assert_eq!(resolve(root, events()).active().unwrap().position, Some(samples.len() as u32));
        let run = |_| {
            (
                timed(|| resolve(root, events())),
                timed(|| check_signatures(&key.verifying_key(), samples)),
            )
        };
        let (ours, bare) = (0..RUNS).map(run).unzip();
        let (ours, bare) = (median::<Duration>(ours), median::<Duration>(bare));
        let (ratio, each) = (ours.div_duration_f64(bare), ours / samples.len() as u32);
        println!(
            "  {:6} events {ours:8.1?} beside {bare:8.1?}: {ratio:.2} times, {each:.0?} an event",
            samples.len()
        );
    }
}
