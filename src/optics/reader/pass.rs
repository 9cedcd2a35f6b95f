//! The passes that look for finders. Each is a pyramid level and a filter.

use std::borrow::Cow;

use image::GrayImage;

use super::{
    pyramid::{Pyramid, blurred, doubled, halved, sharpened},
    stripes::BLOCK_LEVELS,
};

/// No code fits in a level whose shorter side is below this.
const MIN_SIDE: u32 = 21;
/// Larger levels get no thorough pass, and larger pictures are not doubled.
const MAX_FILTERED_PIXELS: usize = 4_000_000;
const MAX_DOUBLED_PIXELS: usize = 500_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pass {
    level: usize,
    filter: Filter,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Filter {
    None,
    Smooth,
    Sharpen,
    SmoothAndSharpen,
    Double,
}

/// A picture ready for the row search.
pub struct PreparedPicture<'p> {
    pub picture: Cow<'p, GrayImage>,
    /// The mean brightness around each block.
    pub means: GrayImage,
    /// Pixels of the full-size picture per pixel of `picture`.
    pub scale: f32,
    /// Whether finders of poorer quality are accepted.
    pub is_lenient: bool,
}

impl Pass {
    /// The unfiltered passes. The small levels come first: they cost little, and hide noise and a
    /// screen's pixels.
    pub fn cheap(picture: &GrayImage) -> impl Iterator<Item = Self> + use<> {
        let count = (picture.width().min(picture.height()) / MIN_SIDE).checked_ilog2();
        let levels = count.map_or(0, |count| count.max(1) as usize);
        (0..levels).rev().map(|level| Self { level, filter: Filter::None })
    }

    /// The filtered passes, which cost more and accept poorer finders.
    pub fn thorough(picture: &GrayImage) -> Vec<Self> {
        let is_affordable = |pass: &Self| match pass.filter {
            Filter::Double => pass.level == 0 && picture.len() <= MAX_DOUBLED_PIXELS,
            _ => picture.len() >> (2 * pass.level) <= MAX_FILTERED_PIXELS,
        };
        let filters = [Filter::Smooth, Filter::SmoothAndSharpen, Filter::Sharpen, Filter::Double];
        let with = |filter| Self::cheap(picture).map(move |pass| Self { filter, ..pass });
        filters.into_iter().flat_map(with).filter(is_affordable).collect()
    }

    fn is_thorough(self) -> bool {
        self.filter != Filter::None
    }

    pub fn smooths(self) -> bool {
        matches!(self.filter, Filter::Smooth | Filter::SmoothAndSharpen)
    }

    pub fn is_at_full_size(self) -> bool {
        self.level == 0
    }

    /// Whether modules of this many pixels are large enough to show in this pass, and too small to
    /// show as well in a cheaper one.
    pub fn suits(self, module: f32) -> bool {
        (1.0..5.0).contains(&(module / self.scale()))
    }

    fn scale(self) -> f32 {
        (1 << self.level) as f32 / if self.filter == Filter::Double { 2.0 } else { 1.0 }
    }

    /// The work of `prepare`.
    pub fn cost(self, pyramid: &Pyramid) -> usize {
        pyramid.level(self.level).len() * if self.is_thorough() { 2 } else { 0 }
    }

    pub fn prepare<'p>(self, pyramid: &'p Pyramid) -> PreparedPicture<'p> {
        let plain = pyramid.level(self.level);
        let picture = match self.filter {
            Filter::None => Cow::Borrowed(plain),
            Filter::Smooth => Cow::Owned(blurred(plain, 1)),
            Filter::Sharpen => Cow::Owned(sharpened(plain, 4)),
            Filter::SmoothAndSharpen => Cow::Owned(sharpened(&blurred(plain, 1), 8)),
            Filter::Double => Cow::Owned(doubled(plain)),
        };
        let blocks = match self.filter {
            Filter::None | Filter::Smooth => {
                Cow::Borrowed(pyramid.level(self.level + BLOCK_LEVELS))
            }
            _ => Cow::Owned((1..BLOCK_LEVELS).fold(halved(&picture), |level, _| halved(&level))),
        };
        let means = blurred(&blurred(&blocks, 1), 1);
        PreparedPicture { picture, means, scale: self.scale(), is_lenient: self.is_thorough() }
    }
}
