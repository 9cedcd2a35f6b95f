//! Laying grids on one triple of finders.

use super::{
    budget::Budget,
    grid::Grid,
    placement::{Placement, format_likeness, likely_sides, view_of},
    pyramid::Pyramid,
    pyramid_level::PyramidLevel,
    triple::Triple,
};

/// A perfect code rates 2. These ratings earn a plain reading, then deblurring, then a hint.
const PLAUSIBLE: f32 = 0.85;
const PROMISING: f32 = 1.1;
const CONVINCING: f32 = 1.35;
const SIDES_TRIED: usize = 3;

pub struct Attempt<'p> {
    pub triple: Triple,
    pub rating: f32,
    view: PyramidLevel<'p>,
}

impl<'p> Attempt<'p> {
    pub fn new(pyramid: &'p Pyramid, triple: Triple, budget: &mut Budget) -> Option<Self> {
        let view = budget.spend(4000).then(|| view_of(pyramid, &triple))?;
        let shape = Some(view.likeness - triple.misfit).filter(|shape| shape + 1.0 > PROMISING)?;
        let rating = shape + format_likeness(&view, &triple);
        (rating > PLAUSIBLE).then_some(Self { triple, rating, view })
    }

    pub fn is_convincing(&self) -> bool {
        self.rating > CONVINCING
    }

    pub fn is_promising(&self) -> bool {
        self.rating > PROMISING
    }

    pub fn sides(&self) -> impl Iterator<Item = usize> + use<> {
        likely_sides(&self.view, &self.triple).into_iter().take(SIDES_TRIED)
    }

    /// The grid, and its clarity.
    pub fn lay(&self, side: usize, budget: &mut Budget) -> (Grid<'p>, f32) {
        let placement = Placement::search(&self.view, &self.triple, side, budget);
        (Grid::flat(self.view, placement.perspective), placement.clarity)
    }
}
