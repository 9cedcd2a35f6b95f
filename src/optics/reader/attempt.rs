//! Reading the code that one triple of finders suggests, with more effort the likelier it is.

use super::{
    budget::Budget,
    deblur::{Light, Model, threshold},
    decode::decode,
    field::Field,
    geometry::{Outline, Point},
    grid::Grid,
    payload::Payload,
    placement::{Placement, View, format_likeness, likely_sides},
    pyramid::Pyramid,
    triple::Triple,
};

/// A perfect code rates 2. These ratings earn a plain reading, then deblurring, then a hint.
const PLAUSIBLE: f32 = 0.85;
const PROMISING: f32 = 1.1;
const CONVINCING: f32 = 1.35;
/// The clarity of a placement that is more than chance.
const CLEAR: f32 = 0.5;
const SIDES_TRIED: usize = 3;
const ROUNDS: usize = 5;

pub struct Attempt<'p> {
    pub triple: Triple,
    pub rating: f32,
    view: View<'p>,
}

impl<'p> Attempt<'p> {
    pub fn new(pyramid: &'p Pyramid, triple: Triple, budget: &mut Budget) -> Option<Self> {
        let view = budget.spend(4000).then(|| View::of(pyramid, &triple))?;
        let shape = Some(view.likeness - triple.misfit).filter(|shape| shape + 1.0 > PROMISING)?;
        let rating = shape + format_likeness(&view, &triple);
        (rating > PLAUSIBLE).then_some(Self { triple, rating, view })
    }

    pub fn is_convincing(&self) -> bool {
        self.rating > CONVINCING
    }

    /// The content if it could be read, and where the code is if a grid could be laid at all.
    pub fn read(&self, budget: &mut Budget) -> Option<(Option<Payload>, Outline)> {
        let outline =
            |placement: &Placement| placement.perspective.outline().scaled(self.view.scale);
        let mut grids: Vec<(Placement, Grid)> = Vec::new();
        for side in likely_sides(&self.view, &self.triple).into_iter().take(SIDES_TRIED) {
            let placement = Placement::search(&self.view, &self.triple, side, budget);
            let grid = Grid::flat(self.view, placement.perspective);
            if let Some(payload) = read_plainly(&grid, budget) {
                return Some((Some(payload), outline(&placement)));
            }
            let is_settled = placement.clarity > CLEAR || budget.0 == 0;
            // The likeliest size stays in play, since no flat grid is clear on a bent code.
            if grids.is_empty() || is_settled {
                grids.push((placement, grid));
            }
            if is_settled {
                break;
            }
        }
        let fallback = outline(&grids.last()?.0);
        let mut deserving = grids.into_iter().rev().filter(|_| self.rating > PROMISING);
        let read =
            |(placement, grid)| Some((Some(read_with_effort(grid, budget)?), outline(&placement)));
        deserving.find_map(read).or(Some((None, fallback)))
    }
}

fn read_plainly(grid: &Grid, budget: &mut Budget) -> Option<Payload> {
    budget.spend(20 * grid.area()).then_some(())?;
    decode_within(&threshold(&grid.sample(Point::default())), budget)
}

fn read_with_effort(flat: Grid, budget: &mut Budget) -> Option<Payload> {
    deblur(flat.clone(), Light::Linear, budget).or_else(|| {
        let bent = budget.spend(250 * flat.area()).then(|| flat.following_rhythm())?;
        read_plainly(&bent, budget).or_else(|| deblur(bent, Light::AsRecorded, budget))
    })
}

fn deblur(grid: Grid, light: Light, budget: &mut Budget) -> Option<Payload> {
    let area = grid.area();
    let mut model = budget.spend(70 * area).then(|| Model::new(grid, light))?;
    (0..ROUNDS)
        .find_map(|_| budget.spend(280 * area).then(|| decode_within(model.improve(), budget))?)
}

fn decode_within(modules: &Field, budget: &mut Budget) -> Option<Payload> {
    budget.spend(20_000 + 25 * modules.values.len()).then(|| decode(modules))?
}
