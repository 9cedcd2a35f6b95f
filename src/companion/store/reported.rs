//! The alerts that were given.

use super::{Result, Store};

impl Store {
    /// Returns the subjects of earlier alerts, and notes the present ones, each with whether it is
    /// a condition. Conditions that have ended are forgotten.
    pub fn swap_reported(&self, identity: &str, present: &[(&str, bool)]) -> Result<Vec<String>> {
        self.atomically(|| {
            let earlier = self.select(
                "SELECT subject FROM reported WHERE identity = ?",
                [identity],
                |row| row.get(0),
            )?;
            self.change("DELETE FROM reported WHERE identity = ? AND is_condition", [identity])?;
            for (subject, is_condition) in present.iter().chain(&[("Watched", false)]) {
                self.change(
                    "REPLACE INTO reported VALUES (?, ?, ?)",
                    (identity, subject, is_condition),
                )?;
            }
            Ok(earlier)
        })
    }
}
