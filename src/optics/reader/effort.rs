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

const ROUNDS: usize = 5;
const ROUNDS_WITH_A_PAST: usize = 2;

pub fn plainly(grid: &Grid, budget: &mut Budget) -> Option<Payload> {
    budget.spend(20 * grid.area()).then_some(())?;
    decode_within(&threshold(&grid.sample(Point::default())), budget)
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
    let rounds = if model.recall(earlier) { ROUNDS_WITH_A_PAST } else { ROUNDS };
    let mut read = None;
    for _ in 0..rounds {
        read = budget.spend(180 * area).then(|| decode_within(model.improve(), budget)).flatten();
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
