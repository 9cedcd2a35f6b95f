//! Getting keys back on a signer that has only the paper, and replacing a forgotten passphrase.

use coldseal_protocol::wire::RecoveryRequest;

use super::*;
use crate::{
    export::{KeyName, KeyStanding, Wrapping},
    formats::KeyFormat,
    home::HomeError,
};

fn recovery(history: &[Seal]) -> Request {
    let root = Root::from_seed(&SEED).key();
    let request = Request::Recovery(RecoveryRequest { root, time: NOW, history: history.into() });
    Request::decode(&request.encode()).unwrap()
}

impl TestSigner {
    fn recover(&mut self, history: &[Seal]) {
        let Ok(Decision::Recovery(found)) = self.consider(&recovery(history)) else { panic!() };
        self.signer.recover(&found, NOW).unwrap();
    }

    fn nsec(&mut self, label: &str) -> Option<String> {
        let key = self.signer.export_key(&KeyName::Epoch(label.into()), &Wrapping::Nsec, NOW);
        key.ok().map(|key| key.to_string())
    }

    fn standing(&self, label: &str) -> KeyStanding {
        self.signer
            .prepare_export(&KeyName::Epoch(label.into()), KeyFormat::Nsec, NOW)
            .unwrap()
            .standing
    }
}

#[test]
fn each_sealed_key_comes_back_and_no_other() {
    let (mut first, mut seals) = (TestSigner::new(Origin::Random), Vec::new());
    first.extend(&mut seals, &["a", "b", "c"]);
    let mut restored = TestSigner::new(Origin::Restored);
    assert_eq!(restored.nsec("b"), None);

    restored.recover(&seals[1..2]);
    assert_eq!(restored.standing("b"), KeyStanding::NewestShown);
    assert_eq!((restored.nsec("a"), restored.nsec("c")), (None, None));
    restored.recover(&seals);
    for label in ["a", "b", "c"] {
        assert_eq!(restored.nsec(label).unwrap(), first.nsec(label).unwrap());
    }
    assert_eq!(restored.nsec("d"), None);
    assert_eq!(
        (restored.standing("b"), first.standing("c")),
        (KeyStanding::Retired, KeyStanding::Current)
    );
    assert!(restored.signer.ledger().key_names() == first.signer.ledger().key_names());
    assert_eq!(restored.signer.ledger().own_epochs().count(), 0);
}

#[test]
fn a_forged_seal_or_a_key_from_elsewhere_gives_nothing() {
    let (mut first, mut seals) = (TestSigner::new(Origin::Random), Vec::new());
    first.extend(&mut seals, &["a"]);
    let restored = TestSigner::new(Origin::Restored);
    seals[0].terms.label = "next year".into();
    assert_eq!(restored.refusal(&recovery(&seals)), Refusal::FalseHistory);

    let adoption = Root::from_seed(&SEED).sign_adoption(coldseal_protocol::testing::pubkey(9), NOW);
    for history in [&[adoption.seal][..], &[]] {
        assert_eq!(restored.refusal(&recovery(history)), Refusal::NothingToRecover);
    }
}

#[test]
fn a_forgotten_passphrase_is_replaced_and_nothing_is_lost() {
    let (mut fixture, mut seals) = (TestSigner::new(Origin::Random), Vec::new());
    fixture.extend(&mut seals, &["a"]);
    let TestSigner { folder, signer } = fixture;
    drop(signer);
    let (home, new) = (Home::quick(folder.path()), Passphrase::new("another").unwrap());
    let old_vault = std::fs::read(home.vault_path()).unwrap();

    let other = Root::from_seed(&[9; 32]);
    assert!(matches!(home.check_is_own(other.key()), Err(HomeError::OtherBackup { .. })));
    assert!(home.replace_vault(other, &new, NOW).is_err());
    assert_eq!(std::fs::read(home.vault_path()).unwrap(), old_vault);

    let (_, kept) = home.replace_vault(Root::from_seed(&SEED), &new, NOW).unwrap();
    assert_eq!(std::fs::read(kept).unwrap(), old_vault);
    let signer = home.unlock(&new, NOW).unwrap();
    assert_eq!(
        (signer.ledger().head(), signer.ledger().may_be_behind()),
        (Some(&seals[0].terms), false)
    );
}
