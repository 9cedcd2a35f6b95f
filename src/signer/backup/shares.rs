//! Split backups, in Blockchain Commons' SSKR (BCR-2020-011).

use std::{collections::BTreeMap, fmt, str::FromStr, sync::LazyLock};

use coldseal_optics::transfer;
use coldseal_system::{NoRandomness, fill_randomly, memory};
use coldseal_text::{Explain, t};
use ur::bytewords::{self, Style};
use zeroize::Zeroizing;

use super::{BackupError, SHARE_WORDS, text};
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
        bytes.map(|bytes| Self(bytes.to_vec().into())).ok_or(BackupError::OtherShare)
    }

    /// `None` if the text is not the UR of an SSKR share.
    pub(super) fn from_ur(text: &str) -> Option<Result<Self, BackupError>> {
        transfer::ur_type(text).filter(|kind| ["sskr", "crypto-sskr"].contains(&&**kind))?;
        let decoded = ur::decode(text).map_err(|_| BackupError::ShareChecksum);
        Some(decoded.and_then(|(_, cbor)| Self::from_cbor(&Zeroizing::new(cbor))))
    }

    fn from_words(words: &[&str]) -> Result<Self, BackupError> {
        let is_known = |word: &&str| BYTEWORDS.contains(word);
        if words
            .get(3)
            .is_some_and(|word| is_known(word) && *word != BYTEWORDS[usize::from(CBOR_HEADER[0])])
        {
            return Err(BackupError::OtherShare);
        } else if let Some(at) = words.iter().position(|word| !is_known(word)) {
            return Err(BackupError::UnknownShareWord(at + 1));
        } else if words.len() != SHARE_WORDS {
            return Err(BackupError::ShareLength(words.len()));
        }
        let cbor = bytewords::decode(&Zeroizing::new(words.join(" ")), Style::Standard);
        Self::from_cbor(&Zeroizing::new(cbor.map_err(|_| BackupError::ShareChecksum)?))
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

    /// Whether both are of one split, and are not different shares with the same indices.
    pub(super) fn is_compatible_with(&self, other: &Self) -> bool {
        self.split_header() == other.split_header()
            && (self.indices() != other.indices() || self == other)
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
        let group = lacking.entry(share.indices().0).or_insert(usize::from(share.0[3] & 15) + 1);
        *group = group.saturating_sub(1);
    }
    let mut lacking: Vec<_> = lacking.into_values().collect();
    lacking.sort();
    let groups = shares.first().map_or(1, |share| usize::from(share.0[2] >> 4) + 1);
    lacking.into_iter().chain(std::iter::repeat(1)).take(groups).sum()
}

pub fn combine(shares: &[Share]) -> Result<Root, BackupError> {
    let secret = sskr::sskr_combine(&Vec::from_iter(shares.iter().map(|share| &share.0[..])));
    let root = secret.ok().and_then(|secret| secret.data().try_into().ok().map(Root::from_seed));
    root.ok_or(BackupError::OtherSplit)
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
