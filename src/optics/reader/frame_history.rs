//! Accumulates the evidence on one code's modules over a camera's frames.
//!
//! A frame's samples affect the estimate only through the normal equations, which can be summed
//! over frames. So noise averages out, and one frame can show detail that another's blur hides.

use super::field::Field;

/// The weight of earlier frames beside a new one. It is below 1 because early frames were fitted to
/// poor estimates.
const PAST_WEIGHT: f32 = 0.9;
/// Two estimates whose normalised correlation is above this are of the same code.
const SAME_CODE_CORRELATION: f32 = 0.35;

/// The normal equations of least squares.
#[derive(Clone)]
pub struct NormalEquations {
    /// The right-hand side: the samples, correlated with the blur kernel (a matched filter).
    pub matched: Field,
    /// The matrix, as the kernel's autocorrelation: the weight in `matched` of each module up to
    /// two away.
    pub overlap: [[f32; 5]; 5],
}

pub struct FrameHistory {
    pub equations: NormalEquations,
    /// The solution of the equations so far.
    pub modules: Field,
    /// Frames since the last update. At 0 the history already holds the current frame, which must
    /// not count twice.
    pub age: usize,
}

impl NormalEquations {
    pub fn add_past(&mut self, past: &Self) {
        self.matched.add_shifted(&past.matched, 0, PAST_WEIGHT);
        let pairs = self.overlap.as_flattened_mut().iter_mut().zip(past.overlap.as_flattened());
        pairs.for_each(|(own, past)| *own += PAST_WEIGHT * past);
    }
}

impl FrameHistory {
    /// Removes and returns the history with most evidence whose modules match `guess`. The `known`
    /// modules are the same in every code, so they are not compared.
    pub fn take_matching(all: &mut Vec<Self>, guess: &Field, known: &Field) -> Option<Self> {
        let data_modules =
            |modules: &Field| modules.zip(known, |module, known| module * (1.0 - known.abs()));
        let is_alike = |history: &Self| {
            let (own, other) = (data_modules(guess), data_modules(&history.modules));
            own.correlation(&other, 0)
                > SAME_CODE_CORRELATION * (own.energy() * other.energy()).sqrt()
        };
        all.sort_by(|a, b| b.weight().total_cmp(&a.weight()));
        let index = all.iter().position(|history| {
            history.age > 0 && history.modules.width == guess.width && is_alike(history)
        })?;
        Some(all.remove(index))
    }

    /// How much evidence has been accumulated.
    pub fn weight(&self) -> f32 {
        self.equations.overlap[2][2]
    }
}
