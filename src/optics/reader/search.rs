//! The search of one picture, pass by pass, within a budget of work.

use image::GrayImage;

use super::{
    attempt::Attempt,
    budget::Budget,
    finder::Finder,
    geometry::{Outline, Point},
    pass::{Pass, Prepared},
    payload::Payload,
    pyramid::Pyramid,
    stripes::{RowSearch, Stripes},
    triple::triples_at,
};

const MAX_FINDERS: usize = 600;
/// In grey levels, for a thorough pass, for a cheap one, and once some code has been read.
const FAINT: u8 = 4;
const PLAIN: u8 = 12;
const BOLD: u8 = 30;

pub struct Search<'p> {
    pyramid: &'p Pyramid<'p>,
    pub budget: Budget,
    /// Those outside the codes that were read.
    pub finders: Vec<Finder>,
    pub found: Vec<(Payload, Outline)>,
    /// What looked most like a code and could not be read, and its pixels to a module.
    pub missed: Option<(Outline, f32)>,
}

impl<'p> Search<'p> {
    pub fn new(pyramid: &'p Pyramid<'p>, budget: Budget) -> Self {
        Self { pyramid, budget, finders: Vec::new(), found: Vec::new(), missed: None }
    }

    /// Whether nothing was read yet, or there is part of some further code.
    pub fn has_loose_ends(&self) -> bool {
        let clear = || self.finders.iter().filter(|finder| finder.is_clear());
        let has_twin = |(at, finder): (usize, &Finder)| {
            clear().take(at).any(|other| other.is_like(finder, 1.25))
        };
        self.found.is_empty() || clear().enumerate().any(has_twin)
    }

    pub fn run(&mut self, pass: Pass) {
        if self.budget.spend(pass.cost(self.pyramid)) {
            self.finders.iter_mut().for_each(|finder| finder.is_new = false);
            self.find_finders(&pass.prepare(self.pyramid), pass.is_thorough());
            self.read_codes();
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
        let mut rows = RowSearch::new(picture, means, min_contrast, is_lenient);
        let reserve = self.budget.0 / 2;
        // A finder's core is three modules tall, so every third row meets it.
        for y in (1..picture.height() as usize).step_by(if is_lenient || self.found.is_empty() {
            2
        } else {
            3
        }) {
            let work = rows.row(y, |stripes| self.consider(picture, *scale, &stripes, is_lenient));
            if !self.budget.spend(work) || self.budget.0 < reserve {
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

    fn read_codes(&mut self) {
        let (mut attempts, reserve) = (Vec::new(), self.budget.0 / 2);
        for corner in 0..self.finders.len() {
            let triples = triples_at(&self.finders, corner, &mut self.budget);
            attempts.extend(
                triples
                    .into_iter()
                    .filter_map(|triple| Attempt::new(self.pyramid, triple, &mut self.budget)),
            );
            if self.budget.0 <= reserve {
                break;
            }
        }
        attempts.sort_by(|a, b| b.rating.total_cmp(&a.rating));
        for attempt in attempts {
            if self.budget.0 == 0
                || attempt.triple.centres.iter().any(|&centre| self.is_read(centre))
            {
                continue;
            }
            match attempt.read(&mut self.budget) {
                Some((Some(payload), outline)) => {
                    self.finders.retain(|finder| !outline.contains(finder.centre));
                    self.found.push((payload, outline));
                }
                Some((None, outline)) if attempt.is_convincing() => {
                    self.missed.get_or_insert((outline, attempt.triple.module));
                }
                _ => {}
            }
        }
    }
}
