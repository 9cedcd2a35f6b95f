//! The level of a picture in which one code is sampled.

use image::GrayImage;
use wide::f32x4;

use super::{
    geometry::{Point, point},
    pyramid::Pyramid,
    simd::{BATCH, LANES, Points, brightness},
};

/// A code is sampled at the smallest level in which a module has this many pixels. That averages
/// out noise, and the grid of a screen's own pixels.
const MIN_MODULE: f32 = 2.5;

#[derive(Clone, Copy)]
pub struct PyramidLevel<'p> {
    pub picture: &'p GrayImage,
    /// Pixels of the full picture to one of these.
    pub scale: f32,
    pub is_inverted: bool,
    /// Of the finders, in grey levels.
    pub contrast: f32,
    /// How much they look like finders, from 0 to 1.
    pub likeness: f32,
}

impl<'p> PyramidLevel<'p> {
    /// For modules of this many pixels.
    pub fn at(pyramid: &'p Pyramid, module: f32, is_inverted: bool) -> Self {
        let level = (module / MIN_MODULE).log2().clamp(0.0, 10.0) as usize;
        let (picture, scale) = (pyramid.level(level), (1 << level) as f32);
        Self { picture, scale, is_inverted, contrast: 1.0, likeness: 0.0 }
    }

    /// A finder's contrast, and its correlation with a perfect one. `place` counts from its centre.
    pub fn finder(&self, place: impl Fn(Point) -> Point) -> (f32, f32) {
        let (mut sum, mut energy, mut dark) = (0.0, 0.0, 0.0);
        let inks: [f32; 56] =
            self.inks(|n| place(point((n % 8) as f32 - 3.0, (n / 8) as f32 - 3.0)));
        for (y, &row) in (-3..4_i8).zip(inks.as_chunks::<8>().0) {
            for (x, ink) in (-3..4_i8).zip(row) {
                (sum, energy) = (sum + ink, energy + ink * ink);
                dark += if x.abs().max(y.abs()) == 2 { 0.0 } else { ink };
            }
        }
        // Of its 49 modules, 33 are dark.
        let (share, contrast) = (33.0 / 49.0, dark / 33.0 - (sum - dark) / 16.0);
        let variance = (energy / 49.0 - (sum / 49.0).powi(2)).max(1.0);
        (contrast, contrast * (share * (1.0 - share) / variance).sqrt())
    }

    pub fn has(&self, at: Point) -> bool {
        (0.0..self.picture.width() as f32).contains(&at.x)
            && (0.0..self.picture.height() as f32).contains(&at.y)
    }

    /// Higher where a module is dark, in either polarity.
    #[inline(always)]
    pub fn ink(&self, inks: &mut [f32x4], place: impl Fn(usize) -> Points) {
        brightness(self.picture, inks, place);
        if !self.is_inverted {
            inks.iter_mut().for_each(|ink| *ink = -*ink);
        }
    }

    /// At each of `N` places, which must fill whole vectors.
    #[inline(always)]
    pub fn inks<const N: usize>(&self, place: impl Fn(usize) -> Point) -> [f32; N] {
        const { assert!(N.is_multiple_of(LANES) && N <= LANES * BATCH) };
        let inks = &mut [f32x4::ZERO; BATCH][..N / LANES];
        self.ink(inks, |n| Points::from_fn(|lane| place(LANES * n + lane)));
        std::array::from_fn(|n| inks[n / LANES].as_array()[n % LANES])
    }
}
