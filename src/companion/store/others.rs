//! What is kept about other keys: devices, remote signers, and where each follow publishes.

use std::collections::{BTreeMap, HashMap};

use coldseal_protocol::{event::Event, keys::PublicKey};
use coldseal_text::Result;

use crate::{
    relay::RelayUrl,
    store::{Access, Row, Store, Table},
};

/// The most lineage relays stored for one key. The first stay, so that a thief's relays cannot push
/// the owner's out.
const MAX_LINEAGE_RELAYS: usize = 4;

impl Store {
    pub fn device_names(&self) -> Result<HashMap<PublicKey, String>> {
        let rows = self.storage.rows(Table::DeviceNames, &[])?;
        Ok(rows.iter().filter_map(|row| Some((row[0].parse().ok()?, row[1].clone()))).collect())
    }

    pub(crate) fn name_device(&self, key: PublicKey, name: &str) -> Result<()> {
        self.storage.put(Table::DeviceNames, &[&key.to_string(), name])
    }

    /// The salt of the client's key, if the signer with this hashed address was connected before.
    pub(crate) fn remote_signer_salt(&self, address: [u8; 32]) -> Result<Option<[u8; 32]>> {
        let salt = self.value(Table::RemoteSigners, &[&hex::encode(address)])?;
        salt.map(|digits| self.or_damaged(hex::FromHex::from_hex(digits))).transpose()
    }

    pub(crate) fn add_remote_signer(&self, address: [u8; 32], salt: [u8; 32]) -> Result<()> {
        self.storage.put(Table::RemoteSigners, &[&hex::encode(address), &hex::encode(salt)])
    }

    /// The newest genuine relay list that each of these keys was seen to sign in its term.
    pub(crate) fn relay_lists(&self, keys: &[PublicKey]) -> Result<BTreeMap<PublicKey, Event>> {
        self.transaction(Access::Read, || {
            let mut lists = BTreeMap::new();
            for &key in keys {
                if let Some(json) = self.value(Table::RelayLists, &[&key.to_string()])? {
                    lists.extend(serde_json::from_str(&json).ok().map(|list| (key, list)));
                }
            }
            Ok(lists)
        })
    }

    pub(crate) fn set_relay_list(&self, list: &Event) -> Result<()> {
        self.storage.put(Table::RelayLists, &[&list.pubkey, &list.to_json()])
    }

    /// Each key with each relay that has served its lineage.
    pub(crate) fn lineage_relays(&self) -> Result<Vec<(PublicKey, RelayUrl)>> {
        let pair = |row: &Row| row[0].parse().ok().zip(RelayUrl::as_saved(&row[1]).ok());
        Ok(self.storage.rows(Table::LineageRelays, &[])?.iter().filter_map(pair).collect())
    }

    pub(crate) fn add_lineage_relay(&self, key: PublicKey, url: &str) -> Result<()> {
        let key = key.to_string();
        if self.storage.rows(Table::LineageRelays, &[&key])?.len() < MAX_LINEAGE_RELAYS {
            self.storage.put(Table::LineageRelays, &[&key, url])?;
        }
        Ok(())
    }
}
