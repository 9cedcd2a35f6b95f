//! Measures how far the edges between modules lie from where a grid expects them, along one axis.

use std::f32::consts::TAU;

use wide::f32x4;

use super::{
    geometry::{Affine, point},
    pyramid_level::PyramidLevel,
    simd::{LANES, Points, total},
};

/// Edges are looked for within this many modules of the origin. Each row has a SIMD lane.
const RADIUS: usize = LANES / 2;

pub struct EdgePhase {
    /// How far the edges lie from their expected positions, in modules.
    pub offset: f32,
    /// From 0 to 1. It is near 1 if there are a few clean edges.
    pub strength: f32,
}

impl EdgePhase {
    /// Measures along the `u` axis of `affine`, whose origin should be at a corner of a module.
    pub fn measure(level: &PyramidLevel, affine: Affine) -> Self {
        let rows = Points::from_fn(|row| {
            affine.map(point(-0.5, 0.5 + row as f32) - point(1.0, 1.0) * RADIUS as f32)
        });
        let mut samples = [f32x4::ZERO; 8 * RADIUS + 5];
        level.sample_darkness(&mut samples, |n| {
            rows.map(|start| start + affine.u * (f32::from(n as u8) / 4.0))
        });
        // The squared gradient, summed for each of the four sample positions within a module.
        let mut energies = [f32x4::ZERO; 4];
        // Each gradient spans half a module, and the first ends on an edge. Those at the two ends
        // count half, so that the sum covers a whole number of modules.
        for (n, step) in samples.windows(3).enumerate() {
            let share = if (3..8 * RADIUS).contains(&n) { 1.0 } else { 0.5 };
            energies[n % 4] += share * (step[2] - step[0]) * (step[2] - step[0]);
        }
        let energies = energies.map(total);
        let (cosine, sine) = (energies[1] - energies[3], energies[2] - energies[0]);
        let strength = (cosine * cosine + sine * sine).sqrt() / level.contrast.powi(2);
        Self { offset: sine.atan2(cosine) / TAU, strength: (2.0 * strength).min(1.0) }
    }

    /// How far to move the grid, in modules. Weak edges move it less.
    pub fn correction(&self) -> f32 {
        self.offset * self.strength
    }

    /// From 0 to 1. It is high for strong edges at their expected positions.
    pub fn confidence(&self) -> f32 {
        self.strength * (1.0 - 2.0 * self.offset.abs())
    }
}
