//! What the frames so far say of one code's modules.
//!
//! A frame's samples bear on the modules only through two sums, and those of many frames add up.
//! So noise averages out, and what one frame's blur hides, another's shows.

use super::field::Field;

/// The share of the past that counts beside a new frame. Early frames were fitted to poor guesses.
const KEPT: f32 = 0.9;
/// The correlation of two guesses above which they are of one code.
const SAME: f32 = 0.35;

/// The normal equations of least squares.
#[derive(Clone)]
pub struct Equations {
    /// The samples, each spread back over the modules that it mixes.
    pub matched: Field,
    /// How much of each module within two of one is in that sum.
    pub overlap: [[f32; 5]; 5],
}

pub struct FrameHistory {
    pub equations: Equations,
    /// Their solution so far.
    pub modules: Field,
    /// Frames since it last grew. One of the present frame must not count twice.
    pub age: usize,
}

impl Equations {
    pub fn add_past(&mut self, past: &Self) {
        self.matched.add_shifted(&past.matched, 0, KEPT);
        let pairs = self.overlap.as_flattened_mut().iter_mut().zip(past.overlap.as_flattened());
        pairs.for_each(|(own, past)| *own += KEPT * past);
    }
}

impl FrameHistory {
    /// Takes out the strongest that is of the code which `guess` shows. `known` modules are the
    /// same in every code, and do not count.
    pub fn take_like(all: &mut Vec<Self>, guess: &Field, known: &Field) -> Option<Self> {
        let free =
            |modules: &Field| modules.zip(known, |module, known| module * (1.0 - known.abs()));
        let is_alike = |one: &Self| {
            let (own, other) = (free(guess), free(&one.modules));
            own.correlation(&other, 0) > SAME * (own.energy() * other.energy()).sqrt()
        };
        all.sort_by(|a, b| b.weight().total_cmp(&a.weight()));
        let place = all
            .iter()
            .position(|one| one.age > 0 && one.modules.width == guess.width && is_alike(one))?;
        Some(all.remove(place))
    }

    pub fn weight(&self) -> f32 {
        self.equations.overlap[2][2]
    }
}
