//! Finds and decodes the QR codes in a grey picture.

use image::GrayImage;
use rxing::{
    Binarizer, Luma8LuminanceSource,
    common::{DetectorRXingResult, HybridBinarizer},
    qrcode::cpp_port::{decoder::Decode, detector},
};
use zeroize::Zeroizing;

/// What a code holds. It may be a secret.
#[derive(PartialEq, Eq)]
pub struct Payload {
    pub bytes: Zeroizing<Vec<u8>>,
    /// The bytes in the character set that the code declares or suggests.
    pub text: Zeroizing<String>,
}

impl Payload {
    pub fn from_text(text: &str) -> Self {
        Self { bytes: text.as_bytes().to_vec().into(), text: text.to_owned().into() }
    }
}

pub fn add_new(known: &mut Vec<Payload>, found: impl IntoIterator<Item = Payload>) {
    for payload in found {
        if !known.contains(&payload) {
            known.push(payload);
        }
    }
}

pub fn read(picture: &GrayImage) -> Vec<Payload> {
    let mut found = Vec::new();
    let Ok(source) = Luma8LuminanceSource::new(picture.to_vec(), picture.width(), picture.height())
    else {
        return found;
    };
    let binarizer = HybridBinarizer::new(source);
    let Ok(matrix) = binarizer.get_black_matrix() else { return found };
    let mut patterns = detector::FindFinderPatterns(matrix, true, 0);
    for set in detector::GenerateFinderPatternSets(&mut patterns).iter().take(16) {
        let decoded = detector::SampleQR(matrix, set).and_then(|sample| Decode(sample.getBits()));
        if let Some(decoded) = decoded.ok().filter(|decoded| decoded.isValid()) {
            let (bytes, text) = (decoded.content().bytes().to_vec().into(), decoded.text().into());
            found.push(Payload { bytes, text });
        }
    }
    found
}
