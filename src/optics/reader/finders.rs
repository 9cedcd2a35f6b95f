//! The finders that the passes over one picture have shown, outside the codes that are dealt with.

use super::{
    budget::Budget,
    finder::Finder,
    geometry::{Outline, Point},
    pass::Prepared,
    pyramid::grain,
    stripes::{RowSearch, Stripes},
};

const MAX_FINDERS: usize = 600;
const SEEDS_PER_PASS: usize = 4;
/// This many like finders make a sheet of codes.
const SHEET: usize = 12;
/// In grey levels, for a thorough pass, for a cheap one, and once some code is dealt with.
const FAINT: u8 = 4;
const PLAIN: u8 = 12;
const BOLD: u8 = 16;
/// Stripes that are fainter than this many times the noise are nearly all noise.
const ABOVE_GRAIN: u8 = 3;

#[derive(Default)]
pub struct Finders {
    pub all: Vec<Finder>,
    excluded: Vec<Outline>,
}

impl Finders {
    pub fn clear_ones(&self) -> impl Iterator<Item = &Finder> {
        self.all.iter().filter(|finder| finder.is_clear())
    }

    /// Those that are like an earlier one, and so are likely to be part of a code.
    pub fn twins(&self) -> impl Iterator<Item = &Finder> {
        self.clear_ones().enumerate().filter_map(|(at, finder)| {
            self.clear_ones().take(at).any(|other| other.is_like(finder, 1.25)).then_some(finder)
        })
    }

    /// Most triples there join the finders of several codes.
    pub fn are_of_a_sheet(&self) -> bool {
        self.twins().count() >= SHEET
    }

    pub fn mark_new(&mut self, is_new: bool) {
        self.all.iter_mut().for_each(|finder| finder.is_new = is_new);
    }

    /// The boldest few of those from which no lattice has had its chance. None gets a second.
    pub fn sow(&mut self) -> Vec<Finder> {
        let mut seeds: Vec<_> = self.all.iter().filter(|finder| !finder.is_sown).cloned().collect();
        self.all.iter_mut().for_each(|finder| finder.is_sown = true);
        seeds.sort_by(|a, b| b.boldness().total_cmp(&a.boldness()));
        seeds.truncate(SEEDS_PER_PASS);
        seeds
    }

    /// Leaves out a code, now and in later passes.
    pub fn exclude(&mut self, outline: Outline) {
        self.all.retain(|finder| !outline.contains(finder.centre));
        self.excluded.push(outline);
    }

    pub fn is_excluded(&self, at: Point) -> bool {
        self.excluded.iter().any(|outline| outline.contains(at))
    }

    /// It leaves some of the budget for reading what it finds. Where a picture is too busy for that,
    /// rows are skipped, so that its top cannot hide its bottom.
    pub fn add_from(&mut self, prepared: &Prepared, budget: &mut Budget) {
        let Prepared { picture, means, is_lenient, .. } = prepared;
        // A finder's core is three modules tall, so every third row meets it.
        let (min_contrast, stride) = match (self.excluded.is_empty(), is_lenient) {
            (true, true) => (FAINT, 2),
            (true, false) => (PLAIN, 2),
            (false, true) => (BOLD, 2),
            (false, false) => (BOLD, 3),
        };
        let min_contrast = min_contrast.max(ABOVE_GRAIN * grain(picture).min(20));
        let mut rows = RowSearch::new(picture, means, min_contrast, *is_lenient);
        let (start, height) = (budget.left, picture.height() as usize);
        for y in (1..height).step_by(stride) {
            // A sixth at the top, and half by the bottom.
            if start - budget.left <= start / (6 * height) * (height + 2 * y) {
                let work = rows.row(y, |stripes| self.consider(prepared, &stripes, budget));
                budget.spend(work);
            }
        }
    }

    fn consider(&mut self, prepared: &Prepared, stripes: &Stripes, budget: &mut Budget) {
        let (place, module) = (stripes.centre * prepared.scale, stripes.module * prepared.scale);
        let is_worth_it = self.all.len() < MAX_FINDERS
            && budget.spend(20 + 2 * self.all.len())
            && !self.is_excluded(place)
            && !self.all.iter().any(|finder| finder.is_at(place, module) && finder.is_clear());
        if !is_worth_it {
            return;
        }
        let confirmed = Finder::confirm(&prepared.picture, stripes, prepared.is_lenient, budget);
        let Some(finder) = confirmed.map(|finder| finder.scaled(prepared.scale)) else { return };
        match self.all.iter_mut().find(|known| known.is_at(finder.centre, finder.module)) {
            Some(known) if known.spokes.len() >= finder.spokes.len() => {}
            Some(known) => *known = finder,
            None => self.all.push(finder),
        }
    }
}
