//! Limits on the effort that is spent on decoding and deblurring one grid.

#[derive(Clone, Copy)]
pub struct Effort {
    /// A thresholded grid is decoded only if at most this share of its modules is faint.
    pub max_faint_share: f32,
    /// A deblurred grid is decoded only if at most this share of its modules is uncertain.
    pub max_uncertain_share: f32,
    /// The rounds of deblurring: without a history from earlier frames, and with one.
    rounds: [usize; 2],
    /// A code with more modules than this gets only one round.
    max_area: usize,
}

impl Effort {
    /// For a still, and for a frame with an enlarged budget.
    pub const FULL: Self = Self {
        max_faint_share: 1.0,
        max_uncertain_share: 1.0,
        rounds: [5, 2],
        max_area: usize::MAX,
    };
    /// For a camera's frame.
    pub const MODERATE: Self = Self { max_faint_share: 0.07, rounds: [3, 2], ..Self::FULL };
    /// For a code that the last frame worked on, and that the next frame will work on too.
    pub const MINIMAL: Self =
        Self { max_faint_share: 0.045, max_uncertain_share: 0.05, rounds: [2, 1], max_area: 5400 };

    pub fn rounds(self, area: usize, has_past: bool) -> usize {
        if area > self.max_area { 1 } else { self.rounds[usize::from(has_past)] }
    }
}
