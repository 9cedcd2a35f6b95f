//! How far a long search has come.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Steps done and steps known of. A progress bar may read it from another thread.
#[derive(Default)]
pub struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
}

impl Progress {
    pub(super) fn expect(&self, steps: usize) {
        self.total.fetch_add(steps, Relaxed);
    }

    pub(crate) fn step(&self) {
        self.done.fetch_add(1, Relaxed);
    }

    pub fn steps_done(&self) -> usize {
        self.done.load(Relaxed)
    }

    /// From 0 to 1.
    pub fn fraction(&self) -> f32 {
        (self.done.load(Relaxed) as f32 / self.total.load(Relaxed).max(1) as f32).min(1.0)
    }
}
