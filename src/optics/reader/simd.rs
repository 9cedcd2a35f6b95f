//! Samples a picture at four points at once, with the processor's vector instructions.

use image::GrayImage;
use wide::{f32x4, i32x4};

use super::geometry::{Point, point};

pub const LANES: usize = 4;
/// How many vectors go through one stage of sampling before the next stage begins.
pub const BATCH: usize = 24;

/// Four points, one in each SIMD lane.
#[derive(Clone, Copy)]
pub struct Points {
    pub x: f32x4,
    pub y: f32x4,
}

impl Points {
    #[inline(always)]
    pub fn from_fn(each: impl Fn(usize) -> Point) -> Self {
        let (mut x, mut y) = ([0.0; LANES], [0.0; LANES]);
        for lane in 0..LANES {
            Point { x: x[lane], y: y[lane] } = each(lane);
        }
        Self { x: x.into(), y: y.into() }
    }

    #[inline(always)]
    pub fn map(self, each: impl Fn(Point) -> Point) -> Self {
        Self::from_fn(|lane| each(point(self.x.as_array()[lane], self.y.as_array()[lane])))
    }
}

/// Fills each `samples[n]` with the brightness at `position(n)`, by bilinear interpolation. Outside
/// the picture, the brightness is that of the nearest edge. Each stage has a loop of its own, so
/// that the processor need not wait for the previous stage's result.
#[inline(always)]
pub fn brightness(picture: &GrayImage, samples: &mut [f32x4], position: impl Fn(usize) -> Points) {
    let width = picture.width() as usize;
    let pixels = picture.as_raw();
    let Some(last) = pixels.len().checked_sub(width + 2) else { return };
    let (upper, lower) = (&pixels[..last + 2], &pixels[width..][..last + 2]);
    let mut blocks = [[0; LANES]; BATCH];
    let mut fractions = [[f32x4::ZERO; 2]; BATCH];
    for (samples, first) in samples.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
        let blocks = &mut blocks[..samples.len()];
        for (n, (blocks, fractions)) in blocks.iter_mut().zip(&mut fractions).enumerate() {
            let at = position(first + n);
            let ((x, right), (y, down)) =
                (split_coordinate(at.x, picture.width()), split_coordinate(at.y, picture.height()));
            (*blocks, *fractions) = ((y * width as i32 + x).to_array(), [right, down]);
        }
        // Replaces the index of each 2x2 block by its four pixels, packed into one integer.
        for block in blocks.as_flattened_mut() {
            let at = (*block as u32 as usize).min(last);
            let pair = |row: &[u8]| i32::from(u16::from_le_bytes([row[at], row[at + 1]]));
            *block = pair(upper) | pair(lower) << 16;
        }
        for ((samples, &blocks), &[right, down]) in samples.iter_mut().zip(&*blocks).zip(&fractions)
        {
            let corner = |shift: i32| {
                f32x4::from_i32x4(i32x4::from_array(blocks) >> shift & i32x4::splat(0xff))
            };
            let across = |shift: i32| corner(shift) + (corner(shift + 8) - corner(shift)) * right;
            *samples = across(0) + (across(16) - across(0)) * down;
        }
    }
}

/// The pixel whose centre is at or before a coordinate, and how far past that centre the coordinate
/// is. Unless `size` is 1, there is always a next pixel to interpolate with.
#[inline(always)]
fn split_coordinate(at: f32x4, size: u32) -> (i32x4, f32x4) {
    let last = f32x4::splat(size as f32 - 1.004);
    let at = (at - 0.5).fast_min(last).fast_max(f32x4::ZERO);
    let whole = at.fast_trunc_int();
    (whole, at - f32x4::from_i32x4(whole))
}

/// Sums the lanes in the same order on every processor, which `reduce_add` does not promise.
pub fn total(values: f32x4) -> f32 {
    let [a, b, c, d] = values.to_array();
    (a + c) + (b + d)
}

#[cfg(test)]
mod tests {
    use coldseal_protocol::testing::seeded;
    use proptest::prelude::*;

    use super::*;

    /// Samples `at` as the last vector of more than one batch.
    fn sampled(picture: &GrayImage, at: Points) -> [f32; LANES] {
        let mut samples = [f32x4::ZERO; BATCH + 2];
        brightness(picture, &mut samples, |n| at.map(|at| at * f32::from(n == BATCH + 1)));
        samples[BATCH + 1].to_array()
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn each_lane_is_interpolated_as_the_image_crate_does_it(
            (width, height, noise) in (2..9_u32, 2..9_u32, any::<u32>()),
            places in proptest::array::uniform4((-2.0..11_f32, -2.0..11_f32)),
        ) {
            let shade = |x: u32, y: u32| (noise.wrapping_mul(1 + x + 9 * y) >> 24) as u8;
            let picture = GrayImage::from_fn(width, height, |x, y| [shade(x, y)].into());
            let at = Points::from_fn(|lane| point(places[lane].0, places[lane].1));
            for (found, (x, y)) in sampled(&picture, at).into_iter().zip(places) {
                let within = |at: f32, size: u32| (at - 0.5).clamp(0.0, size as f32 - 1.0);
                let (x, y) = (within(x, width), within(y, height));
                let wanted = image::imageops::interpolate_bilinear(&picture, x, y).unwrap()[0];
                prop_assert!((found - f32::from(wanted)).abs() < 3.0, "{found} for {wanted}");
            }
        }
    }

    #[test]
    fn a_grid_that_has_collapsed_samples_the_picture_and_nothing_else() {
        let wild = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 1e30];
        let at = Points::from_fn(|lane| point(wild[lane], wild[LANES - 1 - lane]));
        let found = sampled(&GrayImage::from_pixel(3, 3, [7].into()), at);
        assert!(found.iter().all(|&shade| shade == 7.0 || shade.is_nan()), "{found:?}");
    }
}
