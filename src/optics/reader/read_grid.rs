//! Reading one grid, by three methods of rising cost.

use super::{
    budget::Budget,
    deblur::{Light, Model, threshold},
    decode::decode,
    field::Field,
    frame_history::FrameHistory,
    geometry::Point,
    grid::Grid,
    pace::Pace,
    payload::Payload,
};

pub fn plainly(grid: &Grid, pace: Pace, budget: &mut Budget) -> Option<Payload> {
    budget.spend(20 * grid.area()).then_some(())?;
    let relief = threshold(&grid.sample(Point::default()));
    (faint_share(&relief) <= pace.faint).then(|| decode_within(&relief, budget))?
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
    pace: Pace,
    earlier: &mut Vec<FrameHistory>,
    budget: &mut Budget,
) -> Option<Payload> {
    let area = grid.area();
    let mut model = budget.spend(70 * area).then(|| Model::new(grid, light))?;
    let rounds = pace.rounds(area, model.recall(earlier));
    let mut read = None;
    for left in (0..rounds).rev() {
        if !budget.spend(110 * area) {
            break;
        }
        let round = model.improve();
        if round.doubts <= pace.unsure {
            read = decode_within(&model.modules, budget);
        }
        if read.is_some() || left == 0 || model.is_hopeless(round) {
            break;
        }
    }
    earlier.extend(model.into_evidence().filter(|_| read.is_none()));
    read
}

pub fn bent(flat: Grid, pace: Pace, budget: &mut Budget) -> Option<Payload> {
    let bent = budget.spend(250 * flat.area()).then(|| flat.following_rhythm())?;
    plainly(&bent, pace, budget)
        .or_else(|| deblurred(bent, Light::AsRecorded, pace, &mut Vec::new(), budget))
}

fn decode_within(modules: &Field, budget: &mut Budget) -> Option<Payload> {
    budget.spend(20_000 + 25 * modules.values.len()).then(|| decode(modules))?
}
