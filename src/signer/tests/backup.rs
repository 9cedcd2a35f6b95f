use proptest::prelude::*;

use crate::{
    protocol::testing::seeded,
    signer::{
        backup::{BackupError, DiceError},
        root::Root,
    },
};

// SeedSigner's dice example, and its first SeedQR vector.
const ROLLS: &str = "655152231316521321611331544441236164664431121534415633526456254462245546236542364246312613322234612";
const ROLLED_SEED: &str = "51531761ec7a738946e0b9f46bb11320a695495430e345c14f01ad8b3b898a6d";
const QR_SEED: &str = "0e74b64107f94cc0ccfae6a13dcbec3662154fec67e0e00999c07892597d190a";

fn seed_of(backup: &str) -> Result<String, BackupError> {
    Root::from_backup(backup).map(|root| hex::encode(root.seed()))
}

fn words() -> Vec<String> {
    Root::from_backup(QR_SEED).unwrap().words().split(' ').map(str::to_owned).collect()
}

#[test]
fn dice_give_seedsigners_seed() {
    let root = Root::from_dice(&ROLLS.replace('1', " 1, ")).unwrap();
    assert_eq!(hex::encode(root.seed()), ROLLED_SEED);
    assert!(root.words().starts_with("eyebrow obvious such"));
    assert_eq!(Root::from_dice(&ROLLS[1..]).err(), Some(DiceError::TooFew(98)));
    assert_eq!(Root::from_dice("12 7").err(), Some(DiceError::NotARoll(3)));
    for typed in ["123456".repeat(20), ROLLS.replace('6', "5"), ROLLS[..50].repeat(2)] {
        assert_eq!(Root::from_dice(&typed).err(), Some(DiceError::NotRandom));
    }
}

#[test]
fn a_fault_is_named_by_its_place() {
    let changed = |at: usize, word: &str| {
        let mut words = words();
        words[at] = word.into();
        seed_of(&words.join(" "))
    };
    for wrong in ["nostr", "abandoned", "aba", "zz9"] {
        assert_eq!(changed(6, wrong), Err(BackupError::UnknownWord(7)));
    }
    assert_eq!(changed(6, "zoo"), Err(BackupError::Checksum));
    assert_eq!(changed(6, ""), Err(BackupError::WordCount(23)));
    assert_eq!(seed_of(&words()[..12].join(" ")), Err(BackupError::Twelve));
    assert_eq!(seed_of(&QR_SEED[..32]), Err(BackupError::Twelve));
    assert_eq!(seed_of(&QR_SEED[1..]), Err(BackupError::HexLength(63)));
    assert_eq!(seed_of("nsec1vl029mgpspedva04g90vltkh6fvh240zq"), Err(BackupError::NostrKey));
    assert_eq!(seed_of(" \n"), Err(BackupError::Unrecognised));
    let misnumbered: String = words().iter().map(|word| format!("1. {word}\n")).collect();
    assert_eq!(seed_of(&misnumbered), Err(BackupError::Numbering));
}

#[test]
fn no_other_code_passes_for_a_compact_seed_qr() {
    for code in
        [&b"https://example.com/0123456789ab"[..], b"thirty-two letters of plain text", &[0xff; 31]]
    {
        assert!(Root::from_backup_code(code).is_err());
    }
    assert_eq!(Root::from_backup_code(&[0xff; 16]).err(), Some(BackupError::Twelve));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn every_way_of_keeping_a_backup_gives_its_root(seed in any::<[u8; 32]>()) {
        let root = Root::from_seed(&seed);
        let (phrase, hex) = (root.words(), hex::encode(seed));
        let words: Vec<_> = phrase.split(' ').collect();
        let each = |write: &dyn Fn(usize, &str) -> String| {
            words.iter().zip(1..).map(|(word, number)| write(number, word)).collect::<String>()
        };
        let pairs = |glue| seed.map(|byte| format!("{byte:02X}")).join(glue);
        for kept in [
            phrase.to_uppercase(),
            format!("{}\nFingerprint {}", *phrase, root.key().fingerprint()),
            format!("# Coldseal, 2027\nSeed words: \"{}\"", *phrase),
            each(&|_, word| format!("{:.4},\u{a0}", word)),
            each(&|n, word| format!("{n}.{word} ")),
            each(&|n, word| format!("#{n:02})\t{word}\n")),
            each(&|n, word| format!("Word {n}: {word}\n")),
            each(&|_, word| format!("- {word}\n")),
            format!("My backup of 2027\n\n{}Keep it dry", each(&|n, word| format!("{n} {word}\n"))),
            (0..12).map(|row| format!("{}. {}   {}. {}\n", row + 1, words[row], row + 13, words[row + 12])).collect(),
            format!("seed: 0x{hex}\n"),
            pairs(" "),
            pairs(":"),
            root.seed_qr().to_string(),
        ] {
            prop_assert_eq!(seed_of(&kept), Ok(hex.clone()), "{}", kept);
        }
        for code in [root.seed_qr().as_bytes(), &root.compact_seed_qr()] {
            prop_assert_eq!(*Root::from_backup_code(code).unwrap().seed(), seed);
        }
    }

    #[test]
    fn no_text_causes_a_panic(text in "(word|#|:|é|٣|[0-9a-f]{1,48}|abandon| |\n){0,40}") {
        prop_assert!(seed_of(&text).is_err() || text.len() >= 64);
    }
}
