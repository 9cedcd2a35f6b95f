//! The finders found so far in one picture, except those inside codes that are read or set aside.

use super::{
    budget::Budget,
    finder::Finder,
    geometry::{Outline, Point},
    pass::PreparedPicture,
    pyramid::noise_level,
    stripes::{RowSearch, Stripes},
};

const MAX_FINDERS: usize = 600;
const SEEDS_PER_PASS: usize = 4;
/// With this many similar finders, the picture is taken to be a sheet of many codes.
const MIN_SHEET_FINDERS: usize = 12;
/// The least contrast of a finder in a thorough pass, in grey levels.
const MIN_CONTRAST_THOROUGH: u8 = 4;
/// The least contrast in a cheap pass.
const MIN_CONTRAST_CHEAP: u8 = 12;
/// The least contrast in any pass, once some code is read or set aside.
const MIN_CONTRAST_BESIDE_CODE: u8 = 16;
/// Stripes with less contrast than this many times the noise level are nearly always noise.
const MIN_SIGNAL_TO_NOISE: u8 = 3;

#[derive(Default)]
pub struct FinderSet {
    pub all: Vec<Finder>,
    excluded: Vec<Outline>,
}

impl FinderSet {
    pub fn clear_finders(&self) -> impl Iterator<Item = &Finder> {
        self.all.iter().filter(|finder| finder.is_clear())
    }

    /// The clear finders that resemble an earlier one, and so are likely to be part of a code.
    pub fn with_similar(&self) -> impl Iterator<Item = &Finder> {
        self.clear_finders().enumerate().filter_map(|(at, finder)| {
            self.clear_finders()
                .take(at)
                .any(|other| other.is_similar(finder, 1.25))
                .then_some(finder)
        })
    }

    /// Whether the picture is a sheet of many codes, where most triples mix the finders of several.
    pub fn is_sheet(&self) -> bool {
        self.with_similar().count() >= MIN_SHEET_FINDERS
    }

    pub fn mark_new(&mut self, is_new: bool) {
        self.all.iter_mut().for_each(|finder| finder.is_new = is_new);
    }

    /// The few most confident finders that were not yet considered as a lattice's seed. Each finder
    /// is considered only once, even if it is not chosen.
    pub fn take_seeds(&mut self) -> Vec<Finder> {
        let mut seeds: Vec<_> =
            self.all.iter().filter(|finder| !finder.is_seed_considered).cloned().collect();
        self.all.iter_mut().for_each(|finder| finder.is_seed_considered = true);
        seeds.sort_by(|a, b| b.confidence().total_cmp(&a.confidence()));
        seeds.truncate(SEEDS_PER_PASS);
        seeds
    }

    /// Drops the finders inside a code's outline, and ignores that area in later passes.
    pub fn exclude(&mut self, outline: Outline) {
        self.all.retain(|finder| !outline.contains(finder.centre));
        self.excluded.push(outline);
    }

    pub fn is_excluded(&self, at: Point) -> bool {
        self.excluded.iter().any(|outline| outline.contains(at))
    }

    /// Searches the picture's rows for finders, and leaves some of the budget for reading codes. If
    /// the picture is too busy for that, rows are skipped, so that clutter at the top cannot hide a
    /// code at the bottom.
    pub fn add_from(&mut self, prepared: &PreparedPicture, budget: &mut Budget) {
        let PreparedPicture { picture, means, is_lenient, .. } = prepared;
        // A finder's core is three modules tall, so every third row meets it.
        let (min_contrast, stride) = match (self.excluded.is_empty(), is_lenient) {
            (true, true) => (MIN_CONTRAST_THOROUGH, 2),
            (true, false) => (MIN_CONTRAST_CHEAP, 2),
            (false, true) => (MIN_CONTRAST_BESIDE_CODE, 2),
            (false, false) => (MIN_CONTRAST_BESIDE_CODE, 3),
        };
        let min_contrast = min_contrast.max(MIN_SIGNAL_TO_NOISE * noise_level(picture).min(20));
        let mut rows = RowSearch::new(picture, means, min_contrast, *is_lenient);
        let start = budget.left;
        let height = picture.height() as usize;
        for y in (1..height).step_by(stride) {
            // A sixth of the budget may be spent at the top, rising to half by the bottom.
            if start - budget.left <= start / (6 * height) * (height + 2 * y) {
                let work =
                    rows.search_row(y, |stripes| self.confirm_and_add(prepared, &stripes, budget));
                budget.spend(work);
            }
        }
    }

    /// Confirms the stripes as a finder and adds it. Of two duplicates, the better seen is kept.
    fn confirm_and_add(
        &mut self,
        prepared: &PreparedPicture,
        stripes: &Stripes,
        budget: &mut Budget,
    ) {
        let place = stripes.centre * prepared.scale;
        let module = stripes.module * prepared.scale;
        let is_worth_confirming = self.all.len() < MAX_FINDERS
            && budget.spend(20 + 2 * self.all.len())
            && !self.is_excluded(place)
            && !self.all.iter().any(|finder| finder.is_at(place, module) && finder.is_clear());
        if !is_worth_confirming {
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
