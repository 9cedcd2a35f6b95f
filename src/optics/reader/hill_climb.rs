//! Hill climbing: searches square rings of points for the highest score.

use super::geometry::{Point, point};

/// The best point so far.
#[derive(Clone, Copy)]
pub struct Best {
    pub at: Point,
    pub score: f32,
}

impl Best {
    pub fn at(at: Point, mut score_of: impl FnMut(Point) -> f32) -> Self {
        Self { at, score: score_of(at) }
    }

    /// The best of this point and those on the square that lies `ring` steps from `centre`.
    pub fn or_on_ring(
        self,
        centre: Point,
        ring: i32,
        step: f32,
        mut score_of: impl FnMut(Point) -> f32,
    ) -> Self {
        let four_sides = |n: i32| [(n, -ring), (ring, n), (-n, ring), (-ring, -n)];
        (-ring..ring)
            .flat_map(four_sides)
            .map(|(x, y)| Self::at(centre + point(x as f32, y as f32) * step, &mut score_of))
            .fold(self, |best, other| if other.score > best.score { other } else { best })
    }

    /// For each step size in turn, moves to the best of the eight neighbours if that scores higher.
    pub fn refined(self, steps: &[f32], mut score_of: impl FnMut(Point) -> f32) -> Self {
        steps.iter().fold(self, |best, &step| best.or_on_ring(best.at, 1, step, &mut score_of))
    }
}
