//! What operations have found out or achieved. Every tick and title of a screen comes from these.

use coldseal_protocol::{event::Event, keys::PublicKey};
use coldseal_text::Result;
use serde::{Deserialize, Serialize};

use crate::{
    plan::{checklist::ChecklistState, relay_report::RelayReport, watch_report::WatchReport},
    store::{Store, Table, handle::flag},
};

const MAX_UNREAD_ALERTS: usize = 20;

/// The last request that was made, until its response comes or the user leaves it.
#[derive(Clone, Serialize, Deserialize)]
pub struct OpenRequest {
    #[serde(with = "hex")]
    pub(crate) bytes: Vec<u8>,
    pub(crate) summary: Vec<(String, String)>,
    pub(crate) cautions: Vec<String>,
}

impl Store {
    pub(crate) fn open_request(&self) -> Result<Option<OpenRequest>> {
        self.json_setting("underway")
    }

    pub(crate) fn set_open_request(&self, request: Option<&OpenRequest>) -> Result<()> {
        self.set("underway", request.map(serde_json::to_string).transpose()?)
    }

    pub(crate) fn relay_report(&self) -> Result<RelayReport> {
        Ok(self.json_setting("relay report")?.unwrap_or_default())
    }

    pub(crate) fn update_relay_report(&self, update: impl FnOnce(&mut RelayReport)) -> Result<()> {
        self.atomically(|| {
            let mut report = self.relay_report()?;
            update(&mut report);
            self.set_json("relay report", &report)
        })
    }

    pub(crate) fn watch_report(&self) -> Result<WatchReport> {
        Ok(self.json_setting("watch report")?.unwrap_or_default())
    }

    pub(crate) fn update_watch_report(&self, update: impl FnOnce(&mut WatchReport)) -> Result<()> {
        self.atomically(|| {
            let mut report = self.watch_report()?;
            update(&mut report);
            self.set_json("watch report", &report)
        })
    }

    pub(crate) fn unread_alerts(&self) -> Result<Vec<String>> {
        let lines: String = self.setting("alerts")?.unwrap_or_default();
        Ok(lines.lines().map(String::from).collect())
    }

    /// Keeps only the newest, if there are many. Each must be one line.
    pub(crate) fn set_unread_alerts(&self, alerts: &[String]) -> Result<()> {
        let newest = &alerts[alerts.len().saturating_sub(MAX_UNREAD_ALERTS)..];
        self.set("alerts", Some(newest.join("\n")))
    }

    /// Why the last attempt to get a timestamp failed, if it did.
    pub(crate) fn stamp_failure(&self) -> Result<Option<String>> {
        self.setting("stamp failure")
    }

    pub(crate) fn set_stamp_failure(&self, cause: Option<&str>) -> Result<()> {
        self.set("stamp failure", cause)
    }

    /// When a fire drill last passed.
    pub(crate) fn drill_passed_at(&self) -> Result<Option<u64>> {
        self.setting("drill")
    }

    /// When a fire drill failed, unless one has passed since.
    pub(crate) fn drill_failed_at(&self) -> Result<Option<u64>> {
        self.setting("failed drill")
    }

    pub(crate) fn record_drill(&self, has_passed: bool, now: u64) -> Result<()> {
        self.atomically(|| {
            if has_passed {
                self.set("drill", Some(now))?;
            }
            self.set("failed drill", (!has_passed).then_some(now))
        })
    }

    /// That of the change to `key`, if one was begun on this machine.
    pub(crate) fn checklist(&self, key: PublicKey) -> Result<Option<ChecklistState>> {
        Ok(self.json_setting("chores")?.filter(|state: &ChecklistState| state.key == key))
    }

    pub(crate) fn update_checklist(
        &self,
        key: PublicKey,
        update: impl FnOnce(&mut ChecklistState),
    ) -> Result<()> {
        self.atomically(|| {
            let mut state = self.checklist(key)?.unwrap_or_else(|| ChecklistState::new(key));
            update(&mut state);
            self.set_json("chores", &state)
        })
    }

    /// Notes that the user made these, signed or not, so that they raise no alert.
    pub fn note_own<'e>(&self, events: impl IntoIterator<Item = &'e Event>) -> Result<()> {
        let note =
            |event: &Event| self.storage.put(Table::OwnEvents, &[&hex::encode(event.digest())]);
        self.atomically(|| events.into_iter().try_for_each(note))
    }

    pub(crate) fn own_events(&self) -> Result<Vec<String>> {
        self.column(Table::OwnEvents, &[], 0)
    }

    /// Returns the subjects of earlier alerts, and notes the present ones, each with whether it is
    /// a condition. Conditions that have ended are forgotten.
    pub(crate) fn swap_reported(
        &self,
        identity: &str,
        present: &[(&str, bool)],
    ) -> Result<Vec<String>> {
        self.atomically(|| {
            let earlier = self.storage.rows(Table::Reported, &[identity])?;
            for condition in earlier.iter().filter(|row| row[2] == flag(true)) {
                self.storage.delete(Table::Reported, &[identity, &condition[1]])?;
            }
            for &(subject, is_condition) in present.iter().chain(&[("Watched", false)]) {
                self.storage.put(Table::Reported, &[identity, subject, flag(is_condition)])?;
            }
            Ok(earlier.into_iter().map(|mut row| row.swap_remove(1)).collect())
        })
    }
}
