//! One QR code, as a square of modules with its border.

use coldseal_text::{Explain, t};
use qrcode::{Color, EcLevel, QrCode, Version, bits::Bits, types::QrResult};
use zeroize::Zeroizing;

/// The quiet zone: the light modules that the standard requires on each side.
const BORDER: usize = 4;
const ALPHANUMERIC: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";

pub struct Code {
    width: usize,
    is_dark: Zeroizing<Vec<bool>>,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum CodeError {
    #[error("{}", t!("code-too-long"))]
    TooLong,
    #[cfg(feature = "read-back")]
    #[error("{}", t!("code-misread"))]
    Misread,
}

impl Explain for CodeError {}

impl Code {
    /// The smallest code that holds `data`.
    pub fn new(data: &[u8]) -> Result<Self, CodeError> {
        Self::of_version(data, version_for(data)?)
    }

    /// A code of this version, with as much error correction as there is room for.
    pub(crate) fn of_version(data: &[u8], version: u8) -> Result<Self, CodeError> {
        let encode = |level| QrCode::with_bits(bits(data, version, level).ok()?, level).ok();
        let levels = [EcLevel::H, EcLevel::Q, EcLevel::M, EcLevel::L];
        let code = levels.into_iter().find_map(encode).ok_or(CodeError::TooLong)?;
        let width = code.width();
        let is_dark = code.into_colors().into_iter().map(|color| color == Color::Dark).collect();
        let code = Self { width, is_dark: Zeroizing::new(is_dark) };
        #[cfg(feature = "read-back")]
        code.reads_as(data).then_some(()).ok_or(CodeError::Misread)?;
        Ok(code)
    }

    /// Whether rqrr, which shares nothing with our encoder or our scanner, reads this code as
    /// `data`.
    #[cfg(feature = "read-back")]
    fn reads_as(&self, data: &[u8]) -> bool {
        let reads = |pixels: usize| {
            let side = pixels * self.side();
            let mut picture = rqrr::PreparedImage::prepare_from_bitmap(side, side, |x, y| {
                self.is_dark(x / pixels, y / pixels)
            });
            picture.detect_grids().iter().any(|grid| {
                let mut read = Zeroizing::new(Vec::new());
                grid.decode_to(&mut *read).is_ok() && *read == data
            })
        };
        [3, 5]
            .into_iter()
            .any(|pixels| super::catch_panic::catch_panic(|| reads(pixels)).unwrap_or(false))
    }

    /// Modules along one side, the border included.
    pub fn side(&self) -> usize {
        self.width + 2 * BORDER
    }

    /// Everything beyond the code is light.
    pub fn is_dark(&self, x: usize, y: usize) -> bool {
        let inside = |at: usize| at.checked_sub(BORDER).filter(|&at| at < self.width);
        inside(x).zip(inside(y)).is_some_and(|(x, y)| self.is_dark[y * self.width + x])
    }
}

/// The smallest version that holds `data`.
pub fn version_for(data: &[u8]) -> Result<u8, CodeError> {
    (1..=40).find(|&version| bits(data, version, EcLevel::L).is_ok()).ok_or(CodeError::TooLong)
}

/// The largest version whose side, with its border, is at most this many modules.
pub fn version_within(side: usize) -> u8 {
    (side.saturating_sub(17 + 2 * BORDER) / 4).min(40) as u8
}

/// Encodes `data` as one segment in the densest mode that fits. Mixing modes would save a few bits,
/// but SeedQR readers and some phones expect a single segment.
fn bits(data: &[u8], version: u8, level: EcLevel) -> QrResult<Bits> {
    let mut bits = Bits::new(Version::Normal(version.into()));
    if data.iter().all(u8::is_ascii_digit) {
        bits.push_numeric_data(data)?;
    } else if data.iter().all(|byte| ALPHANUMERIC.contains(byte)) {
        bits.push_alphanumeric_data(data)?;
    } else {
        bits.push_byte_data(data)?;
    }
    bits.push_terminator(level)?;
    Ok(bits)
}

#[cfg(all(test, feature = "read-back"))]
mod tests {
    use coldseal_protocol::testing::seeded;
    use proptest::{collection::vec, prelude::*};

    use super::*;

    #[test]
    fn a_code_with_other_content_or_a_broken_finder_is_not_read_back() {
        let mut code = Code::new(b"one").unwrap();
        assert!(code.reads_as(b"one") && !code.reads_as(b"two"));
        (0..7 * code.width)
            .step_by(code.width)
            .for_each(|row| code.is_dark[row..row + 7].fill(false));
        assert!(!code.reads_as(b"one"));
    }

    proptest! {
        #![proptest_config(seeded(std::env::var("CODES").map_or(100, |count| count.parse().unwrap())))]

        #[test]
        fn no_sound_code_is_refused(
            data in prop_oneof![
                vec(any::<u8>(), 32),
                vec(b'0'..=b'9', 96),
                vec(b'a'..=b'z', 60..170),
                vec(b'A'..=b'Z', 1..950),
            ],
            larger in 0..3_u8,
        ) {
            prop_assert_eq!(Code::of_version(&data, version_for(&data).unwrap() + larger).err(), None);
        }
    }
}
