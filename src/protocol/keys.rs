//! Public keys. A root and a Nostr key are both 32 bytes, so each has its own type.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use bech32::{Bech32, Checksum, Hrp, primitives::decode::CheckedHrpstring};
use coldseal_text::{Explain, Remedy, is_deceptive, t};
use ed25519_dalek::VerifyingKey;
use secp256k1::{SECP256K1, XOnlyPublicKey, schnorr};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use sha2::{Digest, Sha256};

/// Limits an nprofile, so that a link with one still makes a QR code that a phone can read.
const MAX_NPROFILE_BYTES: usize = 300;

/// An ed25519 or BIP-340 signature.
pub type Signature = [u8; 64];

/// The ed25519 public key that anchors an identity. It is written in hex, never as an npub.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RootKey(#[doc(hidden)] pub [u8; 32]);

/// The public key of an epoch. It parses from hex, an npub or an nprofile, and displays as hex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PublicKey(#[doc(hidden)] pub [u8; 32]);

/// Why some text is not a key. It never repeats the text, which may be a secret.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KeyError {
    /// The text is an nsec or an ncryptsec.
    #[error("{}", t!("key-error-secret"))]
    Secret,
    /// The text is not 64 hex digits.
    #[error("{}", t!("key-error-not-root"))]
    NotRoot,
    /// The text is neither hex, an npub nor an nprofile.
    #[error("{}", t!("key-error-not-public-key"))]
    NotPublicKey,
    /// The digits are no point of the key's curve.
    #[error("{}", t!("key-error-off-curve"))]
    OffCurve,
    /// The text has the shape of a key, and a wrong character.
    #[error("{}", t!("key-error-mistyped"))]
    Mistyped,
}

impl Explain for KeyError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NotRoot => Some(Remedy::ShowLog),
            _ => None,
        }
    }
}

/// Bech32 as NIP-19 uses it, for up to 5,000 characters.
enum LongBech32 {}

impl Checksum for LongBech32 {
    type MidstateRepr = u32;
    type CorrectionField = <Bech32 as Checksum>::CorrectionField;
    const ROOT_GENERATOR: Self::CorrectionField = Bech32::ROOT_GENERATOR;
    const ROOT_EXPONENTS: RangeInclusive<usize> = Bech32::ROOT_EXPONENTS;
    const CODE_LENGTH: usize = 5000;
    const CHECKSUM_LENGTH: usize = Bech32::CHECKSUM_LENGTH;
    const GENERATOR_SH: [u32; 5] = Bech32::GENERATOR_SH;
    const TARGET_RESIDUE: u32 = Bech32::TARGET_RESIDUE;
}

impl RootKey {
    #[doc(hidden)]
    pub fn from_bytes(bytes: [u8; 32]) -> Result<Self, KeyError> {
        match VerifyingKey::from_bytes(&bytes) {
            Ok(key) if !key.is_weak() => Ok(Self(bytes)),
            _ => Err(KeyError::OffCurve),
        }
    }

    /// The first 80 bits of the key's SHA-256 in groups, for comparing two screens by eye.
    pub fn fingerprint(&self) -> String {
        let groups: Vec<_> =
            Sha256::digest(self.0)[..10].chunks(2).map(hex::encode_upper).collect();
        groups.join("-")
    }

    /// Whether `signature` is this root's ed25519 signature over `message`.
    #[doc(hidden)]
    pub fn signed(&self, message: &[u8], signature: &Signature) -> bool {
        let signature = ed25519_dalek::Signature::from_bytes(signature);
        VerifyingKey::from_bytes(&self.0)
            .is_ok_and(|key| key.verify_strict(message, &signature).is_ok())
    }
}

impl PublicKey {
    /// The key as Nostr clients show it (NIP-19).
    pub fn to_npub(&self) -> String {
        bech32::encode::<Bech32>(Hrp::parse_unchecked("npub"), &self.0)
            .expect("32 bytes are within bech32's length limit")
    }

    /// The key as an nprofile (NIP-19), with as many of the relays as fit in `MAX_NPROFILE_BYTES`.
    #[doc(hidden)]
    pub fn to_nprofile(self, relays: &[String]) -> String {
        let mut entries = [&[0, 32][..], &self.0].concat();
        for relay in relays {
            if let Ok(length) = u8::try_from(relay.len())
                && entries.len() + relay.len() < MAX_NPROFILE_BYTES
            {
                entries.extend([1, length].iter().chain(relay.as_bytes()));
            }
        }
        bech32::encode::<Bech32>(Hrp::parse_unchecked("nprofile"), &entries)
            .expect("it is within bech32's length limit")
    }

    pub(crate) fn is_on_curve(&self) -> bool {
        XOnlyPublicKey::from_slice(&self.0).is_ok()
    }

    /// Whether `signature` is this key's BIP-340 signature over `id`.
    #[doc(hidden)]
    pub fn signed(&self, id: [u8; 32], signature: &Signature) -> bool {
        let verify = || {
            let key = XOnlyPublicKey::from_slice(&self.0)?;
            let signature = schnorr::Signature::from_slice(signature)?;
            SECP256K1.verify_schnorr(&signature, &id, &key)
        };
        verify().is_ok()
    }
}

impl FromStr for RootKey {
    type Err = KeyError;

    fn from_str(text: &str) -> Result<Self, KeyError> {
        let text = normalise(text)?;
        let error = if is_nearly_hex(&text) { KeyError::Mistyped } else { KeyError::NotRoot };
        Self::from_bytes(any_hex(&text).ok_or(error)?)
    }
}

/// A root as a person names it: in full, or by its fingerprint.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RootName {
    Key(RootKey),
    Fingerprint([u8; 10]),
}

impl RootName {
    /// Whether this name refers to `root`.
    pub fn names(self, root: RootKey) -> bool {
        match self {
            Self::Key(key) => key == root,
            Self::Fingerprint(bytes) => Sha256::digest(root.0).starts_with(&bytes),
        }
    }
}

impl FromStr for RootName {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digits = normalise(text).map_err(|error| error.to_string())?;
        let digits = digits.replace(|c: char| !c.is_alphanumeric(), "");
        match any_hex(&digits)
            .map(Self::Fingerprint)
            .map_or_else(|| text.parse().map(Self::Key), Ok)
        {
            Err(KeyError::NotRoot) => Err(t!("key-error-root-name").into()),
            outcome => outcome.map_err(|error| error.to_string()),
        }
    }
}

impl FromStr for PublicKey {
    type Err = KeyError;

    fn from_str(text: &str) -> Result<Self, KeyError> {
        let text = normalise(text)?;
        let looks_like_key = is_nearly_hex(&text)
            || is_nearly_bech32(&text, "npub1")
            || text.starts_with("nprofile1");
        let error = if looks_like_key { KeyError::Mistyped } else { KeyError::NotPublicKey };
        let bytes = any_hex(&text).or_else(|| decode_nip19(&text)).ok_or(error)?;
        Some(Self(bytes)).filter(Self::is_on_curve).ok_or(KeyError::OffCurve)
    }
}

/// Undoes what typing and pasting do to a key: case, spaces, invisible marks and `nostr:`.
fn normalise(text: &str) -> Result<String, KeyError> {
    let text =
        text.replace(|c: char| c.is_whitespace() || is_deceptive(c), "").to_ascii_lowercase();
    let text = text.strip_prefix("nostr:").unwrap_or(&text);
    if text.starts_with("nsec1") || text.starts_with("ncryptsec1") {
        return Err(KeyError::Secret);
    }
    Ok(text.to_owned())
}

/// Whether `text` is 64 hex digits, give or take two characters.
pub fn is_nearly_hex(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_hexdigit).count();
    digits.abs_diff(64) <= 2 && text.chars().count().abs_diff(64) <= 2
}

/// Whether `text` looks like a Bech32 key with this prefix, give or take one character in the
/// prefix and one in the length.
pub fn is_nearly_bech32(text: &str, prefix: &str) -> bool {
    let wrong = text.chars().zip(prefix.chars()).filter(|(given, right)| given != right).count();
    wrong <= 1 && text.chars().count().abs_diff(63) <= 1
}

/// The key in an npub or an nprofile.
fn decode_nip19(text: &str) -> Option<[u8; 32]> {
    let checked = CheckedHrpstring::new::<LongBech32>(text).ok()?;
    let data: Vec<_> = checked.byte_iter().collect();
    match checked.hrp().as_str() {
        "npub" => data.try_into().ok(),
        "nprofile" => {
            let mut entries = &data[..];
            loop {
                let ([kind, length], rest) = entries.split_first_chunk()?;
                let (value, rest) = rest.split_at_checked(usize::from(*length))?;
                if *kind == 0 {
                    return value.try_into().ok();
                }
                entries = rest;
            }
        }
        _ => None,
    }
}

/// Encodes hex several times as fast as `hex::encode`, which matters for a long follow list.
pub fn to_hex(bytes: &[u8]) -> String {
    let mut digits = vec![0; 2 * bytes.len()];
    hex::encode_to_slice(bytes, &mut digits).expect("there are two digits for each byte");
    String::from_utf8(digits).expect("digits are ASCII")
}

/// Exactly `N` bytes of hex, in either case.
pub fn any_hex<const N: usize>(text: &str) -> Option<[u8; N]> {
    let mut bytes = [0; N];
    hex::decode_to_slice(text, &mut bytes).ok().map(|()| bytes)
}

/// Exactly `N` bytes of hex in lower case, the only spelling that NIP-01 allows.
pub fn lower_hex<const N: usize>(text: &str) -> Option<[u8; N]> {
    // This does not branch on a digit, since a long follow list has millions of digits.
    let value = |digit: u8| (digit & 15) + 9 * (digit >> 6 & 1);
    let (pairs, []) = text.as_bytes().as_chunks() else { return None };
    let is_hex =
        text.bytes().fold(true, |all, digit| all & matches!(digit, b'0'..=b'9' | b'a'..=b'f'));
    let pairs = <&[[u8; 2]; N]>::try_from(pairs).ok().filter(|_| is_hex)?;
    Some(pairs.map(|[high, low]| value(high) << 4 | value(low)))
}

macro_rules! impl_hex_traits {
    ($key:ident) => {
        impl fmt::Display for $key {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(&to_hex(&self.0))
            }
        }

        impl fmt::Debug for $key {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                write!(f, "{}({self})", stringify!($key))
            }
        }

        impl Serialize for $key {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $key {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let bytes = lower_hex(&String::deserialize(deserializer)?);
                bytes.map(Self).ok_or_else(|| de::Error::custom("a key is 64 hex digits"))
            }
        }
    };
}
impl_hex_traits!(RootKey);
impl_hex_traits!(PublicKey);

#[cfg(test)]
mod tests {
    use super::*;

    // The examples of NIP-19.
    const HEX: &str = "3bf0c63fcb93463407af97a5e5ee64fa883d107ef9e558472c4eb9aaaefa459d";
    const NPUB: &str = "npub180cvv07tjdrrgpa0j7j7tmnyl2yr6yr7l8j4s3evf6u64th6gkwsyjh6w6";
    const NPROFILE: &str = "nprofile1qqsrhuxx8l9ex335q7he0f09aej04zpazpl0ne2cgukyawd24mayt8gpp4mhxue\
        69uhhytnc9e3k7mgpz4mhxue69uhkg6nzv9ejuumpv34kytnrdaksjlyr9p";
    const NSEC: &str = "nsec1vl029mgpspedva04g90vltkh6fvh240zqtv9k0t9af8935ke9laqsnlfe5";

    #[test]
    fn strict_hex_is_the_hex_crates_in_lower_case() {
        for pair in (0..=u16::MAX).map(u16::to_be_bytes) {
            let text = String::from_utf8_lossy(&pair);
            assert_eq!(
                lower_hex::<1>(&text),
                any_hex(&text).filter(|_| text == text.to_lowercase())
            );
        }
        assert_eq!(["0", "000", "0000"].map(lower_hex::<1>), [None; 3]);
    }

    #[test]
    fn every_spelling_gives_the_same_key() {
        let pasted = format!(" nostr:{NPUB}\r\n");
        for text in [HEX, &HEX.to_uppercase(), NPUB, &NPUB.to_uppercase(), NPROFILE, &pasted] {
            let key: PublicKey = text.parse().unwrap();
            assert_eq!((key.to_string(), key.to_npub()), (HEX.into(), NPUB.into()));
        }
    }

    #[test]
    fn invisible_marks_and_twenty_relay_hints_are_accepted_and_a_typo_is_reported() {
        let hint = [&[1, 40][..], &[b'r'; 40]].concat();
        let entries = [hint.repeat(20), vec![0, 32], hex::decode(HEX).unwrap()].concat();
        let long =
            bech32::encode::<LongBech32>(Hrp::parse_unchecked("nprofile"), &entries).unwrap();
        assert!(long.len() > 1023);
        for text in [&long, NPUB, HEX] {
            assert_eq!(
                format!("\u{200b}{text}\u{feff}").parse::<PublicKey>().unwrap().to_string(),
                HEX
            );
        }
        for text in [NPUB, HEX] {
            for at in 0..text.len() {
                let slip = format!("{}i{}", &text[..at], &text[at + 1..]);
                assert_eq!(slip.parse::<PublicKey>(), Err(KeyError::Mistyped), "{slip}");
            }
        }
    }

    #[test]
    fn an_nprofile_is_written_as_in_nip_19() {
        let relays = ["wss://r.x.com".into(), "a".repeat(256), "wss://djbas.sadkb.com".into()];
        assert_eq!(HEX.parse::<PublicKey>().unwrap().to_nprofile(&relays), NPROFILE);
    }

    #[test]
    fn text_that_is_not_a_key_is_refused_with_the_reason() {
        assert_eq!(NSEC.parse::<PublicKey>(), Err(KeyError::Secret));
        assert_eq!(NSEC.parse::<RootKey>(), Err(KeyError::Secret));
        assert_eq!(NPUB.parse::<RootKey>(), Err(KeyError::NotRoot));
        assert_eq!(NPUB[..60].parse::<PublicKey>(), Err(KeyError::NotPublicKey));
        assert_eq!("f".repeat(64).parse::<PublicKey>(), Err(KeyError::OffCurve));
        let small_order = format!("01{}", "0".repeat(62));
        assert_eq!(small_order.parse::<RootKey>(), Err(KeyError::OffCurve));
    }
}
