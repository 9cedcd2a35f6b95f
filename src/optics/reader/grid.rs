//! The position of each module in the picture: a homography, plus an offset for each module that
//! follows a curved screen, lens distortion or a crease.

use std::{collections::BinaryHeap, f32::consts::TAU};

use wide::f32x4;

use super::{
    field::{Field, MARGIN},
    geometry::{FINDER_INSET, Homography, Outline, Point, point},
    pyramid_level::PyramidLevel,
    simd::{LANES, Points},
};

/// Within this many modules, the phase of the module pattern is taken to be uniform.
const PHASE_RADIUS: usize = 2;

#[derive(Clone)]
pub struct Grid<'p> {
    level: PyramidLevel<'p>,
    pub homography: Homography,
    /// Each module's offset from where the homography puts it, in modules across and down.
    pub bend: [Field; 2],
}

impl<'p> Grid<'p> {
    pub fn flat(level: PyramidLevel<'p>, homography: Homography) -> Self {
        Self { level, homography, bend: [(); 2].map(|()| Field::zeros(homography.side)) }
    }

    /// A grid that follows `to_pixels`, which may be any map from modules to pixels.
    pub fn from_map(
        level: PyramidLevel<'p>,
        side: usize,
        to_pixels: impl Fn(Point) -> Point,
    ) -> Self {
        let (near, far) = (FINDER_INSET, side as f32 - FINDER_INSET);
        let corners = [(near, near), (far, near), (near, far), (far, far)]
            .map(|(x, y)| to_pixels(point(x, y)));
        let mut grid = Self::flat(level, Homography::through(side, corners));
        let width = grid.bend[0].width;
        let first = 0.5 - MARGIN as f32;
        let [across, down] = &mut grid.bend;
        let flat = grid.homography;
        let rows = across.values.chunks_mut(width).zip(down.values.chunks_mut(width));
        for ((across, down), y) in rows.zip(0_u8..) {
            for ((across, down), x) in across.iter_mut().zip(down).zip(0_u8..) {
                let module = point(first + f32::from(x), first + f32::from(y));
                Point { x: *across, y: *down } = flat.unmap(to_pixels(module)) - module;
            }
        }
        grid
    }

    /// The code's outline, in pixels of the full-size picture.
    pub fn outline(&self) -> Outline {
        self.homography.outline().scaled(self.level.scale)
    }

    /// The finders' centres, in pixels of the full-size picture.
    pub fn finder_centres(&self) -> [Point; 3] {
        let [a, b, c, _] = self.homography.corners(FINDER_INSET);
        [a, b, c].map(|centre| centre * self.level.scale)
    }

    /// The number of modules, including the margin.
    pub fn area(&self) -> usize {
        self.bend[0].values.len()
    }

    /// Samples the darkness at `offset` from the centre of each module.
    pub fn sample(&self, offset: Point) -> Field {
        let [across, down] = &self.bend;
        let width = across.width;
        let first = offset + point(0.5, 0.5) - point(1.0, 1.0) * MARGIN as f32;
        let mut values = vec![0.0; width * width];
        let mut samples = vec![f32x4::ZERO; width.div_ceil(LANES)];
        // A row's last vector overlaps the one before it.
        let column = |n: usize| n.wrapping_mul(LANES).min(width - LANES);
        for (y, row) in values.chunks_exact_mut(width).enumerate() {
            let (across, down) =
                (&across.values[y * width..][..width], &down.values[y * width..][..width]);
            self.level.sample_darkness(&mut samples, |n| {
                let x = column(n);
                let load = |row: &[f32]| {
                    f32x4::from_array(std::array::from_fn(|lane| row[x..][..LANES][lane]))
                };
                let modules = Points {
                    x: f32x4::from_array([0.0, 1.0, 2.0, 3.0])
                        + (first.x + x as i32 as f32)
                        + load(across),
                    y: load(down) + (first.y + y as f32),
                };
                modules.map(|module| self.homography.map(module))
            });
            for (n, samples) in samples.iter().enumerate() {
                row[column(n)..][..LANES].copy_from_slice(samples.as_array());
            }
        }
        Field { width, values }
    }

    /// Bends the grid to match the phase of the code's modules. Neighbouring samples differ most
    /// when they are at the centres of modules, which gives the grid's error modulo one module.
    /// That phase is unwrapped outwards from the finders, where the grid is known to be right.
    pub fn bent_to_module_phase(mut self) -> Self {
        let centres = self.sample(Point::default());
        let axes = [(point(1.0, 0.0), 1), (point(0.0, 1.0), centres.width as isize)];
        let errors = axes.map(|(axis, next)| {
            let energy = |samples: &Field| {
                let mut steps = samples.clone();
                steps.add_shifted(samples, next, -1.0);
                steps.times(&steps)
            };
            let [early, late] = [-1.0, 1.0].map(|third| energy(&self.sample(axis * (third / 3.0))));
            let cosine = energy(&centres)
                .zip(&early.zip(&late, |a, b| a + b), |here, others| here - others / 2.0);
            let sine = late.zip(&early, |late, early| (late - early) * 0.866);
            let [cosine, sine] = [cosine, sine]
                .map(|part| part.local_mean::<PHASE_RADIUS>().local_mean::<PHASE_RADIUS>());
            unwrap_phases(
                &sine.zip(&cosine, |sine, cosine| sine.atan2(cosine) / TAU),
                &sine.zip(&cosine, |s, c| s * s + c * c),
            )
        });
        for (bend, error) in self.bend.iter_mut().zip(errors) {
            bend.add_shifted(&error.local_mean::<1>(), 0, 1.0);
        }
        self
    }
}

/// Phase unwrapping: adds whole turns so that the phases change smoothly. It spreads from the
/// finders, through the modules with the strongest signal first.
fn unwrap_phases(phases: &Field, strength: &Field) -> Field {
    let width = phases.width;
    let far = phases.width - 2 * MARGIN - 4;
    let mut result = phases.map(|_| f32::NAN);
    let mut frontier = BinaryHeap::new();
    let mut visit = |frontier: &mut BinaryHeap<_>, at: usize, from: Option<usize>| {
        let neighbour = from.map_or(0.0, |from| result.values[from]);
        if result.values.get(at).is_some_and(|value| value.is_nan()) && !phases.values[at].is_nan()
        {
            result.values[at] = phases.values[at] + (neighbour - phases.values[at]).round();
            // The bits of positive numbers sort as the numbers do.
            frontier.push((strength.values[at].to_bits(), at));
        }
    };
    for (x, y) in [(3, 3), (far, 3), (3, far)] {
        visit(&mut frontier, phases.index(x, y), None);
    }
    while let Some((_, at)) = frontier.pop() {
        let (left, right) =
            ((at % width > 0).then(|| at - 1), (at % width + 1 < width).then_some(at + 1));
        for next in [left, right, at.checked_sub(width), Some(at + width)].into_iter().flatten() {
            visit(&mut frontier, next, Some(at));
        }
    }
    result
}
