//! Finds a code again where the last frame had it. That costs far less than a search, and works
//! through grain in which a search would miss a finder.

use wide::f32x4;

use super::{
    budget::Budget,
    geometry::{INSET, Point, point},
    placement::first_guess,
    pyramid::Pyramid,
    pyramid_level::PyramidLevel,
    simd::{LANES, Points},
    triple::Triple,
};

/// In modules. A hand may move the code by this many steps, and one finder by a few more.
const STEP: f32 = 0.5;
const REACH: usize = 8;
const PLAY: usize = 1;
/// Along each side: the places that are rated, and the samples that this takes.
const PLACES: usize = 2 * (REACH + PLAY + 1) + 1;
const SAMPLES: usize = PLACES + 15;

/// How well a finder shows at each place around its last one, row by row.
type Ratings = [[f32; PLACES]; PLACES];

/// The three finders are moved together, and then each is nudged.
pub fn moved(pyramid: &Pyramid, triple: Triple, budget: &mut Budget) -> Option<Triple> {
    budget.spend(40_000).then_some(())?;
    let view = PyramidLevel::at(pyramid, triple.module, triple.is_inverted);
    let guess = first_guess(&view, &triple, triple.rough_side());
    let far = guess.side as f32 - INSET;
    let finders = [point(INSET, INSET), point(far, INSET), point(INSET, far)];
    let all = finders.map(|centre| rate(&view, |module| guess.map(centre + module)));
    let shift = best([PLACES / 2; 2], REACH, |x, y| all.iter().map(|one| one[y][x]).sum());
    let centres = std::array::from_fn(|n| {
        let ratings = &all[n];
        let [x, y] = best(shift, PLAY, |x, y| ratings[y][x]);
        let across = summit([x - 1, x, x + 1].map(|x| ratings[y][x]));
        let down = summit([y - 1, y, y + 1].map(|y| ratings[y][x]));
        let steps =
            point(x as f32 + across, y as f32 + down) - point(1.0, 1.0) * (PLACES / 2) as f32;
        guess.map(finders[n] + steps * STEP) * view.scale
    });
    Some(Triple { centres, ..triple })
}

/// Whether a hand could have moved a code from one to the other.
pub fn is_near(last: &Triple, now: &Triple) -> bool {
    let reach = REACH as f32 * STEP * last.module;
    last.rough_side() == now.rough_side()
        && last.centres.iter().zip(now.centres).all(|(&last, now)| (now - last).length() < reach)
}

/// A finder is four squares about one centre, and a table of sums gives the ink of any square.
fn rate(view: &PyramidLevel, place: impl Fn(Point) -> Point) -> Ratings {
    let module = |sample: usize| (sample as i32 as f32 - (SAMPLES - 1) as f32 / 2.0) * STEP;
    // Each has the ink above it and to its left.
    let mut sums = [[0.0; SAMPLES + 1]; SAMPLES + 1];
    for y in 0..SAMPLES {
        let (mut inks, mut row) = ([f32x4::ZERO; SAMPLES / LANES], 0.0);
        view.ink(&mut inks, |n| {
            Points::from_fn(|lane| place(point(module(LANES * n + lane), module(y))))
        });
        for (x, ink) in inks.map(f32x4::to_array).as_flattened().iter().enumerate() {
            row += ink;
            sums[y + 1][x + 1] = sums[y][x + 1] + row;
        }
    }
    let rating = |x: usize, y: usize| {
        let [core, light, dark, border] = [5, 3, 1, 0].map(|inset| {
            let (near, far) = (&sums[y + inset][x..], &sums[y + 16 - inset][x..]);
            far[16 - inset] - far[inset] - near[16 - inset] + near[inset]
        });
        // Of its 256 samples, 132 are dark.
        core - light + dark - border * (132.0 / 256.0)
    };
    std::array::from_fn(|y| std::array::from_fn(|x| rating(x, y)))
}

/// The place within `reach` of `centre` that rates highest.
fn best(centre: [usize; 2], reach: usize, rate: impl Fn(usize, usize) -> f32) -> [usize; 2] {
    let [columns, rows] = centre.map(|at| at - reach..at + reach + 1);
    let rated = rows.flat_map(|y| columns.clone().map(move |x| [x, y]));
    let rated = rated.map(|[x, y]| (rate(x, y), [x, y]));
    rated.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(centre, |best| best.1)
}

/// How far from the middle one a parabola through three ratings is highest.
fn summit([before, middle, after]: [f32; 3]) -> f32 {
    ((after - before) / (2.0 * (2.0 * middle - before - after)).max(1.0)).clamp(-1.0, 1.0)
}
