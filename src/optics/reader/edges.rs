//! The edges between modules that one axis crosses near a place.

use std::f32::consts::TAU;

use wide::f32x4;

use super::{
    geometry::{Frame, point},
    pyramid_level::PyramidLevel,
    simd::{LANES, Points, total},
};

/// They are looked for within this many modules, with a lane for each row.
const REACH: usize = LANES / 2;

pub struct Edges {
    /// How far they lie from where they should, in modules.
    pub offset: f32,
    /// Near 1 for a few clean ones.
    pub strength: f32,
}

impl Edges {
    pub fn along(view: &PyramidLevel, frame: Frame) -> Self {
        let rows = Points::from_fn(|row| {
            frame.map(point(-0.5, 0.5 + row as f32) - point(1.0, 1.0) * REACH as f32)
        });
        let mut inks = [f32x4::ZERO; 8 * REACH + 5];
        view.ink(&mut inks, |n| rows.map(|start| start + frame.u * (f32::from(n as u8) / 4.0)));
        let mut energies = [f32x4::ZERO; 4];
        // Whole modules' worth of steps, each over half a module, the first ending on an edge.
        for (n, step) in inks.windows(3).enumerate() {
            let share = if (3..8 * REACH).contains(&n) { 1.0 } else { 0.5 };
            energies[n % 4] += share * (step[2] - step[0]) * (step[2] - step[0]);
        }
        let energies = energies.map(total);
        let (cosine, sine) = (energies[1] - energies[3], energies[2] - energies[0]);
        let strength = (cosine * cosine + sine * sine).sqrt() / view.contrast.powi(2);
        Self { offset: sine.atan2(cosine) / TAU, strength: (2.0 * strength).min(1.0) }
    }

    pub fn correction(&self) -> f32 {
        self.offset * self.strength
    }

    pub fn trust(&self) -> f32 {
        self.strength * (1.0 - 2.0 * self.offset.abs())
    }
}
