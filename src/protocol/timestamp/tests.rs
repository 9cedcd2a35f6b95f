//! Tests of block headers and OpenTimestamps proofs.

use sha2::{Digest, Sha256};

use super::{
    header::Header,
    proof::{Attestation, ProofError, extend},
    *,
};
use crate::testing::{key, pubkey, sealed, terms};

/// Block 358391.
const HEADER: &str = "02000000b96394585a281b7e5f438fd1c9ed492645a1fd61cb3802040000000000000000007ee445\
    d23ad061af4a36b809501fab1ac4f2d7e7a739817dd0cbb7ec661b8a1e376755f58616186272def6";
const IN_BLOCK_1: &[u8] = b"\0\x05\x88\x96\x0d\x73\xd7\x19\x01\x01\x01";

#[test]
fn a_real_header_shows_its_work_and_a_changed_one_none() {
    let header = Header::from_hex(HEADER).unwrap();
    assert_eq!((header.work(), header.time()), (Some(67), 1_432_827_678));
    for at in 0..80 {
        let mut changed = header;
        changed.0[at] ^= 1;
        assert_eq!(changed.work(), None);
    }
}

/// The examples of opentimestamps-client, which are no part of the project.
#[test]
fn real_proofs_verify_fail_or_wait() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/cases/ots");
    if !folder.exists() {
        return drop(std::io::Write::write_all(
            &mut std::io::stderr(),
            b"skipped: no ../shared/cases/ots\n",
        ));
    }
    let header = Header::from_hex(HEADER).unwrap();
    let verdict = |name: &str| {
        let [file, ots] = [".txt", ".txt.ots"]
            .map(|end| std::fs::read(folder.join(name.to_owned() + end)).unwrap());
        let proof = Proof::read(&ots).unwrap();
        assert!(proof.paths.len() > 1 || proof.paths[0].file(proof.digest) == ots);
        let is_in_block = |path: &Path| {
            path.attestation == Attestation::Bitcoin(358_391)
                && path.message == header.merkle_root()
        };
        let pending =
            proof.paths.iter().filter(|path| matches!(path.attestation, Attestation::Pending(_)));
        (
            proof.digest[..] == Sha256::digest(file)[..] && proof.paths.iter().any(is_in_block),
            pending.count(),
        )
    };
    assert_eq!(
        ["hello-world", "bad-stamp", "incomplete", "two-calendars"].map(verdict),
        [(true, 0), (false, 0), (false, 1), (false, 2)]
    );
}

#[test]
fn a_proof_cannot_exhaust_memory_or_time() {
    let read =
        |parts: &[&[u8]]| extend(Vec::new(), &[0; 32], &parts.concat()).map(|paths| paths.len());
    let fork = [b"\xff", IN_BLOCK_1].concat();
    let unknown = [&b"\xff"[..], &[0x08; 200], b"\0unknown!\0"].concat();
    assert_eq!(read(&[&fork.repeat(31), &[0x08; 256], IN_BLOCK_1]), Ok(32));
    for oversized in
        [vec![0xf3; 8], vec![0x08; 257], fork.repeat(32), unknown.repeat(11), vec![0x08; 1 << 17]]
    {
        assert_eq!(read(&[&oversized, IN_BLOCK_1]), Err(ProofError::TooLarge));
    }
    for broken in [&b"\xf0\xff\xff\xff\xff\xff\x1f"[..], &[0xf0; 12], b"\x01", IN_BLOCK_1] {
        assert_eq!(read(&[broken, IN_BLOCK_1]), Err(ProofError::Malformed));
    }
    assert_eq!(read(&[b"\x67", IN_BLOCK_1]), Ok(0));
}

#[test]
fn a_proof_is_bound_only_by_a_signature_of_its_own_event() {
    let (event, other) = (sealed(terms(1)), sealed(terms(2)));
    let ((id, ops), (_, other_ops)) = (binding(&event).unwrap(), binding(&other).unwrap());
    let path = |ops| extend(ops, &id, IN_BLOCK_1).unwrap().remove(0);
    assert_eq!(
        [ops.clone(), other_ops, vec![]]
            .map(|ops| signature_in(&path(ops)).is_some_and(|s| pubkey(1).signed(id, &s))),
        [true, false, false]
    );

    let attest = |of| {
        proof_in(&attestation(of, &path(ops.clone()).file(id), pubkey(3), 1).signed_by(&key(3)))
    };
    assert_eq!((attest(&event).unwrap().digest, attest(&other)), (id, None));
}
