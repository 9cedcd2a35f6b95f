//! Lays a grid on a triple: finds the code's size and its fourth corner from the known modules.

use image::GrayImage;

use super::{
    budget::Budget,
    geometry::{INSET, Perspective, Point, point},
    layout::{self, Known},
    pyramid::{Pyramid, brightness},
    triple::Triple,
};

/// A code is sampled at the smallest level in which a module has this many pixels. That averages
/// out noise, and the grid of a screen's own pixels.
const MIN_MODULE: f32 = 2.5;
/// How many alignment patterns guide the search for the fourth corner.
const GUIDES: usize = 6;

/// The level of a picture in which one code is sampled.
#[derive(Clone, Copy)]
pub struct View<'p> {
    pub picture: &'p GrayImage,
    /// Pixels of the full picture to one of these.
    pub scale: f32,
    is_inverted: bool,
    /// Of the finders, in grey levels.
    contrast: f32,
    /// How much they look like finders on this grid, from 0 to 1.
    pub likeness: f32,
}

impl<'p> View<'p> {
    pub fn of(pyramid: &'p Pyramid, triple: &Triple) -> Self {
        let level = (triple.module / MIN_MODULE).log2().clamp(0.0, 10.0) as usize;
        let (picture, scale) = (pyramid.level(level), (1 << level) as f32);
        let view =
            Self { picture, scale, is_inverted: triple.is_inverted, contrast: 1.0, likeness: 0.0 };
        let guess = view.first_guess(triple, triple.rough_side());
        let [a, b, c] = [(3, 3), (guess.side - 4, 3), (3, guess.side - 4)]
            .map(|centre| view.finder_at(&guess, centre));
        Self {
            contrast: ((a.0 + b.0 + c.0) / 3.0).max(1.0),
            likeness: (a.1 + b.1 + c.1) / 3.0,
            ..view
        }
    }

    /// The contrast of the finder around this module, and its correlation with a perfect one.
    fn finder_at(&self, perspective: &Perspective, (x, y): (usize, usize)) -> (f32, f32) {
        let (mut sum, mut energy, mut dark) = (0.0, 0.0, 0.0);
        for (column, row) in
            (y - 3..=y + 3).flat_map(|row| (x - 3..=x + 3).map(move |column| (column, row)))
        {
            let ink = self.ink(perspective.map(centre_of(column, row)));
            (sum, energy) = (sum + ink, energy + ink * ink);
            dark += if column.abs_diff(x).max(row.abs_diff(y)) == 2 { 0.0 } else { ink };
        }
        // Of its 49 modules, 33 are dark.
        let (share, contrast) = (33.0 / 49.0, dark / 33.0 - (sum - dark) / 16.0);
        let variance = (energy / 49.0 - (sum / 49.0).powi(2)).max(1.0);
        (contrast, contrast * (share * (1.0 - share) / variance).sqrt())
    }

    /// Higher where a module is dark, in either polarity.
    #[inline]
    pub fn ink(&self, at: Point) -> f32 {
        let brightness = brightness(self.picture, at);
        if self.is_inverted { brightness } else { -brightness }
    }

    fn first_guess(&self, triple: &Triple, side: usize) -> Perspective {
        Perspective::new(
            side,
            triple.centres.map(|centre| centre * self.scale.recip()),
            triple.depths,
        )
    }
}

fn centre_of(x: usize, y: usize) -> Point {
    point(x as f32 + 0.5, y as f32 + 0.5)
}

/// Groups of known modules. Each group's weights add up to 0, so its overall shade does not count.
struct Template(Vec<(Point, f32)>);

impl Template {
    fn new(groups: impl IntoIterator<Item = Vec<Known>>) -> Self {
        let mut weighted = Vec::new();
        for group in groups {
            let share = group.iter().filter(|known| known.2).count() as f32 / group.len() as f32;
            weighted.extend(
                group.into_iter().map(|(x, y, dark)| (centre_of(x, y), f32::from(dark) - share)),
            );
        }
        Self(weighted)
    }

    fn weight(&self) -> f32 {
        self.0.iter().map(|(_, weight)| weight * weight).sum()
    }

    /// The contrast with which the template shows, in grey levels.
    fn contrast(&self, view: &View, perspective: &Perspective) -> f32 {
        self.score(view, perspective) / self.weight().max(1.0)
    }

    fn score(&self, view: &View, perspective: &Perspective) -> f32 {
        self.0.iter().map(|&(module, weight)| weight * view.ink(perspective.map(module))).sum()
    }
}

/// The sides that the code may have, likeliest first, by the finders' size and the version bits.
pub fn likely_sides(view: &View, triple: &Triple) -> Vec<usize> {
    let doubt = 1.5 + 0.05 * triple.side;
    let sides = (1..=40)
        .map(layout::side_of)
        .filter(|&side| (side as f32 - triple.side).abs() < 3.0 * doubt);
    // The version bits lie beside the finders, so the finders' own scale reaches them best.
    let guess = view.first_guess(triple, triple.rough_side());
    let rate = |side: usize| {
        let named = match layout::version_of(side) {
            ..7 => 0.5,
            version => {
                Template::new(layout::versions(guess.side, version)).contrast(view, &guess)
                    / view.contrast
            }
        };
        named - 0.05 * ((side as f32 - triple.side) / doubt).powi(2)
    };
    let mut rated: Vec<_> = sides.map(|side| (rate(side), side)).collect();
    rated.sort_by(|a, b| b.0.total_cmp(&a.0));
    rated.into_iter().map(|(_, side)| side).collect()
}

/// How well the modules beside the finders spell some format word, from 0 to 1. Chance gives
/// about 0.45.
pub fn format_likeness(view: &View, triple: &Triple) -> f32 {
    let side = triple.rough_side();
    let guess = view.first_guess(triple, side);
    let likeness = |is_mirrored: bool| {
        let (mut sums, mut energy) = ([0.0; 15], 1.0);
        for places in layout::format_places(side) {
            let inks = places.map(|(x, y)| {
                view.ink(guess.map(if is_mirrored { centre_of(y, x) } else { centre_of(x, y) }))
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
    pub fn search(view: &View, triple: &Triple, side: usize, budget: &mut Budget) -> Self {
        let guess = view.first_guess(triple, side);
        let alignments = layout::alignments(side);
        let spaced = alignments.len().div_ceil(GUIDES).max(1);
        let guides =
            Template::new(alignments.into_iter().step_by(spaced).chain(layout::timings(side)));
        let (far, [a, b, c, _]) = (side as f32 - INSET, guess.corners(INSET));
        let with_corner = |shift: Point| {
            Perspective::through(side, [a, b, c, guess.map(point(far, far) + shift)])
        };
        let ideal = view.contrast * guides.weight();
        let mut rate = |shift: Point| {
            budget.spend(12 * guides.0.len());
            // A small price on distance keeps the corner still when nothing guides it.
            (
                guides.score(view, &with_corner(shift)) / ideal
                    - 0.1 * shift.length() / (side as f32).sqrt(),
                shift,
            )
        };
        let better = |a: (f32, Point), b: (f32, Point)| if b.0 > a.0 { b } else { a };

        let mut best = rate(Point::default());
        for ring in 1..=(3 + side as i32 / 9).min(14) {
            if best.0 > 0.7 {
                break;
            }
            best = square_ring(ring).map(|shift| rate(shift * 0.7)).fold(best, better);
        }
        for step in [0.35, 0.17] {
            let around = best.1;
            best = square_ring(1).map(|shift| rate(around + shift * step)).fold(best, better);
        }
        Self { perspective: with_corner(best.1), clarity: best.0 }
    }
}

fn square_ring(reach: i32) -> impl Iterator<Item = Point> {
    let turns = move |n: i32| [(n, -reach), (reach, n), (-n, reach), (-reach, -n)];
    (-reach..reach).flat_map(turns).map(|(x, y)| point(x as f32, y as f32))
}
