//! Fits a homography to three finders: finds the code's size and fourth corner from known modules.

use super::{
    budget::Budget,
    geometry::{FINDER_INSET, Homography, Point, point},
    hill_climb::Best,
    layout,
    pyramid::Pyramid,
    pyramid_level::PyramidLevel,
    template::{Template, centre_of},
    triple::Triple,
};

/// A side that scores this much lower than the best is not tried.
const MAX_SCORE_GAP: f32 = 0.3;
/// A fourth corner further than `NEAR_SHIFT` modules from the first guess gets a quick check. It is
/// ruled out if this many alignment patterns have less than `MIN_CLARITY`.
const QUICK_CHECK_PATTERNS: usize = 2;
const NEAR_SHIFT: f32 = 1.5;
const MIN_CLARITY: f32 = 0.25;

/// The pyramid level in which to sample a triple's code, with its finders' contrast and likeness.
pub fn level_for<'p>(pyramid: &'p Pyramid, triple: &Triple) -> PyramidLevel<'p> {
    let level = PyramidLevel::for_module_size(pyramid, triple.module, triple.is_inverted);
    let guess = first_guess(&level, triple, triple.rough_side());
    let far = guess.side as f32 - FINDER_INSET;
    let [a, b, c] =
        [point(FINDER_INSET, FINDER_INSET), point(far, FINDER_INSET), point(FINDER_INSET, far)]
            .map(|centre| level.measure_finder(|module| guess.map(centre + module)));
    PyramidLevel {
        contrast: ((a.0 + b.0 + c.0) / 3.0).max(1.0),
        likeness: (a.1 + b.1 + c.1) / 3.0,
        ..level
    }
}

/// The homography that the three finders suggest by their centres and sizes alone.
pub fn first_guess(level: &PyramidLevel, triple: &Triple, side: usize) -> Homography {
    Homography::new(side, triple.centres.map(|centre| centre * level.scale.recip()), triple.depths)
}

/// The sides that the code may have, likeliest first, by the finders' size and the version bits.
pub fn likely_sides(level: &PyramidLevel, triple: &Triple) -> Vec<usize> {
    let tolerance = 1.5 + 0.05 * triple.side;
    let sides = (1..=40)
        .map(layout::side_of)
        .filter(|&side| (side as f32 - triple.side).abs() < 3.0 * tolerance);
    // The version bits lie beside the finders, so the finders' own scale reaches them best.
    let guess = first_guess(level, triple, triple.rough_side());
    let score_of = |side: usize| {
        let version_score = match layout::version_of(side) {
            ..7 => 0.5,
            version => {
                Template::new(layout::version_information(guess.side, version))
                    .contrast(level, |module| guess.map(module))
                    / level.contrast
            }
        };
        version_score - 0.05 * ((side as f32 - triple.side) / tolerance).powi(2)
    };
    let mut scored: Vec<_> = sides.map(|side| (score_of(side), side)).collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    let min_score = scored.first().map_or(0.0, |best| best.0 - MAX_SCORE_GAP);
    scored.into_iter().take_while(|one| one.0 >= min_score).map(|(_, side)| side).collect()
}

/// How well the modules beside the finders match any valid format word, from 0 to 1. Chance gives
/// about 0.45.
pub fn format_likeness(level: &PyramidLevel, triple: &Triple) -> f32 {
    let side = triple.rough_side();
    let guess = first_guess(level, triple, side);
    let likeness = |is_mirrored: bool| {
        let mut sums = [0.0; 15];
        let mut energy = 1.0;
        for places in layout::format_positions(side) {
            let [samples @ .., _] = level.darkness_at::<16>(|n| {
                let (x, y) = places[n.min(14)];
                guess.map(if is_mirrored { centre_of(y, x) } else { centre_of(x, y) })
            });
            let mean = samples.iter().sum::<f32>() / 15.0;
            sums.iter_mut().zip(samples).for_each(|(sum, darkness)| *sum += darkness - mean);
            energy += samples.iter().map(|darkness| (darkness - mean).powi(2)).sum::<f32>();
        }
        let agreement = |word: u32| {
            sums.iter()
                .enumerate()
                .map(|(n, sum)| if word >> n & 1 == 1 { *sum } else { -sum })
                .sum()
        };
        layout::format_words().map(agreement).fold(0.0, f32::max) / (30.0 * energy).sqrt()
    };
    likeness(false).max(likeness(true))
}

pub struct Placement {
    pub homography: Homography,
    /// The contrast of the timing and alignment patterns, as a share of the finders'.
    pub clarity: f32,
}

impl Placement {
    /// Searches outwards from the first guess at the fourth corner, until the alignment and timing
    /// patterns show clearly.
    pub fn search(level: &PyramidLevel, triple: &Triple, side: usize, budget: &mut Budget) -> Self {
        let guess = first_guess(level, triple, side);
        let (alignments, timings) = layout::guide_patterns(side);
        let quick_check = Template::new(alignments.iter().take(QUICK_CHECK_PATTERNS).cloned());
        let patterns = Template::new(alignments.into_iter().chain(timings));
        let far = side as f32 - FINDER_INSET;
        let [a, b, c, _] = guess.corners(FINDER_INSET);
        let with_corner =
            |shift: Point| Homography::through(side, [a, b, c, guess.map(point(far, far) + shift)]);
        let mut score_of = |shift: Point| {
            let homography = with_corner(shift);
            let mut clarity_of = |template: &Template| {
                budget.spend(8 * template.len());
                template.contrast(level, |module| homography.map(module)) / level.contrast
            };
            if shift.length() > NEAR_SHIFT
                && quick_check.len() > 0
                && clarity_of(&quick_check) < MIN_CLARITY
            {
                return f32::MIN;
            }
            // A small penalty on distance keeps the corner still when no pattern guides it.
            clarity_of(&patterns) - 0.1 * shift.length() / (side as f32).sqrt()
        };

        let mut best = Best::at(Point::default(), &mut score_of);
        for ring in 1..=(3 + side as i32 / 9).min(14) {
            if best.score > 0.7 {
                break;
            }
            best = best.or_on_ring(Point::default(), ring, 0.7, &mut score_of);
        }
        let Best { at, score } = best.refined(&[0.35, 0.35, 0.17], score_of);
        Self { homography: with_corner(at), clarity: score }
    }
}
