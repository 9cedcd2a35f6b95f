//! Which three finders may be the corners of one code.

use super::{
    budget::Budget,
    finder::Finder,
    geometry::{Point, point},
};

/// Each finder is tried with this many of its nearest fellows.
const NEIGHBOURS: usize = 14;

#[derive(Debug, Clone, Copy)]
pub struct Triple {
    /// Of the top left, top right and bottom left finders.
    pub centres: [Point; 3],
    /// How far away the last two seem from their size, when the first is at 1.
    pub depths: Point,
    /// The code's side in modules, by the finders' size.
    pub side: f32,
    /// Pixels to a module, where they are narrowest.
    pub module: f32,
    pub is_inverted: bool,
    /// How unlike a code it is, from 0 up.
    pub misfit: f32,
}

/// The plausible triples that have this finder at the top left, and that no earlier pass could see.
pub fn triples_at(finders: &[Finder], corner: usize, budget: &mut Budget) -> Vec<Triple> {
    let own = &finders[corner];
    let distance = |other: &Finder| (other.centre - own.centre).length();
    let alike = finders.iter().filter(|other| own.is_like(other, 2.2));
    let mut fellows: Vec<_> = alike.map(|other| (distance(other), other)).collect();
    fellows.retain(|(distance, _)| (8.0..260.0).contains(&(distance / own.module)));
    budget.spend(5 * finders.len() + 80 * fellows.len());
    if fellows.len() > NEIGHBOURS {
        fellows.select_nth_unstable_by(NEIGHBOURS, |a, b| a.0.total_cmp(&b.0));
        fellows.truncate(NEIGHBOURS);
    }
    let pairs =
        fellows.iter().flat_map(|right| fellows.iter().map(move |below| [own, right.1, below.1]));
    let is_worth_it =
        |three: &[&Finder; 3]| three.iter().any(|finder| finder.is_new) && budget.spend(200);
    pairs.filter(is_worth_it).filter_map(Triple::of).collect()
}

impl Triple {
    /// The side that fits the finders best, which need not be that of any version.
    pub fn rough_side(&self) -> usize {
        (self.side.round() as usize).max(21)
    }

    fn of([a, b, c]: [&Finder; 3]) -> Option<Self> {
        let (across, down) = (b.centre - a.centre, c.centre - a.centre);
        let (width, height) = (across.length(), down.length());
        let (u, v) = (across * width.recip(), down * height.recip());
        // This also keeps only the clockwise one of the two orders.
        if u.cross(v) < 0.6 || width.max(height) > 2.6 * width.min(height) {
            return None;
        }
        let [(at_a, misfit_a), (at_b, misfit_b), (at_c, misfit_c)] =
            [a, b, c].map(|finder| finder.fit(u, v));
        let spans = point(width / (at_a.x * at_b.x).sqrt(), height / (at_a.y * at_c.y).sqrt());
        let (span, disagreement) = ((spans.x + spans.y) / 2.0, (spans.x / spans.y).ln().abs());
        let misfit = misfit_a + misfit_b + misfit_c + disagreement + 0.2 * u.dot(v).abs();
        ((11.0..190.0).contains(&span) && disagreement < 0.35 && misfit < 0.8).then(|| Self {
            centres: [a.centre, b.centre, c.centre],
            depths: point((at_a.x / at_b.x).sqrt(), (at_a.y / at_c.y).sqrt()),
            side: span + 7.0,
            module: width.min(height) / span,
            is_inverted: a.contrast < 0.0,
            misfit,
        })
    }
}
