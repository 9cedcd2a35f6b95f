//! The judge's memory, read a piece at a time.

use std::collections::BTreeMap;

use rusqlite::{Row, TransactionBehavior, types::Type};

use super::{Result, Store, first_event};
use crate::{
    judge::{News, Pin, Record, Topic, Trust, Want},
    protocol::{
        binding::Binding,
        event::{DM_RELAYS_KIND, Event, LINEAGE_KIND},
        keys::{PublicKey, RootKey, lower_hex, to_hex},
        timestamp::proof_in,
        tree::Link,
    },
};

impl Store {
    /// What holds for every inquiry: the user's own anchors, and all choices.
    pub fn trust(&self) -> Result<Trust> {
        let choices = self.select("SELECT pubkey, root, master FROM choices", [], pin)?;
        Ok(Trust {
            own_root: self.root()?,
            own_tree: self.tree()?,
            choices: choices.into_iter().collect(),
            ..Trust::default()
        })
    }

    /// What is kept that answers these wants, and the pins of the keys that they concern.
    pub fn recall(&self, wants: &[Want]) -> Result<(Vec<Record>, Trust)> {
        let (mut records, mut trust) = (Vec::new(), Trust::default());
        self.transaction(TransactionBehavior::Deferred, || {
            for want in wants {
                let subject = [to_hex(&want.subject)];
                let sql = match want.topic {
                    Topic::Lineage => "SELECT event, is_sealed FROM evidence WHERE root = ?",
                    Topic::Signed => {
                        "SELECT event, is_sealed FROM evidence WHERE pubkey = ?1
                         UNION ALL SELECT event, 0 FROM links WHERE author = ?1"
                    }
                    Topic::Named => "SELECT event, 0 FROM links WHERE target = ?",
                    Topic::Devices => "SELECT event, 0 FROM lists WHERE account = ?",
                    Topic::Proofs => "SELECT event, 0 FROM attestations WHERE id = ?",
                    Topic::Kept | Topic::Relays => continue,
                };
                let record =
                    |row: &Row| Ok(Record { event: first_event(row)?, is_sealed: row.get(1)? });
                records.extend(self.select(sql, subject.clone(), record)?);
                if want.topic == Topic::Lineage {
                    let sql = "SELECT pubkey, root, master FROM pins WHERE root = ?";
                    trust.pins.extend(self.select(sql, subject, pin)?);
                } else if want.topic == Topic::Signed {
                    let sql = "SELECT pubkey, root, master FROM pins WHERE pubkey = ?";
                    trust.pins.extend(self.select(sql, subject.clone(), pin)?);
                    let sql = "SELECT pubkey, NULL, master FROM master_pins WHERE pubkey = ?";
                    let masters = self.select(sql, subject, pin)?.into_iter();
                    trust
                        .masters
                        .extend(masters.filter_map(|(key, pin)| Some((key, pin.master()?))));
                }
            }
            Ok((records, trust))
        })
    }

    pub fn remember(&self, News { kept, superseded, pins, masters }: &News) -> Result<()> {
        self.atomically(|| {
            for event in superseded {
                let sql = "DELETE FROM evidence WHERE pubkey = ? AND event = ?";
                self.change(sql, (&event.pubkey, event.to_json()))?;
            }
            for Record { event, is_sealed } in kept {
                self.keep(event, *is_sealed)?;
            }
            for &(key, pin) in pins {
                self.change("INSERT OR IGNORE INTO pins VALUES (?, ?, ?)", columns(key, pin))?;
            }
            for (key, master) in masters {
                let sql = "INSERT OR IGNORE INTO master_pins VALUES (?, ?)";
                self.change(sql, [key.to_string(), master.to_string()])?;
            }
            Ok(())
        })
    }

    fn keep(&self, event: &Event, is_sealed: bool) -> Result<()> {
        let (author, json) = (&event.pubkey, event.to_json());
        if event.kind == LINEAGE_KIND {
            let sql = "INSERT OR IGNORE INTO evidence VALUES (?, ?, ?, ?)";
            self.change(sql, (event.values("root").next(), author, json, is_sealed))?;
        } else if event.kind == DM_RELAYS_KIND {
            self.change("INSERT OR IGNORE INTO lists VALUES (?, ?)", (author, json))?;
        } else if let Some(link) = Link::unchecked(event) {
            let sql = "INSERT OR IGNORE INTO links VALUES (?, ?, ?)";
            self.change(sql, (author, link.target.to_string(), json))?;
        } else if let Some(proof) = proof_in(event) {
            self.add_attestation(&hex::encode(proof.digest), event)?;
        }
        Ok(())
    }

    /// Lets `choose` change the user's choices, knowing the pins of `keys`.
    pub fn choose(&self, keys: &[PublicKey], choose: impl FnOnce(&mut Trust)) -> Result<()> {
        self.atomically(|| {
            let mut trust = self.trust()?;
            trust.absorb(
                self.recall(&keys.iter().map(|&key| Topic::Signed.of(key)).collect::<Vec<_>>())?.1,
            );
            choose(&mut trust);
            self.change("DELETE FROM choices", [])?;
            trust.choices.into_iter().try_for_each(|(key, pin)| {
                self.change("INSERT INTO choices VALUES (?, ?, ?)", columns(key, pin)).map(drop)
            })
        })
    }

    /// The newest genuine relay list that each of these keys was seen to sign.
    pub fn relay_lists(&self, keys: &[PublicKey]) -> Result<BTreeMap<PublicKey, Event>> {
        self.transaction(TransactionBehavior::Deferred, || {
            let mut lists = BTreeMap::new();
            for &key in keys {
                let sql = "SELECT event FROM relay_lists WHERE pubkey = ?";
                lists.extend(
                    self.select(sql, [key.to_string()], first_event)?.pop().map(|list| (key, list)),
                );
            }
            Ok(lists)
        })
    }

    pub fn set_relay_list(&self, list: &Event) -> Result<()> {
        self.change("REPLACE INTO relay_lists VALUES (?, ?)", (&list.pubkey, list.to_json()))
            .map(drop)
    }

    /// Checks, once, the seals that a version before 4 kept without its verdict on them.
    pub(super) fn note_seals(&self) -> Result<()> {
        let sql = "SELECT event, rowid FROM evidence WHERE is_sealed IS NULL";
        for (event, row) in
            self.select(sql, [], |row| Ok((first_event(row)?, row.get::<_, i64>(1)?)))?
        {
            let is_sealed = Binding::of(&event, None).is_ok_and(|binding| binding.seal.is_some());
            self.change("UPDATE evidence SET is_sealed = ? WHERE rowid = ?", (is_sealed, row))?;
        }
        Ok(())
    }
}

fn columns(key: PublicKey, pin: Pin) -> [Option<String>; 3] {
    [Some(key.0), pin.root().map(|root| root.0), pin.master().map(|master| master.0)]
        .map(|key| key.map(hex::encode))
}

fn pin(row: &Row) -> rusqlite::Result<(PublicKey, Pin)> {
    let key = |at| Ok::<_, rusqlite::Error>(row.get_ref(at)?.as_str_or_null()?.and_then(lower_hex));
    let pin = Pin::new(key(1)?.map(RootKey), key(2)?.map(PublicKey));
    key(0)?.map(PublicKey).zip(pin).ok_or(rusqlite::Error::InvalidColumnType(
        0,
        "pin".into(),
        Type::Text,
    ))
}
