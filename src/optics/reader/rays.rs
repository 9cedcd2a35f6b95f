//! Casts rays from the centre of a possible finder, to locate its rings. The rays look for peaks
//! and valleys and use no fixed threshold, so blur and glare do not mislead them.

use image::GrayImage;
use wide::f32x4;

use super::{
    geometry::Point,
    simd::{LANES, Points, brightness},
};

const STEPS_PER_MODULE: f32 = 3.0;
/// Steps that are sampled at once. Most rays that meet no ring end within the first few.
const STEPS_PER_BATCH: u8 = 12;
const MAX_STEPS: usize = 1 + 2 * STEPS_PER_BATCH as usize;

pub struct Rays<'p> {
    pub picture: &'p GrayImage,
    pub centre: Point,
    pub module: f32,
    /// The brightness of the finder's core.
    pub core: f32,
    pub contrast: f32,
}

impl Rays<'_> {
    /// The distance in pixels to the dark ring's inner edge in each direction, if that ray meets
    /// light, dark and light in a finder's proportions.
    pub fn ring_radii(&self, directions: [Point; LANES]) -> [Option<f32>; LANES] {
        let step = self.module / STEPS_PER_MODULE;
        let directions = Points::from_fn(|lane| directions[lane] * step);
        let mut shades = [f32x4::ZERO; MAX_STEPS];
        // For each ray, the steps at which it is lightest, then darkest, then light again, and its
        // shades at the first two of these. A step is 0 until it is reached.
        let [mut peak, mut valley, mut end, mut light, mut dark] = [f32x4::ZERO; 5];
        for at in 1..MAX_STEPS as u8 {
            if at % STEPS_PER_BATCH == 1 {
                let ahead = &mut shades[at.into()..][..STEPS_PER_BATCH.into()];
                let position =
                    |n: usize| directions.map(|step| self.centre + step * f32::from(at + n as u8));
                brightness(self.picture, ahead, position);
                ahead
                    .iter_mut()
                    .enumerate()
                    .for_each(|(n, shade)| *shade = self.shade(*shade, position(n)));
            }
            let shade = shades[usize::from(at)];
            let is_climbing = valley.simd_eq(0.0);
            let is_open = end.simd_eq(0.0);
            let is_past_peak = light.simd_gt(0.35) & shade.simd_lt(0.85 * light - 0.02);
            let is_peak = is_climbing & shade.simd_gt(light);
            let is_valley = is_open & is_climbing.select(is_past_peak, shade.simd_lt(dark));
            let is_end = is_open & !is_climbing & shade.simd_gt(dark + 0.6 * (light - dark));
            let at = f32x4::splat(at.into());
            (peak, light) = (is_peak.select(at, peak), is_peak.select(shade, light));
            (valley, dark) = (is_valley.select(at, valley), is_valley.select(shade, dark));
            end = is_end.select(at, end);
            if end.simd_gt(0.0).all() {
                break;
            }
        }
        let extrema = [peak, valley, end].map(|steps| steps.fast_trunc_int().to_array());
        std::array::from_fn(|lane| {
            let extrema = [0, 1, 2].map(|extremum| extrema[extremum][lane] as usize);
            Some(ring_radius(|at| shades[at].as_array()[lane], extrema)? * step)
        })
    }

    /// Normalises a brightness: the core is 0, and the light ring is 1. Everything outside the
    /// picture is 1 too.
    #[inline(always)]
    fn shade(&self, brightness: f32x4, at: Points) -> f32x4 {
        let within = |at: f32x4, size: u32| at.simd_ge(0.0) & at.simd_lt(size as f32);
        let is_inside = within(at.x, self.picture.width()) & within(at.y, self.picture.height());
        let shade = (brightness - self.core) * self.contrast.recip();
        is_inside.select(shade, f32x4::ONE)
    }
}

/// The distance to the dark ring's inner edge along one ray, in steps, if the rings are in
/// proportion.
fn ring_radius(shade: impl Fn(usize) -> f32, [peak, valley, end]: [usize; 3]) -> Option<f32> {
    let threshold = (shade(peak) + shade(valley)) / 2.0;
    let crossing = |from: usize, to: usize| {
        let at = (from..to).rfind(|&at| (shade(at) < threshold) != (shade(at + 1) < threshold))?;
        Some(at as f32 + (threshold - shade(at)) / (shade(at + 1) - shade(at)))
    };
    let (outer, middle, inner) =
        (crossing(valley, end)?, crossing(peak, valley)?, crossing(0, peak)?);
    // Glare moves the middle edge one way and the other two the other way.
    let radius = (inner + outer) / 4.0 + middle / 2.0;
    (0.5..1.08).contains(&((outer - inner) / radius)).then_some(radius)
}
