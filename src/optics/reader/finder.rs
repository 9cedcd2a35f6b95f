//! Confirms and measures a finder pattern by following rays from its centre. It looks for peaks
//! and valleys and uses no threshold, so blur and glare do not mislead it.

use std::{f32::consts::PI, sync::LazyLock};

use image::GrayImage;

use super::{
    budget::Budget,
    geometry::{Point, point},
    pyramid::brightness,
    stripes::Stripes,
};

/// From the centre to the edge between the light ring and the dark one, in modules.
const RING: f32 = 2.5;
const DIAMETERS: usize = 12;
const STEPS_PER_MODULE: f32 = 3.0;
const MAX_STEPS: usize = 26;

/// Ordered so that the first few already look all round.
static DIRECTIONS: LazyLock<[Point; DIAMETERS]> = LazyLock::new(|| {
    [6u8, 3, 9, 0, 2, 8, 5, 11, 1, 7, 4, 10].map(|turn| {
        let (y, x) = (f32::from(turn) * PI / DIAMETERS as f32).sin_cos();
        point(x, y)
    })
});

#[derive(Debug, Clone)]
pub struct Finder {
    pub centre: Point,
    /// Pixels to a module, roughly.
    pub module: f32,
    /// Negative in a code that is light on dark.
    pub contrast: f32,
    /// From the centre to points of the ring, for each diameter that showed both of its ends.
    pub spokes: Vec<Point>,
    /// Whether the present pass found it.
    pub is_new: bool,
    /// Whether a lattice has had its chance to grow from it.
    pub is_sown: bool,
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
        let (mut shift, mut spread) = (Point::default(), [Point::default(); 2]);
        for (tried, &direction) in DIRECTIONS.iter().enumerate() {
            budget.spend(350);
            let ends =
                rays.ring(direction).and_then(|ahead| Some((ahead, rays.ring(direction * -1.0)?)));
            if let Some((ahead, behind)) = ends.filter(|(a, b)| a.max(*b) < 1.6 * a.min(*b)) {
                spokes.push(direction * ((ahead + behind) / 2.0));
                shift = shift + direction * ((ahead - behind) / 2.0);
                spread = [spread[0] + direction * direction.x, spread[1] + direction * direction.y];
            } else if tried + 1 - spokes.len() > (DIAMETERS - min_spokes).min(2 + tried / 2) {
                return None;
            }
        }
        // The least-squares middle of the diameters.
        let centre = rays.centre + shift.in_basis(spread[0], spread[1]);
        // A square's mean radius is 1.12 times that of the circle inside it.
        let module = spokes.iter().map(|spoke| spoke.length()).sum::<f32>()
            / (spokes.len() as f32 * RING * 1.12);
        Some(Self { centre, module, contrast: rays.contrast, spokes, is_new: true, is_sown: false })
    }

    pub fn scaled(self, factor: f32) -> Self {
        let spokes = self.spokes.into_iter().map(|spoke| spoke * factor).collect();
        Self { centre: self.centre * factor, module: self.module * factor, spokes, ..self }
    }

    pub fn is_at(&self, centre: Point, module: f32) -> bool {
        let apart = centre - self.centre;
        apart.dot(apart) < 4.0 * self.module * module
            && self.module.max(module) < 2.0 * self.module.min(module)
    }

    /// Whether the two have one polarity, and sizes within this ratio.
    pub fn is_like(&self, other: &Self, ratio: f32) -> bool {
        self.contrast * other.contrast > 0.0
            && self.module.max(other.module) < ratio * self.module.min(other.module)
    }

    /// Higher for one that is less likely to be chance.
    pub fn boldness(&self) -> f32 {
        (self.spokes.len() as f32).powi(4) * self.contrast.abs().sqrt()
    }

    /// Whether it was seen too well to be worth measuring again.
    pub fn is_clear(&self) -> bool {
        self.spokes.len() >= DIAMETERS - 1
    }

    /// The size of a module along each of two axes of length 1, and how badly the ring fits a
    /// square on those axes, from 0 up.
    pub fn fit(&self, u: Point, v: Point) -> (Point, f32) {
        let spokes = || {
            self.spokes
                .iter()
                .map(|spoke| spoke.in_basis(u, v))
                .map(|s| point(s.x.abs(), s.y.abs()) * RING.recip())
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

struct Rays<'p> {
    picture: &'p GrayImage,
    centre: Point,
    module: f32,
    core: f32,
    contrast: f32,
}

impl Rays<'_> {
    /// How far the ring is in one direction, if the ray meets light, dark and light in proportion.
    fn ring(&self, direction: Point) -> Option<f32> {
        let step = self.module / STEPS_PER_MODULE;
        let (width, height) = (self.picture.width() as f32, self.picture.height() as f32);
        let scale = self.contrast.recip();
        // 0 is the core's shade and 1 is the light ring's.
        let mut shades = [0.0; MAX_STEPS];
        let (mut peak, mut valley, mut end) = (0, 0, None);
        for at in 1..MAX_STEPS {
            let place = self.centre + direction * (step * at as f32);
            let is_inside = place.x >= 0.0 && place.y >= 0.0 && place.x < width && place.y < height;
            let shade =
                if is_inside { (brightness(self.picture, place) - self.core) * scale } else { 1.0 };
            shades[at] = shade;
            if valley == 0 {
                if shade > shades[peak] {
                    peak = at;
                } else if shades[peak] > 0.35 && shade < 0.85 * shades[peak] - 0.02 {
                    valley = at;
                }
            } else if shade < shades[valley] {
                valley = at;
            } else if shade > shades[valley] + 0.6 * (shades[peak] - shades[valley]) {
                end = Some(at);
                break;
            }
        }
        let crossing = |from: usize, to: usize, level: f32| {
            let at = (from..to).rfind(|&at| (shades[at] < level) != (shades[at + 1] < level))?;
            Some(at as f32 + (level - shades[at]) / (shades[at + 1] - shades[at]))
        };
        let level = (shades[peak] + shades[valley]) / 2.0;
        let (inner, middle, outer) = (
            crossing(0, peak, level)?,
            crossing(peak, valley, level)?,
            crossing(valley, end?, level)?,
        );
        // Glare moves the middle edge one way and the other two the other way.
        let ring = (inner + outer) / 4.0 + middle / 2.0;
        (0.5..1.08).contains(&((outer - inner) / ring)).then_some(ring * step)
    }
}
