//! An image pyramid (a picture halved again and again), and filters. The loops are written so that
//! they vectorise.

use std::cell::OnceCell;

use image::GrayImage;

const LEVELS: usize = 16;

/// Level 0 is the picture itself. The others are made when first needed.
pub struct Pyramid<'p> {
    full: &'p GrayImage,
    halves: [OnceCell<GrayImage>; LEVELS],
}

impl<'p> Pyramid<'p> {
    pub fn new(full: &'p GrayImage) -> Self {
        Self { full, halves: Default::default() }
    }

    pub fn level(&self, level: usize) -> &GrayImage {
        match level.min(LEVELS).checked_sub(1) {
            None => self.full,
            Some(above) => self.halves[above].get_or_init(|| halved(self.level(above))),
        }
    }
}

/// A function that returns row `y`, or the nearest row if `y` is outside the picture.
fn rows<'p>(picture: &'p GrayImage) -> impl Fn(isize) -> &'p [u8] {
    let width = picture.width() as usize;
    let last = picture.height() as isize - 1;
    move |y| &picture.as_raw()[y.clamp(0, last) as usize * width..][..width]
}

fn from_rows(width: u32, height: u32, mut fill_row: impl FnMut(isize, &mut [u8])) -> GrayImage {
    let mut picture = GrayImage::new(width, height);
    picture.chunks_exact_mut(width.max(1) as usize).zip(0..).for_each(|(row, y)| fill_row(y, row));
    picture
}

pub fn halved(picture: &GrayImage) -> GrayImage {
    let row = rows(picture);
    from_rows(picture.width().div_ceil(2), picture.height().div_ceil(2), |y, out| {
        let ((upper, odd), (lower, _)) = (row(2 * y).as_chunks(), row(2 * y + 1).as_chunks());
        let sum =
            |pair: &[u8; 2]| (u16::from_le_bytes(*pair) & 0xff) + (u16::from_le_bytes(*pair) >> 8);
        for ((out, upper), lower) in out.iter_mut().zip(upper).zip(lower) {
            *out = ((sum(upper) + sum(lower) + 2) >> 2) as u8;
        }
        out[upper.len()..].copy_from_slice(odd);
    })
}

pub fn doubled(picture: &GrayImage) -> GrayImage {
    let row = rows(picture);
    from_rows(2 * picture.width(), 2 * picture.height(), |y, out| {
        out.as_chunks_mut()
            .0
            .iter_mut()
            .zip(row(y / 2))
            .for_each(|(out, &pixel)| *out = [pixel; 2]);
    })
}

/// A 1-2-1 blur in both directions, with its taps `reach` pixels apart.
pub fn blurred(picture: &GrayImage, reach: usize) -> GrayImage {
    let row = rows(picture);
    let width = picture.width() as usize;
    let mut sums = vec![0; width + 2 * reach];
    from_rows(picture.width(), picture.height(), |y, out| {
        let column = row(y - reach as isize).iter().zip(row(y)).zip(row(y + reach as isize));
        for (sum, ((&above, &here), &below)) in sums[reach..].iter_mut().zip(column) {
            *sum = u16::from(above) + 2 * u16::from(here) + u16::from(below);
        }
        let (first, last) = (sums[reach], sums[reach + width - 1]);
        sums[..reach].fill(first);
        sums[reach + width..].fill(last);
        for (out, ((left, here), right)) in
            out.iter_mut().zip(sums.iter().zip(&sums[reach..]).zip(&sums[2 * reach..]))
        {
            *out = (left.wrapping_add(here << 1).wrapping_add(*right).wrapping_add(8) >> 4) as u8;
        }
    })
}

/// An unsharp mask, at half contrast so that it seldom clips.
pub fn sharpened(picture: &GrayImage, amount: i16) -> GrayImage {
    let mut result = blurred(&blurred(picture, 1), 2);
    for (soft, &pixel) in result.iter_mut().zip(picture.iter()) {
        let pixel = i16::from(pixel);
        *soft = (64 + (pixel.wrapping_add(amount.wrapping_mul(pixel - i16::from(*soft))) >> 1))
            .clamp(0, 255) as u8;
    }
    result
}

/// The median difference between pixels that are two apart, along a few rows. Most of a picture is
/// flat, so this measures its noise.
pub fn noise_level(picture: &GrayImage) -> u8 {
    let row = rows(picture);
    let mut counts = [0_usize; 256];
    for y in (0..8).map(|eighth| (2 * eighth + 1) * picture.height() as isize / 16) {
        row(y)
            .windows(3)
            .step_by(2)
            .for_each(|three| counts[usize::from(three[0].abs_diff(three[2]))] += 1);
    }
    let mut left = counts.iter().sum::<usize>() / 2;
    let passes_half =
        |step: &u8| left.checked_sub(counts[usize::from(*step)]).map(|rest| left = rest).is_none();
    (0..=u8::MAX).find(passes_half).unwrap_or(0)
}
