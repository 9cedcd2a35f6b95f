//! Scans a camera's frames, each within a fixed budget.

use std::collections::VecDeque;

use image::GrayImage;

use super::{
    backoff::Backoff, budget::Budget, frame_history::FrameHistory, hint::Hint, pass::Pass,
    payload::Payload, pyramid::Pyramid, search::Search, track, triple::Triple,
};

/// The thorough passes run in rotation. A frame advances the rotation by at most this many passes.
const THOROUGH_PASSES: usize = 3;
/// A frame starts no more passes of the rotation once they have cost this much.
const THOROUGH_WORK: usize = 150_000;
/// Thorough passes at full size cost most and find least. Unless a code seems too small, they run
/// in only one or two of this many laps of the rotation.
const LAPS: usize = 8;
/// A hint is given after this many frames in a row without a code.
const FRAMES_BEFORE_HINT: usize = 12;
/// A code's history is dropped after this many frames without an update.
const MAX_HISTORY_AGE: usize = 10;
const MAX_HISTORIES: usize = 4;
/// While a blurred code is tracked, one frame in this many is also searched for other codes.
const FRAMES_PER_SEARCH: usize = 3;

#[derive(Default)]
pub struct Scanner {
    /// The pass that last read a code.
    preferred_pass: Option<Pass>,
    /// The position in the rotation of thorough passes, counted over `LAPS` laps.
    rotation: usize,
    /// The diagnosis of each recent frame that failed, newest first.
    hints: VecDeque<Hint>,
    histories: Vec<FrameHistory>,
    /// The finders of the code that was last seen clearly, read or not.
    last_code: Option<Triple>,
    backoff: Backoff,
    /// Frames in which the code was tracked, since the last search.
    frames_tracked: usize,
    /// Whether the cheap methods read the last frame, but needed to deblur.
    was_deblurred: bool,
}

pub struct FrameScan {
    pub payloads: Vec<Payload>,
    /// The corners of a code in view, in pixels, whether or not it was read.
    pub outline: Option<[[f32; 2]; 4]>,
    /// The commonest recent diagnosis, once nothing has been read for a while.
    pub hint: Option<Hint>,
}

impl Scanner {
    pub fn look(&mut self, frame: &GrayImage) -> FrameScan {
        let pyramid = Pyramid::new(frame);
        let budget = Budget::for_frame(frame);
        let budget = if self.backoff.is_budget_enlarged() { budget.enlarged() } else { budget };
        let mut search = Search::new(&pyramid, budget);
        search.histories = std::mem::take(&mut self.histories);
        let has_read = self.read(&mut search, frame);
        self.keep_histories(std::mem::take(&mut search.histories));
        self.last_code =
            search.first_clear.or(self.last_code.filter(|_| !self.histories.is_empty()));
        if has_read {
            self.hints.clear();
        } else {
            self.hints.push_front(Hint::of(&pyramid, &search));
            self.hints.truncate(FRAMES_BEFORE_HINT);
        }
        // Only some passes see a faint code, so `NoCode` gets one vote however often it occurs.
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
            hint: commonest.copied().filter(|_| self.hints.len() == FRAMES_BEFORE_HINT),
        }
    }

    /// Tries the cheap methods, then the costly ones if they are due. Returns whether every code in
    /// view was read.
    fn read(&mut self, search: &mut Search, frame: &GrayImage) -> bool {
        search.recent_code = self.last_code.filter(|_| self.backoff.is_waiting());
        let was_easy = self.read_cheaply(search, frame);
        self.was_deblurred = was_easy && search.has_deblurred;
        let is_stationary =
            self.last_code.zip(search.first_clear).is_some_and(|(a, b)| track::is_near(&a, &b));
        if was_easy {
            self.backoff.record_cheap_read(is_stationary);
            return true;
        }
        let found_before = search.found.len();
        let has_read =
            !(is_stationary && self.backoff.is_waiting()) && self.read_thoroughly(search, frame);
        if search.found.len() > found_before {
            self.backoff.record_costly_read(is_stationary);
        } else {
            self.backoff.record_failure();
        }
        has_read
    }

    /// Tries tracking and the unfiltered passes. Returns whether every code in view was read.
    fn read_cheaply(&mut self, search: &mut Search, frame: &GrayImage) -> bool {
        let is_blurred =
            self.was_deblurred || !search.histories.is_empty() && self.backoff.is_waiting();
        let blurred = self.last_code.filter(|_| is_blurred);
        if blurred.is_some_and(|last_code| self.track_instead_of_searching(search, last_code)) {
            return !search.found.is_empty();
        }
        let mut passes: Vec<_> = Pass::cheap(frame).collect();
        passes.sort_by_key(|&pass| Some(pass) != self.preferred_pass);
        if !passes.into_iter().any(|pass| self.run_pass(search, pass))
            && let Some(last_code) =
                self.last_code.filter(|_| search.first_clear.is_none() && blurred.is_none())
        {
            search.track(last_code);
        }
        !search.may_have_unread_code()
    }

    /// Tracks a blurred code, and returns whether this frame can skip the search. Once that code is
    /// found again, a search is only for other codes, and is not needed in every frame.
    fn track_instead_of_searching(&mut self, search: &mut Search, last_code: Triple) -> bool {
        search.track(last_code);
        if search.found.is_empty() && !(search.first_clear.is_some() && self.backoff.is_waiting()) {
            return false;
        }
        search.set_aside_unread();
        self.frames_tracked = (self.frames_tracked + 1) % FRAMES_PER_SEARCH;
        self.frames_tracked > 0
    }

    /// Tries the thorough passes, lattices and bent grids. Returns whether every code in view was
    /// read.
    fn read_thoroughly(&mut self, search: &mut Search, frame: &GrayImage) -> bool {
        search.recent_code = None;
        let thorough = Pass::thorough(frame);
        let preferred_pass = self.preferred_pass.filter(|pass| thorough.contains(pass));
        if preferred_pass.is_some_and(|pass| self.run_pass(search, pass)) {
            return true;
        }
        search.grow_from_finders();
        let reserve = search.budget.left.saturating_sub(THOROUGH_WORK);
        for _ in 0..THOROUGH_PASSES.min(thorough.len()) {
            if search.may_have_unread_code() && search.budget.left > reserve {
                self.run_next_thorough_pass(search, &thorough);
            }
        }
        if search.may_have_unread_code() {
            search.try_costly_methods();
        }
        !search.may_have_unread_code()
    }

    /// Advances the rotation of thorough passes, and runs the next one if it is due.
    fn run_next_thorough_pass(&mut self, search: &mut Search, thorough: &[Pass]) {
        self.rotation = (self.rotation + 1) % (LAPS * thorough.len());
        let lap = self.rotation / thorough.len();
        let pass = thorough[self.rotation % thorough.len()];
        let is_due = if !pass.is_at_full_size() || self.hints.contains(&Hint::TooSmall) {
            true
        } else if search.finders.clear_finders().any(|finder| pass.suits(finder.module)) {
            lap.is_multiple_of(LAPS / 2)
        } else {
            pass.smooths() && lap == 1
        };
        if is_due && search.needs(pass) {
            self.run_pass(search, pass);
        }
    }

    /// Ages the histories, and keeps the few with most evidence for the next frame.
    fn keep_histories(&mut self, mut all: Vec<FrameHistory>) {
        all.iter_mut().for_each(|history| history.age += 1);
        all.retain(|history| history.age <= MAX_HISTORY_AGE);
        all.sort_by(|a, b| b.weight().total_cmp(&a.weight()));
        all.truncate(MAX_HISTORIES);
        self.histories = all;
    }

    /// Runs a pass, and returns whether the search is over. It is not over while a second code may
    /// be in view.
    fn run_pass(&mut self, search: &mut Search, pass: Pass) -> bool {
        let found_before = search.found.len();
        search.run(pass);
        if search.found.len() > found_before {
            self.preferred_pass = Some(pass);
        }
        !search.may_have_unread_code()
    }
}
