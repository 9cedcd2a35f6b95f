//! Confirms and measures a finder pattern by casting rays from its centre.

use std::{f32::consts::PI, sync::LazyLock};

use image::GrayImage;

use super::{
    budget::Budget,
    geometry::{Point, point},
    rays::Rays,
    simd::LANES,
    stripes::Stripes,
};

/// From the centre to the edge between the light ring and the dark one, in modules.
const RING_RADIUS: f32 = 2.5;
const DIAMETERS: usize = 12;

/// The diameters' directions, ordered so that the first few already cover all angles. The
/// horizontal one is last, because every hit of the row search passes it.
static DIRECTIONS: LazyLock<[Point; DIAMETERS]> = LazyLock::new(|| {
    [2u8, 5, 7, 10, 3, 6, 9, 1, 11, 4, 8, 0].map(|turn| {
        let (y, x) = (f32::from(turn) * PI / DIAMETERS as f32).sin_cos();
        point(x, y)
    })
});

#[derive(Debug, Clone)]
pub struct Finder {
    pub centre: Point,
    /// Pixels per module, roughly.
    pub module: f32,
    /// How much brighter the light ring is than the core. It is negative if the code is light on
    /// dark.
    pub contrast: f32,
    /// Vectors from the centre to the dark ring's inner edge, one for each diameter that met the
    /// ring at both ends.
    pub spokes: Vec<Point>,
    /// Whether the current pass found this finder.
    pub is_new: bool,
    /// Whether this finder has already been considered as the seed of a lattice.
    pub is_seed_considered: bool,
}

impl Finder {
    pub fn confirm(
        picture: &GrayImage,
        stripes: &Stripes,
        is_lenient: bool,
        budget: &mut Budget,
    ) -> Option<Self> {
        let Stripes { centre, module, core, contrast } = *stripes;
        let min_spokes = if is_lenient { 7 } else { 9 };
        let rough = Self::measure(
            &Rays { picture, centre, module, core, contrast },
            min_spokes - 1,
            budget,
        )?;
        if rough.is_clear() && (rough.centre - centre).length() < 0.3 * module {
            return Some(rough);
        }
        let Self { centre, module, .. } = rough;
        Self::measure(&Rays { picture, centre, module, core, contrast }, min_spokes, budget)
    }

    fn measure(rays: &Rays, min_spokes: usize, budget: &mut Budget) -> Option<Self> {
        let mut spokes = Vec::new();
        let mut shift = Point::default();
        let mut normal_matrix = [Point::default(); 2];
        for (&directions, tried) in
            DIRECTIONS.as_chunks::<LANES>().0.iter().zip((LANES..).step_by(LANES))
        {
            let needed = tried - (DIAMETERS - min_spokes).min(tried / 2);
            budget.spend(600);
            let ahead = rays.ring_radii(directions);
            (spokes.len() + ahead.iter().flatten().count() >= needed).then_some(())?;
            budget.spend(600);
            let behind = rays.ring_radii(directions.map(|direction| direction * -1.0));
            for (lane, direction) in directions.into_iter().enumerate() {
                let ends = ahead[lane].zip(behind[lane]);
                if let Some((ahead, behind)) = ends.filter(|(a, b)| a.max(*b) < 1.6 * a.min(*b)) {
                    spokes.push(direction * ((ahead + behind) / 2.0));
                    shift = shift + direction * ((ahead - behind) / 2.0);
                    normal_matrix = [
                        normal_matrix[0] + direction * direction.x,
                        normal_matrix[1] + direction * direction.y,
                    ];
                }
            }
            (spokes.len() >= needed).then_some(())?;
        }
        // The least-squares centre, from the diameters' midpoints.
        let centre = rays.centre + shift.in_basis(normal_matrix[0], normal_matrix[1]);
        // A square's mean radius is 1.12 times that of the circle inside it.
        let module = spokes.iter().map(|spoke| spoke.length()).sum::<f32>()
            / (spokes.len() as f32 * RING_RADIUS * 1.12);
        Some(Self {
            centre,
            module,
            contrast: rays.contrast,
            spokes,
            is_new: true,
            is_seed_considered: false,
        })
    }

    pub fn scaled(self, factor: f32) -> Self {
        let spokes = self.spokes.into_iter().map(|spoke| spoke * factor).collect();
        Self { centre: self.centre * factor, module: self.module * factor, spokes, ..self }
    }

    /// Whether a finder with this centre and module size would be a duplicate of this one.
    pub fn is_at(&self, centre: Point, module: f32) -> bool {
        let apart = centre - self.centre;
        apart.dot(apart) < 4.0 * self.module * module
            && self.module.max(module) < 2.0 * self.module.min(module)
    }

    /// Whether the two finders have the same polarity, and module sizes within `ratio`.
    pub fn is_similar(&self, other: &Self, ratio: f32) -> bool {
        self.contrast * other.contrast > 0.0
            && self.module.max(other.module) < ratio * self.module.min(other.module)
    }

    /// Higher for a finder that is less likely to be a chance pattern.
    pub fn confidence(&self) -> f32 {
        (self.spokes.len() as f32).powi(4) * self.contrast.abs().sqrt()
    }

    /// Whether the finder was seen so well that measuring it again is pointless.
    pub fn is_clear(&self) -> bool {
        self.spokes.len() >= DIAMETERS - 1
    }

    /// Returns the module size along each of the unit axes `u` and `v`, and how badly the ring fits
    /// a square on those axes, where 0 is a perfect fit.
    pub fn fit(&self, u: Point, v: Point) -> (Point, f32) {
        let spokes = || {
            self.spokes
                .iter()
                .map(|spoke| spoke.in_basis(u, v))
                .map(|s| point(s.x.abs(), s.y.abs()) * RING_RADIUS.recip())
        };
        let longest =
            spokes().fold(Point::default(), |most, s| point(most.x.max(s.x), most.y.max(s.y)));
        // Blur rounds the corners, so only the spokes that meet the middle of a side count.
        let mean = |on_side: &dyn Fn(Point) -> Option<f32>| {
            let (sum, count) = spokes()
                .filter_map(on_side)
                .fold((0.0, 0.0), |(sum, count), size| (sum + size, count + 1.0));
            if count > 0.0 { sum / count } else { self.module }
        };
        let size = point(
            mean(&|s| (s.y * longest.x < 0.65 * s.x * longest.y).then_some(s.x)),
            mean(&|s| (s.x * longest.y < 0.65 * s.y * longest.x).then_some(s.y)),
        );
        let misfit = spokes().map(|s| ((s.x / size.x).max(s.y / size.y) - 1.0).abs()).sum::<f32>();
        (size, misfit / self.spokes.len() as f32)
    }
}
