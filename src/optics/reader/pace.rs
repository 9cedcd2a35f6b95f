//! Which costly recovery methods a grid gets.

#[derive(Clone, Copy)]
pub struct Pace {
    /// The shares of modules in doubt up to which a plain guess and a deblurred one are decoded.
    pub faint: f32,
    pub unsure: f32,
    /// Of deblurring: afresh, and with earlier frames to build on.
    rounds: [usize; 2],
    /// A code of more modules gets one round.
    largest: usize,
}

impl Pace {
    pub const PATIENT: Self = Self { faint: 1.0, unsure: 1.0, rounds: [5, 2], largest: usize::MAX };
    /// For a camera's frame.
    pub const BRISK: Self = Self { faint: 0.07, rounds: [3, 2], ..Self::PATIENT };
    /// For a code that the last frame worked on, and the next one will.
    pub const HASTY: Self = Self { faint: 0.045, unsure: 0.05, rounds: [2, 1], largest: 5400 };

    pub fn rounds(self, area: usize, has_past: bool) -> usize {
        if area > self.largest { 1 } else { self.rounds[usize::from(has_past)] }
    }
}
