//! Looks for the place that rates highest, on square rings.

use super::geometry::{Point, point};

/// The best place so far.
#[derive(Clone, Copy)]
pub struct Best {
    pub at: Point,
    pub rating: f32,
}

impl Best {
    pub fn at(at: Point, mut rate: impl FnMut(Point) -> f32) -> Self {
        Self { at, rating: rate(at) }
    }

    /// Or a better one on the square that lies `ring` steps from `centre`.
    pub fn or_on_ring(
        self,
        centre: Point,
        ring: i32,
        step: f32,
        mut rate: impl FnMut(Point) -> f32,
    ) -> Self {
        let turns = |n: i32| [(n, -ring), (ring, n), (-n, ring), (-ring, -n)];
        (-ring..ring)
            .flat_map(turns)
            .map(|(x, y)| Self::at(centre + point(x as f32, y as f32) * step, &mut rate))
            .fold(self, |best, other| if other.rating > best.rating { other } else { best })
    }

    /// Moved by each of these steps in turn, wherever that is better.
    pub fn nudged(self, steps: &[f32], mut rate: impl FnMut(Point) -> f32) -> Self {
        steps.iter().fold(self, |best, &step| best.or_on_ring(best.at, 1, step, &mut rate))
    }
}
