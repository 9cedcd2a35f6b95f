//! Where each module is: a perspective, bent to follow a curved screen, a lens or a crease.

use std::{collections::BinaryHeap, f32::consts::TAU};

use wide::f32x4;

use super::{
    field::{Field, MARGIN},
    geometry::{INSET, Outline, Perspective, Point, point},
    pyramid_level::PyramidLevel,
    simd::{LANES, Points},
};

/// How far around a module the rhythm is taken to be even.
const RHYTHM_REACH: usize = 2;

#[derive(Clone)]
pub struct Grid<'p> {
    view: PyramidLevel<'p>,
    pub perspective: Perspective,
    /// How far each module is from its flat place, in modules across and down.
    pub bend: [Field; 2],
}

impl<'p> Grid<'p> {
    pub fn flat(view: PyramidLevel<'p>, perspective: Perspective) -> Self {
        Self { view, perspective, bend: [(); 2].map(|()| Field::zeros(perspective.side)) }
    }

    /// With each module where `place` puts it.
    pub fn through(view: PyramidLevel<'p>, side: usize, place: impl Fn(Point) -> Point) -> Self {
        let (near, far) = (INSET, side as f32 - INSET);
        let corners =
            [(near, near), (far, near), (near, far), (far, far)].map(|(x, y)| place(point(x, y)));
        let mut grid = Self::flat(view, Perspective::through(side, corners));
        let (width, first) = (grid.bend[0].width, 0.5 - MARGIN as f32);
        let ([across, down], flat) = (&mut grid.bend, grid.perspective);
        let rows = across.values.chunks_mut(width).zip(down.values.chunks_mut(width));
        for ((across, down), y) in rows.zip(0_u8..) {
            for ((across, down), x) in across.iter_mut().zip(down).zip(0_u8..) {
                let module = point(first + f32::from(x), first + f32::from(y));
                Point { x: *across, y: *down } = flat.unmap(place(module)) - module;
            }
        }
        grid
    }

    /// In the full picture.
    pub fn outline(&self) -> Outline {
        self.perspective.outline().scaled(self.view.scale)
    }

    /// Their centres, in the full picture.
    pub fn finders(&self) -> [Point; 3] {
        let [a, b, c, _] = self.perspective.corners(INSET);
        [a, b, c].map(|centre| centre * self.view.scale)
    }

    pub fn area(&self) -> usize {
        self.bend[0].values.len()
    }

    /// The ink this far from the centre of each module.
    pub fn sample(&self, offset: Point) -> Field {
        let [across, down] = &self.bend;
        let (width, first) =
            (across.width, offset + point(0.5, 0.5) - point(1.0, 1.0) * MARGIN as f32);
        let mut values = vec![0.0; width * width];
        let mut inks = vec![f32x4::ZERO; width.div_ceil(LANES)];
        // The last few overlap those before them.
        let column = |n: usize| n.wrapping_mul(LANES).min(width - LANES);
        for (y, row) in values.chunks_exact_mut(width).enumerate() {
            let (across, down) =
                (&across.values[y * width..][..width], &down.values[y * width..][..width]);
            self.view.ink(&mut inks, |n| {
                let x = column(n);
                let few = |row: &[f32]| {
                    f32x4::from_array(std::array::from_fn(|lane| row[x..][..LANES][lane]))
                };
                let modules = Points {
                    x: f32x4::from_array([0.0, 1.0, 2.0, 3.0])
                        + (first.x + x as i32 as f32)
                        + few(across),
                    y: few(down) + (first.y + y as f32),
                };
                modules.map(|module| self.perspective.map(module))
            });
            for (n, inks) in inks.iter().enumerate() {
                row[column(n)..][..LANES].copy_from_slice(inks.as_array());
            }
        }
        Field { width, values }
    }

    /// Bends the grid onto the code's own rhythm. Neighbouring samples differ most when they are
    /// at the centres of modules, which gives the error up to whole modules. Those are counted
    /// outwards from the finders, where the grid is known to be right.
    pub fn following_rhythm(mut self) -> Self {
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
                .map(|part| part.local_mean::<RHYTHM_REACH>().local_mean::<RHYTHM_REACH>());
            unwrapped(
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

/// Adds whole turns to the phases so that they change smoothly, going by the strongest first.
fn unwrapped(phases: &Field, strength: &Field) -> Field {
    let (width, far) = (phases.width, phases.width - 2 * MARGIN - 4);
    let mut result = phases.map(|_| f32::NAN);
    let mut frontier = BinaryHeap::new();
    let mut reach = |frontier: &mut BinaryHeap<_>, at: usize, from: Option<usize>| {
        let beside = from.map_or(0.0, |from| result.values[from]);
        if result.values.get(at).is_some_and(|value| value.is_nan()) && !phases.values[at].is_nan()
        {
            result.values[at] = phases.values[at] + (beside - phases.values[at]).round();
            // The bits of positive numbers sort as the numbers do.
            frontier.push((strength.values[at].to_bits(), at));
        }
    };
    for (x, y) in [(3, 3), (far, 3), (3, far)] {
        reach(&mut frontier, phases.index(x, y), None);
    }
    while let Some((_, at)) = frontier.pop() {
        let (left, right) =
            ((at % width > 0).then(|| at - 1), (at % width + 1 < width).then_some(at + 1));
        for next in [left, right, at.checked_sub(width), Some(at + width)].into_iter().flatten() {
            reach(&mut frontier, next, Some(at));
        }
    }
    result
}
