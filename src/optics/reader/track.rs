//! Tracks a code from its position in the last frame. That costs far less than a search, and works
//! through noise in which a search would miss a finder.

use wide::f32x4;

use super::{
    budget::Budget,
    geometry::{FINDER_INSET, Point, point},
    placement::first_guess,
    pyramid::Pyramid,
    pyramid_level::PyramidLevel,
    simd::{LANES, Points},
    triple::Triple,
};

/// The distance between the positions that are tried, in modules.
const STEP: f32 = 0.5;
/// A hand may move the whole code by this many steps between frames.
const MAX_SHIFT: usize = 8;
/// Each finder may move by this many further steps.
const MAX_FINDER_SHIFT: usize = 1;
/// The positions that are scored along each axis.
const POSITIONS: usize = 2 * (MAX_SHIFT + MAX_FINDER_SHIFT + 1) + 1;
/// The samples that this takes along each axis, since a finder's template is 16 samples wide.
const SAMPLES: usize = POSITIONS + 15;

/// How well a finder matches at each position around its last one, row by row.
type Scores = [[f32; POSITIONS]; POSITIONS];

/// Finds the triple in a new frame: shifts the three finders together, then refines each alone.
pub fn relocate(pyramid: &Pyramid, triple: Triple, budget: &mut Budget) -> Option<Triple> {
    budget.spend(40_000).then_some(())?;
    let level = PyramidLevel::for_module_size(pyramid, triple.module, triple.is_inverted);
    let guess = first_guess(&level, &triple, triple.rough_side());
    let far = guess.side as f32 - FINDER_INSET;
    let finders =
        [point(FINDER_INSET, FINDER_INSET), point(far, FINDER_INSET), point(FINDER_INSET, far)];
    let finder_scores =
        finders.map(|centre| score_positions(&level, |module| guess.map(centre + module)));
    let shift = best_position([POSITIONS / 2; 2], MAX_SHIFT, |x, y| {
        finder_scores.iter().map(|scores| scores[y][x]).sum()
    });
    let centres = std::array::from_fn(|n| {
        let scores = &finder_scores[n];
        let [x, y] = best_position(shift, MAX_FINDER_SHIFT, |x, y| scores[y][x]);
        let across = parabola_peak([x - 1, x, x + 1].map(|x| scores[y][x]));
        let down = parabola_peak([y - 1, y, y + 1].map(|y| scores[y][x]));
        let steps =
            point(x as f32 + across, y as f32 + down) - point(1.0, 1.0) * (POSITIONS / 2) as f32;
        guess.map(finders[n] + steps * STEP) * level.scale
    });
    Some(Triple { centres, ..triple })
}

/// Whether a hand could have moved one code from `last` to `now` between frames.
pub fn is_near(last: &Triple, now: &Triple) -> bool {
    let radius = MAX_SHIFT as f32 * STEP * last.module;
    last.rough_side() == now.rough_side()
        && last.centres.iter().zip(now.centres).all(|(&last, now)| (now - last).length() < radius)
}

/// Scores a finder at each position. A finder is four concentric squares, and a summed-area table
/// gives the darkness of any square.
fn score_positions(level: &PyramidLevel, to_pixels: impl Fn(Point) -> Point) -> Scores {
    let module = |sample: usize| (sample as i32 as f32 - (SAMPLES - 1) as f32 / 2.0) * STEP;
    // Each entry is the sum of the darkness above it and to its left.
    let mut sums = [[0.0; SAMPLES + 1]; SAMPLES + 1];
    for y in 0..SAMPLES {
        let mut samples = [f32x4::ZERO; SAMPLES / LANES];
        let mut row = 0.0;
        level.sample_darkness(&mut samples, |n| {
            Points::from_fn(|lane| to_pixels(point(module(LANES * n + lane), module(y))))
        });
        for (x, darkness) in samples.map(f32x4::to_array).as_flattened().iter().enumerate() {
            row += darkness;
            sums[y + 1][x + 1] = sums[y][x + 1] + row;
        }
    }
    let score = |x: usize, y: usize| {
        let [core, light, dark, border] = [5, 3, 1, 0].map(|inset| {
            let (near, far) = (&sums[y + inset][x..], &sums[y + 16 - inset][x..]);
            far[16 - inset] - far[inset] - near[16 - inset] + near[inset]
        });
        // Of the template's 256 samples, 132 are dark.
        core - light + dark - border * (132.0 / 256.0)
    };
    std::array::from_fn(|y| std::array::from_fn(|x| score(x, y)))
}

/// The position within `radius` of `centre` that scores highest.
fn best_position(
    centre: [usize; 2],
    radius: usize,
    score_of: impl Fn(usize, usize) -> f32,
) -> [usize; 2] {
    let [columns, rows] = centre.map(|at| at - radius..at + radius + 1);
    let scored = rows.flat_map(|y| columns.clone().map(move |x| [x, y]));
    let scored = scored.map(|[x, y]| (score_of(x, y), [x, y]));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(centre, |best| best.1)
}

/// The offset of the peak of a parabola through three scores, from the middle score.
fn parabola_peak([before, middle, after]: [f32; 3]) -> f32 {
    ((after - before) / (2.0 * (2.0 * middle - before - after)).max(1.0)).clamp(-1.0, 1.0)
}
