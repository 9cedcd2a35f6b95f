//! Split backups, in Blockchain Commons' SSKR (BCR-2020-011).

use std::{collections::BTreeMap, fmt, str::FromStr, sync::LazyLock};

use coldseal_optics::transfer;
use coldseal_system::{NoRandomness, fill_randomly, memory};
use coldseal_text::{Explain, t};
use ur::bytewords::{self, Style};
use zeroize::Zeroizing;

use super::{BackupError, SHARE_WORDS, correction::Correction, text};
use crate::root::Root;

pub const MAX_SHARES: u8 = 16;
/// Five bytes of metadata that identify the share within its split, and 32 bytes of share value.
const SHARE_BYTES: usize = 37;
/// The encoded CBOR tags `sskr` and its predecessor `crypto-sskr`.
const CBOR_TAGS: [[u8; 3]; 2] = [[0xd9, 0x9d, 0x75], [0xd9, 0x01, 0x35]];
/// The CBOR header of a byte string of `SHARE_BYTES`.
const CBOR_HEADER: [u8; 2] = [0x58, SHARE_BYTES as u8];

/// The Bytewords list, indexed by byte value.
pub static BYTEWORDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let all = bytewords::encode(&Vec::from_iter(0..=u8::MAX), Style::Standard);
    all.leak().split(' ').take(256).collect()
});

/// Any `needed` shares of the `total` bring the root back.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Split {
    needed: u8,
    total: u8,
}

#[derive(Debug, thiserror::Error)]
#[error("{}", t!("backup-split-syntax", max_shares = MAX_SHARES))]
pub struct SplitError;

impl Explain for SplitError {}

#[derive(PartialEq, Eq)]
pub struct Share(Zeroizing<Vec<u8>>);

/// The system's random generator, which records any failure. The `sskr` crate's default generator
/// would keep its state in memory, and that state with one share gives the root.
struct SystemRng(Result<(), NoRandomness>);

impl Split {
    pub fn new(needed: u8, total: u8) -> Result<Self, SplitError> {
        let is_possible = (1..=total).contains(&needed) && total <= MAX_SHARES;
        is_possible.then_some(Self { needed, total }).ok_or(SplitError)
    }

    pub fn needed(self) -> u8 {
        self.needed
    }

    pub fn total(self) -> u8 {
        self.total
    }
}

impl FromStr for Split {
    type Err = SplitError;

    fn from_str(text: &str) -> Result<Self, SplitError> {
        let (needed, total) = text.split_once('/').or(text.split_once("of")).ok_or(SplitError)?;
        let number = |text: &str| text.trim_matches([' ', '-']).parse().map_err(|_| SplitError);
        Self::new(number(needed)?, number(total)?)
    }
}

impl fmt::Display for Split {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&t!("backup-split", needed = self.needed, total = self.total))
    }
}

impl Root {
    pub(crate) fn split(&self, split: Split) -> Result<Vec<Share>, NoRandomness> {
        let mut rng = SystemRng(Ok(()));
        let mut generate = || {
            let group = sskr::GroupSpec::new(split.needed.into(), split.total.into())?;
            let spec = sskr::Spec::new(1, vec![group])?;
            let secret = sskr::Secret::new(self.seed())?;
            sskr::sskr_generate_using(&spec, &secret, &mut rng)
        };
        let shares = generate().expect("a `Split` is within SSKR's limits");
        rng.0.map(|()| shares.into_iter().flatten().map(|one| Share(one.into())).collect())
    }
}

impl Share {
    pub fn words(&self) -> Zeroizing<String> {
        let cbor = Zeroizing::new([&CBOR_TAGS[0][..], &CBOR_HEADER, &self.0].concat());
        let words = Zeroizing::new(bytewords::encode(&cbor, Style::Standard));
        memory::pin(words.as_str());
        words
    }

    /// The share as an upper-case UR, for a QR code.
    pub fn ur(&self) -> Zeroizing<String> {
        let cbor = Zeroizing::new([&CBOR_HEADER[..], &self.0].concat());
        Zeroizing::new(ur::encode(&cbor, &ur::Type::Custom("sskr")).to_ascii_uppercase())
    }

    fn from_cbor(cbor: &[u8]) -> Result<Self, BackupError> {
        let untagged = CBOR_TAGS.iter().find_map(|tag| cbor.strip_prefix(tag)).unwrap_or(cbor);
        let bytes = untagged.strip_prefix(&CBOR_HEADER).filter(|bytes| bytes.len() == SHARE_BYTES);
        let share = Self(bytes.ok_or(BackupError::OtherShare)?.to_vec().into());
        let last_group = share.0[2] & 15;
        (share.indices().0 <= last_group).then_some(share).ok_or(BackupError::AlteredShare)
    }

    /// `None` if the text is not the UR of an SSKR share.
    pub(super) fn from_ur(text: &str) -> Option<Result<Self, BackupError>> {
        transfer::ur_type(text).filter(|kind| ["sskr", "crypto-sskr"].contains(&&**kind))?;
        let decoded = ur::decode(text).map_err(|_| BackupError::ShareChecksum);
        Some(decoded.and_then(|(_, cbor)| Self::from_cbor(&Zeroizing::new(cbor))))
    }

    fn from_words(words: &[&str]) -> Result<Self, BackupError> {
        let decode = |words: &[&str]| {
            bytewords::decode(&Zeroizing::new(words.join(" ")), Style::Standard).map(Zeroizing::new)
        };
        if let Ok(cbor) = decode(words) {
            return Self::from_cbor(&cbor);
        }
        // The checksum has 32 bits, which is enough to tell which one word is wrong.
        let index = |word| BYTEWORDS.iter().position(|known| known == word);
        let values = words.iter().map(|word| index(word).unwrap_or(BYTEWORDS.len()));
        let values = Zeroizing::new(Vec::from_iter(values));
        let is_right = |values: &[usize]| {
            let words: Option<Vec<_>> =
                values.iter().map(|&at| BYTEWORDS.get(at).copied()).collect();
            words.is_some_and(|words| words.len() == SHARE_WORDS && decode(&words).is_ok())
        };
        let spell = |at: usize| BYTEWORDS[at].to_owned();
        let has_other_length = values
            .get(3)
            .is_some_and(|&at| at < BYTEWORDS.len() && at != usize::from(CBOR_HEADER[0]));
        Err(
            if let Some(correction) = Correction::search(&values, BYTEWORDS.len(), is_right, spell)
            {
                BackupError::WrongShareWord(correction)
            } else if has_other_length {
                BackupError::OtherShare
            } else if let Some(at) = values.iter().position(|&at| at == BYTEWORDS.len()) {
                BackupError::UnknownShareWord(at + 1)
            } else if words.len() != SHARE_WORDS {
                BackupError::ShareLength(words.len())
            } else {
                BackupError::ShareChecksum
            },
        )
    }

    /// The bytes that all shares of a split have in common: its identifier, group threshold and
    /// group count.
    fn split_header(&self) -> &[u8] {
        &self.0[..3]
    }

    /// The share's group index and member index.
    fn indices(&self) -> (u8, u8) {
        (self.0[3] >> 4, self.0[4])
    }

    /// How many shares of its group are needed.
    fn member_threshold(&self) -> usize {
        usize::from(self.0[3] & 15) + 1
    }

    /// Checks that both are of one split, and agree on what their group needs.
    pub(super) fn check_fits(&self, other: &Self) -> Result<(), BackupError> {
        let is_same_group = self.indices().0 == other.indices().0;
        if self.split_header() != other.split_header()
            || self.indices() == other.indices() && self != other
        {
            Err(BackupError::OtherSplit)
        } else if is_same_group && self.member_threshold() != other.member_threshold() {
            Err(BackupError::AlteredShare)
        } else {
            Ok(())
        }
    }
}

/// Whether the words begin with the three that spell a share's CBOR tag.
pub fn starts_with_share_tag(words: &[impl AsRef<str>]) -> bool {
    let spells = |tag: &[u8; 3]| {
        let spelling = tag.iter().map(|&byte| BYTEWORDS[usize::from(byte)]);
        words.iter().take(3).map(AsRef::as_ref).eq(spelling)
    };
    CBOR_TAGS.iter().any(spells)
}

/// Parses every share in these lines, whether or not its words are numbered.
pub fn read(lines: &[&str]) -> Result<Vec<Share>, BackupError> {
    let lines: Vec<_> = lines.iter().map(|line| text::written_words(line)).collect();
    let mut sheets: Vec<Vec<(usize, &str)>> = Vec::new();
    let mut unnumbered = Vec::new();
    for line in &lines {
        let Some(entries) = text::numbered(line) else {
            unnumbered.extend(line.iter().map(|entry| entry.1));
            continue;
        };
        // Skip words of up to two letters, as in the heading "2 of 3". Word 1 of every share is
        // "tuna".
        for entry in entries.into_iter().filter(|entry| entry.1.len() > 2) {
            match sheets.last_mut() {
                Some(sheet) if entry != (1, "tuna") => sheet.push(entry),
                _ => sheets.push(vec![entry]),
            }
        }
    }
    sheets.iter_mut().for_each(|sheet| sheet.sort());
    sheets
        .retain(|sheet| starts_with_share_tag(&Vec::from_iter(sheet.iter().map(|entry| entry.1))));
    let numbered = sheets.into_iter().map(|sheet| {
        let error = BackupError::ShareLength(sheet.len());
        Share::from_words(&text::in_order(sheet).ok_or(error)?)
    });
    let starts = (0..unnumbered.len()).filter(|&at| starts_with_share_tag(&unnumbered[at..]));
    let unnumbered =
        starts.map(|at| Share::from_words(&unnumbered[at..unnumbered.len().min(at + SHARE_WORDS)]));
    numbered.chain(unnumbered).collect()
}

/// How many more shares are needed. Another program's split may have several groups. A group from
/// which no share was seen counts as needing one.
pub fn missing_count(shares: &[Share]) -> usize {
    let mut lacking = BTreeMap::new();
    for share in shares {
        let group = lacking.entry(share.indices().0).or_insert(share.member_threshold());
        *group = group.saturating_sub(1);
    }
    let mut lacking: Vec<_> = lacking.into_values().collect();
    lacking.sort();
    let groups = shares.first().map_or(1, |share| usize::from(share.0[2] >> 4) + 1);
    lacking.into_iter().chain(std::iter::repeat(1)).take(groups).sum()
}

/// SSKR uses only the first shares that suffice. So each share is put first once, and all must
/// give the same root.
pub fn combine(shares: &[Share]) -> Result<Root, BackupError> {
    let root_from = |first: usize| {
        let rotated = shares[first..].iter().chain(&shares[..first]);
        let secret = sskr::sskr_combine(&Vec::from_iter(rotated.map(|share| &share.0[..]))).ok()?;
        secret.data().try_into().ok().map(Root::from_seed)
    };
    let root = root_from(0).ok_or(BackupError::OtherSplit)?;
    let agrees = |first| root_from(first).is_some_and(|other| other.key() == root.key());
    if (1..shares.len()).all(agrees) { Ok(root) } else { Err(BackupError::AlteredShare) }
}

impl rand_core::RngCore for SystemRng {
    fn next_u32(&mut self) -> u32 {
        rand_core::impls::next_u32_via_fill(self)
    }

    fn next_u64(&mut self) -> u64 {
        rand_core::impls::next_u64_via_fill(self)
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        if let Err(failure) = fill_randomly(bytes) {
            self.0 = Err(failure);
        }
    }
}

impl rand_core::CryptoRng for SystemRng {}

impl bc_rand::RandomNumberGenerator for SystemRng {}
