use std::fs;

use coldseal_system::files::FileError;

use super::*;
use crate::{
    home::HomeError,
    ledger::{Ledger, LedgerError},
};

/// The folder of a signer that has signed the epoch "a" and stopped.
fn used_home() -> (TempDir, Home, Vec<Seal>) {
    let mut fixture = TestSigner::new(Origin::Random);
    let mut seals = Vec::new();
    fixture.extend(&mut seals, &["a"]);
    let home = Home::quick(fixture.folder.path());
    (fixture.folder, home, seals)
}

#[test]
fn any_cut_or_changed_byte_is_found() {
    let (folder, ..) = used_home();
    let file = fs::read(folder.path().join("ledger.jsonl")).unwrap();
    assert_eq!(Ledger::from_bytes(&file).unwrap().seals().count(), 1);
    for at in 0..file.len() - 1 {
        let mut changed = file.clone();
        changed[at] ^= 1;
        assert!(Ledger::from_bytes(&changed).is_err() && Ledger::from_bytes(&file[..at]).is_err());
    }
}

#[test]
fn a_ledger_signed_by_another_key_is_refused() {
    let (folder, home, _) = used_home();
    let root = Root::from_seed(&SEED);
    let other = Root::from_seed(&[8; 32]);
    for (claimed, fault) in
        [(root.key(), LedgerError::Damaged), (other.key(), LedgerError::OtherRoot)]
    {
        let forged = Ledger::new(claimed, &other.ledger_key()).to_bytes(&other.ledger_key());
        fs::write(folder.path().join("ledger.jsonl"), forged).unwrap();
        let refusal = home.unlock(&passphrase(), NOW).err();
        assert!(matches!(refusal, Some(HomeError::Ledger { cause, .. }) if cause == fault));
    }
}

#[test]
fn a_lost_ledger_is_a_restored_signer() {
    let (folder, home, seals) = used_home();
    fs::remove_file(folder.path().join("ledger.jsonl")).unwrap();
    let signer = home.unlock(&passphrase(), NOW).unwrap();
    assert!(signer.ledger().may_be_behind());
    assert!(matches!(
        signer.consider(&request_after(&seals, "b").into(), NOW),
        Err(Refusal::Behind { .. })
    ));
}

#[test]
fn restoring_keeps_its_own_ledger_and_spares_anothers() {
    let (_folder, home, _) = used_home();
    let install = |seed, origin| home.install(Root::from_seed(seed), origin, &passphrase(), NOW);
    assert!(matches!(install(&SEED, Origin::Restored), Err(HomeError::HasVault(_))));

    fs::remove_file(home.vault_path()).unwrap();
    assert!(matches!(install(&SEED, Origin::RestoredUnused), Err(HomeError::NotUnused)));
    assert_eq!(install(&SEED, Origin::Restored).unwrap().ledger().seals().count(), 1);

    fs::remove_file(home.vault_path()).unwrap();
    assert!(matches!(install(&[8; 32], Origin::Restored), Err(HomeError::HasLedger(..))));
}

#[test]
fn an_open_root_keeps_a_second_one_out() {
    let fixture = TestSigner::new(Origin::Random);
    let second = Home::quick(fixture.folder.path()).unlock(&passphrase(), NOW);
    assert!(matches!(second, Err(HomeError::File(FileError::Locked(_)))));
}

#[test]
fn there_is_no_response_if_the_ledger_cannot_be_saved() {
    let mut fixture = TestSigner::new(Origin::Random);
    let approved = fixture.review(&request_after(&[], "a")).approve(&[]).unwrap();
    fs::remove_dir_all(fixture.folder.path()).unwrap();
    assert!(fixture.signer.sign(approved, NOW).is_err());
    assert_eq!(fixture.signer.ledger().seals().count(), 0);
}

#[test]
fn no_ledger_is_written_that_could_not_be_read() {
    let mut fixture = TestSigner::new(Origin::Random);
    let mut record = |bytes| {
        fixture.signer.record(NOW, [crate::ledger::Act::Overrode { objection: "x".repeat(bytes) }])
    };
    record(crate::ledger::MAX_BYTES - 1000).unwrap();
    assert!(record(1000).unwrap_err().to_string().contains("would pass its limit"));
    assert_eq!(
        Home::quick(fixture.folder.path()).ledger().unwrap().unwrap().entries().len(),
        fixture.signer.ledger().entries().len()
    );
}
