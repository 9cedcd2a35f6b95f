//! A bound on the work that one picture may cost.

use image::GrayImage;

use super::effort::Effort;

/// Work that may still be done, in rough nanoseconds of a slow processor. It is counted and not
/// timed, so that a picture gives the same result on every machine.
pub struct Budget {
    pub left: usize,
    pub effort: Effort,
    /// Extra work, granted once the picture surely shows a code.
    code_bonus: usize,
    /// Extra work, granted once the picture is surely a sheet of many codes.
    sheet_bonus: usize,
}

impl Budget {
    pub fn for_still(picture: &GrayImage) -> Self {
        let left = 150_000_000 + 20 * picture.len();
        Self { left, effort: Effort::FULL, code_bonus: 0, sheet_bonus: 0 }
    }

    /// Most frames show no code, and must cost little. Later frames continue unfinished work.
    pub fn for_frame(frame: &GrayImage) -> Self {
        let left = (frame.len() / 2 * 5).clamp(2_200_000, 10_000_000);
        Self { left, effort: Effort::MODERATE, code_bonus: left / 4 * 3, sheet_bonus: 60_000_000 }
    }

    /// The budget of the rare frame that spends almost as much on a code as a still would.
    pub fn enlarged(self) -> Self {
        Self { effort: Effort::FULL, code_bonus: 5 * self.code_bonus, ..self }
    }

    /// Grants the code bonus, once. The bonus is at least enough to deblur `area` modules.
    pub fn grant_code_bonus(&mut self, area: usize) {
        let code_bonus = std::mem::take(&mut self.code_bonus);
        self.left += if code_bonus > 0 { code_bonus.max(350 * area) } else { 0 };
    }

    /// Grants the sheet bonus, once, and returns whether it did. Finders alone are not enough: the
    /// code bonus must have been granted first.
    pub fn grant_sheet_bonus(&mut self) -> bool {
        let granted = if self.code_bonus == 0 { std::mem::take(&mut self.sheet_bonus) } else { 0 };
        self.left += granted;
        granted > 0
    }

    /// Deducts `work`, and returns whether any budget is left.
    pub fn spend(&mut self, work: usize) -> bool {
        self.left = self.left.saturating_sub(work);
        self.left > 0
    }
}
