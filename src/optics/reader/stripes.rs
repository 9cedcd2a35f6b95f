//! Searches rows of pixels for the 1:1:3:1:1 stripes that cross a finder pattern.

use image::GrayImage;
use wide::{i16x8, u8x64};

use super::geometry::{Point, point};

/// The base-2 logarithm of the side of a block: a square of pixels that share a threshold.
pub const BLOCK_LEVELS: usize = 3;

/// How many runs of six edges are checked at once, one in each SIMD lane.
const RUNS_PER_VECTOR: usize = 8;
/// Wider stripes would overflow a lane. They are found in a smaller pyramid level.
const MAX_PAIR_WIDTH: i16 = i16::MAX / 16;

/// Stripes in a finder's proportions, which rays have yet to confirm.
pub struct Stripes {
    pub centre: Point,
    /// Pixels per module.
    pub module: f32,
    /// The brightness of the middle stripe.
    pub core: f32,
    /// How much brighter the ring around the core is. It is negative if the code is light on dark.
    pub contrast: f32,
}

pub struct RowSearch<'p> {
    picture: &'p GrayImage,
    /// The mean brightness around each block of pixels.
    means: &'p GrayImage,
    min_contrast: i32,
    is_lenient: bool,
    thresholds: Vec<u8>,
    /// The row of blocks that `thresholds` is for.
    block: Option<usize>,
    /// Each x at which the row crosses the threshold, and both ends of the row.
    edges: Vec<i32>,
    /// The width of each two adjacent stripes.
    pair_widths: Vec<i16>,
    /// The index in `edges` at which each run of six edges in a finder's proportions begins.
    runs: Vec<usize>,
}

impl<'p> RowSearch<'p> {
    pub fn new(
        picture: &'p GrayImage,
        means: &'p GrayImage,
        min_contrast: u8,
        is_lenient: bool,
    ) -> Self {
        Self {
            picture,
            means,
            min_contrast: min_contrast.into(),
            is_lenient,
            thresholds: vec![0; (picture.width() as usize).next_multiple_of(64)],
            block: None,
            edges: Vec::new(),
            pair_widths: Vec::new(),
            runs: Vec::new(),
        }
    }

    /// Reports the stripes in one row, of either polarity, and returns the work that it took.
    pub fn search_row(&mut self, y: usize, mut found: impl FnMut(Stripes)) -> usize {
        let width = self.picture.width() as usize;
        let pixels = &self.picture.as_raw()[y * width..][..width];
        self.find_edges(pixels, y);
        let mut work = width / 2 + 5 * self.edges.len();
        self.find_runs();
        for edges in self.runs.iter().filter_map(|&run| self.edges[run..].first_chunk::<6>()) {
            let middle =
                |run: usize| i32::from(pixels[(edges[run] + edges[run + 1] - 1) as usize / 2]);
            let (core, ring) = (middle(2), (middle(1) + middle(3)) / 2);
            if (ring - core).abs() < self.min_contrast {
                continue;
            }
            let x = (edges[2] + edges[3]) as usize / 2;
            let length = edges[3] - edges[2];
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
        let block = y >> BLOCK_LEVELS;
        if self.block.replace(block) != Some(block) {
            let means = &self.means.as_raw()[block * self.means.width() as usize..];
            for (block, &mean) in self.thresholds.as_chunks_mut().0.iter_mut().zip(means) {
                // A little below the mean, so that the noise on a flat surface makes few edges.
                *block = [mean.saturating_sub(self.min_contrast as u8 / 4); 1 << BLOCK_LEVELS];
            }
        }
        let (whole, rest) = pixels.as_chunks::<64>();
        let mut last = [u8::MAX; 64];
        last[..rest.len()].copy_from_slice(rest);
        let words = whole.iter().chain([&last]).zip(self.thresholds.as_chunks().0);
        self.edges.clear();
        self.edges.push(0);
        let mut carry = u64::from(pixels[0] < self.thresholds[0]);
        for ((pixels, thresholds), start) in words.zip((0..).step_by(64)) {
            let is_dark =
                u8x64::from_array(*pixels).simd_lt(u8x64::from_array(*thresholds)).to_bitmask();
            let mut changes = is_dark ^ (is_dark << 1 | carry);
            carry = is_dark >> 63;
            self.edges.extend((0..changes.count_ones()).map(|_| {
                let edge = start | changes.trailing_zeros() as i32;
                changes &= changes.wrapping_sub(1);
                edge
            }));
        }
        if self.edges.last() != Some(&(pixels.len() as i32)) {
            self.edges.push(pixels.len() as i32);
        }
    }

    fn find_runs(&mut self) {
        self.pair_widths.clear();
        self.pair_widths.extend(pair_widths(&self.edges));
        // Padding, to fill the last vector.
        self.pair_widths.extend([0; RUNS_PER_VECTOR - 1]);
        self.runs.clear();
        let mut first = 0;
        while let Some(pair_widths) =
            self.pair_widths[first..].first_chunk::<{ 3 + RUNS_PER_VECTOR }>()
        {
            let mut lanes = are_in_proportion(|at| {
                i16x8::from_array(std::array::from_fn(|lane| pair_widths[at + lane]))
            });
            while lanes != 0 {
                self.runs.push(first + lanes.trailing_zeros() as usize);
                lanes &= lanes - 1;
            }
            first += RUNS_PER_VECTOR;
        }
    }

    /// The y of the core's middle, if the column through the core has the stripes too. A lenient
    /// search asks only that the core is about as tall as it is wide.
    fn middle_of_column(
        &self,
        x: usize,
        y: usize,
        (core, ring): (i32, i32),
        length: usize,
    ) -> Option<f32> {
        let pixels = self.picture.as_raw();
        let width = self.picture.width() as usize;
        let threshold =
            if self.is_lenient { (3 * core + 2 * ring) / 5 } else { self.thresholds[x].into() };
        let is_like_core = |y: usize| {
            pixels
                .get(y.wrapping_mul(width).wrapping_add(x))
                .is_some_and(|&pixel| (i32::from(pixel) < threshold) == (core < ring))
        };
        // The first row from `start` on, going up or down, that is not of this shade.
        let end_of = |start: i32, step: i32, like_core: bool| {
            let mut rows =
                (0..2 * length as i32 + 2).map(|n| start.wrapping_add(n.wrapping_mul(step)));
            rows.find(|&y| is_like_core(y as usize) != like_core)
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
            let pair = |at: usize| pair_widths(&edges[at..]).next().unwrap_or(0).into();
            (are_in_proportion(pair) != 0).then_some(())?;
        }
        Some((top + bottom + 1) as f32 / 2.0)
    }
}

/// The width of each two adjacent stripes, which glare and ink spread do not change.
fn pair_widths(edges: &[i32]) -> impl Iterator<Item = i16> {
    edges
        .array_windows()
        .map(|[from, _, to]| to.wrapping_sub(*from).min(MAX_PAIR_WIDTH.into()) as i16)
}

/// A bit for each lane whose four pair widths are 2:4:4:2, as those of stripes 1:1:3:1:1 are.
#[inline(always)]
fn are_in_proportion(pair: impl Fn(usize) -> i16x8) -> u32 {
    let twelve_modules = pair(0) + pair(1) + pair(2) + pair(3);
    let slack: i16x8 = (twelve_modules >> 1) + 6_i16;
    let is_far = |at: usize, modules: i16| {
        (pair(at) * 12_i16 - twelve_modules * modules).abs().simd_gt(slack)
    };
    (!(twelve_modules.simd_lt(12) | is_far(0, 2) | is_far(1, 4) | is_far(2, 4) | is_far(3, 2)))
        .to_bitmask()
}
