//! Which of a camera's frames get the costly methods. Where those have just failed, further frames are
//! the better hope. Then one frame is given far more work, and so on in turn.

/// Frames that wait after a first failure, and after each later one.
const WAITS: [usize; 2] = [5, 10];
/// And at least these wait, once a code that stays in place has been read at a glance.
const GRACE: usize = 2;

#[derive(Default)]
pub struct Backoff {
    waits: usize,
    /// Whether a frame's usual budget has fallen short, or may.
    is_hard: bool,
}

impl Backoff {
    pub fn is_waiting(&self) -> bool {
        self.waits > 0
    }

    pub fn is_generous(&self) -> bool {
        self.is_hard && !self.is_waiting()
    }

    pub fn read_at_a_glance(&mut self, stays: bool) {
        let is_hard = stays && self.is_generous();
        *self = Self { waits: if stays && !is_hard { self.waits.max(GRACE) } else { 0 }, is_hard };
    }

    pub fn read_with_labour(&mut self, stays: bool) {
        *self = Self { waits: 0, is_hard: stays || self.is_generous() };
    }

    pub fn unread(&mut self) {
        *self = match self.waits.checked_sub(1) {
            Some(waits) => Self { waits, ..*self },
            None => Self { waits: WAITS[usize::from(self.is_hard)], is_hard: true },
        };
    }
}
