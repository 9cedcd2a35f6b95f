//! Why a frame gave no code, for the person who holds the camera.

use std::fmt;

use coldseal_text::t;
use image::GrayImage;

use super::{
    finder::Finder,
    geometry::{Outline, point},
    pyramid::Pyramid,
    search::Search,
};

/// Pixels per module below which little can be read.
const SMALL_MODULE: f32 = 2.4;
const SATURATED: u8 = 248;
const DIM: u8 = 60;
/// The histograms sample about this many pixels.
const SAMPLES: usize = 6000;
/// Each sample is compared with the pixels this far to its left and above it.
const GRADIENT_SPAN: u32 = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hint {
    TooBright,
    TooDark,
    Blurred,
    TooSmall,
    NoCode,
}

impl Hint {
    pub(super) fn of(pyramid: &Pyramid, search: &Search) -> Self {
        let frame = pyramid.level(0);
        let (greys, gradients) = histograms(frame, search.missed.map(|missed| missed.0));
        let is_clipped = |share: f32| percentile(&greys, 1.0 - share) >= SATURATED;
        let range = percentile(&greys, 0.98) - percentile(&greys, 0.02);
        let is_tiny =
            |finder: &&Finder| finder.module < SMALL_MODULE && finder.contrast.abs() > 40.0;
        match search.missed {
            _ if percentile(&greys, 0.99) < DIM => Self::TooDark,
            Some((_, module)) if module < SMALL_MODULE => Self::TooSmall,
            Some(_) if is_clipped(0.3) => Self::TooBright,
            Some(_) => Self::Blurred,
            None if search.finders.clear_finders().filter(is_tiny).count() >= 2 => Self::TooSmall,
            None if is_clipped(0.08) => Self::TooBright,
            None if range > 40 && percentile(&gradients, 0.998) < range / 3 => Self::Blurred,
            None => Self::NoCode,
        }
    }
}

/// The histograms of the grey levels and of the gradients, inside `within` if it is given.
fn histograms(frame: &GrayImage, within: Option<Outline>) -> ([u32; 256], [u32; 256]) {
    let mut greys = [0; 256];
    let mut gradients = [0; 256];
    let stride = (frame.len() / SAMPLES).isqrt().max(GRADIENT_SPAN as usize) | 1;
    for y in (GRADIENT_SPAN..frame.height()).step_by(stride) {
        for x in (GRADIENT_SPAN..frame.width()).step_by(stride) {
            if within.is_none_or(|outline| outline.contains(point(x as f32, y as f32))) {
                let [here, left, above] =
                    [(x, y), (x - GRADIENT_SPAN, y), (x, y - GRADIENT_SPAN)].map(|at| frame[at][0]);
                greys[usize::from(here)] += 1;
                gradients[usize::from(here.abs_diff(left).max(here.abs_diff(above)))] += 1;
            }
        }
    }
    (greys, gradients)
}

fn percentile(histogram: &[u32; 256], share: f32) -> u8 {
    let wanted = histogram.iter().sum::<u32>() as f32 * share;
    let mut seen = 0;
    let reaches = |&grey: &u8| {
        seen += histogram[usize::from(grey)];
        seen as f32 >= wanted
    };
    (0..=u8::MAX).find(reaches).unwrap_or(u8::MAX)
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::TooBright => t!("camera-hint-too-bright"),
            Self::TooDark => t!("camera-hint-too-dark"),
            Self::Blurred => t!("camera-hint-blurred"),
            Self::TooSmall => t!("camera-hint-too-small"),
            Self::NoCode => t!("camera-hint-no-code"),
        })
    }
}
