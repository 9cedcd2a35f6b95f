//! Lays a grid on a triple: finds the code's size and its fourth corner from the known modules.

use super::{
    budget::Budget,
    geometry::{INSET, Perspective, Point, point},
    hill_climb::Best,
    layout,
    pyramid::Pyramid,
    pyramid_level::PyramidLevel,
    template::{Template, centre_of},
    triple::Triple,
};

/// A side that rates this much lower than another is not tried.
const BEHIND: f32 = 0.3;
/// A corner that is not near its first guess, in modules, is ruled out if this many alignment
/// patterns show only faintly.
const SCOUTS: usize = 2;
const NEAR: f32 = 1.5;
const FAINT: f32 = 0.25;

/// The level for a triple, and what its finders look like there.
pub fn view_of<'p>(pyramid: &'p Pyramid, triple: &Triple) -> PyramidLevel<'p> {
    let view = PyramidLevel::at(pyramid, triple.module, triple.is_inverted);
    let guess = first_guess(&view, triple, triple.rough_side());
    let far = guess.side as f32 - INSET;
    let [a, b, c] = [point(INSET, INSET), point(far, INSET), point(INSET, far)]
        .map(|centre| view.finder(|module| guess.map(centre + module)));
    PyramidLevel {
        contrast: ((a.0 + b.0 + c.0) / 3.0).max(1.0),
        likeness: (a.1 + b.1 + c.1) / 3.0,
        ..view
    }
}

pub fn first_guess(view: &PyramidLevel, triple: &Triple, side: usize) -> Perspective {
    Perspective::new(side, triple.centres.map(|centre| centre * view.scale.recip()), triple.depths)
}

/// The sides that the code may have, likeliest first, by the finders' size and the version bits.
pub fn likely_sides(view: &PyramidLevel, triple: &Triple) -> Vec<usize> {
    let doubt = 1.5 + 0.05 * triple.side;
    let sides = (1..=40)
        .map(layout::side_of)
        .filter(|&side| (side as f32 - triple.side).abs() < 3.0 * doubt);
    // The version bits lie beside the finders, so the finders' own scale reaches them best.
    let guess = first_guess(view, triple, triple.rough_side());
    let rate = |side: usize| {
        let named = match layout::version_of(side) {
            ..7 => 0.5,
            version => {
                Template::new(layout::versions(guess.side, version))
                    .contrast(view, |module| guess.map(module))
                    / view.contrast
            }
        };
        named - 0.05 * ((side as f32 - triple.side) / doubt).powi(2)
    };
    let mut rated: Vec<_> = sides.map(|side| (rate(side), side)).collect();
    rated.sort_by(|a, b| b.0.total_cmp(&a.0));
    let least = rated.first().map_or(0.0, |best| best.0 - BEHIND);
    rated.into_iter().take_while(|one| one.0 >= least).map(|(_, side)| side).collect()
}

/// How well the modules beside the finders spell some format word, from 0 to 1. Chance gives
/// about 0.45.
pub fn format_likeness(view: &PyramidLevel, triple: &Triple) -> f32 {
    let side = triple.rough_side();
    let guess = first_guess(view, triple, side);
    let likeness = |is_mirrored: bool| {
        let (mut sums, mut energy) = ([0.0; 15], 1.0);
        for places in layout::format_places(side) {
            let [inks @ .., _] = view.inks::<16>(|n| {
                let (x, y) = places[n.min(14)];
                guess.map(if is_mirrored { centre_of(y, x) } else { centre_of(x, y) })
            });
            let mean = inks.iter().sum::<f32>() / 15.0;
            sums.iter_mut().zip(inks).for_each(|(sum, ink)| *sum += ink - mean);
            energy += inks.iter().map(|ink| (ink - mean).powi(2)).sum::<f32>();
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
    pub perspective: Perspective,
    /// The contrast of the timing and alignment patterns, as a share of the finders'.
    pub clarity: f32,
}

impl Placement {
    /// Moves the fourth corner outwards from its first guess, until the guides show clearly.
    pub fn search(view: &PyramidLevel, triple: &Triple, side: usize, budget: &mut Budget) -> Self {
        let guess = first_guess(view, triple, side);
        let (alignments, timings) = layout::guides(side);
        let scouts = Template::new(alignments.iter().take(SCOUTS).cloned());
        let guides = Template::new(alignments.into_iter().chain(timings));
        let (far, [a, b, c, _]) = (side as f32 - INSET, guess.corners(INSET));
        let with_corner = |shift: Point| {
            Perspective::through(side, [a, b, c, guess.map(point(far, far) + shift)])
        };
        let mut rate = |shift: Point| {
            let perspective = with_corner(shift);
            let mut shown = |template: &Template| {
                budget.spend(8 * template.len());
                template.contrast(view, |module| perspective.map(module)) / view.contrast
            };
            if shift.length() > NEAR && scouts.len() > 0 && shown(&scouts) < FAINT {
                return f32::MIN;
            }
            // A small price on distance keeps the corner still when nothing guides it.
            shown(&guides) - 0.1 * shift.length() / (side as f32).sqrt()
        };

        let mut best = Best::at(Point::default(), &mut rate);
        for ring in 1..=(3 + side as i32 / 9).min(14) {
            if best.rating > 0.7 {
                break;
            }
            best = best.or_on_ring(Point::default(), ring, 0.7, &mut rate);
        }
        let Best { at, rating } = best.nudged(&[0.35, 0.35, 0.17], rate);
        Self { perspective: with_corner(at), clarity: rating }
    }
}
