//! Laying a grid from one finder alone: its axes, the lattice that grows along them, and the size
//! and turn at which that lattice shows a code.

use std::f32::consts::PI;

use super::{
    budget::Budget,
    finder::Finder,
    geometry::{Frame, INSET, Point, point},
    grid::Grid,
    lattice::Lattice,
    layout,
    pyramid::Pyramid,
    pyramid_level::PyramidLevel,
    template::Template,
};

const ANGLES: usize = 18;
/// How like a finder it must be, before its axes are nudged and after.
const POSSIBLE: f32 = 0.5;
const LIKELY: f32 = 0.78;
/// The contrast of the other known patterns, as a share of the finder's, below which it is no code.
const FAINT: f32 = 0.25;
/// Once a second finder is plain at some size, only sizes that show one at least faintly are tried.
const PLAIN_FINDER: f32 = 0.6;
const FAINT_FINDER: f32 = 0.3;

/// A lattice that has grown from a finder. It gives a grid in two ways.
pub struct SeedGrid<'p> {
    view: PyramidLevel<'p>,
    lattice: Lattice,
}

/// With its rating.
type Rated<'p> = Option<(f32, Grid<'p>)>;

impl<'p> SeedGrid<'p> {
    pub fn grow(pyramid: &'p Pyramid, finder: &Finder, budget: &mut Budget) -> Option<Self> {
        let (view, frame) = budget.spend(80_000).then(|| fitted(pyramid, finder))??;
        let lattice = Lattice::grow(&view, facing_inwards(&view, frame), budget);
        (lattice.side() > 20 && budget.left > 0).then_some(Self { view, lattice })
    }

    pub fn bent(&self, budget: &mut Budget) -> Rated<'p> {
        best_grid(self.view, self.lattice.side(), |module| self.lattice.map(module), budget)
    }

    pub fn flattened(&self, budget: &mut Budget) -> Rated<'p> {
        let flat =
            budget.spend(20 * self.lattice.side().pow(2)).then(|| self.lattice.flattened())??;
        best_grid(self.view, 3 * self.lattice.side() / 2, |module| flat.map(module), budget)
    }
}

/// Of the size and turn at which the other known patterns show best, with their contrast.
fn best_grid<'p>(
    view: PyramidLevel<'p>,
    largest: usize,
    place: impl Fn(Point) -> Point,
    budget: &mut Budget,
) -> Rated<'p> {
    let sides = (1..=40).map(layout::side_of).take_while(|&side| side <= largest);
    let with_finders = |side: usize| {
        budget.spend(3000);
        let (near, far) = (INSET, side as f32 - INSET);
        let shown = |centre: Point| view.finder(|module| place(centre + module)).0 / view.contrast;
        (side, [point(far, near), point(near, far), point(far, far)].map(shown))
    };
    let mut sides: Vec<_> = sides.map(with_finders).collect();
    if sides.iter().flat_map(|(_, finders)| finders).any(|&one| one > PLAIN_FINDER) {
        sides.retain(|(_, finders)| finders.iter().any(|&one| one > FAINT_FINDER));
    }
    let mut best = (FAINT, None);
    for (side, [right, below, across]) in sides {
        let (alignments, timings) = layout::guides(side);
        let lines = Template::new(alignments.into_iter().chain(timings));
        budget.spend(40 * lines.len());
        // The fewer they are, the likelier they are to show by chance.
        let weight = 2.0 - 2.0 / (lines.len() as f32).sqrt();
        let others = [right + below, across + below, across + right];
        for (corner, finders) in others.into_iter().enumerate() {
            let lines = lines.contrast(&view, |module| place(turned(module, side, corner)));
            let rating = (finders + weight * lines / view.contrast) / 4.0;
            if rating > best.0 {
                best = (rating, Some((side, corner)));
            }
        }
    }
    let (side, corner) = best.1?;
    budget.spend(12 * side * side).then_some(())?;
    Some((best.0, Grid::through(view, side, |module| place(turned(module, side, corner)))))
}

/// Where a module is in a lattice that began at the top left, top right or bottom left finder.
fn turned(Point { x, y }: Point, side: usize, corner: usize) -> Point {
    [point(x, y), point(y, side as f32 - x), point(side as f32 - y, x)][corner]
}

/// The parallelogram that fits its spokes best, then nudged to fit the picture.
fn fitted<'p>(pyramid: &'p Pyramid, finder: &Finder) -> Option<(PyramidLevel<'p>, Frame)> {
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
    // Modules further in may be half the size.
    let view =
        PyramidLevel::at(pyramid, 0.7 * size.x.min(size.y) * u.cross(v), finder.contrast < 0.0);
    let mut frame =
        Frame { at: finder.centre, u: u * size.x, v: v * size.y }.scaled(view.scale.recip());
    (view.finder(|module| frame.map(module)).1 > POSSIBLE).then_some(())?;

    let template = Template::finder_with_edges();
    let rate = |frame: &Frame| template.contrast(&view, |module| frame.map(module));
    let mut best = rate(&frame);
    for step in [0.09, 0.05, 0.03] {
        for nudge in 0..12 {
            let by = frame.map(
                [point(step, 0.0), point(0.0, step), point(-step, 0.0), point(0.0, -step)]
                    [nudge % 4],
            ) - frame.at;
            let mut other = frame;
            match nudge / 4 {
                0 => other.u = other.u + by,
                1 => other.v = other.v + by,
                _ => other.at = other.at + by * 2.0,
            }
            if let Some(better) = Some(rate(&other)).filter(|&rating| rating > best) {
                (best, frame) = (better, other);
            }
        }
    }
    let (contrast, likeness) = view.finder(|module| frame.map(module));
    (likeness > LIKELY).then_some((PyramidLevel { contrast, likeness, ..view }, frame))
}

/// On each axis, the code lies on the side that is busier. The other has its blank border.
fn facing_inwards(view: &PyramidLevel, frame: Frame) -> Frame {
    let busyness = |frame: Frame, side: f32| {
        let steps = |out: f32| {
            let inks: [f32; 8] =
                view.inks(|along| frame.map(point(side * out, along as f32 - 3.0)));
            inks[..7].windows(2).map(|pair| (pair[0] - pair[1]).abs()).sum::<f32>()
        };
        steps(5.0) + steps(6.0)
    };
    let inwards = |frame: Frame| frame.u * (busyness(frame, 1.0) - busyness(frame, -1.0)).signum();
    let frame = Frame { u: inwards(frame), v: inwards(frame.transposed()), ..frame };
    if frame.u.cross(frame.v) > 0.0 { frame } else { frame.transposed() }
}
