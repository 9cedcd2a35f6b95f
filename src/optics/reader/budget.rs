//! A bound on the work that one picture may cost.

use image::GrayImage;

/// Work that may still be done, in rough nanoseconds of a desktop processor. It is counted and not
/// timed, so that a picture gives the same result on every machine.
pub struct Budget(pub usize);

impl Budget {
    pub fn for_still(picture: &GrayImage) -> Self {
        Self(150_000_000 + 20 * picture.len())
    }

    /// Whether there was enough left.
    pub fn spend(&mut self, work: usize) -> bool {
        self.0 = self.0.saturating_sub(work);
        self.0 > 0
    }
}
