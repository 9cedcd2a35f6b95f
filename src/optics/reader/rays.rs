//! Follows rays from the centre of what may be a finder. It looks for peaks and valleys and uses no
//! threshold, so blur and glare do not mislead it.

use image::GrayImage;
use wide::f32x4;

use super::{
    geometry::Point,
    simd::{LANES, Points, brightness},
};

const STEPS_PER_MODULE: f32 = 3.0;
/// Steps that are sampled at once. Most rays that lead nowhere end within the first few.
const STRIDE: u8 = 12;
const MAX_STEPS: usize = 1 + 2 * STRIDE as usize;

pub struct Rays<'p> {
    pub picture: &'p GrayImage,
    pub centre: Point,
    pub module: f32,
    pub core: f32,
    pub contrast: f32,
}

impl Rays<'_> {
    /// How far the ring is in each direction, if the ray meets light, dark and light in proportion.
    pub fn rings(&self, directions: [Point; LANES]) -> [Option<f32>; LANES] {
        let step = self.module / STEPS_PER_MODULE;
        let directions = Points::from_fn(|lane| directions[lane] * step);
        let mut shades = [f32x4::ZERO; MAX_STEPS];
        // The steps at which each ray is lightest, then darkest, then light again, and the first
        // two shades. A step is 0 until it is met.
        let [mut peak, mut valley, mut end, mut light, mut dark] = [f32x4::ZERO; 5];
        for at in 1..MAX_STEPS as u8 {
            if at % STRIDE == 1 {
                let ahead = &mut shades[at.into()..][..STRIDE.into()];
                let place =
                    |n: usize| directions.map(|step| self.centre + step * f32::from(at + n as u8));
                brightness(self.picture, ahead, place);
                ahead
                    .iter_mut()
                    .enumerate()
                    .for_each(|(n, shade)| *shade = self.shade(*shade, place(n)));
            }
            let shade = shades[usize::from(at)];
            let (is_climbing, is_open) = (valley.simd_eq(0.0), end.simd_eq(0.0));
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
        let turns = [peak, valley, end].map(|steps| steps.fast_trunc_int().to_array());
        std::array::from_fn(|lane| {
            let turns = [0, 1, 2].map(|turn| turns[turn][lane] as usize);
            Some(ring(|at| shades[at].as_array()[lane], turns)? * step)
        })
    }

    /// 0 is the core's, and 1 is that of the light ring and of all beyond the picture.
    #[inline(always)]
    fn shade(&self, brightness: f32x4, at: Points) -> f32x4 {
        let within = |at: f32x4, size: u32| at.simd_ge(0.0) & at.simd_lt(size as f32);
        let is_inside = within(at.x, self.picture.width()) & within(at.y, self.picture.height());
        let shade = (brightness - self.core) * self.contrast.recip();
        is_inside.select(shade, f32x4::ONE)
    }
}

/// In steps along one ray.
fn ring(shade: impl Fn(usize) -> f32, [peak, valley, end]: [usize; 3]) -> Option<f32> {
    let level = (shade(peak) + shade(valley)) / 2.0;
    let crossing = |from: usize, to: usize| {
        let at = (from..to).rfind(|&at| (shade(at) < level) != (shade(at + 1) < level))?;
        Some(at as f32 + (level - shade(at)) / (shade(at + 1) - shade(at)))
    };
    let (outer, middle, inner) =
        (crossing(valley, end)?, crossing(peak, valley)?, crossing(0, peak)?);
    // Glare moves the middle edge one way and the other two the other way.
    let ring = (inner + outer) / 4.0 + middle / 2.0;
    (0.5..1.08).contains(&((outer - inner) / ring)).then_some(ring)
}
