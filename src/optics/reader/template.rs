//! A template of known modules, which is correlated with a picture to score a grid.

use wide::f32x4;

use super::{
    geometry::{Point, point},
    layout::KnownModule,
    pyramid_level::PyramidLevel,
    simd::{BATCH, LANES, Points, total},
};

pub fn centre_of(x: usize, y: usize) -> Point {
    point(x as f32 + 0.5, y as f32 + 0.5)
}

/// Sample positions in modules, with their weights. Each group's weights add up to 0, so the
/// group's overall brightness does not count.
#[derive(Default)]
pub struct Template {
    weighted: Vec<(Points, f32x4)>,
    energy: f32,
}

impl Template {
    pub fn new(groups: impl IntoIterator<Item = Vec<KnownModule>>) -> Self {
        let add = |template: Self, group: Vec<KnownModule>| {
            template.with_group(group.iter().map(|&(x, y, is_dark)| (centre_of(x, y), is_dark)))
        };
        groups.into_iter().fold(Self::default(), add)
    }

    /// A finder and its separator, centred on (0, 0). With four samples per module, the template
    /// scores best only when the edges line up.
    pub fn finder_with_edges() -> Self {
        let ring = |at: f32| (at.abs() + 0.5) as usize;
        let positions = (0..16).map(|n| n as f32 / 2.0 - 3.75);
        let positions = positions.clone().flat_map(|y| positions.clone().map(move |x| point(x, y)));
        Self::default()
            .with_group(positions.map(|at| (at, ![2, 4].contains(&ring(at.x).max(ring(at.y))))))
    }

    /// Adds a group of positions, each with whether it is dark.
    fn with_group(mut self, group: impl Iterator<Item = (Point, bool)>) -> Self {
        let group: Vec<(_, f32)> = group.map(|(at, is_dark)| (at, is_dark.into())).collect();
        let dark_share = group.iter().map(|one| one.1).sum::<f32>() / group.len() as f32;
        for chunk in group.chunks(LANES) {
            let padded = |lane: usize| chunk.get(lane).copied().unwrap_or((chunk[0].0, dark_share));
            let weights =
                f32x4::from_array(std::array::from_fn(|lane| padded(lane).1)) - dark_share;
            self.weighted.push((Points::from_fn(|lane| padded(lane).0), weights));
            self.energy += total(weights * weights);
        }
        self
    }

    pub fn len(&self) -> usize {
        LANES * self.weighted.len()
    }

    /// The contrast with which the template shows in the picture, in grey levels.
    pub fn contrast(&self, level: &PyramidLevel, to_pixels: impl Fn(Point) -> Point) -> f32 {
        let mut score = f32x4::ZERO;
        let mut samples = [f32x4::ZERO; BATCH];
        for batch in self.weighted.chunks(BATCH) {
            level.sample_darkness(&mut samples[..batch.len()], |n| batch[n].0.map(&to_pixels));
            batch
                .iter()
                .zip(&samples)
                .for_each(|(&(_, weights), &samples)| score += weights * samples);
        }
        total(score) / self.energy.max(1.0)
    }
}
