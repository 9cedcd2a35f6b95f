//! Reads a camera's frames, each within a fixed budget.

use std::collections::VecDeque;

use image::GrayImage;

use super::{
    budget::Budget, evidence::Evidence, hint::Hint, pass::Pass, payload::Payload, pyramid::Pyramid,
    search::Search,
};

/// It comes on top of the cheap passes' budget, so that the others get their turn.
const THOROUGH_BUDGET: usize = 1_000_000;
const THOROUGH_PASSES_PER_FRAME: usize = 3;
/// A hint is given after this many frames in a row without a code.
const PATIENCE: usize = 12;
/// What was seen of a code is dropped after this many frames without it.
const MEMORY: usize = 10;
const CODES_REMEMBERED: usize = 4;

#[derive(Default)]
pub struct Scanner {
    /// The pass that last read a code.
    favourite: Option<Pass>,
    /// Counts through the thorough passes, a few in each frame.
    turn: usize,
    hints: VecDeque<Hint>,
    earlier: Vec<Evidence>,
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
        if !search.earlier.is_empty() {
            search.budget.earn_reward();
        }
        let thorough = Pass::thorough(frame);
        let first = self.favourite.filter(|pass| {
            Pass::cheap(frame).any(|cheap| cheap == *pass) || thorough.contains(pass)
        });
        let cheap = Pass::cheap(frame).filter(|pass| Some(*pass) != first);
        let mut has_read = first.into_iter().chain(cheap).any(|pass| self.reads(&mut search, pass));

        if !has_read {
            search.grow_from_finders();
            has_read = !search.has_loose_ends();
        }
        search.budget.left += THOROUGH_BUDGET;
        for _ in 0..THOROUGH_PASSES_PER_FRAME.min(thorough.len()) {
            if has_read || search.budget.left < THOROUGH_BUDGET / 2 {
                break;
            }
            self.turn = (self.turn + 1) % thorough.len();
            has_read = self.reads(&mut search, thorough[self.turn]);
        }

        if !has_read {
            search.persist();
            has_read = !search.has_loose_ends();
        }
        self.remember(std::mem::take(&mut search.earlier));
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
