//! Finds the one word of a backup that was miscopied.

use std::fmt;

use coldseal_text::t;
use zeroize::Zeroizing;

/// A wrong word's position and its right spelling. Only `advice` reveals the spelling.
#[derive(PartialEq, Eq)]
pub struct Correction {
    /// Counted from 1.
    pub position: usize,
    word: Zeroizing<String>,
}

impl Correction {
    /// Tries each of `list_size` values at each position, until `is_right` accepts the result.
    /// `spell` gives the word for a value.
    pub(super) fn search(
        values: &[usize],
        list_size: usize,
        is_right: impl Fn(&[usize]) -> bool,
        spell: impl Fn(usize) -> String,
    ) -> Option<Self> {
        let mut changed = Zeroizing::new(values.to_vec());
        for (at, &given) in values.iter().enumerate() {
            for value in 0..list_size {
                changed[at] = value;
                if value != given && is_right(&changed) {
                    return Some(Self { position: at + 1, word: spell(value).into() });
                }
            }
            changed[at] = given;
        }
        None
    }

    /// Says what the word should be. It is a part of the secret, so it is only for the screen on
    /// which the backup is being typed.
    pub fn advice(&self) -> Zeroizing<String> {
        t!("backup-correction", position = self.position, word = *self.word).into()
    }
}

impl fmt::Debug for Correction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Correction").field("position", &self.position).finish_non_exhaustive()
    }
}
