//! A bound on the work that one picture may cost.

use image::GrayImage;

use super::pace::Pace;

/// Work that may still be done, in rough nanoseconds of a slow processor. It is counted and not
/// timed, so that a picture gives the same result on every machine.
pub struct Budget {
    pub left: usize,
    pub pace: Pace,
    /// It is added once something is surely a code.
    reward: usize,
    /// It is added once the picture is surely a sheet of codes.
    for_sheet: usize,
}

impl Budget {
    pub fn for_still(picture: &GrayImage) -> Self {
        let left = 150_000_000 + 20 * picture.len();
        Self { left, pace: Pace::PATIENT, reward: 0, for_sheet: 0 }
    }

    /// Most frames show no code, and must cost little. What one cannot finish, later ones add to.
    pub fn for_frame(frame: &GrayImage) -> Self {
        let left = (frame.len() / 2 * 5).clamp(2_200_000, 10_000_000);
        Self { left, pace: Pace::BRISK, reward: left / 4 * 3, for_sheet: 60_000_000 }
    }

    /// For the rare frame in which a code gets most of what a still would give it.
    pub fn generous(self) -> Self {
        Self { pace: Pace::PATIENT, reward: 5 * self.reward, ..self }
    }

    /// It is enough to deblur a code of this many modules.
    pub fn earn_reward(&mut self, area: usize) {
        let reward = std::mem::take(&mut self.reward);
        self.left += if reward > 0 { reward.max(350 * area) } else { 0 };
    }

    /// Whether that added any. Finders alone earn nothing.
    pub fn earn_for_sheet(&mut self) -> bool {
        let earned = if self.reward == 0 { std::mem::take(&mut self.for_sheet) } else { 0 };
        self.left += earned;
        earned > 0
    }

    /// Whether there was enough left.
    pub fn spend(&mut self, work: usize) -> bool {
        self.left = self.left.saturating_sub(work);
        self.left > 0
    }
}
