//! One QR code, as a square of modules with its border.

use qrcode::{Color, EcLevel, QrCode, Version, bits::Bits, types::QrResult};
use zeroize::Zeroizing;

/// The light modules that the standard wants on each side.
const BORDER: usize = 4;
const ALPHANUMERIC: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";

pub struct Code {
    width: usize,
    is_dark: Zeroizing<Vec<bool>>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("that is too much for one QR code. Ask for smaller parts")]
pub struct TooLong;

impl Code {
    /// The smallest code that holds `data`.
    pub fn new(data: &[u8]) -> Result<Self, TooLong> {
        Self::of_version(data, version_for(data)?)
    }

    /// A code of this version, with as much error correction as there is room for.
    pub fn of_version(data: &[u8], version: u8) -> Result<Self, TooLong> {
        let encode = |level| QrCode::with_bits(bits(data, version, level).ok()?, level).ok();
        let levels = [EcLevel::H, EcLevel::Q, EcLevel::M, EcLevel::L];
        let code = levels.into_iter().find_map(encode).ok_or(TooLong)?;
        let width = code.width();
        let is_dark = code.into_colors().into_iter().map(|color| color == Color::Dark).collect();
        Ok(Self { width, is_dark: Zeroizing::new(is_dark) })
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
pub fn version_for(data: &[u8]) -> Result<u8, TooLong> {
    (1..=40).find(|&version| bits(data, version, EcLevel::L).is_ok()).ok_or(TooLong)
}

/// The largest version whose side, with its border, is at most this many modules.
pub fn version_within(side: usize) -> u8 {
    (side.saturating_sub(17 + 2 * BORDER) / 4).min(40) as u8
}

/// One segment in the densest mode that fits. Mixing modes would save a few bits, but SeedQR
/// readers and some phones expect one.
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
