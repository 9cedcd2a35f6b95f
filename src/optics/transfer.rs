//! Encodes and decodes a message as Blockchain Commons URs: one UR if it fits in a code, and
//! fountain-coded parts if not.

use std::collections::VecDeque;

use coldseal_text::{Explain, t};

use super::code::{Code, CodeError, version_for};

pub const MAX_MESSAGE_BYTES: usize = 128 << 10;
const MAX_PARTS: usize = 4096;
/// No QR code holds more characters.
const MAX_PART_LENGTH: usize = 4296;
/// Unfinished transfers that are remembered at once.
const MAX_TRANSFERS: usize = 4;
/// The largest QR version that is shown as a still code.
const STILL_VERSION: u8 = 17;
/// The QR version of an animation's codes.
const ANIMATED_VERSION: u8 = 15;
/// A screen's fountain restarts after this many parts, which take over two hours to show.
const LAST_PART: usize = 65_535;
/// The smallest QR version with room for a part's header and some data.
pub const MIN_VERSION: u8 = 4;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum TransferError {
    #[error("{}", t!("transfer-damaged"))]
    Damaged,
    #[error("{}", t!("transfer-too-large", kib = MAX_MESSAGE_BYTES >> 10, max_parts = MAX_PARTS))]
    TooLarge,
    #[error("{}", t!("transfer-too-small"))]
    TooSmall,
}

impl Explain for TransferError {}

/// A message ready to be shown.
pub struct UrEncoder {
    /// The URs, in upper case for QR's alphanumeric mode. If there are several, the first half are
    /// the fragments, and the rest are mixed parts, any of which may stand in for a fragment that
    /// was missed.
    pub parts: Vec<String>,
    version: u8,
    /// The UR type, the message and the longest fragment's length, for making more mixed parts.
    source: (String, Vec<u8>, usize),
}

impl UrEncoder {
    /// Uses no QR code above `max_version`.
    pub fn new(kind: &str, message: &[u8], max_version: Option<u8>) -> Result<Self, TransferError> {
        if message.len() > MAX_MESSAGE_BYTES {
            return Err(TransferError::TooLarge);
        }
        let limit = |usual: u8| max_version.map_or(usual, |version| version.min(usual));
        let whole = ur::encode(message, &ur::Type::Custom(kind)).to_ascii_uppercase();
        let still = version_for(whole.as_bytes()).ok().filter(|&v| v <= limit(STILL_VERSION));
        if let Some(version) = still {
            return Ok(Self { parts: vec![whole], version, source: Default::default() });
        }

        let version = limit(ANIMATED_VERSION);
        let lengths: Vec<_> = (1..message.len().min(MAX_PART_LENGTH)).collect();
        let fits = |&length: &usize| {
            let longest = "U".repeat(max_part_chars(kind, message.len(), length));
            version_for(longest.as_bytes()).is_ok_and(|needed| needed <= version)
        };
        // Tiny fragments lengthen the header, so the search starts above them.
        let lengths = &lengths[(message.len() / MAX_PARTS).min(lengths.len())..];
        let length =
            *lengths[..lengths.partition_point(fits)].last().ok_or(TransferError::TooSmall)?;
        let source = (kind.to_owned(), message.to_vec(), length);
        let parts: Vec<_> = fountain(&source).take(2 * message.len().div_ceil(length)).collect();
        (!parts.is_empty())
            .then_some(Self { parts, version, source })
            .ok_or(TransferError::TooSmall)
    }

    pub fn fragment_count(&self) -> usize {
        self.parts.len().div_ceil(2)
    }

    fn code(&self, part: &str) -> Result<Code, CodeError> {
        Code::of_version(part.as_bytes(), self.version)
    }

    /// The frames of a picture file, all of one size. Each fragment is in an even frame and in an
    /// odd one, so the message survives the loss of any one frame, or of every second one.
    pub fn codes(&self) -> Result<Vec<Code>, CodeError> {
        self.frames().map(|part| self.code(part)).collect()
    }

    fn frames(&self) -> impl Iterator<Item = &String> {
        let count = self.fragment_count();
        let again = if count > 1 { count } else { 0 };
        self.parts.iter().take((count + count / 4) | 1).chain(&self.parts[..again])
    }

    /// The endless frames for a screen: the fragments, then about as many new mixed parts, and so
    /// on.
    pub fn into_endless_codes(self) -> impl Iterator<Item = Result<Code, CodeError>> {
        self.stream().map(move |part| self.code(&part))
    }

    fn stream(&self) -> impl Iterator<Item = String> + use<> {
        let fragments = self.parts[..self.fragment_count()].to_vec();
        let source = self.source.clone();
        let count = fragments.len();
        let mut mixed = std::iter::repeat_with(move || fountain(&source).skip(count)).flatten();
        (0_usize..).flat_map(move |lap| {
            // The laps' lengths have no period, so that no camera can miss the same parts in every
            // lap.
            let length = if count > 1 { count + lap.count_ones() as usize % 2 } else { 0 };
            Vec::from_iter(fragments.iter().cloned().chain(mixed.by_ref().take(length)))
        })
    }
}

fn fountain(
    (kind, message, length): &(String, Vec<u8>, usize),
) -> impl Iterator<Item = String> + use<> {
    let mut encoder = ur::Encoder::bytes(message, *length).ok();
    let kind = kind.clone();
    let part = move || {
        Some(encoder.as_mut()?.next_part().ok()?.replacen("bytes", &kind, 1).to_ascii_uppercase())
    };
    std::iter::from_fn(part).take(LAST_PART)
}

/// The most characters in any part of a message: `ur:kind/n-count/`, then two for each byte of
/// `[n, count, length, checksum, fragment]` and of its own checksum.
fn max_part_chars(kind: &str, message: usize, fragment: usize) -> usize {
    let count = message.div_ceil(fragment);
    let cbor_size =
        |number: usize| 1 + [24, 1 << 8, 1 << 16, 1 << 16].iter().filter(|&&n| number >= n).count();
    let header =
        1 + cbor_size(LAST_PART) + cbor_size(count) + cbor_size(message) + 5 + cbor_size(fragment);
    format!("ur:{kind}/{LAST_PART}-{count}/").len() + 2 * (header + fragment + 4)
}

/// The type of a UR, in lower case, or `None` if the text is no UR.
pub fn ur_type(text: &str) -> Option<String> {
    let (scheme, rest) = text.split_at_checked(3)?;
    let (kind, _) = rest.split_once('/')?;
    scheme.eq_ignore_ascii_case("ur:").then(|| kind.to_ascii_lowercase())
}

/// Finds the URs in a text. A UR that an editor or a mail program wrapped is joined again.
pub fn find_urs(text: &str) -> Vec<String> {
    let is_separator = |c: char| !c.is_ascii_alphanumeric() && !matches!(c, ':' | '/' | '-');
    let mut found = Vec::<String>::new();
    let mut is_unfinished = false;
    for word in text.split(is_separator).filter(|word| !word.is_empty()) {
        match found.last_mut() {
            _ if ur_type(word).is_some() => found.push(word.to_owned()),
            Some(last) if is_unfinished => last.push_str(word),
            _ => continue,
        }
        // Only a wrapped UR's last piece is short.
        let may_continue = |ur: &String| word.len() >= 20 && ur.len() < MAX_PART_LENGTH;
        is_unfinished = found.last().is_some_and(|ur| may_continue(ur) && ur::decode(ur).is_err());
    }
    found
}

/// Puts messages together from parts in any order, even from several transfers at once.
#[derive(Default)]
pub struct UrDecoder {
    /// The transfer that most recently received a part comes first.
    transfers: VecDeque<Transfer>,
}

struct Transfer {
    header: PartHeader,
    decoder: ur::Decoder,
    parts_taken: usize,
}

/// What all parts of one transfer have in common.
#[derive(PartialEq, Eq)]
struct PartHeader {
    count: usize,
    length: usize,
    checksum: u32,
    fragment: usize,
}

impl PartHeader {
    /// Parses and checks a part's header. This must happen before the `ur` decoder sees the part,
    /// since that would allocate whatever the part asks for.
    fn parse(part: &[u8]) -> Result<Self, TransferError> {
        let (_, count, length, checksum, data): (u32, usize, usize, u32, ciborium::Value) =
            ciborium::de::from_reader_with_recursion_limit(part, 4)
                .map_err(|_| TransferError::Damaged)?;
        let fragment = data.as_bytes().map_or(0, Vec::len);
        if count > MAX_PARTS || length > MAX_MESSAGE_BYTES {
            Err(TransferError::TooLarge)
        } else if fragment == 0 || length.div_ceil(fragment) != count {
            Err(TransferError::Damaged)
        } else {
            Ok(Self { count, length, checksum, fragment })
        }
    }
}

impl UrDecoder {
    /// Takes a UR, and returns the message if that completes one.
    pub fn take(&mut self, text: &str) -> Result<Option<Vec<u8>>, TransferError> {
        if text.len() > 2 * MAX_MESSAGE_BYTES {
            return Err(TransferError::TooLarge);
        }
        let (kind, bytes) = ur::decode(text).map_err(|_| TransferError::Damaged)?;
        if kind == ur::ur::Kind::SinglePart {
            return Ok(Some(bytes));
        }
        let header = PartHeader::parse(&bytes)?;
        let known = self.transfers.iter().position(|transfer| transfer.header == header);
        let mut transfer = known
            .and_then(|at| self.transfers.remove(at))
            // Mixed parts that never resolve would pile up without end.
            .filter(|transfer| transfer.parts_taken < 8 * MAX_PARTS)
            .unwrap_or_else(|| Transfer {
                header,
                decoder: ur::Decoder::default(),
                parts_taken: 0,
            });

        let was_complete = transfer.decoder.complete();
        let received = transfer.decoder.receive(text);
        transfer.parts_taken += 1;
        let message = if was_complete { Ok(None) } else { transfer.decoder.message() };
        // A transfer whose parts give an invalid message is forgotten, so that it can start afresh.
        let message = message.map_err(|_| TransferError::Damaged)?;
        self.transfers.push_front(transfer);
        self.transfers.truncate(MAX_TRANSFERS);
        received.map(|()| message).map_err(|_| TransferError::Damaged)
    }

    /// The fragments received and the fragments in all, of the transfer that most recently had a
    /// part.
    pub fn progress(&self) -> Option<(usize, usize)> {
        let transfer = self.transfers.front()?;
        Some((transfer.decoder.resolved_fragment_count()?, transfer.header.count))
    }
}

#[cfg(test)]
mod tests {
    use coldseal_protocol::testing::seeded;
    use proptest::{collection::vec, prelude::*};

    use super::*;

    fn collect<'p>(parts: impl IntoIterator<Item = &'p String>) -> Vec<Vec<u8>> {
        let mut decoder = UrDecoder::default();
        parts.into_iter().filter_map(|part| decoder.take(part).unwrap()).collect()
    }

    fn part(fields: (u32, u64, u64, u32, &[u8])) -> String {
        let (number, count, length, checksum, data) = fields;
        let mut cbor = Vec::new();
        let data = ciborium::Value::from(data);
        ciborium::into_writer(&(number, count, length, checksum, data), &mut cbor).unwrap();
        ur::encode(&cbor, &ur::Type::Bytes).replace('/', &format!("/{number}-{count}/"))
    }

    #[test]
    fn a_part_cannot_ask_for_memory() {
        let take = |fields| UrDecoder::default().take(&part(fields));
        assert_eq!(take((1, 2, 4, 0, b"ab")), Ok(None));
        assert_eq!(take((u32::MAX, 4_000_000_000, 10, 0, b"ab")), Err(TransferError::TooLarge));
        assert_eq!(take((1, 2, 1 << 40, 0, b"ab")), Err(TransferError::TooLarge));
        assert_eq!(take((1, 4000, 4, 0, b"ab")), Err(TransferError::Damaged));
        assert_eq!(take((1, 1, 2, 0, b"ab")), Err(TransferError::Damaged));
    }

    #[test]
    fn an_unrelated_part_does_not_block_a_transfer() {
        let [unrelated, wanted] =
            [1, 2].map(|byte| UrEncoder::new("t", &[byte; 900], None).unwrap().parts);
        let mixed = [&unrelated[..1], &wanted[..2], &unrelated[1..2], &wanted[2..]].concat();
        assert_eq!(collect(&mixed), [[2; 900]]);
    }

    #[test]
    fn urs_are_found_however_they_were_pasted() {
        let ur = UrEncoder::new("t", &[7; 90], None).unwrap().parts.remove(0);
        let wrapped = format!("> {}\n> {}\nThanks", &ur[..70], &ur[70..]);
        for text in [format!("Here: \"{ur}\"."), wrapped, format!("█▀▄\n {ur}\t\n")] {
            assert_eq!(find_urs(&text), [ur.as_str()]);
        }
    }

    #[test]
    fn the_last_part_of_a_screen_fits_its_code() {
        let encoder = UrEncoder::new("coldseal-response", &[7; 60], Some(MIN_VERSION)).unwrap();
        let last = fountain(&encoder.source).last().unwrap();
        assert!(last.contains("/65535-") && version_for(last.as_bytes()) == Ok(MIN_VERSION));
    }

    #[test]
    fn the_largest_message_can_be_sent() {
        let message = vec![9; MAX_MESSAGE_BYTES];
        assert_eq!(collect(&UrEncoder::new("t", &message, None).unwrap().parts), [message]);
    }

    proptest! {
        #![proptest_config(seeded(48))]

        #[test]
        fn parts_fit_their_codes_and_add_up_in_any_order(
            message in vec(any::<u8>(), 1..3000),
            version in MIN_VERSION..20,
            turn in any::<usize>(),
        ) {
            let mut parts = UrEncoder::new("coldseal-response", &message, Some(version)).unwrap().parts;
            prop_assert!(parts.iter().all(|part| version_for(part.as_bytes()).unwrap() <= version));
            let start = turn % parts.len();
            parts.rotate_left(start);
            prop_assert_eq!(collect(&parts), [message]);
        }

        #[test]
        fn a_picture_outlasts_the_loss_of_any_frame_or_of_every_second(
            message in vec(any::<u8>(), 500..1500),
            version in 6..16_u8,
        ) {
            let encoder = UrEncoder::new("coldseal-response", &message, Some(version)).unwrap();
            let frames: Vec<_> = encoder.frames().collect();
            let without = |is_lost: &dyn Fn(usize) -> bool| {
                collect(frames.iter().enumerate().filter(|(at, _)| !is_lost(*at)).map(|one| *one.1))
            };
            for lost in 0..frames.len() {
                prop_assert_eq!(&without(&|at| at == lost)[0], &message);
            }
            for parity in [0, 1] {
                prop_assert_eq!(&without(&|at| at % 2 == parity)[0], &message);
            }
        }

        #[test]
        fn a_camera_of_any_frame_rate_reads_a_screen_in_the_end(
            message in vec(any::<u8>(), 500..1500),
            version in 6..16_u8,
            (start, step) in (0..500_usize, 1..9_usize),
        ) {
            let encoder = UrEncoder::new("coldseal-response", &message, Some(version)).unwrap();
            let mut seen = encoder.stream().skip(start).step_by(step).take(40 * encoder.fragment_count());
            let mut decoder = UrDecoder::default();
            prop_assert_eq!(seen.find_map(|part| decoder.take(&part).unwrap()), Some(message));
        }
    }
}
