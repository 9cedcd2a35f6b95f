//! Reads a camera's frames, each within a fixed budget.

use std::collections::VecDeque;

use image::GrayImage;

use super::{
    budget::Budget, evidence::Evidence, hint::Hint, pass::Pass, payload::Payload, pyramid::Pyramid,
    search::Search, track, triple::Triple,
};

/// It comes on top of the cheap passes' budget, so that the others get their turn.
const THOROUGH_BUDGET: usize = 1_000_000;
const THOROUGH_PASSES_PER_FRAME: usize = 3;
/// Thorough passes at full size cost most and find least. Unless a code seems too small, they take
/// part in one or two of this many laps.
const LAPS: usize = 8;
/// A hint is given after this many frames in a row without a code.
const PATIENCE: usize = 12;
/// What was seen of a code is dropped after this many frames without it.
const MEMORY: usize = 10;
const CODES_REMEMBERED: usize = 4;
/// Frames between two failures of the dear ways, on a code that stays where it is.
const WAITS: usize = 10;
/// Frames that a code gets before the dear ways, once it has been read in haste.
const GRACE: usize = 2;
const TRACKED_PER_SEARCH: usize = 3;

#[derive(Default)]
pub struct Scanner {
    /// The pass that last read a code.
    favourite: Option<Pass>,
    /// Counts through the thorough passes, a few in each frame.
    turn: usize,
    hints: VecDeque<Hint>,
    earlier: Vec<Evidence>,
    /// The code that was last clear, read or not.
    last: Option<Triple>,
    /// Frames that are yet to get no more than a hasty glance.
    waits: usize,
    /// Frames in which the code was tracked, since the last search.
    tracked: usize,
    /// Whether the last frame was read at a glance, but not plainly.
    was_deblurred: bool,
}

pub struct Sighting {
    pub payloads: Vec<Payload>,
    /// The corners of a code in view, in pixels, whether or not it was read.
    pub outline: Option<[[f32; 2]; 4]>,
    /// What has mostly been wrong, once nothing has been read for a while.
    pub hint: Option<Hint>,
}

impl Scanner {
    pub fn look(&mut self, frame: &GrayImage) -> Sighting {
        let pyramid = Pyramid::new(frame);
        let mut search = Search::new(&pyramid, Budget::for_frame(frame));
        search.earlier = std::mem::take(&mut self.earlier);
        search.familiar = self.last.filter(|_| self.waits > 0 || self.was_deblurred);
        let was_easy = self.glance(&mut search, frame);
        self.was_deblurred = was_easy && search.has_deblurred;
        let has_read = was_easy || self.labour_or_wait(&mut search, frame);
        self.remember(std::mem::take(&mut search.earlier));
        self.last = search.clearest.or(self.last.filter(|_| !self.earlier.is_empty()));
        if has_read {
            self.hints.clear();
        } else {
            self.hints.push_front(Hint::of(&pyramid, &search));
            self.hints.truncate(PATIENCE);
        }
        // Some passes see more than others, so a little evidence outweighs none.
        let votes = |hint: &&Hint| match hint {
            Hint::NoCode => 1,
            _ => self.hints.iter().filter(|other| other == hint).count(),
        };
        let commonest = self.hints.iter().max_by_key(|hint| (votes(hint), **hint == Hint::NoCode));
        let outline =
            search.found.first().map(|found| found.1).or(search.missed.map(|missed| missed.0));
        Sighting {
            outline: outline.map(|outline| outline.0.map(|corner| [corner.x, corner.y])),
            payloads: search.found.into_iter().map(|(payload, _)| payload).collect(),
            hint: commonest.copied().filter(|_| self.hints.len() == PATIENCE),
        }
    }

    /// The cheap ways. It says whether all was read.
    fn glance(&mut self, search: &mut Search, frame: &GrayImage) -> bool {
        let is_blurred = self.was_deblurred || !search.earlier.is_empty();
        let blurred = search.familiar.filter(|_| is_blurred);
        if blurred.is_some_and(|last| self.is_enough_to_track(search, last)) {
            return !search.found.is_empty();
        }
        let mut passes: Vec<_> = Pass::cheap(frame).collect();
        passes.sort_by_key(|&pass| Some(pass) != self.favourite);
        if !passes.into_iter().any(|pass| self.reads(search, pass))
            && let Some(last) = self.last.filter(|_| search.clearest.is_none() && blurred.is_none())
        {
            search.track(last);
        }
        !search.has_loose_ends()
    }

    /// Once a blurred code is found again, a search is only for others, and not in every frame.
    fn is_enough_to_track(&mut self, search: &mut Search, last: Triple) -> bool {
        search.track(last);
        if !search.found.is_empty() {
            self.waits = self.waits.max(GRACE);
        } else if search.clearest.is_none() || self.waits == 0 {
            return false;
        }
        search.set_aside_unread();
        self.tracked = (self.tracked + 1) % TRACKED_PER_SEARCH;
        self.tracked > 0
    }

    /// Where the dear ways have just failed on a clear code, further frames are the better hope.
    fn labour_or_wait(&mut self, search: &mut Search, frame: &GrayImage) -> bool {
        let stays = self.last.zip(search.clearest).is_some_and(|(a, b)| track::is_near(&a, &b));
        if stays && self.waits > 0 {
            self.waits -= 1;
            return false;
        }
        let known = search.found.len();
        (search.familiar, search.budget.is_hasty) = (None, false);
        let has_read = self.labour(search, frame);
        self.waits = if search.found.len() > known { 0 } else { WAITS };
        has_read
    }

    /// The dear ways. It says whether all was read.
    fn labour(&mut self, search: &mut Search, frame: &GrayImage) -> bool {
        let thorough = Pass::thorough(frame);
        let favourite = self.favourite.filter(|pass| thorough.contains(pass));
        if favourite.is_some_and(|pass| self.reads(search, pass)) {
            return true;
        }
        search.grow_from_finders();
        search.budget.left += THOROUGH_BUDGET;
        for _ in 0..THOROUGH_PASSES_PER_FRAME.min(thorough.len()) {
            if search.has_loose_ends() && search.budget.left >= THOROUGH_BUDGET / 2 {
                self.take_turn(search, &thorough);
            }
        }
        if search.has_loose_ends() {
            search.persist();
        }
        !search.has_loose_ends()
    }

    fn take_turn(&mut self, search: &mut Search, thorough: &[Pass]) {
        self.turn = (self.turn + 1) % (LAPS * thorough.len());
        let (lap, pass) = (self.turn / thorough.len(), thorough[self.turn % thorough.len()]);
        let is_due = if !pass.is_at_full_size() || self.hints.contains(&Hint::TooSmall) {
            true
        } else if search.finders.clear().any(|finder| pass.suits(finder.module)) {
            lap % (LAPS / 2) == 0
        } else {
            pass.smooths() && lap == LAPS - 1
        };
        if is_due && search.needs(pass) {
            self.reads(search, pass);
        }
    }

    fn remember(&mut self, mut all: Vec<Evidence>) {
        all.iter_mut().for_each(|one| one.age += 1);
        all.retain(|one| one.age <= MEMORY);
        all.sort_by(|a, b| b.weight().total_cmp(&a.weight()));
        all.truncate(CODES_REMEMBERED);
        self.earlier = all;
    }

    /// Whether the search is over. It is not while a second code may be in view.
    fn reads(&mut self, search: &mut Search, pass: Pass) -> bool {
        let known = search.found.len();
        search.run(pass);
        if search.found.len() > known {
            self.favourite = Some(pass);
        }
        !search.has_loose_ends()
    }
}
