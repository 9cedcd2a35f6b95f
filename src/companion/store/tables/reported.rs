//! The alerts that were given, and the events that need none.

use super::{Result, Store};
use crate::protocol::event::Event;

impl Store {
    /// Notes that these are the user's doing, whether or not they are signed yet.
    pub fn note_own<'e>(&self, events: impl IntoIterator<Item = &'e Event>) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO own_events VALUES (?)";
        let note = |event: &Event| self.change(sql, [hex::encode(event.digest())]).map(drop);
        self.atomically(|| events.into_iter().try_for_each(note))
    }

    pub fn own_events(&self) -> Result<Vec<String>> {
        self.select("SELECT id FROM own_events", [], |row| row.get(0))
    }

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
