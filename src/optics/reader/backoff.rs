//! Decides which of a camera's frames get the costly methods.
//!
//! After those methods fail, a fresh frame is likelier to help, so a few frames skip them. Then one
//! frame gets a far larger budget, and the cycle repeats.

/// How many frames skip the costly methods after a first failure, and after each later one.
const WAIT_FRAMES: [usize; 2] = [5, 10];
/// At least this many frames skip them after the cheap methods read a stationary code.
const GRACE_FRAMES: usize = 2;

#[derive(Default)]
pub struct Backoff {
    frames_to_wait: usize,
    /// Whether a frame's usual budget has proved too small for this code, or may be.
    is_hard: bool,
}

impl Backoff {
    pub fn is_waiting(&self) -> bool {
        self.frames_to_wait > 0
    }

    /// Whether the next frame gets the enlarged budget.
    pub fn is_budget_enlarged(&self) -> bool {
        self.is_hard && !self.is_waiting()
    }

    pub fn record_cheap_read(&mut self, is_stationary: bool) {
        let is_hard = is_stationary && self.is_budget_enlarged();
        *self = Self {
            frames_to_wait: if is_stationary && !is_hard {
                self.frames_to_wait.max(GRACE_FRAMES)
            } else {
                0
            },
            is_hard,
        };
    }

    pub fn record_costly_read(&mut self, is_stationary: bool) {
        *self = Self { frames_to_wait: 0, is_hard: is_stationary || self.is_budget_enlarged() };
    }

    pub fn record_failure(&mut self) {
        *self = match self.frames_to_wait.checked_sub(1) {
            Some(frames_to_wait) => Self { frames_to_wait, ..*self },
            None => Self { frames_to_wait: WAIT_FRAMES[usize::from(self.is_hard)], is_hard: true },
        };
    }
}
