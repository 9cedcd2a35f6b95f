//! Reading one grid, at three prices.

use super::{
    budget::Budget,
    deblur::{Light, Model, threshold},
    decode::decode,
    evidence::Evidence,
    field::Field,
    geometry::Point,
    grid::Grid,
    payload::Payload,
};

/// Of deblurring: afresh, in haste or with earlier frames to build on, and with both.
const ROUNDS: [usize; 3] = [5, 2, 1];
/// With these shares of its modules in doubt, a plain guess and a deblurred one are long shots.
const FAINT: f32 = 0.08;
const UNSURE: f32 = 0.05;

pub fn plainly(grid: &Grid, budget: &mut Budget) -> Option<Payload> {
    budget.spend(20 * grid.area()).then_some(())?;
    let relief = threshold(&grid.sample(Point::default()));
    (!budget.is_hasty || faint_share(&relief) < FAINT).then(|| decode_within(&relief, budget))?
}

/// Of the modules, those that stand out a fifth as much as their neighbours do, or less.
fn faint_share(relief: &Field) -> f32 {
    let energy = relief.times(relief);
    energy.zip(&energy.local_mean::<2>(), |own, around| (25.0 * own < around).into()).mean_square()
}

/// What a failure has shown is added to `earlier`, for later frames.
pub fn deblurred(
    grid: Grid,
    light: Light,
    earlier: &mut Vec<Evidence>,
    budget: &mut Budget,
) -> Option<Payload> {
    let area = grid.area();
    let mut model = budget.spend(70 * area).then(|| Model::new(grid, light))?;
    let rounds = ROUNDS[usize::from(model.recall(earlier)) + usize::from(budget.is_hasty)];
    let mut read = None;
    for _ in 0..rounds {
        if !budget.spend(130 * area) {
            break;
        }
        model.improve();
        if !budget.is_hasty || model.doubts < UNSURE {
            read = decode_within(&model.modules, budget);
        }
        if read.is_some() || model.is_hopeless() {
            break;
        }
    }
    earlier.extend(model.into_evidence().filter(|_| read.is_none()));
    read
}

pub fn bent(flat: Grid, budget: &mut Budget) -> Option<Payload> {
    let bent = budget.spend(250 * flat.area()).then(|| flat.following_rhythm())?;
    plainly(&bent, budget).or_else(|| deblurred(bent, Light::AsRecorded, &mut Vec::new(), budget))
}

fn decode_within(modules: &Field, budget: &mut Budget) -> Option<Payload> {
    budget.spend(20_000 + 25 * modules.values.len()).then(|| decode(modules))?
}
