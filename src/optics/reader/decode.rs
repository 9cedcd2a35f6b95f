//! From modules to content. The error correction and the character sets are rxing's.

use rxing::{common::BitMatrix, qrcode::cpp_port::decoder::Decode};

use super::{field::Field, payload::Payload};

/// A module is dark where its value is positive.
pub fn decode(modules: &Field) -> Option<Payload> {
    let side = modules.side();
    let mut matrix = BitMatrix::with_single_dimension(side as u32).ok()?;
    for y in 0..side {
        let row = &modules.values[modules.index(0, y)..][..side];
        (0..).zip(row).for_each(|(x, &value)| matrix.set_bool(x, y as u32, value > 0.0));
    }
    let decoded = Decode(&matrix).ok().filter(|decoded| decoded.isValid())?;
    let bytes = decoded.content().bytes().to_vec();
    (!bytes.is_empty()).then(|| Payload {
        is_scanned: true,
        bytes: bytes.into(),
        text: decoded.text().into(),
    })
}
