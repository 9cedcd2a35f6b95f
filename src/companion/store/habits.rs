//! What the window keeps from one opening to the next.

use serde_json::json;

use super::{Result, Store};
use crate::plan::chores::Chores;

impl Store {
    /// Whether the window has each of the user's keys stamped, unasked.
    pub fn wants_stamps(&self) -> Result<bool> {
        Ok(self.setting("stamps")?.unwrap_or(false))
    }

    pub fn set_wants_stamps(&self, wants: bool) -> Result<()> {
        self.set("stamps", Some(wants)).map(drop)
    }

    pub fn wants_reminder(&self) -> Result<bool> {
        Ok(self.setting("reminder")?.unwrap_or(false))
    }

    pub fn set_wants_reminder(&self, wants: bool) -> Result<()> {
        self.set("reminder", Some(wants)).map(drop)
    }

    /// When the user last said that the backup words were right.
    pub fn drilled_at(&self) -> Result<Option<u64>> {
        self.setting("drill")
    }

    pub fn set_drilled_at(&self, time: u64) -> Result<()> {
        self.set("drill", Some(time)).map(drop)
    }

    /// Those of the last change of key that was made in the window.
    pub fn chores(&self) -> Result<Option<Chores>> {
        self.json_setting("chores")
    }

    pub fn set_chores(&self, chores: &Chores) -> Result<()> {
        self.set("chores", Some(json!(chores))).map(drop)
    }
}
