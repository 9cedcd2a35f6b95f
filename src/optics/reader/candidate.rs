//! A candidate code: three finders, scored by how much the picture around them looks like a code.

use super::{
    budget::Budget,
    grid::Grid,
    placement::{Placement, format_likeness, level_for, likely_sides},
    pyramid::Pyramid,
    pyramid_level::PyramidLevel,
    triple::Triple,
};

/// A perfect code scores 2. Above this score, a candidate is sampled and decoded.
const PLAUSIBLE_SCORE: f32 = 0.85;
/// Above this score, a candidate may also be deblurred.
const PROMISING_SCORE: f32 = 1.1;
/// Above this score, a candidate earns the budget's bonus, and a hint if it cannot be read.
const CONVINCING_SCORE: f32 = 1.35;
const SIDES_TRIED: usize = 3;

pub struct Candidate<'p> {
    pub triple: Triple,
    pub score: f32,
    level: PyramidLevel<'p>,
}

impl<'p> Candidate<'p> {
    pub fn new(pyramid: &'p Pyramid, triple: Triple, budget: &mut Budget) -> Option<Self> {
        let level = budget.spend(4000).then(|| level_for(pyramid, &triple))?;
        let finder_score = Some(level.likeness - triple.misfit)
            .filter(|finder_score| finder_score + 1.0 > PROMISING_SCORE)?;
        let score = finder_score + format_likeness(&level, &triple);
        (score > PLAUSIBLE_SCORE).then_some(Self { triple, score, level })
    }

    pub fn is_convincing(&self) -> bool {
        self.score > CONVINCING_SCORE
    }

    pub fn is_promising(&self) -> bool {
        self.score > PROMISING_SCORE
    }

    /// The likeliest sizes of the code, in modules, best first.
    pub fn sides(&self) -> impl Iterator<Item = usize> + use<> {
        likely_sides(&self.level, &self.triple).into_iter().take(SIDES_TRIED)
    }

    /// Fits a flat grid of `side` modules. Returns the grid and its [`Placement::clarity`].
    pub fn fit_grid(&self, side: usize, budget: &mut Budget) -> (Grid<'p>, f32) {
        let placement = Placement::search(&self.level, &self.triple, side, budget);
        (Grid::flat(self.level, placement.homography), placement.clarity)
    }
}
