//! The search of one picture, pass by pass, within a budget of work.

use image::GrayImage;

use super::{
    attempt::Attempt,
    budget::Budget,
    deblur::Light,
    effort,
    evidence::Evidence,
    finder::Finder,
    geometry::{Outline, Point},
    grid::Grid,
    pass::{Pass, Prepared},
    payload::Payload,
    pyramid::{Pyramid, grain},
    seed,
    stripes::{RowSearch, Stripes},
    track,
    triple::{Triple, triples_at},
};

const MAX_FINDERS: usize = 600;
/// The clarity of a placement that is more than chance.
const CLEAR: f32 = 0.5;
const PATIENCE: usize = 6;
const SEEDS_PER_PASS: usize = 4;
/// This many like finders, of no code that was read, make a sheet of codes.
const SHEET: usize = 12;
/// In grey levels, for a thorough pass, for a cheap one, and once some code has been read.
const FAINT: u8 = 4;
const PLAIN: u8 = 12;
const BOLD: u8 = 16;
/// Stripes that are fainter than this many times the noise are nearly all noise.
const ABOVE_GRAIN: u8 = 3;

pub struct Search<'p> {
    pyramid: &'p Pyramid<'p>,
    pub budget: Budget,
    /// Those outside the codes that were read.
    pub finders: Vec<Finder>,
    pub found: Vec<(Payload, Outline)>,
    /// What looked most like a code and could not be read, and its pixels to a module.
    pub missed: Option<(Outline, f32)>,
    /// The finders of the first code that was clear, read or not.
    pub clearest: Option<Triple>,
    attempts: Vec<Attempt<'p>>,
    /// Each with its clarity.
    unread: Vec<(Grid<'p>, f32)>,
    /// What earlier frames showed of codes that they did not give.
    pub earlier: Vec<Evidence>,
}

impl<'p> Search<'p> {
    pub fn new(pyramid: &'p Pyramid<'p>, budget: Budget) -> Self {
        Self {
            pyramid,
            budget,
            finders: Vec::new(),
            found: Vec::new(),
            missed: None,
            clearest: None,
            attempts: Vec::new(),
            unread: Vec::new(),
            earlier: Vec::new(),
        }
    }

    /// Whether nothing was read yet, or there is part of some further code.
    pub fn has_loose_ends(&self) -> bool {
        self.found.is_empty() || self.twins().next().is_some()
    }

    /// Whether the pass may tie up a loose end.
    pub fn needs(&self, pass: Pass) -> bool {
        self.found.is_empty() || self.twins().any(|finder| pass.suits(finder.module))
    }

    /// Most triples there join the finders of several codes.
    fn is_sheet(&self) -> bool {
        self.twins().count() >= SHEET
    }

    fn twins(&self) -> impl Iterator<Item = &Finder> {
        let clear = || self.finders.iter().filter(|finder| finder.is_clear());
        clear().enumerate().filter_map(move |(at, finder)| {
            clear().take(at).any(|other| other.is_like(finder, 1.25)).then_some(finder)
        })
    }

    pub fn run(&mut self, pass: Pass) {
        if self.budget.spend(pass.cost(self.pyramid)) {
            self.finders.iter_mut().for_each(|finder| finder.is_new = false);
            let prepared = pass.prepare(self.pyramid);
            self.look_through(&prepared, pass);
            // A frame's budget would cut a sheet short, and always at the same codes.
            if self.is_sheet() && self.budget.earn_for_sheet() {
                self.attempts.clear();
                self.finders.iter_mut().for_each(|finder| finder.is_new = true);
                self.look_through(&prepared, pass);
            }
        }
    }

    fn look_through(&mut self, prepared: &Prepared, pass: Pass) {
        self.find_finders(prepared, pass.is_thorough());
        if self.finders.iter().any(|finder| finder.is_new) {
            self.find_attempts();
            self.make_attempts(if self.is_sheet() { PATIENCE / 3 } else { PATIENCE });
        }
    }

    /// Tries the code that an earlier frame had near here.
    pub fn track(&mut self, last: Triple) {
        let triple = track::moved(self.pyramid, last, &mut self.budget);
        let attempt = triple.and_then(|one| Attempt::new(self.pyramid, one, &mut self.budget));
        if let Some(attempt) = attempt.filter(Attempt::is_promising) {
            self.budget.earn_reward();
            self.make(&attempt);
        }
    }

    fn is_read(&self, at: Point) -> bool {
        self.found.iter().any(|(_, outline)| outline.contains(at))
    }

    /// It leaves some of the budget for reading what it finds.
    fn find_finders(&mut self, prepared: &Prepared, is_lenient: bool) {
        let Prepared { picture, means, scale } = prepared;
        let min_contrast = match (self.found.is_empty(), is_lenient) {
            (true, true) => FAINT,
            (true, false) => PLAIN,
            (false, _) => BOLD,
        };
        let min_contrast = min_contrast.max(ABOVE_GRAIN * grain(picture).min(20));
        let mut rows = RowSearch::new(picture, means, min_contrast, is_lenient);
        let reserve = self.budget.left / 2;
        // A finder's core is three modules tall, so every third row meets it.
        for y in (1..picture.height() as usize).step_by(if is_lenient || self.found.is_empty() {
            2
        } else {
            3
        }) {
            let work = rows.row(y, |stripes| self.consider(picture, *scale, &stripes, is_lenient));
            if !self.budget.spend(work) || self.budget.left < reserve {
                break;
            }
        }
    }

    fn consider(&mut self, picture: &GrayImage, scale: f32, stripes: &Stripes, is_lenient: bool) {
        let (place, module) = (stripes.centre * scale, stripes.module * scale);
        let is_known = |finder: &Finder| finder.is_at(place, module) && finder.is_clear();
        let is_worth_it = self.finders.len() < MAX_FINDERS
            && self.budget.spend(20 + 2 * self.finders.len())
            && !self.is_read(place)
            && !self.finders.iter().any(is_known);
        if !is_worth_it {
            return;
        }
        let confirmed = Finder::confirm(picture, stripes, is_lenient, &mut self.budget);
        let Some(finder) = confirmed.map(|finder| finder.scaled(scale)) else { return };
        match self.finders.iter_mut().find(|known| known.is_at(finder.centre, finder.module)) {
            Some(known) if known.spokes.len() >= finder.spokes.len() => {}
            Some(known) => *known = finder,
            None => self.finders.push(finder),
        }
    }

    /// Adds those that the last pass made possible, and puts the likeliest last.
    fn find_attempts(&mut self) {
        let reserve = self.budget.left / 2;
        for corner in 0..self.finders.len() {
            let triples = triples_at(&self.finders, corner, &mut self.budget).into_iter();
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

    /// Until this many in a row lead nowhere. The rest wait, since the next pass may bring better
    /// ones, and each code that is read rules out many.
    fn make_attempts(&mut self, patience: usize) {
        let mut failures = 0;
        while let Some(attempt) =
            self.attempts.pop_if(|_| failures < patience && self.budget.left > 0)
        {
            if attempt.triple.centres.iter().all(|&centre| !self.is_read(centre)) {
                failures = if self.make(&attempt) { 0 } else { failures + 1 };
            }
        }
    }

    /// The dear ways, on whatever the passes so far have left.
    pub fn persist(&mut self) {
        self.grow_from_finders();
        self.make_attempts(4 * PATIENCE);
        let unread = std::mem::take(&mut self.unread);
        for (grid, _) in unread.iter().filter(|(_, clarity)| *clarity <= CLEAR) {
            self.deblur(grid);
        }
        for (grid, _) in &unread {
            self.try_to(grid, |search| effort::bent(grid.clone(), &mut search.budget));
        }
    }

    /// Whether it gave a code.
    fn make(&mut self, attempt: &Attempt<'p>) -> bool {
        if attempt.is_convincing() {
            self.budget.earn_reward();
        }
        for (tried, side) in attempt.sides().enumerate() {
            let (grid, clarity) = attempt.lay(side, &mut self.budget);
            let is_clear = clarity > CLEAR;
            if is_clear && attempt.is_promising() {
                let (side, depths) = (side as f32, grid.perspective.depths());
                self.clearest.get_or_insert(Triple { side, depths, ..attempt.triple });
            }
            if self.read_plainly(&grid) || is_clear && attempt.is_promising() && self.deblur(&grid)
            {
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

    fn read_plainly(&mut self, grid: &Grid) -> bool {
        self.try_to(grid, |search| effort::plainly(grid, &mut search.budget))
    }

    fn deblur(&mut self, grid: &Grid) -> bool {
        self.try_to(grid, |Self { earlier, budget, .. }| {
            effort::deblurred(grid.clone(), Light::Linear, earlier, budget)
        })
    }

    pub fn grow_from_finders(&mut self) {
        let mut seeds: Vec<_> =
            self.finders.iter().filter(|finder| !finder.is_sown).cloned().collect();
        self.finders.iter_mut().for_each(|finder| finder.is_sown = true);
        seeds.sort_by(|a, b| b.boldness().total_cmp(&a.boldness()));
        for finder in seeds.iter().take(SEEDS_PER_PASS) {
            if self.is_read(finder.centre) {
                continue;
            }
            let grids = seed::grids(self.pyramid, finder, &mut self.budget);
            if !grids.iter().any(|grid| self.read_plainly(grid)) {
                let _ = grids.iter().any(|grid| self.deblur(grid));
            }
        }
    }

    /// Whether `read` gave a code. It is not tried on a grid whose finders belong to one that was read.
    fn try_to(&mut self, grid: &Grid, read: impl FnOnce(&mut Self) -> Option<Payload>) -> bool {
        let is_taken = grid.finders().into_iter().any(|centre| self.is_read(centre));
        let Some(payload) = (!is_taken).then(|| read(self)).flatten() else { return false };
        let outline = grid.outline();
        self.finders.retain(|finder| !outline.contains(finder.centre));
        self.found.push((payload, outline));
        true
    }
}
