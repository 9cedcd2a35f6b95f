//! Samples a picture at four points at once, with the processor's vector instructions.

use image::GrayImage;
use wide::{f32x4, i32x4};

use super::geometry::{Point, point};

pub const LANES: usize = 4;

/// One in each lane.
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

/// The brightness between pixels. Beyond the edge it is that of the edge.
#[inline(always)]
pub fn brightness(picture: &GrayImage, at: Points) -> f32x4 {
    let (width, pixels) = (picture.width() as usize, picture.as_raw());
    let ((x, right), (y, down)) = (split(at.x, picture.width()), split(at.y, picture.height()));
    // Each holds the four pixels around its point.
    let mut squares = [0; LANES];
    for lane in 0..LANES {
        let first =
            (y[lane] as u32 as usize).wrapping_mul(width).wrapping_add(x[lane] as u32 as usize);
        let pair = |at: usize| {
            pixels.get(at..at.wrapping_add(2)).map_or(0, |two| u16::from_le_bytes([two[0], two[1]]))
        };
        squares[lane] = i32::from(pair(first)) | i32::from(pair(first.wrapping_add(width))) << 16;
    }
    let corner =
        |shift: i32| f32x4::from_i32x4(i32x4::from_array(squares) >> shift & i32x4::splat(0xff));
    let across = |shift: i32| corner(shift) + (corner(shift + 8) - corner(shift)) * right;
    let (upper, lower) = (across(0), across(16));
    upper + (lower - upper) * down
}

/// The pixel whose centre is at or before a coordinate, and how far past it the coordinate is.
/// That pixel is not the last of several.
#[inline(always)]
fn split(at: f32x4, size: u32) -> ([i32; LANES], f32x4) {
    let last = f32x4::splat(size as f32 - 1.004);
    let at = (at - 0.5).fast_min(last).fast_max(f32x4::ZERO);
    let whole = at.fast_trunc_int();
    (whole.to_array(), at - f32x4::from_i32x4(whole))
}

/// In one order on every processor, which `reduce_add` does not promise.
pub fn total(values: f32x4) -> f32 {
    let [a, b, c, d] = values.to_array();
    (a + c) + (b + d)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::protocol::testing::seeded;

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
            for (found, (x, y)) in brightness(&picture, at).to_array().into_iter().zip(places) {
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
        let found = brightness(&GrayImage::from_pixel(3, 3, [7].into()), at).to_array();
        assert!(found.iter().all(|&shade| shade == 7.0 || shade.is_nan()), "{found:?}");
    }
}
