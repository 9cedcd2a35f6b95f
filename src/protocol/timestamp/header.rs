//! A Bitcoin block's header.

use sha2::{Digest, Sha256};

use crate::keys::any_hex;

/// Every block since Nostr began has taken more than 2^75 hashes.
pub const MIN_WORK: u32 = 75;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Header(pub [u8; 80]);

impl Header {
    pub fn from_hex(text: &str) -> Option<Self> {
        any_hex(text.trim()).map(Self)
    }

    pub fn merkle_root(&self) -> &[u8] {
        &self.0[36..68]
    }

    pub fn time(&self) -> u64 {
        u32::from_le_bytes([self.0[68], self.0[69], self.0[70], self.0[71]]).into()
    }

    /// The block's hash in display order, with the zeros first.
    pub fn hash(&self) -> [u8; 32] {
        let mut hash: [u8; 32] = Sha256::digest(Sha256::digest(self.0)).into();
        hash.reverse();
        hash
    }

    /// The proof of work: the number of leading zero bits in the header's target, or `None` if its
    /// hash does not meet that target. Finding it took about two to that power hashes.
    pub fn work(&self) -> Option<u32> {
        let [low, middle, high, length] = [72, 73, 74, 75].map(|at| self.0[at]);
        let mut target = [0; 32];
        let start = 32_usize.checked_sub(length.into())?;
        target.get_mut(start..start + 3)?.copy_from_slice(&[high, middle, low]);
        let first = target.iter().position(|&byte| byte != 0)?;
        (high < 0x80 && self.hash() <= target)
            .then(|| 8 * first as u32 + target[first].leading_zeros())
    }
}
