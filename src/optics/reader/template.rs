//! Known modules, to be held against a picture.

use super::{
    geometry::{Point, point},
    layout::Known,
    view::View,
};

pub fn centre_of(x: usize, y: usize) -> Point {
    point(x as f32 + 0.5, y as f32 + 0.5)
}

/// Each group's weights add up to 0, so its overall shade does not count.
#[derive(Default)]
pub struct Template {
    weighted: Vec<(Point, f32)>,
    energy: f32,
}

impl Template {
    pub fn new(groups: impl IntoIterator<Item = Vec<Known>>) -> Self {
        let add = |template: Self, group: Vec<Known>| {
            template.with(group.iter().map(|&(x, y, is_dark)| (centre_of(x, y), is_dark)))
        };
        groups.into_iter().fold(Self::default(), add)
    }

    /// Adds a group of places, and whether each is dark.
    pub fn with(mut self, group: impl Iterator<Item = (Point, bool)>) -> Self {
        let start = self.len();
        self.weighted.extend(group.map(|(at, is_dark)| (at, is_dark.into())));
        let group = &mut self.weighted[start..];
        let share = group.iter().map(|one| one.1).sum::<f32>() / group.len() as f32;
        for (_, weight) in group {
            *weight -= share;
            self.energy += *weight * *weight;
        }
        self
    }

    pub fn len(&self) -> usize {
        self.weighted.len()
    }

    /// The contrast with which it shows, in grey levels.
    pub fn contrast(&self, view: &View, place: impl Fn(Point) -> Point) -> f32 {
        let score = self.weighted.iter().map(|&(module, weight)| weight * view.ink(place(module)));
        score.sum::<f32>() / self.energy.max(1.0)
    }
}
