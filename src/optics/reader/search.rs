//! The search of one picture, pass by pass, within a budget of work.

use super::{
    attempt::Attempt,
    budget::Budget,
    deblur::Light,
    finders::Finders,
    frame_history::FrameHistory,
    geometry::{Outline, Point},
    grid::Grid,
    pace::Pace,
    pass::{Pass, Prepared},
    payload::Payload,
    pyramid::Pyramid,
    read_grid,
    seed::SeedGrid,
    track,
    triple::{Triple, triples_at},
};

/// The clarity of a placement that is more than chance.
const CLEAR: f32 = 0.5;
const PATIENCE: usize = 6;

pub struct Search<'p> {
    pyramid: &'p Pyramid<'p>,
    pub budget: Budget,
    pub finders: Finders,
    pub found: Vec<(Payload, Outline)>,
    /// What looked most like a code and could not be read, and its pixels to a module.
    pub missed: Option<(Outline, f32)>,
    /// The finders of the first code that was clear, read or not.
    pub clearest: Option<Triple>,
    attempts: Vec<Attempt<'p>>,
    /// Each with its clarity.
    unread: Vec<(Grid<'p>, f32)>,
    /// What earlier frames showed of codes that they did not give.
    pub earlier: Vec<FrameHistory>,
    /// A code that the last frame worked on. It is read in haste.
    pub familiar: Option<Triple>,
    /// Whether plain reading fell short.
    pub has_deblurred: bool,
}

impl<'p> Search<'p> {
    pub fn new(pyramid: &'p Pyramid<'p>, budget: Budget) -> Self {
        Self {
            pyramid,
            budget,
            finders: Finders::default(),
            found: Vec::new(),
            missed: None,
            clearest: None,
            attempts: Vec::new(),
            unread: Vec::new(),
            earlier: Vec::new(),
            familiar: None,
            has_deblurred: false,
        }
    }

    /// Whether nothing was read yet, or there is part of some further code.
    pub fn has_loose_ends(&self) -> bool {
        self.found.is_empty() || self.finders.twins().next().is_some()
    }

    /// Whether the pass may tie up a loose end.
    pub fn needs(&self, pass: Pass) -> bool {
        self.found.is_empty() || self.finders.twins().any(|finder| pass.suits(finder.module))
    }

    pub fn run(&mut self, pass: Pass) {
        if self.budget.spend(pass.cost(self.pyramid)) {
            self.finders.mark_new(false);
            let prepared = pass.prepare(self.pyramid);
            self.look_through(&prepared);
            // A frame's budget would cut a sheet short, and always at the same codes.
            if self.finders.are_of_a_sheet() && self.budget.earn_for_sheet() {
                self.attempts.clear();
                self.finders.mark_new(true);
                self.look_through(&prepared);
            }
        }
    }

    fn look_through(&mut self, prepared: &Prepared) {
        self.finders.add_from(prepared, &mut self.budget);
        if self.finders.all.iter().any(|finder| finder.is_new) {
            self.find_attempts();
            self.make_attempts(if self.finders.are_of_a_sheet() { PATIENCE / 3 } else { PATIENCE });
        }
    }

    /// Tries the code that an earlier frame had near here.
    pub fn track(&mut self, last: Triple) {
        let triple = track::moved(self.pyramid, last, &mut self.budget);
        let attempt = triple.and_then(|one| Attempt::new(self.pyramid, one, &mut self.budget));
        if let Some(attempt) = attempt.filter(Attempt::is_promising) {
            self.budget.earn_reward(attempt.triple.rough_side().pow(2));
            self.make(&attempt);
        }
    }

    /// Later passes leave out the codes that are clear and could not be read.
    pub fn set_aside_unread(&mut self) {
        for (grid, _) in self.unread.iter().filter(|(_, clarity)| *clarity > CLEAR) {
            self.finders.exclude(grid.outline());
        }
    }

    fn is_any_taken(&self, places: [Point; 3]) -> bool {
        places.into_iter().any(|at| self.finders.is_excluded(at))
    }

    /// Adds those that the last pass made possible, and puts the likeliest last.
    fn find_attempts(&mut self) {
        let reserve = self.budget.left / 2;
        for corner in 0..self.finders.all.len() {
            let triples = triples_at(&self.finders.all, corner, &mut self.budget).into_iter();
            self.attempts.extend(
                triples.filter_map(|triple| Attempt::new(self.pyramid, triple, &mut self.budget)),
            );
            if self.budget.left <= reserve {
                break;
            }
        }
        // In a crowd, the finders of three codes look like those of one larger one.
        let rank = |attempt: &Attempt| attempt.rating - 0.2 * attempt.triple.side.ln();
        self.attempts.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    }

    /// Until this many in a row lead nowhere, or half the budget has. The rest wait, since the next
    /// pass may bring better ones, and each code that is read rules out many.
    fn make_attempts(&mut self, patience: usize) {
        let (mut failures, mut reserve) = (0, 0);
        while let Some(attempt) =
            self.attempts.pop_if(|_| failures < patience && self.budget.left > reserve)
        {
            if !self.is_any_taken(attempt.triple.centres) {
                (failures, reserve) = match self.make(&attempt) {
                    true => (0, 0),
                    false => (failures + 1, reserve.max(self.budget.left / 2)),
                };
            }
        }
    }

    /// The dear ways, on whatever the passes so far have left.
    pub fn persist(&mut self) {
        self.grow_from_finders();
        self.make_attempts(4 * PATIENCE);
        let unread = std::mem::take(&mut self.unread);
        for (grid, _) in unread.iter().filter(|(_, clarity)| *clarity <= CLEAR) {
            self.deblur(grid, self.budget.pace);
        }
        for (grid, _) in &unread {
            self.try_to(grid, |Self { budget, .. }| {
                read_grid::bent(grid.clone(), budget.pace, budget)
            });
        }
    }

    /// Whether it gave a code.
    fn make(&mut self, attempt: &Attempt<'p>) -> bool {
        if attempt.is_convincing() {
            self.budget.earn_reward(attempt.triple.rough_side().pow(2));
        }
        for (tried, side) in attempt.sides().enumerate() {
            let (grid, clarity) = attempt.lay(side, &mut self.budget);
            let is_clear = clarity > CLEAR;
            let is_code = is_clear && attempt.is_promising();
            let depths = grid.perspective.depths();
            let triple = Triple { side: side as f32, depths, ..attempt.triple };
            self.clearest = self.clearest.or(is_code.then_some(triple));
            let is_familiar = self.familiar.is_some_and(|last| track::is_near(&last, &triple));
            let pace = if is_familiar { Pace::HASTY } else { self.budget.pace };
            if self.read_plainly(&grid, pace) || is_code && self.deblur(&grid, pace) {
                return true;
            }
            // The likeliest size stays in play, since no flat grid is clear on a bent code.
            if tried == 0 || is_clear {
                let miss = attempt.is_convincing().then(|| (grid.outline(), attempt.triple.module));
                self.missed = self.missed.or(miss);
                self.unread.extend(attempt.is_promising().then_some((grid, clarity)));
            }
            if is_clear || self.budget.left == 0 {
                break;
            }
        }
        false
    }

    fn read_plainly(&mut self, grid: &Grid, pace: Pace) -> bool {
        self.try_to(grid, |search| read_grid::plainly(grid, pace, &mut search.budget))
    }

    fn deblur(&mut self, grid: &Grid, pace: Pace) -> bool {
        self.has_deblurred = true;
        self.try_to(grid, |Self { earlier, budget, .. }| {
            read_grid::deblurred(grid.clone(), Light::Linear, pace, earlier, budget)
        })
    }

    /// The next finder's lattice is a better hope than deblurring, which therefore waits.
    pub fn grow_from_finders(&mut self) {
        let mut unread = Vec::new();
        for finder in self.finders.sow() {
            let is_open = !self.finders.is_excluded(finder.centre);
            let seedling = is_open.then(|| SeedGrid::grow(self.pyramid, &finder, &mut self.budget));
            let Some(seedling) = seedling.flatten() else { continue };
            for lay in [SeedGrid::bent, SeedGrid::flattened] {
                match lay(&seedling, &mut self.budget) {
                    Some((_, grid)) if self.read_plainly(&grid, self.budget.pace) => break,
                    rated => unread.extend(rated),
                }
            }
        }
        unread.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, grid) in &unread {
            self.deblur(grid, self.budget.pace);
        }
    }

    /// Whether `read` gave a code. It is not tried on a grid whose finders belong to one that is dealt with.
    fn try_to(&mut self, grid: &Grid, read: impl FnOnce(&mut Self) -> Option<Payload>) -> bool {
        let is_taken = self.is_any_taken(grid.finders());
        let Some(payload) = (!is_taken).then(|| read(self)).flatten() else { return false };
        let outline = grid.outline();
        self.finders.exclude(outline);
        self.found.push((payload, outline));
        true
    }
}
