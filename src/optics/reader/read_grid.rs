//! Reads one grid, by three methods of rising cost: thresholding, deblurring, and bending the grid.

use super::{
    budget::Budget,
    deblur::{BlurModel, BrightnessScale, threshold},
    decode::decode,
    effort::Effort,
    field::Field,
    frame_history::FrameHistory,
    geometry::Point,
    grid::Grid,
    payload::Payload,
};

pub fn by_threshold(grid: &Grid, effort: Effort, budget: &mut Budget) -> Option<Payload> {
    budget.spend(20 * grid.area()).then_some(())?;
    let contrast = threshold(&grid.sample(Point::default()));
    (faint_share(&contrast) <= effort.max_faint_share)
        .then(|| decode_within_budget(&contrast, budget))?
}

/// The share of modules whose contrast is below a fifth of their neighbourhood's.
fn faint_share(contrast: &Field) -> f32 {
    let energy = contrast.times(contrast);
    energy.zip(&energy.local_mean::<2>(), |own, around| (25.0 * own < around).into()).mean_square()
}

/// Deblurs and decodes. If that fails, the evidence is added to `histories` for later frames.
pub fn by_deblurring(
    grid: Grid,
    scale: BrightnessScale,
    effort: Effort,
    histories: &mut Vec<FrameHistory>,
    budget: &mut Budget,
) -> Option<Payload> {
    let area = grid.area();
    let mut model = budget.spend(70 * area).then(|| BlurModel::new(grid, scale))?;
    let rounds = effort.rounds(area, model.resume_from(histories));
    let mut payload = None;
    for rounds_left in (0..rounds).rev() {
        if !budget.spend(110 * area) {
            break;
        }
        let round = model.improve();
        if round.uncertain_share <= effort.max_uncertain_share {
            payload = decode_within_budget(&model.modules, budget);
        }
        if payload.is_some() || rounds_left == 0 || model.is_hopeless(round) {
            break;
        }
    }
    histories.extend(model.into_history().filter(|_| payload.is_none()));
    payload
}

/// Bends a flat grid to match the modules' phase, then tries both other methods.
pub fn by_bending(flat: Grid, effort: Effort, budget: &mut Budget) -> Option<Payload> {
    let grid = budget.spend(250 * flat.area()).then(|| flat.bent_to_module_phase())?;
    by_threshold(&grid, effort, budget).or_else(|| {
        by_deblurring(grid, BrightnessScale::AsRecorded, effort, &mut Vec::new(), budget)
    })
}

fn decode_within_budget(modules: &Field, budget: &mut Budget) -> Option<Payload> {
    budget.spend(20_000 + 25 * modules.values.len()).then(|| decode(modules))?
}
