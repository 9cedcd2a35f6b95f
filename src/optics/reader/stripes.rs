//! Searches rows of pixels for the 1:1:3:1:1 stripes that cross a finder pattern.

use image::GrayImage;

use super::geometry::{Point, point};

/// The side of the square of pixels that share a threshold, as a power of two.
pub const BLOCK_LEVELS: usize = 3;

/// A place that may be a finder.
pub struct Stripes {
    pub centre: Point,
    /// Pixels to a module.
    pub module: f32,
    /// The middle's brightness, and how much brighter the ring around it is: negative in a code
    /// that is light on dark.
    pub core: f32,
    pub contrast: f32,
}

pub struct RowSearch<'p> {
    picture: &'p GrayImage,
    /// The mean brightness around each block of pixels.
    means: &'p GrayImage,
    min_contrast: i32,
    is_lenient: bool,
    thresholds: Vec<u8>,
    is_dark: Vec<u8>,
    edges: Vec<i32>,
}

impl<'p> RowSearch<'p> {
    pub fn new(
        picture: &'p GrayImage,
        means: &'p GrayImage,
        min_contrast: u8,
        is_lenient: bool,
    ) -> Self {
        let padded = vec![0; (picture.width() as usize).next_multiple_of(64)];
        let (thresholds, is_dark) = (padded.clone(), padded);
        Self {
            picture,
            means,
            min_contrast: min_contrast.into(),
            is_lenient,
            thresholds,
            is_dark,
            edges: Vec::new(),
        }
    }

    /// Reports the stripes in one row, of either polarity, and returns the work that it took.
    pub fn row(&mut self, y: usize, mut found: impl FnMut(Stripes)) -> usize {
        let width = self.picture.width() as usize;
        let pixels = &self.picture.as_raw()[y * width..][..width];
        self.find_edges(pixels, y);
        let mut work = width / 2 + 5 * self.edges.len();
        for edges in self.edges.windows(6) {
            if !are_in_proportion(edges) {
                continue;
            }
            let middle =
                |run: usize| i32::from(pixels[(edges[run] + edges[run + 1] - 1) as usize / 2]);
            let (core, ring) = (middle(2), (middle(1) + middle(3)) / 2);
            if (ring - core).abs() < self.min_contrast {
                continue;
            }
            let (x, length) = ((edges[2] + edges[3]) as usize / 2, edges[3] - edges[2]);
            work += 50 + 4 * length as usize;
            if let Some(y) = self.middle_of_column(x, y, (core, ring), length as usize) {
                let centre = point((edges[1] + edges[2] + edges[3] + edges[4]) as f32 / 4.0, y);
                let module = (edges[5] + edges[4] - edges[1] - edges[0]) as f32 / 12.0;
                found(Stripes {
                    centre,
                    module,
                    core: core as f32,
                    contrast: (ring - core) as f32,
                });
            }
        }
        work
    }

    fn find_edges(&mut self, pixels: &[u8], y: usize) {
        let means = &self.means.as_raw()[(y >> BLOCK_LEVELS) * self.means.width() as usize..];
        for (block, &mean) in self.thresholds.as_chunks_mut().0.iter_mut().zip(means) {
            // A little below the mean, so that the noise on a flat surface makes few edges.
            *block = [mean.saturating_sub(self.min_contrast as u8 / 4); 1 << BLOCK_LEVELS];
        }
        for ((is_dark, pixel), threshold) in
            self.is_dark.iter_mut().zip(pixels).zip(&self.thresholds)
        {
            *is_dark = u8::from(pixel < threshold);
        }
        self.edges.clear();
        self.edges.push(0);
        let mut carry = u64::from(self.is_dark[0]);
        for (flags, start) in self.is_dark.as_chunks::<64>().0.iter().zip((0..).step_by(64)) {
            // The multiplication gathers the low bits of eight bytes into one byte.
            let pack = |eight: &[u8; 8]| {
                u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56
            };
            let bits =
                flags.as_chunks().0.iter().rev().fold(0, |bits, eight| bits << 8 | pack(eight));
            let mut changes = bits ^ (bits << 1 | carry);
            carry = bits >> 63;
            while changes != 0 {
                self.edges.push(start + changes.trailing_zeros() as i32);
                changes &= changes - 1;
            }
        }
        if self.edges.last() != Some(&(pixels.len() as i32)) {
            self.edges.push(pixels.len() as i32);
        }
    }

    /// The middle of the core from top to bottom, if the column through it has the stripes too.
    /// A lenient search asks only that the core is about as tall as it is wide.
    fn middle_of_column(
        &self,
        x: usize,
        y: usize,
        (core, ring): (i32, i32),
        length: usize,
    ) -> Option<f32> {
        let (pixels, width) = (self.picture.as_raw(), self.picture.width() as usize);
        let threshold =
            if self.is_lenient { (3 * core + 2 * ring) / 5 } else { self.thresholds[x].into() };
        let is_ink = |y: usize| {
            pixels
                .get(y.wrapping_mul(width).wrapping_add(x))
                .is_some_and(|&pixel| (i32::from(pixel) < threshold) == (core < ring))
        };
        // The first row from `start` on, going up or down, that is not of this shade.
        let end_of = |start: i32, step: i32, ink: bool| {
            let mut rows =
                (0..2 * length as i32 + 2).map(|n| start.wrapping_add(n.wrapping_mul(step)));
            rows.find(|&y| is_ink(y as usize) != ink)
        };
        let (top, bottom) = (end_of(y as i32, -1, true)?, end_of(y as i32, 1, true)?);
        if !(length.div_ceil(3)..2 * length + 2).contains(&((bottom - top - 1) as usize)) {
            return None;
        }
        if !self.is_lenient {
            let (above, below) = (end_of(top, -1, false)?, end_of(bottom, 1, false)?);
            let edges = [
                end_of(above, -1, true)? + 1,
                above + 1,
                top + 1,
                bottom,
                below,
                end_of(below, 1, true)?,
            ];
            are_in_proportion(&edges).then_some(())?;
        }
        Some((top + bottom + 1) as f32 / 2.0)
    }
}

/// Widths are taken from each edge to the next but one, which glare and bold ink do not change.
#[inline]
fn are_in_proportion(edges: &[i32]) -> bool {
    let pair = |at: usize| edges[at + 2].wrapping_sub(edges[at]);
    let twelve = pair(0).wrapping_add(pair(1)).wrapping_add(pair(2)).wrapping_add(pair(3));
    let slack = (twelve >> 1).wrapping_add(6);
    let is_near = |at: usize, modules: i32| {
        pair(at).wrapping_mul(12).wrapping_sub(twelve.wrapping_mul(modules)).wrapping_abs() <= slack
    };
    (twelve >= 12) & is_near(0, 2) & is_near(1, 4) & is_near(2, 4) & is_near(3, 2)
}
