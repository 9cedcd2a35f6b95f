//! Measures signing and resolving, beside the cryptography that they cannot avoid.

mod common;

use std::{
    fs,
    hint::black_box,
    path::Path,
    process::Command,
    time::{Duration, Instant},
};

use coldseal::resolve;
use common::{Sample, lineage};
use ed25519_dalek::{SigningKey, VerifyingKey};
use nostr::secp256k1::{Message, SECP256K1, XOnlyPublicKey};

const RUNS: usize = 9;

fn main() {
    measure_signing();
    measure_resolving();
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

fn measure_signing() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("vectors/v1");
    let passphrase = "correct horse battery staple";
    let mut cheap_scrypt = age::scrypt::Recipient::new(passphrase.into());
    cheap_scrypt.set_work_factor(1);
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
        ("without the passphrase's cost", age::encrypt(&cheap_scrypt, &content).unwrap()),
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

fn measure_resolving() {
    let key = SigningKey::from_bytes(&[7; 32]);
    let root = hex::encode(key.verifying_key()).parse().unwrap();
    let all = lineage(&key, 10_000, 1_700_000_000);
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
        let ratio = ours.div_duration_f64(bare);
        let each = ours / samples.len() as u32;
        println!(
            "  {:6} events {ours:8.1?} beside {bare:8.1?}: {ratio:.2} times, {each:.0?} an event",
            samples.len()
        );
    }
}
