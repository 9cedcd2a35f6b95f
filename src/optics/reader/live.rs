//! Reads a camera's frames, each within a fixed budget.

use std::collections::VecDeque;

use image::GrayImage;

use super::{
    backoff::Backoff, budget::Budget, frame_history::FrameHistory, hint::Hint, pass::Pass,
    payload::Payload, pyramid::Pyramid, search::Search, track, triple::Triple,
};

/// A frame takes turns among the thorough passes until it has had this many, or they have cost this.
const THOROUGH_PASSES: usize = 3;
const THOROUGH_WORK: usize = 150_000;
/// Thorough passes at full size cost most and find least. Unless a code seems too small, they take
/// part in one or two of this many laps.
const LAPS: usize = 8;
/// A hint is given after this many frames in a row without a code.
const PATIENCE: usize = 12;
/// What was seen of a code is dropped after this many frames without it.
const MEMORY: usize = 10;
const CODES_REMEMBERED: usize = 4;
const TRACKED_PER_SEARCH: usize = 3;

#[derive(Default)]
pub struct Scanner {
    /// The pass that last read a code.
    favourite: Option<Pass>,
    /// Counts through the thorough passes, a few in each frame.
    turn: usize,
    hints: VecDeque<Hint>,
    earlier: Vec<FrameHistory>,
    /// The code that was last clear, read or not.
    last: Option<Triple>,
    backoff: Backoff,
    /// Frames in which the code was tracked, since the last search.
    tracked: usize,
    /// Whether the last frame was read at a glance, but not plainly.
    was_deblurred: bool,
}

pub struct FrameScan {
    pub payloads: Vec<Payload>,
    /// The corners of a code in view, in pixels, whether or not it was read.
    pub outline: Option<[[f32; 2]; 4]>,
    /// What has mostly been wrong, once nothing has been read for a while.
    pub hint: Option<Hint>,
}

impl Scanner {
    pub fn look(&mut self, frame: &GrayImage) -> FrameScan {
        let pyramid = Pyramid::new(frame);
        let budget = Budget::for_frame(frame);
        let budget = if self.backoff.is_generous() { budget.generous() } else { budget };
        let mut search = Search::new(&pyramid, budget);
        search.earlier = std::mem::take(&mut self.earlier);
        let has_read = self.read(&mut search, frame);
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
        FrameScan {
            outline: outline.map(|outline| outline.0.map(|corner| [corner.x, corner.y])),
            payloads: search.found.into_iter().map(|(payload, _)| payload).collect(),
            hint: commonest.copied().filter(|_| self.hints.len() == PATIENCE),
        }
    }

    /// It says whether all was read.
    fn read(&mut self, search: &mut Search, frame: &GrayImage) -> bool {
        search.familiar = self.last.filter(|_| self.backoff.is_waiting());
        let was_easy = self.glance(search, frame);
        self.was_deblurred = was_easy && search.has_deblurred;
        let stays = self.last.zip(search.clearest).is_some_and(|(a, b)| track::is_near(&a, &b));
        if was_easy {
            self.backoff.read_at_a_glance(stays);
            return true;
        }
        let known = search.found.len();
        let has_read = !(stays && self.backoff.is_waiting()) && self.labour(search, frame);
        if search.found.len() > known {
            self.backoff.read_with_labour(stays);
        } else {
            self.backoff.unread();
        }
        has_read
    }

    /// The cheap ways. It says whether all was read.
    fn glance(&mut self, search: &mut Search, frame: &GrayImage) -> bool {
        let is_blurred =
            self.was_deblurred || !search.earlier.is_empty() && self.backoff.is_waiting();
        let blurred = self.last.filter(|_| is_blurred);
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
        if search.found.is_empty() && !(search.clearest.is_some() && self.backoff.is_waiting()) {
            return false;
        }
        search.set_aside_unread();
        self.tracked = (self.tracked + 1) % TRACKED_PER_SEARCH;
        self.tracked > 0
    }

    /// The dear ways. It says whether all was read.
    fn labour(&mut self, search: &mut Search, frame: &GrayImage) -> bool {
        search.familiar = None;
        let thorough = Pass::thorough(frame);
        let favourite = self.favourite.filter(|pass| thorough.contains(pass));
        if favourite.is_some_and(|pass| self.reads(search, pass)) {
            return true;
        }
        search.grow_from_finders();
        let reserve = search.budget.left.saturating_sub(THOROUGH_WORK);
        for _ in 0..THOROUGH_PASSES.min(thorough.len()) {
            if search.has_loose_ends() && search.budget.left > reserve {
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
        } else if search.finders.clear_ones().any(|finder| pass.suits(finder.module)) {
            lap % (LAPS / 2) == 0
        } else {
            pass.smooths() && lap == 1
        };
        if is_due && search.needs(pass) {
            self.reads(search, pass);
        }
    }

    fn remember(&mut self, mut all: Vec<FrameHistory>) {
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
