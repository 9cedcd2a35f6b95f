//! Builds a grid from a single finder: fits the finder's axes, grows a lattice along them, and
//! finds the size and rotation at which that lattice shows a code.

use std::f32::consts::PI;

use super::{
    budget::Budget,
    finder::Finder,
    geometry::{Affine, FINDER_INSET, Point, point},
    grid::Grid,
    lattice::Lattice,
    layout,
    pyramid::Pyramid,
    pyramid_level::PyramidLevel,
    template::Template,
};

/// How many directions in a half turn are tried for each axis.
const ANGLES: usize = 18;
/// The least correlation with a perfect finder, before the axes are refined and after.
const MIN_ROUGH_LIKENESS: f32 = 0.5;
const MIN_REFINED_LIKENESS: f32 = 0.78;
/// A grid is no code if its other known patterns have less than this share of the finder's
/// contrast.
const MIN_GRID_SCORE: f32 = 0.25;
/// Once a second finder is strong at some size, only sizes that show at least a faint one are
/// tried. Both are shares of the first finder's contrast.
const STRONG_FINDER: f32 = 0.6;
const FAINT_FINDER: f32 = 0.3;

/// A lattice that has grown from one finder. It gives either a bent grid or a flat one.
pub struct SeededLattice<'p> {
    level: PyramidLevel<'p>,
    lattice: Lattice,
}

/// A grid and its score, if one was found.
type ScoredGrid<'p> = Option<(f32, Grid<'p>)>;

impl<'p> SeededLattice<'p> {
    pub fn grow(pyramid: &'p Pyramid, finder: &Finder, budget: &mut Budget) -> Option<Self> {
        let (level, affine) = budget.spend(80_000).then(|| fit_axes(pyramid, finder))??;
        let lattice = Lattice::grow(&level, facing_inwards(&level, affine), budget);
        (lattice.side() > 20 && budget.left > 0).then_some(Self { level, lattice })
    }

    pub fn bent_grid(&self, budget: &mut Budget) -> ScoredGrid<'p> {
        best_grid(self.level, self.lattice.side(), |module| self.lattice.map(module), budget)
    }

    pub fn flat_grid(&self, budget: &mut Budget) -> ScoredGrid<'p> {
        let flat = budget
            .spend(20 * self.lattice.side().pow(2))
            .then(|| self.lattice.fit_homography())??;
        best_grid(self.level, 3 * self.lattice.side() / 2, |module| flat.map(module), budget)
    }
}

/// The grid of the size and rotation at which the other known patterns show best. Its score is
/// their contrast, relative to the seed finder's.
fn best_grid<'p>(
    level: PyramidLevel<'p>,
    max_side: usize,
    to_pixels: impl Fn(Point) -> Point,
    budget: &mut Budget,
) -> ScoredGrid<'p> {
    let sides = (1..=40).map(layout::side_of).take_while(|&side| side <= max_side);
    let with_finders = |side: usize| {
        budget.spend(3000);
        let (near, far) = (FINDER_INSET, side as f32 - FINDER_INSET);
        let relative_contrast = |centre: Point| {
            level.measure_finder(|module| to_pixels(centre + module)).0 / level.contrast
        };
        (side, [point(far, near), point(near, far), point(far, far)].map(relative_contrast))
    };
    let mut sides: Vec<_> = sides.map(with_finders).collect();
    if sides.iter().flat_map(|(_, finders)| finders).any(|&contrast| contrast > STRONG_FINDER) {
        sides.retain(|(_, finders)| finders.iter().any(|&contrast| contrast > FAINT_FINDER));
    }
    let mut best = (MIN_GRID_SCORE, None);
    for (side, [right, below, across]) in sides {
        let (alignments, timings) = layout::guide_patterns(side);
        let patterns = Template::new(alignments.into_iter().chain(timings));
        budget.spend(40 * patterns.len());
        // The fewer modules the patterns have, the likelier they are to match by chance.
        let weight = 2.0 - 2.0 / (patterns.len() as f32).sqrt();
        let others = [right + below, across + below, across + right];
        for (corner, finders) in others.into_iter().enumerate() {
            let patterns =
                patterns.contrast(&level, |module| to_pixels(rotate(module, side, corner)));
            let score = (finders + weight * patterns / level.contrast) / 4.0;
            if score > best.0 {
                best = (score, Some((side, corner)));
            }
        }
    }
    let (side, corner) = best.1?;
    budget.spend(12 * side * side).then_some(())?;
    Some((best.0, Grid::from_map(level, side, |module| to_pixels(rotate(module, side, corner)))))
}

/// A module's position in a lattice that began at the top left (`corner` 0), top right (1) or
/// bottom left (2) finder.
fn rotate(Point { x, y }: Point, side: usize, corner: usize) -> Point {
    [point(x, y), point(y, side as f32 - x), point(side as f32 - y, x)][corner]
}

/// The finder's level and axes: the parallelogram that fits its spokes best, refined against the
/// picture.
fn fit_axes<'p>(pyramid: &'p Pyramid, finder: &Finder) -> Option<(PyramidLevel<'p>, Affine)> {
    let axes: [_; ANGLES] = std::array::from_fn(|turn| {
        let (y, x) = (turn as f32 * PI / ANGLES as f32).sin_cos();
        point(x, y)
    });
    let pairs = axes
        .iter()
        .flat_map(|&u| axes.iter().map(move |&v| (u, v)))
        .filter(|(u, v)| u.cross(*v) > 0.45);
    let fits = pairs.map(|(u, v)| (finder.fit(u, v), u, v));
    let ((size, _), u, v) = fits.min_by(|a, b| a.0.1.total_cmp(&b.0.1))?;
    // Modules further into the code may be half the size.
    let level = PyramidLevel::for_module_size(
        pyramid,
        0.7 * size.x.min(size.y) * u.cross(v),
        finder.contrast < 0.0,
    );
    let mut affine =
        Affine { at: finder.centre, u: u * size.x, v: v * size.y }.scaled(level.scale.recip());
    (level.measure_finder(|module| affine.map(module)).1 > MIN_ROUGH_LIKENESS).then_some(())?;

    let template = Template::finder_with_edges();
    let score_of = |affine: &Affine| template.contrast(&level, |module| affine.map(module));
    let mut best = score_of(&affine);
    for step in [0.09, 0.05, 0.03] {
        for nudge in 0..12 {
            let by = affine.map(
                [point(step, 0.0), point(0.0, step), point(-step, 0.0), point(0.0, -step)]
                    [nudge % 4],
            ) - affine.at;
            let mut other = affine;
            match nudge / 4 {
                0 => other.u = other.u + by,
                1 => other.v = other.v + by,
                _ => other.at = other.at + by * 2.0,
            }
            if let Some(better) = Some(score_of(&other)).filter(|&score| score > best) {
                (best, affine) = (better, other);
            }
        }
    }
    let (contrast, likeness) = level.measure_finder(|module| affine.map(module));
    (likeness > MIN_REFINED_LIKENESS)
        .then_some((PyramidLevel { contrast, likeness, ..level }, affine))
}

/// Points both axes into the code, which lies on the side with more edges. The other side has the
/// blank quiet zone.
fn facing_inwards(level: &PyramidLevel, affine: Affine) -> Affine {
    let edge_strength = |affine: Affine, side: f32| {
        let steps = |out: f32| {
            let samples: [f32; 8] =
                level.darkness_at(|along| affine.map(point(side * out, along as f32 - 3.0)));
            samples[..7].windows(2).map(|pair| (pair[0] - pair[1]).abs()).sum::<f32>()
        };
        steps(5.0) + steps(6.0)
    };
    let inwards = |affine: Affine| {
        affine.u * (edge_strength(affine, 1.0) - edge_strength(affine, -1.0)).signum()
    };
    let affine = Affine { u: inwards(affine), v: inwards(affine.transposed()), ..affine };
    if affine.u.cross(affine.v) > 0.0 { affine } else { affine.transposed() }
}
