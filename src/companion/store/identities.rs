//! What is known of the lineages that were looked up.

use super::{Result, Store, first_event, parsed};
use crate::protocol::{
    event::Event,
    keys::{PublicKey, RootKey},
    lineage::{Lineage, resolve},
};

impl Store {
    /// Whether the user has said that this root is the right one for a key that they follow.
    pub fn is_trusted(&self, key: PublicKey, root: RootKey) -> Result<bool> {
        let sql = "SELECT 1 FROM trusted WHERE pubkey = ? AND root = ?";
        Ok(!self.select(sql, [key.to_string(), root.to_string()], |_| Ok(()))?.is_empty())
    }

    pub fn trust(&self, key: PublicKey, root: RootKey) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO trusted VALUES (?, ?)";
        self.change(sql, [key.to_string(), root.to_string()]).map(drop)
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

    pub fn evidence(&self, root: RootKey) -> Result<Vec<Event>> {
        self.select("SELECT event FROM evidence WHERE root = ?", [root.to_string()], first_event)
    }

    pub fn evidence_by(&self, key: PublicKey) -> Result<Vec<Event>> {
        self.select("SELECT event FROM evidence WHERE pubkey = ?", [key.to_string()], first_event)
    }

    /// Reads a lineage from these events and the kept ones, and keeps what it rests on.
    pub fn merge(&self, root: RootKey, events: &[Event]) -> Result<Lineage> {
        self.atomically(|| {
            let lineage = resolve(root, self.evidence(root)?.iter().chain(events));
            let root = root.to_string();
            self.change("DELETE FROM evidence WHERE root = ?", [&root])?;
            for event in lineage.evidence() {
                self.change(
                    "INSERT INTO evidence VALUES (?, ?, ?)",
                    (&root, &event.pubkey, event.to_json()),
                )?;
            }
            Ok(lineage)
        })
    }

    /// The root that was first seen for a key, or that the user chose for it.
    pub fn pin(&self, key: PublicKey) -> Result<Option<RootKey>> {
        Ok(self.select("SELECT root FROM pins WHERE pubkey = ?", [key.to_string()], parsed)?.pop())
    }

    pub fn set_pin(&self, key: PublicKey, root: RootKey) -> Result<()> {
        self.change("REPLACE INTO pins VALUES (?, ?)", [key.to_string(), root.to_string()])
            .map(drop)
    }
}
