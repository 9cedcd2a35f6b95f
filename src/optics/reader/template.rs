//! Known modules, to be held against a picture.

use wide::f32x4;

use super::{
    geometry::{Point, point},
    layout::Known,
    pyramid_level::PyramidLevel,
    simd::{BATCH, LANES, Points, total},
};

pub fn centre_of(x: usize, y: usize) -> Point {
    point(x as f32 + 0.5, y as f32 + 0.5)
}

/// Each group's weights add up to 0, so its overall shade does not count.
#[derive(Default)]
pub struct Template {
    weighted: Vec<(Points, f32x4)>,
    energy: f32,
}

impl Template {
    pub fn new(groups: impl IntoIterator<Item = Vec<Known>>) -> Self {
        let add = |template: Self, group: Vec<Known>| {
            template.with(group.iter().map(|&(x, y, is_dark)| (centre_of(x, y), is_dark)))
        };
        groups.into_iter().fold(Self::default(), add)
    }

    /// Around (0, 0). With four samples to a module, it shows best only when its edges are right.
    pub fn finder_with_edges() -> Self {
        let ring = |at: f32| (at.abs() + 0.5) as usize;
        let spots = (0..16).map(|n| n as f32 / 2.0 - 3.75);
        let spots = spots.clone().flat_map(|y| spots.clone().map(move |x| point(x, y)));
        Self::default().with(spots.map(|at| (at, ![2, 4].contains(&ring(at.x).max(ring(at.y))))))
    }

    /// Adds a group of places, and whether each is dark.
    fn with(mut self, group: impl Iterator<Item = (Point, bool)>) -> Self {
        let group: Vec<(_, f32)> = group.map(|(at, is_dark)| (at, is_dark.into())).collect();
        let share = group.iter().map(|one| one.1).sum::<f32>() / group.len() as f32;
        for few in group.chunks(LANES) {
            let padded = |lane: usize| few.get(lane).copied().unwrap_or((few[0].0, share));
            let weights = f32x4::from_array(std::array::from_fn(|lane| padded(lane).1)) - share;
            self.weighted.push((Points::from_fn(|lane| padded(lane).0), weights));
            self.energy += total(weights * weights);
        }
        self
    }

    pub fn len(&self) -> usize {
        LANES * self.weighted.len()
    }

    /// The contrast with which it shows, in grey levels.
    pub fn contrast(&self, view: &PyramidLevel, place: impl Fn(Point) -> Point) -> f32 {
        let (mut score, mut inks) = (f32x4::ZERO, [f32x4::ZERO; BATCH]);
        for batch in self.weighted.chunks(BATCH) {
            view.ink(&mut inks[..batch.len()], |n| batch[n].0.map(&place));
            batch.iter().zip(&inks).for_each(|(&(_, weights), &inks)| score += weights * inks);
        }
        total(score) / self.energy.max(1.0)
    }
}
