//! Decodes a code's modules to its payload. rxing does the error correction and the character sets.

use rxing::{
    common::{BIT_FIELD_BASE_BITS as WORD, BitArray, BitMatrix},
    qrcode::cpp_port::decoder::Decode,
};

use super::{field::Field, payload::Payload};

/// A module is dark where its value is positive.
pub fn decode(modules: &Field) -> Option<Payload> {
    let side = modules.side();
    let mut matrix = BitMatrix::with_single_dimension(side as u32).ok()?;
    let mut bits = BitArray::with_size(side);
    for y in 0..side {
        for (n, chunk) in modules.values[modules.index(0, y)..][..side].chunks(WORD).enumerate() {
            let word =
                chunk.iter().rev().fold(0, |word, &value| word << 1 | usize::from(value > 0.0));
            bits.setBulk(n * WORD, word);
        }
        matrix.setRow(y as u32, &bits);
    }
    let decoded = Decode(&matrix).ok().filter(|decoded| decoded.isValid())?;
    let bytes = decoded.content().bytes().to_vec();
    (!bytes.is_empty()).then(|| Payload {
        is_scanned: true,
        bytes: bytes.into(),
        text: decoded.text().into(),
    })
}
