//! The search of one picture, pass by pass, within a budget of work.

use super::{
    budget::Budget,
    candidate::Candidate,
    deblur::BrightnessScale,
    effort::Effort,
    finder_set::FinderSet,
    frame_history::FrameHistory,
    geometry::{Outline, Point},
    grid::Grid,
    pass::{Pass, PreparedPicture},
    payload::Payload,
    pyramid::Pyramid,
    read_grid,
    single_finder::SeededLattice,
    track,
    triple::{Triple, triples_at},
};

/// A placement whose clarity is above this is more than chance.
const MIN_CLARITY: f32 = 0.5;
/// How many candidates in a row may fail before a pass stops trying them.
const MAX_FAILURES: usize = 6;

pub struct Search<'p> {
    pyramid: &'p Pyramid<'p>,
    pub budget: Budget,
    pub finders: FinderSet,
    pub found: Vec<(Payload, Outline)>,
    /// The outline and pixels per module of the first convincing candidate that could not be read.
    pub missed: Option<(Outline, f32)>,
    /// The finders of the first code that was clear, read or not.
    pub first_clear: Option<Triple>,
    /// The candidates that are not yet tried, with the likeliest last.
    candidates: Vec<Candidate<'p>>,
    /// The promising grids that could not be read, each with its clarity.
    unread: Vec<(Grid<'p>, f32)>,
    /// The evidence from earlier frames on codes that they could not read.
    pub histories: Vec<FrameHistory>,
    /// A code that the last frame worked on. It gets minimal effort.
    pub recent_code: Option<Triple>,
    /// Whether thresholding failed on some grid, so that deblurring was tried.
    pub has_deblurred: bool,
}

impl<'p> Search<'p> {
    pub fn new(pyramid: &'p Pyramid<'p>, budget: Budget) -> Self {
        Self {
            pyramid,
            budget,
            finders: FinderSet::default(),
            found: Vec::new(),
            missed: None,
            first_clear: None,
            candidates: Vec::new(),
            unread: Vec::new(),
            histories: Vec::new(),
            recent_code: None,
            has_deblurred: false,
        }
    }

    /// Whether nothing was read yet, or the remaining finders suggest a further code.
    pub fn may_have_unread_code(&self) -> bool {
        self.found.is_empty() || self.finders.with_similar().next().is_some()
    }

    /// Whether the pass may help to find a code that is not yet read.
    pub fn needs(&self, pass: Pass) -> bool {
        self.found.is_empty() || self.finders.with_similar().any(|finder| pass.suits(finder.module))
    }

    pub fn run(&mut self, pass: Pass) {
        if self.budget.spend(pass.cost(self.pyramid)) {
            self.finders.mark_new(false);
            let prepared = pass.prepare(self.pyramid);
            self.find_and_read(&prepared);
            // A frame's budget would cut a sheet short, and always at the same codes.
            if self.finders.is_sheet() && self.budget.grant_sheet_bonus() {
                self.candidates.clear();
                self.finders.mark_new(true);
                self.find_and_read(&prepared);
            }
        }
    }

    fn find_and_read(&mut self, prepared: &PreparedPicture) {
        self.finders.add_from(prepared, &mut self.budget);
        if self.finders.all.iter().any(|finder| finder.is_new) {
            self.collect_candidates();
            let limit = if self.finders.is_sheet() { MAX_FAILURES / 3 } else { MAX_FAILURES };
            self.try_candidates(limit);
        }
    }

    /// Looks for a code near its position in an earlier frame, and tries to read it.
    pub fn track(&mut self, last: Triple) {
        let triple = track::relocate(self.pyramid, last, &mut self.budget);
        let candidate =
            triple.and_then(|triple| Candidate::new(self.pyramid, triple, &mut self.budget));
        if let Some(candidate) = candidate.filter(Candidate::is_promising) {
            self.budget.grant_code_bonus(candidate.triple.rough_side().pow(2));
            self.try_candidate(&candidate);
        }
    }

    /// Makes later passes ignore the codes that are clear but could not be read.
    pub fn set_aside_unread(&mut self) {
        for (grid, _) in self.unread.iter().filter(|(_, clarity)| *clarity > MIN_CLARITY) {
            self.finders.exclude(grid.outline());
        }
    }

    fn is_any_excluded(&self, centres: [Point; 3]) -> bool {
        centres.into_iter().any(|at| self.finders.is_excluded(at))
    }

    /// Adds the candidates that use a finder from the last pass, and sorts the likeliest last.
    fn collect_candidates(&mut self) {
        let reserve = self.budget.left / 2;
        for corner in 0..self.finders.all.len() {
            let triples = triples_at(&self.finders.all, corner, &mut self.budget).into_iter();
            self.candidates.extend(
                triples.filter_map(|triple| Candidate::new(self.pyramid, triple, &mut self.budget)),
            );
            if self.budget.left <= reserve {
                break;
            }
        }
        // Smaller codes rank higher: among many codes, finders from three can look like one large
        // code.
        let rank = |candidate: &Candidate| candidate.score - 0.2 * candidate.triple.side.ln();
        self.candidates.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    }

    /// Tries candidates until `max_failures` fail in a row, or failures have used half the budget.
    /// The rest wait, since the next pass may bring better ones, and each code that is read rules
    /// out many.
    fn try_candidates(&mut self, max_failures: usize) {
        let mut failures = 0;
        let mut reserve = 0;
        while let Some(candidate) =
            self.candidates.pop_if(|_| failures < max_failures && self.budget.left > reserve)
        {
            if !self.is_any_excluded(candidate.triple.centres) {
                (failures, reserve) = match self.try_candidate(&candidate) {
                    true => (0, 0),
                    false => (failures + 1, reserve.max(self.budget.left / 2)),
                };
            }
        }
    }

    /// Tries the costly methods on the finders, candidates and grids that the passes have left.
    pub fn try_costly_methods(&mut self) {
        self.grow_from_finders();
        self.try_candidates(4 * MAX_FAILURES);
        let unread = std::mem::take(&mut self.unread);
        for (grid, _) in unread.iter().filter(|(_, clarity)| *clarity <= MIN_CLARITY) {
            self.deblur(grid, self.budget.effort);
        }
        for (grid, _) in &unread {
            self.try_read(grid, |Self { budget, .. }| {
                read_grid::by_bending(grid.clone(), budget.effort, budget)
            });
        }
    }

    /// Fits and reads a grid at each of the candidate's likely sizes. Returns whether a code was
    /// read.
    fn try_candidate(&mut self, candidate: &Candidate<'p>) -> bool {
        if candidate.is_convincing() {
            self.budget.grant_code_bonus(candidate.triple.rough_side().pow(2));
        }
        for (tried, side) in candidate.sides().enumerate() {
            let (grid, clarity) = candidate.fit_grid(side, &mut self.budget);
            let is_clear = clarity > MIN_CLARITY;
            let is_code = is_clear && candidate.is_promising();
            let depths = grid.homography.depths();
            let triple = Triple { side: side as f32, depths, ..candidate.triple };
            self.first_clear = self.first_clear.or(is_code.then_some(triple));
            let is_recent = self.recent_code.is_some_and(|last| track::is_near(&last, &triple));
            let effort = if is_recent { Effort::MINIMAL } else { self.budget.effort };
            if self.read_by_threshold(&grid, effort) || is_code && self.deblur(&grid, effort) {
                return true;
            }
            // The likeliest size is kept even if unclear, since no flat grid is clear on a bent
            // code.
            if tried == 0 || is_clear {
                let miss =
                    candidate.is_convincing().then(|| (grid.outline(), candidate.triple.module));
                self.missed = self.missed.or(miss);
                self.unread.extend(candidate.is_promising().then_some((grid, clarity)));
            }
            if is_clear || self.budget.left == 0 {
                break;
            }
        }
        false
    }

    fn read_by_threshold(&mut self, grid: &Grid, effort: Effort) -> bool {
        self.try_read(grid, |search| read_grid::by_threshold(grid, effort, &mut search.budget))
    }

    fn deblur(&mut self, grid: &Grid, effort: Effort) -> bool {
        self.has_deblurred = true;
        self.try_read(grid, |Self { histories, budget, .. }| {
            read_grid::by_deblurring(
                grid.clone(),
                BrightnessScale::Linear,
                effort,
                histories,
                budget,
            )
        })
    }

    /// Grows a lattice from each of the best unused finders, and reads its grids. Deblurring comes
    /// last, since the next finder's lattice is likelier to succeed.
    pub fn grow_from_finders(&mut self) {
        let mut unread = Vec::new();
        for finder in self.finders.take_seeds() {
            let is_unread = !self.finders.is_excluded(finder.centre);
            let lattice =
                is_unread.then(|| SeededLattice::grow(self.pyramid, &finder, &mut self.budget));
            let Some(lattice) = lattice.flatten() else { continue };
            for make_grid in [SeededLattice::bent_grid, SeededLattice::flat_grid] {
                match make_grid(&lattice, &mut self.budget) {
                    Some((_, grid)) if self.read_by_threshold(&grid, self.budget.effort) => break,
                    scored => unread.extend(scored),
                }
            }
        }
        unread.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, grid) in &unread {
            self.deblur(grid, self.budget.effort);
        }
    }

    /// Calls `read` and records its payload. Returns whether there was one. A grid is skipped if a
    /// finder of it lies in a code that is read or set aside.
    fn try_read(&mut self, grid: &Grid, read: impl FnOnce(&mut Self) -> Option<Payload>) -> bool {
        if self.is_any_excluded(grid.finder_centres()) {
            return false;
        }
        let Some(payload) = read(self) else { return false };
        let outline = grid.outline();
        self.finders.exclude(outline);
        self.found.push((payload, outline));
        true
    }
}
