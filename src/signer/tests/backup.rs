use coldseal_optics::reader::Payload;
use coldseal_protocol::testing::seeded;
use proptest::prelude::*;

use crate::{
    backup::{BackupCollector, BackupError, DecodedBackup, DiceError, Split, Typed},
    root::Root,
};

// SeedSigner's dice example, and its first SeedQR vector.
const ROLLS: &str = "655152231316521321611331544441236164664431121534415633526456254462245546236542364246312613322234612";
const ROLLED_SEED: &str = "51531761ec7a738946e0b9f46bb11320a695495430e345c14f01ad8b3b898a6d";
const QR_SEED: &str = "0e74b64107f94cc0ccfae6a13dcbec3662154fec67e0e00999c07892597d190a";

fn seed_of(backup: &str) -> Result<String, BackupError> {
    Root::from_backup(backup).map(|root| hex::encode(root.seed()))
}

fn scanned(code: &[u8]) -> Result<Root, BackupError> {
    let code = Payload { bytes: code.to_vec().into(), is_scanned: true, ..Payload::from_text("") };
    let DecodedBackup::Root(root) = BackupCollector::default().take(&[code])? else {
        panic!("no root")
    };
    Ok(root)
}

/// The root's word numbers, counted from `first`.
fn numbers(root: &Root, first: usize) -> Vec<usize> {
    let digits = root.seed_qr();
    (0..96).step_by(4).map(|at| digits[at..at + 4].parse::<usize>().unwrap() + first).collect()
}

/// The seeds that a text may mean.
fn candidate_seeds(text: &str) -> Vec<[u8; 32]> {
    match BackupCollector::default()
        .take_text(text)
        .unwrap_or_else(|fault| panic!("{fault}: {text}"))
    {
        DecodedBackup::Root(root) => vec![*root.seed()],
        DecodedBackup::Ambiguous(roots) => roots.iter().map(|root| *root.seed()).collect(),
        DecodedBackup::Incomplete(_) => Vec::new(),
    }
}

fn as_typed(text: &str) -> String {
    let mut typed = Typed::default();
    Typed::tokens(text).iter().for_each(|token| typed.put(typed.next().unwrap(), token));
    typed.text().to_string()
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
        assert_eq!(changed(6, wrong), Err(BackupError::UnknownWord(7, "English")));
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
        assert!(scanned(code).is_err());
    }
    assert_eq!(scanned(&[0xff; 16]).err(), Some(BackupError::Twelve));
}

#[test]
fn typed_numbers_that_hold_both_ways_give_both_roots_and_a_scanned_seed_qr_gives_one() {
    let roots =
        (0..=u16::MAX).map(|n| Root::from_hex(&format!("{n:04x}{}", &QR_SEED[4..])).unwrap());
    let mut both = roots.map(|root| {
        (numbers(&root, 1).iter().map(|n| format!("{n:04}")).collect::<String>(), root)
    });
    let (digits, root) = both.find(|(digits, _)| scanned(digits.as_bytes()).is_ok()).unwrap();
    let wrong = scanned(digits.as_bytes()).unwrap();
    assert_eq!(candidate_seeds(&digits), [*wrong.seed(), *root.seed()]);
}

#[test]
fn part_of_a_plate_is_never_read_as_another_root() {
    let numbers = numbers(&Root::from_hex(QR_SEED).unwrap(), 1);
    let back: String = (13..=24).map(|n| format!("{n} {}\n", numbers[n - 1])).collect();
    assert_eq!(seed_of(&back), Err(BackupError::Twelve));
    let two_columns: String = numbers[..16].iter().map(|number| format!("{number:04} ")).collect();
    assert_eq!(seed_of(&two_columns), Err(BackupError::WordCount(16)));
}

#[test]
fn words_that_look_like_something_else_are_kept() {
    let with = |list, first: &str| {
        let index = bip39::Language::find_word(list, first).unwrap() << 5;
        let seed = [&index.to_be_bytes()[..], &[7; 30]].concat();
        (bip39::Mnemonic::from_entropy_in(list, &seed).unwrap().to_string(), Ok(hex::encode(seed)))
    };
    let (spanish, seed) = with(bip39::Language::Spanish, "red");
    assert_eq!(seed_of(&as_typed(&spanish)), seed);
    for first in ["word", "tuna"] {
        let (phrase, seed) = with(bip39::Language::English, first);
        let table = phrase.split(' ').zip(1..).map(|(word, n)| format!("{word}\t{n}\n"));
        assert_eq!(seed_of(&format!("word\tnumber\n{}", table.collect::<String>())), seed);
    }
}

#[test]
fn every_share_in_a_file_is_read_or_faulted() {
    let shares = Root::from_hex(QR_SEED).unwrap().split(Split::new(2, 3).unwrap()).unwrap();
    let sheet = |at: usize, lost: usize| {
        let words = shares[at].words();
        let rows = words.split(' ').zip(1..).filter(|row| row.1 != lost);
        format!(
            "{} of 3\n{}",
            at + 1,
            rows.map(|(word, n)| format!("{n}. {word}\n")).collect::<String>()
        )
    };
    for second in [sheet(1, 0), shares[2].words().to_string()] {
        assert_eq!(seed_of(&(sheet(0, 0) + &second)), Ok(QR_SEED.into()));
    }
    assert_eq!(seed_of(&(sheet(0, 0) + &sheet(1, 20))), Err(BackupError::ShareLength(45)));
}

#[test]
fn hex_that_is_not_the_words_root_and_a_foreign_slip_are_named() {
    assert_eq!(
        seed_of(&format!("{ROLLED_SEED}\n{}", words().join(" "))),
        Err(BackupError::Disagreement)
    );
    assert_eq!(
        seed_of(&format!("{}qqqq", "ábaco ".repeat(23))),
        Err(BackupError::UnknownWord(24, "Spanish"))
    );
    // The first of BIP-39's Chinese vectors with 24 words, as people write it.
    assert_eq!(seed_of(&format!("{}性", "的".repeat(23))), Ok("0".repeat(64)));
}

#[test]
fn blockchain_commons_shares_give_their_seeds() {
    let vectors: serde_json::Value =
        serde_json::from_str(include_str!("../../../vectors/sskr.json")).unwrap();
    let share = |case: usize, at: usize| vectors["cases"][case]["shares"][at].as_str().unwrap();
    for (case, pair) in [(0, [0, 1]), (0, [2, 0]), (0, [1, 2]), (1, [0, 1])] {
        let root = Root::from_backup(&pair.map(|at| share(case, at)).join("\n")).unwrap();
        assert_eq!(vectors["cases"][case]["words"], *root.words());
    }
    assert_eq!(seed_of(&[share(0, 0), share(1, 1)].join("\n")), Err(BackupError::OtherSplit));
    assert_eq!(seed_of(share(2, 0)), Err(BackupError::OtherShare));
    for slip in ["diet", "dut"] {
        let error = seed_of(&share(0, 0).replace("duty", slip)).unwrap_err();
        assert!(error.correction().unwrap().advice().starts_with("Word 11 should be \"duty\""));
    }
    let with_two_slips = |slip| {
        let mut words: Vec<_> = share(0, 0).split(' ').collect();
        (words[10], words[20]) = (slip, slip);
        seed_of(&words.join(" "))
    };
    assert_eq!(with_two_slips("diet"), Err(BackupError::ShareChecksum));
    assert_eq!(with_two_slips("dut"), Err(BackupError::UnknownShareWord(11)));
    assert_eq!(seed_of(&share(0, 0).replace(" duty", "")), Err(BackupError::ShareLength(45)));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn every_way_of_keeping_a_backup_gives_its_root(seed in any::<[u8; 32]>()) {
        let root = Root::from_seed(&seed);
let phrase = root.words();
let hex = hex::encode(seed);
        let words: Vec<_> = phrase.split(' ').collect();
        let each = |write: &dyn Fn(usize, &str) -> String| {
            words.iter().zip(1..).map(|(word, number)| write(number, word)).collect::<String>()
        };
        let pairs = |glue| seed.map(|byte| format!("{byte:02X}")).join(glue);
        for text in [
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
            format!("{hex}\n{}", *phrase),
            format!("{}\n{} {}\n{}", &hex[..32], &hex[32..], words[..12].join(" "), words[12..].join(" ")),
            format!("{}Nostr key: {QR_SEED}", each(&|n, word| format!("№{n} {word}\n"))),
            format!("Seed: {hex} {}\nRoot {}", *phrase, root.key()),
            format!("{}\n\n{}", pairs(" "), each(&|n, word| format!("{n}. {word}\n"))),
            format!("word,number\n{}", each(&|n, _| format!("{},{},checked\n", words[24 - n], 25 - n))),
            format!("no,word,notes\n{}", each(&|n, word| format!("{n},{word},\"in pencil, see note: 2 copies\"\n"))),
            format!("Note\tNo\tWord\n{}", each(&|n, word| format!("{}\t{n}\t{word}\n", ["", "smudged"][n % 2]))),
            format!("word,note\n{}", each(&|n, word| format!("{word},{}\n", ["", "all correct"][n % 2]))),
            format!("notes,word,no\n{}", each(&|n, word| format!("{},{word},{n}\n", ["", "all correct", "copy 2"][n % 3]))),
            format!("word;notes;no\n{}", each(&|n, word| format!("{word};\"note: 42 ℃; № 9 #a\";{n}\n"))),
            format!("| no | word | notes |\n|-|-|-|\n{}", each(&|n, word| format!("| {n} | {word} | see page 3 again |\n"))),
            format!("no,word\n{}", each(&|n, word| format!("{n}.0,{word}\n"))),
            each(&|n, word| format!("{word}\t{n}.0\n")),
            format!("{} fingerprint: {}", *phrase, root.key().fingerprint().replace('-', " ")),
            format!("word;number\n{}", each(&|n, word| format!("{word};{}\n", numbers(&root, 1)[n - 1]))),
        ] {
            prop_assert_eq!(seed_of(&text), Ok(hex.clone()), "{}", text);
        }
        for code in [root.seed_qr().as_bytes(), &root.compact_seed_qr()] {
            prop_assert_eq!(*scanned(code).unwrap().seed(), seed);
        }
    }

    #[test]
    fn numbers_from_0_or_from_1_never_lose_their_root(seed in any::<[u8; 32]>(), first in 0..2usize) {
        let numbers = numbers(&Root::from_seed(&seed), first);
        let each = |write: &dyn Fn(usize, usize) -> String| (1..=24).map(|n| write(n, numbers[n - 1])).collect::<String>();
        for text in [
            each(&|_, number| format!("{number:04}")),
            each(&|_, number| format!("{number} ")),
            each(&|n, _| format!("{}. {:04}\n", 25 - n, numbers[24 - n])),
            each(&|n, number| format!("Word {n}: {number}\n")),
            each(&|n, number| format!("{number},{n}\n")),
            each(&|n, number| format!("{n},{number},{}\n", ["", "faint 7"][n % 2])),
            format!("My plate\nplace,number\n{}", each(&|n, number| format!("{n},{number}\n"))),
            as_typed(&each(&|_, number| format!("{number},"))),
        ] {
            prop_assert!(candidate_seeds(&text).contains(&seed), "{}", text);
        }
    }

    #[test]
    fn every_language_gives_the_same_root(seed in any::<[u8; 32]>(), list in 0..10usize) {
        let phrase = bip39::Mnemonic::from_entropy_in(bip39::Language::ALL[list], &seed).unwrap().to_string();
        let is_accent = |c| matches!(c, '\u{300}'..='\u{36f}');
        for text in [phrase.replace(' ', "\u{3000}"), phrase.replace(is_accent, "").to_uppercase(), as_typed(&phrase)] {
            prop_assert_eq!(candidate_seeds(&text), [seed], "{}", text);
        }
    }

    #[test]
    fn any_k_shares_give_the_root_and_fewer_say_what_is_missing(
        seed in any::<[u8; 32]>(),
        (needed, order) in (1..=16u8).prop_flat_map(|n| (1..=n, Just(Vec::from_iter(0..usize::from(n))).prop_shuffle())),
    ) {
let root = Root::from_seed(&seed);
let split = Split::new(needed, order.len() as u8).unwrap();
let shares = root.split(split).unwrap();
let mut collector = BackupCollector::default();
        for (have, &at) in (1..=needed).zip(&order) {
            let phrase = shares[at].words();
            let words: Vec<_> = phrase.split(' ').collect();
            let row = |row: usize| format!("{}. {}  {}. {}\n", row + 1, words[row], row + 24, words[row + 23]);
            let text = match at % 4 {
                0 => shares[at].ur().to_string(),
                1 => as_typed(&phrase),
                2 => format!("My share, 2027\n{}\nKeep it dry", phrase.to_uppercase()),
                _ => format!("Share {at} of 16. Fingerprint {}\n{}", root.key().fingerprint(), (0..23).map(row).collect::<String>()),
            };
            match collector.take_text(&text).unwrap() {
                DecodedBackup::Root(found) => prop_assert_eq!((have, found.seed()), (needed, &seed)),
                DecodedBackup::Incomplete(message) => {
                    let missing = format!("takes {} more", needed - have);
                    prop_assert!(have < needed && message.contains(&missing));
                    prop_assert!(matches!(collector.take_text(&text), Ok(DecodedBackup::Incomplete(again)) if again == message));
                }
                DecodedBackup::Ambiguous(_) => panic!(),
            }
        }
    }

    #[test]
    fn no_text_causes_a_panic(text in "(word|#|:|é|٣|[0-9a-f]{1,48}|abandon| |\n){0,40}") {
        prop_assert!(seed_of(&text).is_err() || text.len() >= 64);
    }
}
