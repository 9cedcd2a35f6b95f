//! A backup is held against the fingerprint that is noted with it.

use coldseal_protocol::testing::seeded;
use proptest::prelude::*;
use ur::bytewords::{self, Style};

use crate::{
    backup::{BackupCollector, BackupError, DecodedBackup, Share, Split},
    root::Root,
};

fn error_of(text: &str) -> BackupError {
    Root::from_backup(text).err().expect("it restores a root")
}

fn with_word(phrase: &str, at: usize, word: &str) -> String {
    let mut words: Vec<_> = phrase.split(' ').collect();
    words[at] = word;
    words.join(" ")
}

/// The share with its bytes changed, and a checksum that fits.
fn edited(share: &Share, edit: impl FnOnce(&mut [u8])) -> String {
    let mut bytes = bytewords::decode(&share.words(), Style::Standard).unwrap();
    edit(&mut bytes[5..]);
    bytewords::encode(&bytes, Style::Standard)
}

#[test]
fn a_wrong_digit_or_the_public_root_restores_nothing() {
    let root = Root::from_seed(&[0xa7; 32]);
    let (seed, fingerprint) = (hex::encode(root.seed()), root.key().fingerprint());
    for note in
        [format!("Fingerprint {fingerprint}"), format!("# mine is {fingerprint}, from 2027")]
    {
        assert_eq!(Root::from_backup(&format!("{seed}\n{note}")).unwrap().key(), root.key());
        let wrong = error_of(&format!("b{}\n{note}", &seed[1..]));
        assert!(matches!(wrong, BackupError::OtherFingerprint { .. }), "{wrong}");
        assert_eq!(error_of(&format!("{note}\nRoot: {}", root.key())), BackupError::PublicRoot);
    }
}

#[test]
fn a_known_fingerprint_outweighs_a_miscopied_one() {
    let root = Root::from_seed(&[0xa7; 32]);
    let text = format!("{}\n1A2B-3C4D-5E6F-7A8B-9C0D", *root.words());
    assert!(error_of(&text).to_string().contains(&root.key().fingerprint()));
    let found = BackupCollector::knowing(Some(root.key().into())).take_text(&text);
    assert!(matches!(found, Ok(DecodedBackup::Root(found)) if found.key() == root.key()));
}

#[test]
fn an_altered_share_is_refused_wherever_it_stands() {
    let root = Root::from_seed(&[0xa7; 32]);
    let shares = root.split(Split::new(2, 3).unwrap()).unwrap();
    let edits: [fn(&mut [u8]); 3] =
        [|share| share[3] = 0x10, |share| share[3] = 0, |share| share[20] ^= 1];
    for edit in edits {
        let mut all = [
            edited(&shares[2], edit),
            shares[0].words().to_string(),
            shares[1].words().to_string(),
        ];
        for _ in 0..all.len() {
            all.rotate_left(1);
            assert!(error_of(&all.join("\n")).needs_another_share());
        }
    }
    let alone = format!("{}\n{}", edited(&shares[2], edits[1]), root.key().fingerprint());
    assert!(matches!(error_of(&alone), BackupError::OtherFingerprint { .. }));
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn one_wrong_word_is_named_and_never_quoted(seed in any::<[u8; 32]>(), at in 0..24usize) {
        let root = Root::from_seed(&seed);
        let phrase = root.words();
        let right = phrase.split(' ').nth(at).unwrap();
        let mut others = bip39::Language::English.word_list().iter().filter(|word| **word != right);
        let failing = others.clone().find(|word| Root::from_backup(&with_word(&phrase, at, word)).is_err());
        let passing = others.find(|word| Root::from_backup(&with_word(&phrase, at, word)).is_ok());
        for wrong in failing.into_iter().chain(passing).chain(&["smudged"]) {
            let error = error_of(&format!("{}\n{}", with_word(&phrase, at, wrong), root.key().fingerprint()));
            let quoted = format!("\"{right}\"");
            prop_assert_eq!(error.correction().unwrap().position, at + 1);
            prop_assert!(error.correction().unwrap().advice().contains(&quoted));
            let shown = format!("{error} {error:?}");
            prop_assert!(!shown.contains(&quoted));
        }
    }

    #[test]
    fn a_wrong_word_of_a_share_is_named(seed in any::<[u8; 32]>(), at in 3..46usize) {
        let shares = Root::from_seed(&seed).split(Split::new(2, 3).unwrap()).unwrap();
        let phrase = shares[0].words();
        let wrong = if phrase.split(' ').nth(at) == Some("zoom") { "able" } else { "zoom" };
        prop_assert_eq!(error_of(&with_word(&phrase, at, wrong)).correction().unwrap().position, at + 1);
    }
}
