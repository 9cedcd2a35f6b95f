//! Points, and the affine maps and homographies from a code's modules to a picture's pixels.

use std::ops::{Add, Mul, Sub};

/// A position or a vector, in pixels or modules. The first pixel or module is centred at (0.5,
/// 0.5).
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

    /// The coordinates of this point in the basis `u`, `v`.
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

/// An affine map from modules to pixels: the origin `at`, and the vectors of one module across
/// (`u`) and down (`v`).
#[derive(Debug, Clone, Copy, Default)]
pub struct Affine {
    pub at: Point,
    pub u: Point,
    pub v: Point,
}

impl Affine {
    pub fn map(&self, module: Point) -> Point {
        self.at + self.u * module.x + self.v * module.y
    }

    pub fn moved(self, module: Point) -> Self {
        Self { at: self.map(module), ..self }
    }

    pub fn transposed(self) -> Self {
        Self { u: self.v, v: self.u, ..self }
    }

    pub fn scaled(self, factor: f32) -> Self {
        Self { at: self.at * factor, u: self.u * factor, v: self.v * factor }
    }
}

/// From the code's edge to the centre of a finder, in modules.
pub const FINDER_INSET: f32 = 3.5;

/// The projective map from modules to pixels of a flat code that is seen in perspective.
#[derive(Debug, Clone, Copy)]
pub struct Homography {
    /// Modules along one side of the code.
    pub side: usize,
    origin: Point,
    along_x: Point,
    along_y: Point,
    /// How the distance from the camera grows with each module.
    depth_gradient: Point,
}

impl Homography {
    /// Takes the centres of the top left, top right and bottom left finders. `depths` has the
    /// distances of the last two from the camera, relative to that of the first.
    pub fn new(side: usize, [a, b, c]: [Point; 3], depths: Point) -> Self {
        let step = (side as f32 - 2.0 * FINDER_INSET).recip();
        let (along_x, along_y) = ((b * depths.x - a) * step, (c * depths.y - a) * step);
        Self {
            side,
            origin: a,
            along_x,
            along_y,
            depth_gradient: (depths - point(1.0, 1.0)) * step,
        }
    }

    /// Takes the three finders' centres, and the point where a fourth finder's centre would be.
    pub fn through(side: usize, [a, b, c, d]: [Point; 4]) -> Self {
        Self::new(side, [a, b, c], (a - d).in_basis(b - d, c - d))
    }

    /// A least-squares fit to pairs of module and pixel positions. Its `side` is left at 0.
    pub fn fitted<'p>(pairs: impl Iterator<Item = &'p (Point, Point)>) -> Option<Self> {
        let mut rows = [[0.0_f64; 9]; 8];
        for &(module, at) in pairs {
            let [m, n, x, y] =
                [module.x - FINDER_INSET, module.y - FINDER_INSET, at.x, at.y].map(f64::from);
            for equation in [
                [1.0, m, n, 0.0, 0.0, 0.0, -x * m, -x * n, x],
                [0.0, 0.0, 0.0, 1.0, m, n, -y * m, -y * n, y],
            ] {
                for (row, factor) in rows.iter_mut().zip(equation) {
                    row.iter_mut().zip(equation).for_each(|(sum, term)| *sum += factor * term);
                }
            }
        }
        for pivot in 0..8 {
            let unit = rows[pivot].map(|term| term / rows[pivot][pivot]);
            rows = rows
                .map(|row| std::array::from_fn(|column| row[column] - row[pivot] * unit[column]));
            rows[pivot] = unit;
        }
        let solution = rows.map(|row| row[8] as f32);
        let [origin, along_x, along_y, depth_gradient] =
            [(0, 3), (1, 4), (2, 5), (6, 7)].map(|(x, y)| point(solution[x], solution[y]));
        solution.iter().all(|term| term.is_finite()).then_some(Self {
            side: 0,
            origin,
            along_x,
            along_y,
            depth_gradient,
        })
    }

    pub fn map(&self, module: Point) -> Point {
        let from_origin = module - point(FINDER_INSET, FINDER_INSET);
        let flat = self.origin + self.along_x * from_origin.x + self.along_y * from_origin.y;
        flat * (1.0 + self.depth_gradient.dot(from_origin)).recip()
    }

    /// The relative distances of the top right and bottom left finders, as `new` takes them.
    pub fn depths(&self) -> Point {
        point(1.0, 1.0) + self.depth_gradient * (self.side as f32 - 2.0 * FINDER_INSET)
    }

    /// The inverse of `map`: from pixels to modules.
    pub fn unmap(&self, at: Point) -> Point {
        let (u, v) =
            (self.along_x - at * self.depth_gradient.x, self.along_y - at * self.depth_gradient.y);
        (at - self.origin).in_basis(u, v) + point(FINDER_INSET, FINDER_INSET)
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
