//! Points in a picture, and the perspective that leads there from a code's modules.

use std::ops::{Add, Mul, Sub};

/// In pixels or in modules. The centre of the first one is at (0.5, 0.5).
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

pub const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f32 {
        self.x * other.y - self.y * other.x
    }

    /// How much of `u` and of `v` add up to this point.
    pub fn in_basis(self, u: Self, v: Self) -> Self {
        point(self.cross(v), u.cross(self)) * u.cross(v).recip()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// From the code's edge to the centre of a finder, in modules.
pub const INSET: f32 = 3.5;

/// A flat code seen in perspective.
#[derive(Debug, Clone, Copy)]
pub struct Perspective {
    /// Modules along one side of the code.
    pub side: usize,
    origin: Point,
    along_x: Point,
    along_y: Point,
    /// How the distance from the camera grows with each module.
    recession: Point,
}

impl Perspective {
    /// From the centres of the top left, top right and bottom left finders, and how far away the
    /// last two are when the first is at 1.
    pub fn new(side: usize, [a, b, c]: [Point; 3], depths: Point) -> Self {
        let step = (side as f32 - 2.0 * INSET).recip();
        let (along_x, along_y) = ((b * depths.x - a) * step, (c * depths.y - a) * step);
        Self { side, origin: a, along_x, along_y, recession: (depths - point(1.0, 1.0)) * step }
    }

    /// From the finders' centres, and the point where a fourth finder's would be.
    pub fn through(side: usize, [a, b, c, d]: [Point; 4]) -> Self {
        Self::new(side, [a, b, c], (a - d).in_basis(b - d, c - d))
    }

    pub fn map(&self, module: Point) -> Point {
        let from_origin = module - point(INSET, INSET);
        let flat = self.origin + self.along_x * from_origin.x + self.along_y * from_origin.y;
        flat * (1.0 + self.recession.dot(from_origin)).recip()
    }

    /// The four points this far in from the corners, in the order that `through` takes.
    pub fn corners(&self, inset: f32) -> [Point; 4] {
        let (near, far) = (inset, self.side as f32 - inset);
        [(near, near), (far, near), (near, far), (far, far)].map(|(x, y)| self.map(point(x, y)))
    }

    pub fn outline(&self) -> Outline {
        let [a, b, c, d] = self.corners(0.0);
        Outline([a, b, d, c])
    }
}

/// The corners of a code, clockwise.
#[derive(Debug, Clone, Copy)]
pub struct Outline(pub [Point; 4]);

impl Outline {
    pub fn contains(&self, at: Point) -> bool {
        (0..4).all(|n| (self.0[(n + 1) % 4] - self.0[n]).cross(at - self.0[n]) > 0.0)
    }

    pub fn scaled(self, factor: f32) -> Self {
        Self(self.0.map(|corner| corner * factor))
    }
}
