//! What operations have found out or achieved. Every tick and title of a screen comes from these.

use coldseal_protocol::{event::Event, keys::PublicKey};
use coldseal_text::Result;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::{
    plan::{checklist::ChecklistState, followers::Followers, relay_report::RelayReport},
    store::{Store, Table},
};

/// The last request that was made, until its response comes or the user leaves it.
#[derive(Clone, Serialize, Deserialize)]
pub struct OpenRequest {
    #[serde(with = "hex")]
    pub(crate) bytes: Vec<u8>,
    pub(crate) summary: Vec<(String, String)>,
    pub(crate) cautions: Vec<String>,
}

impl Store {
    /// A fact that is missing or damaged reads as unknown, and the next look finds it out again.
    pub(super) fn fact<T: DeserializeOwned + Default>(&self, name: &str) -> Result<T> {
        let json = self.value(Table::Settings, &[name])?;
        Ok(json.and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default())
    }

    /// Writes only if `update` has changed the fact.
    pub(super) fn update_fact<T: Serialize + DeserializeOwned + Default, R>(
        &self,
        name: &str,
        update: impl FnOnce(&mut T) -> R,
    ) -> Result<R> {
        self.atomically(|| {
            let mut fact = self.fact(name)?;
            let before = serde_json::to_string(&fact)?;
            let result = update(&mut fact);
            let after = serde_json::to_string(&fact)?;
            if after != before {
                self.set(name, Some(after))?;
            }
            Ok(result)
        })
    }

    pub(crate) fn open_request(&self) -> Result<Option<OpenRequest>> {
        self.fact("underway")
    }

    pub(crate) fn set_open_request(&self, request: Option<&OpenRequest>) -> Result<()> {
        self.set("underway", request.map(serde_json::to_string).transpose()?)
    }

    pub(crate) fn relay_report(&self) -> Result<RelayReport> {
        self.fact("relay report")
    }

    pub(crate) fn update_relay_report(&self, update: impl FnOnce(&mut RelayReport)) -> Result<()> {
        self.update_fact("relay report", update)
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
        self.fact("drill")
    }

    /// When a fire drill failed, unless one has passed since.
    pub(crate) fn drill_failed_at(&self) -> Result<Option<u64>> {
        self.fact("failed drill")
    }

    pub(crate) fn record_drill(&self, has_passed: bool, now: u64) -> Result<()> {
        self.atomically(|| {
            if has_passed {
                self.set("drill", Some(now))?;
            }
            self.set("failed drill", (!has_passed).then_some(now))
        })
    }

    /// The key that was active when a backup file was last saved from a screen.
    pub(crate) fn key_in_backup_file(&self) -> Result<Option<PublicKey>> {
        self.fact("backup file")
    }

    pub(crate) fn set_key_in_backup_file(&self, key: Option<PublicKey>) -> Result<()> {
        self.set_json("backup file", &key)
    }

    /// A new account's first key, until the user says that her app has it.
    pub(crate) fn key_awaiting_app(&self) -> Result<Option<PublicKey>> {
        self.fact("key for app")
    }

    pub(crate) fn set_key_awaiting_app(&self, key: Option<PublicKey>) -> Result<()> {
        self.set_json("key for app", &key)
    }

    /// The checklist for the change to `key`, if that change was begun on this machine.
    pub(crate) fn checklist(&self, key: PublicKey) -> Result<Option<ChecklistState>> {
        Ok(self.fact::<Option<ChecklistState>>("chores")?.filter(|state| state.key == key))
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

    /// The last count of who has come along to `key`.
    pub(crate) fn followers(&self, key: PublicKey) -> Result<Option<Followers>> {
        Ok(self.fact::<Option<Followers>>("followers")?.filter(|count| count.key == key))
    }

    pub(crate) fn set_followers(&self, followers: &Followers) -> Result<()> {
        self.set_json("followers", followers)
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
}
