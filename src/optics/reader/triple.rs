//! Triples of finders that may be the corners of one code.

use super::{
    budget::Budget,
    finder::Finder,
    geometry::{Point, point},
};

/// Each finder is combined with this many of the nearest similar finders.
const NEIGHBOURS: usize = 14;

#[derive(Debug, Clone, Copy)]
pub struct Triple {
    /// The centres of the top left, top right and bottom left finders.
    pub centres: [Point; 3],
    /// The distances of the last two finders from the camera, relative to the first, judged by
    /// their sizes.
    pub depths: Point,
    /// The code's side in modules, by the finders' size.
    pub side: f32,
    /// Pixels per module, along the axis where modules are narrowest.
    pub module: f32,
    pub is_inverted: bool,
    /// How badly the finders fit the shape of a code, where 0 is a perfect fit.
    pub misfit: f32,
}

/// The plausible triples that have `finders[corner]` at the top left, and include a finder that is
/// new in this pass.
pub fn triples_at(finders: &[Finder], corner: usize, budget: &mut Budget) -> Vec<Triple> {
    let own = &finders[corner];
    let distance = |other: &Finder| (other.centre - own.centre).length();
    let alike = finders.iter().filter(|other| own.is_similar(other, 2.2));
    let mut neighbours: Vec<_> = alike.map(|other| (distance(other), other)).collect();
    neighbours.retain(|(distance, _)| (8.0..260.0).contains(&(distance / own.module)));
    budget.spend(5 * finders.len() + 80 * neighbours.len());
    if neighbours.len() > NEIGHBOURS {
        neighbours.select_nth_unstable_by(NEIGHBOURS, |a, b| a.0.total_cmp(&b.0));
        neighbours.truncate(NEIGHBOURS);
    }
    let pairs = neighbours
        .iter()
        .flat_map(|right| neighbours.iter().map(move |below| [own, right.1, below.1]));
    let is_worth_trying =
        |three: &[&Finder; 3]| three.iter().any(|finder| finder.is_new) && budget.spend(200);
    pairs.filter(is_worth_trying).filter_map(Triple::from_finders).collect()
}

impl Triple {
    /// The side that fits the finders best, which need not be that of any version.
    pub fn rough_side(&self) -> usize {
        (self.side.round() as usize).max(21)
    }

    fn from_finders([a, b, c]: [&Finder; 3]) -> Option<Self> {
        let (across, down) = (b.centre - a.centre, c.centre - a.centre);
        let (width, height) = (across.length(), down.length());
        let (u, v) = (across * width.recip(), down * height.recip());
        // This also keeps only the clockwise one of the two orders.
        if u.cross(v) < 0.6 || width.max(height) > 2.6 * width.min(height) {
            return None;
        }
        let [(size_a, misfit_a), (size_b, misfit_b), (size_c, misfit_c)] =
            [a, b, c].map(|finder| finder.fit(u, v));
        let spans =
            point(width / (size_a.x * size_b.x).sqrt(), height / (size_a.y * size_c.y).sqrt());
        let span = (spans.x + spans.y) / 2.0;
        let disagreement = (spans.x / spans.y).ln().abs();
        let misfit = misfit_a + misfit_b + misfit_c + disagreement + 0.2 * u.dot(v).abs();
        ((11.0..190.0).contains(&span) && disagreement < 0.35 && misfit < 0.8).then(|| Self {
            centres: [a.centre, b.centre, c.centre],
            depths: point((size_a.x / size_b.x).sqrt(), (size_a.y / size_c.y).sqrt()),
            side: span + 7.0,
            module: width.min(height) / span,
            is_inverted: a.contrast < 0.0,
            misfit,
        })
    }
}
