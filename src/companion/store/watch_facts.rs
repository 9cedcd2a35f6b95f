//! What watching has found, what it has told, and where it sends its alerts.

use coldseal_protocol::keys::PublicKey;
use coldseal_text::Result;

use super::{Store, Table, handle::flag};
use crate::{
    plan::{alert_queue::AlertQueue, incidents::Incidents, watch_report::WatchReport},
    relay::WebUrl,
};

const MAX_UNREAD_ALERTS: usize = 20;

impl Store {
    pub fn watch_report(&self) -> Result<WatchReport> {
        self.fact("watch report")
    }

    pub(crate) fn update_watch_report(&self, update: impl FnOnce(&mut WatchReport)) -> Result<()> {
        self.update_fact("watch report", update)
    }

    /// `None` until a relay has answered about the key's deletions.
    pub(crate) fn incidents(&self, key: PublicKey) -> Result<Option<Incidents>> {
        self.fact(&format!("incidents of {key}"))
    }

    pub(crate) fn update_incidents(
        &self,
        key: PublicKey,
        update: impl FnOnce(&mut Option<Incidents>),
    ) -> Result<()> {
        self.update_fact(&format!("incidents of {key}"), update)
    }

    pub(crate) fn update_alert_queue<T>(
        &self,
        identity: &str,
        update: impl FnOnce(&mut AlertQueue) -> T,
    ) -> Result<T> {
        self.update_fact(&format!("alerts for {identity}"), update)
    }

    /// The alerts that the home screen shows until the user has read them.
    pub(crate) fn unread_alerts(&self) -> Result<Vec<String>> {
        let lines: String = self.setting("alerts")?.unwrap_or_default();
        Ok(lines.lines().map(String::from).collect())
    }

    /// Keeps only the newest, if there are many. Each must be one line.
    pub(crate) fn set_unread_alerts(&self, alerts: &[String]) -> Result<()> {
        let newest = &alerts[alerts.len().saturating_sub(MAX_UNREAD_ALERTS)..];
        self.set("alerts", Some(newest.join("\n")))
    }

    /// The latest time at which relays were asked, and the clock was believed.
    pub(crate) fn last_look(&self) -> Result<Option<u64>> {
        self.fact("last look")
    }

    pub(crate) fn set_last_look(&self, time: u64) -> Result<()> {
        self.update_fact("last look", |last| *last = Some(time))
    }

    /// When a watcher with no window last reached a relay for the user's own account.
    pub(crate) fn last_watched(&self) -> Result<Option<u64>> {
        self.fact("last watched")
    }

    pub(crate) fn set_last_watched(&self, time: u64) -> Result<()> {
        self.set("last watched", Some(time))
    }

    /// Where each alert is sent as an HTTP POST.
    pub fn alert_address(&self) -> Result<Option<WebUrl>> {
        self.setting("alert address")
    }

    pub(crate) fn set_alert_address(&self, address: Option<&WebUrl>) -> Result<()> {
        self.set("alert address", address)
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
