//! What the user has chosen: the root, the servers, and other single values.

use std::{fmt::Display, str::FromStr};

use coldseal_protocol::{
    event::Event,
    keys::{PublicKey, RootKey},
};
use coldseal_text::{Result, ensure, t};
use serde::{Serialize, de::DeserializeOwned};

use crate::{
    relay::{Proxy, RelayUrl, WebUrl, distinct_relays},
    store::{Store, Table},
    timestamps::HeaderSource,
};

const MAX_CALENDARS: usize = 8;

impl Store {
    pub(super) fn setting<T: FromStr<Err: Display>>(&self, name: &str) -> Result<Option<T>> {
        self.value(Table::Settings, &[name])?.map(|text| self.parse(&text)).transpose()
    }

    pub(super) fn json_setting<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>> {
        self.value(Table::Settings, &[name])?.map(|json| self.parse_json(&json)).transpose()
    }

    pub(super) fn set(&self, name: &str, value: Option<impl ToString>) -> Result<()> {
        match value {
            Some(value) => self.storage.put(Table::Settings, &[name, &value.to_string()]),
            None => self.storage.delete(Table::Settings, &[name]),
        }
    }

    pub(super) fn set_json(&self, name: &str, value: &impl Serialize) -> Result<()> {
        self.set(name, Some(serde_json::to_string(value)?))
    }

    pub fn relays(&self) -> Result<Vec<RelayUrl>> {
        let saved = self.column(Table::Relays, &[], 0)?;
        distinct_relays(saved.iter().filter_map(|text| RelayUrl::as_saved(text).ok()).collect())
    }

    pub fn add_relays(&self, urls: &[RelayUrl]) -> Result<()> {
        self.atomically(|| {
            let saved = self.relays()?;
            let all = distinct_relays([&saved, urls].concat())?;
            let mut added = all[saved.len()..].iter();
            added.try_for_each(|url| self.storage.put(Table::Relays, &[&url.to_string()]))
        })
    }

    /// Returns whether the relay was in the store. An earlier release may have saved two spellings.
    pub fn remove_relay(&self, url: &RelayUrl) -> Result<bool> {
        let mut spellings = self.column(Table::Relays, &[], 0)?;
        spellings.retain(|text| RelayUrl::as_saved(text).as_ref() == Ok(url));
        spellings.iter().try_for_each(|text| self.storage.delete(Table::Relays, &[text]))?;
        Ok(!spellings.is_empty())
    }

    /// The root that this companion is paired with.
    pub fn root(&self) -> Result<Option<RootKey>> {
        self.setting("root")
    }

    pub(crate) fn set_root(&self, root: Option<RootKey>) -> Result<()> {
        self.set("root", root)
    }

    pub fn proxy(&self) -> Result<Option<Proxy>> {
        self.setting("proxy")
    }

    pub fn set_proxy(&self, proxy: Option<&Proxy>) -> Result<()> {
        self.set("proxy", proxy)
    }

    /// Where the user's copy of the follower's page is.
    pub fn site(&self) -> Result<Option<WebUrl>> {
        self.setting("site")
    }

    pub fn set_site(&self, site: Option<&WebUrl>) -> Result<()> {
        self.set("site", site)
    }

    /// The user's own account with devices.
    pub fn account(&self) -> Result<Option<PublicKey>> {
        self.setting("account")
    }

    pub(crate) fn set_account(&self, account: PublicKey) -> Result<()> {
        self.set("account", Some(account))
    }

    /// A key of the user's own tree.
    pub fn tree(&self) -> Result<Option<PublicKey>> {
        self.setting("tree")
    }

    pub(crate) fn set_tree(&self, key: PublicKey) -> Result<()> {
        self.set("tree", Some(key))
    }

    /// Notes the naming of a master, which an outside key has yet to sign.
    pub(crate) fn await_signature(&self, event: &Event) -> Result<()> {
        self.set(&format!("master of {}", event.pubkey), event.values("p").next())
    }

    pub(crate) fn is_awaited(&self, event: &Event) -> Result<bool> {
        let master: Option<String> = self.setting(&format!("master of {}", event.pubkey))?;
        Ok(master.is_some() && event.values("p").eq(master.as_deref()))
    }

    pub fn calendars(&self) -> Result<Vec<WebUrl>> {
        Ok(self.json_setting("calendars")?.unwrap_or_default())
    }

    pub fn set_calendars(&self, calendars: &[WebUrl]) -> Result<()> {
        ensure!(
            calendars.len() <= MAX_CALENDARS,
            t!("calendar-too-many", max_calendars = MAX_CALENDARS)
        );
        self.set_json("calendars", &calendars)
    }

    pub(crate) fn header_source(&self) -> Result<Option<HeaderSource>> {
        self.json_setting("headers")
    }

    pub fn set_header_source(&self, source: &HeaderSource) -> Result<()> {
        self.set_json("headers", source)
    }

    /// Whether each of the user's keys is stamped without being asked for.
    pub(crate) fn wants_stamps(&self) -> Result<bool> {
        Ok(self.setting("stamps")?.unwrap_or(false))
    }

    pub fn set_wants_stamps(&self, wants: bool) -> Result<()> {
        self.set("stamps", Some(wants))
    }

    /// Whether the store belongs to a toy account, for which no real server is contacted.
    pub fn is_practice(&self) -> Result<bool> {
        Ok(self.setting("practice")?.unwrap_or(false))
    }

    pub(crate) fn set_is_practice(&self) -> Result<()> {
        self.set("practice", Some(true))
    }

    pub(crate) fn wants_reminder(&self) -> Result<bool> {
        Ok(self.setting("reminder")?.unwrap_or(false))
    }

    pub(crate) fn set_wants_reminder(&self, wants: bool) -> Result<()> {
        self.set("reminder", Some(wants))
    }
}
