//! The pyramid level in which one code is sampled, with that code's polarity and contrast.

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
    /// Pixels of the full-size picture per pixel of this level.
    pub scale: f32,
    pub is_inverted: bool,
    /// The finders' contrast, in grey levels.
    pub contrast: f32,
    /// The finders' correlation with a perfect finder, from 0 to 1.
    pub likeness: f32,
}

impl<'p> PyramidLevel<'p> {
    /// The level that suits modules of this many pixels.
    pub fn for_module_size(pyramid: &'p Pyramid, module: f32, is_inverted: bool) -> Self {
        let level = (module / MIN_MODULE).log2().clamp(0.0, 10.0) as usize;
        let picture = pyramid.level(level);
        let scale = (1 << level) as f32;
        Self { picture, scale, is_inverted, contrast: 1.0, likeness: 0.0 }
    }

    /// Returns a finder's contrast, and its correlation with a perfect finder. `to_pixels` takes
    /// modules from the finder's centre.
    pub fn measure_finder(&self, to_pixels: impl Fn(Point) -> Point) -> (f32, f32) {
        let (mut sum, mut energy, mut dark) = (0.0, 0.0, 0.0);
        let samples: [f32; 56] =
            self.darkness_at(|n| to_pixels(point((n % 8) as f32 - 3.0, (n / 8) as f32 - 3.0)));
        for (y, &row) in (-3..4_i8).zip(samples.as_chunks::<8>().0) {
            for (x, darkness) in (-3..4_i8).zip(row) {
                (sum, energy) = (sum + darkness, energy + darkness * darkness);
                dark += if x.abs().max(y.abs()) == 2 { 0.0 } else { darkness };
            }
        }
        // Of a finder's 49 modules, 33 are dark.
        let share = 33.0 / 49.0;
        let contrast = dark / 33.0 - (sum - dark) / 16.0;
        let variance = (energy / 49.0 - (sum / 49.0).powi(2)).max(1.0);
        (contrast, contrast * (share * (1.0 - share) / variance).sqrt())
    }

    pub fn contains(&self, at: Point) -> bool {
        (0.0..self.picture.width() as f32).contains(&at.x)
            && (0.0..self.picture.height() as f32).contains(&at.y)
    }

    /// Fills each `samples[n]` with the darkness at `position(n)`. Darkness is higher where a
    /// module is dark, in either polarity.
    #[inline(always)]
    pub fn sample_darkness(&self, samples: &mut [f32x4], position: impl Fn(usize) -> Points) {
        brightness(self.picture, samples, position);
        if !self.is_inverted {
            samples.iter_mut().for_each(|darkness| *darkness = -*darkness);
        }
    }

    /// The darkness at each of `N` positions. `N` must be a multiple of `LANES`.
    #[inline(always)]
    pub fn darkness_at<const N: usize>(&self, position: impl Fn(usize) -> Point) -> [f32; N] {
        const { assert!(N.is_multiple_of(LANES) && N <= LANES * BATCH) };
        let samples = &mut [f32x4::ZERO; BATCH][..N / LANES];
        self.sample_darkness(samples, |n| Points::from_fn(|lane| position(LANES * n + lane)));
        std::array::from_fn(|n| samples[n / LANES].as_array()[n % LANES])
    }
}
