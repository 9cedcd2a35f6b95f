//! The judge's memory, read a piece at a time.

use coldseal_judge::{Dismissal, MemoryUpdate, Pin, Pins, Query, Record, Topic, Trust};
use coldseal_protocol::{
    binding::Binding,
    event::{DM_RELAYS_KIND, Event, LINEAGE_KIND},
    keys::{PublicKey, RootKey, lower_hex, to_hex},
    timestamp::proof_in,
    tree::Link,
};
use coldseal_text::Result;
use rusqlite::{Row, types::Type};

use super::database::{Database, unreadable};

const PINS_BY_ROOT: &str =
    "SELECT pubkey, root, master, is_from_file, pinned_at FROM pins WHERE root = ?";
const PINS_BY_KEY: &str =
    "SELECT pubkey, root, master, is_from_file, pinned_at FROM pins WHERE pubkey = ?";

pub fn choices(database: &Database) -> Result<Trust> {
    let choices = database.select("SELECT pubkey, root, master FROM choices", [], pin)?;
    let dismissal = |row: &Row| {
        let (key, rival) = pin(row)?;
        Ok(Dismissal { key, rival, was_leading: row.get(3)? })
    };
    let sql = "SELECT pubkey, root, master, was_leading FROM dismissals";
    Ok(Trust {
        dismissed: database.select(sql, [], dismissal)?,

        choices: choices.into_iter().collect(),
        ..Trust::default()
    })
}

pub fn recall(database: &Database, queries: &[Query]) -> Result<(Vec<Record>, Trust)> {
    let (mut records, mut trust) = (Vec::new(), Trust::default());
    for query in queries {
        let subject = [to_hex(&query.subject)];
        let sql = match query.topic {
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
        let record = |row: &Row| Ok(Record { event: first_event(row)?, is_sealed: row.get(1)? });
        records.extend(database.select_readable(sql, subject.clone(), record)?);
        match query.topic {
            Topic::Lineage => read_pins(database, PINS_BY_ROOT, subject, &mut trust)?,
            Topic::Signed => {
                read_pins(database, PINS_BY_KEY, subject.clone(), &mut trust)?;
                read_masters(database, subject, &mut trust)?;
            }
            _ => {}
        }
    }
    Ok((records, trust))
}

fn read_pins(
    database: &Database,
    sql: &str,
    subject: [String; 1],
    trust: &mut Trust,
) -> Result<()> {
    let read = |row: &Row| Ok((pin(row)?, row.get(3)?, row.get::<_, Option<i64>>(4)?));
    for ((key, pin), is_from_file, time) in database.select(sql, subject, read)? {
        pins_of(trust, is_from_file).add(key, pin, time.map(i64::cast_unsigned));
    }
    Ok(())
}

fn read_masters(database: &Database, key: [String; 1], trust: &mut Trust) -> Result<()> {
    let sql = "SELECT pubkey, NULL, master, is_from_file FROM master_pins WHERE pubkey = ?";
    for ((key, pin), is_from_file) in
        database.select(sql, key, |row| Ok((pin(row)?, row.get(3)?)))?
    {
        if let Some(master) = pin.master() {
            pins_of(trust, is_from_file).add_master(key, master);
        }
    }
    Ok(())
}

pub fn remember(
    database: &Database,
    MemoryUpdate { kept, superseded, from_relays, from_files }: &MemoryUpdate,
) -> Result<()> {
    for event in superseded {
        let sql = "DELETE FROM evidence WHERE pubkey = ? AND event = ?";
        database.change(sql, (&event.pubkey, event.to_json()))?;
    }
    for Record { event, is_sealed } in kept {
        keep(database, event, *is_sealed)?;
    }
    keep_pins(database, from_relays, false)?;
    keep_pins(database, from_files, true)
}

fn keep_pins(
    database: &Database,
    Pins { pins, pinned_at, masters }: &Pins,
    is_from_file: bool,
) -> Result<()> {
    for (&key, &pin) in pins {
        let time = pinned_at.get(&key).map(|time| time.cast_signed());
        let [key, root, master] = columns(key, pin);
        let sql = "INSERT OR IGNORE INTO pins VALUES (?, ?, ?, ?, ?)";
        database.change(sql, (key, root, master, is_from_file, time))?;
    }
    for (key, master) in masters {
        let sql = "INSERT OR IGNORE INTO master_pins VALUES (?, ?, ?)";
        database.change(sql, (key.to_string(), master.to_string(), is_from_file))?;
    }
    Ok(())
}

fn keep(database: &Database, event: &Event, is_sealed: bool) -> Result<()> {
    let (author, json) = (&event.pubkey, event.to_json());
    if event.kind == LINEAGE_KIND {
        let sql = "INSERT OR IGNORE INTO evidence VALUES (?, ?, ?, ?)";
        database.change(sql, (event.values("root").next(), author, json, is_sealed))?;
    } else if event.kind == DM_RELAYS_KIND {
        database.change("INSERT OR IGNORE INTO lists VALUES (?, ?)", (author, json))?;
    } else if let Some(link) = Link::unchecked(event) {
        let sql = "INSERT OR IGNORE INTO links VALUES (?, ?, ?)";
        database.change(sql, (author, link.target.to_string(), json))?;
    } else if let Some(proof) = proof_in(event) {
        let sql = "INSERT OR IGNORE INTO attestations VALUES (?, ?)";
        database.change(sql, (hex::encode(proof.digest), json))?;
    }
    Ok(())
}

pub fn set_choices(database: &Database, trust: &Trust) -> Result<()> {
    database.change("DELETE FROM dismissals", [])?;
    for &Dismissal { key, rival, was_leading } in &trust.dismissed {
        let [key, root, master] = columns(key, rival);
        let sql = "INSERT INTO dismissals VALUES (?, ?, ?, ?)";
        database.change(sql, (key, root, master, was_leading))?;
    }
    database.change("DELETE FROM choices", [])?;
    trust.choices.iter().try_for_each(|(&key, &pin)| {
        database.change("INSERT INTO choices VALUES (?, ?, ?)", columns(key, pin))
    })
}

/// Fills in `is_sealed` for the evidence that was stored before schema version 4.
pub fn note_seals(database: &Database) -> Result<()> {
    let sql = "SELECT event, rowid FROM evidence WHERE is_sealed IS NULL";
    for (event, row) in
        database.select(sql, [], |row| Ok((first_event(row)?, row.get::<_, i64>(1)?)))?
    {
        let is_sealed = Binding::of(&event, None).is_ok_and(|binding| binding.seal.is_some());
        database.change("UPDATE evidence SET is_sealed = ? WHERE rowid = ?", (is_sealed, row))?;
    }
    Ok(())
}

fn pins_of(trust: &mut Trust, is_from_file: bool) -> &mut Pins {
    if is_from_file { &mut trust.from_files } else { &mut trust.from_relays }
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

fn first_event(row: &Row) -> rusqlite::Result<Event> {
    serde_json::from_str(row.get_ref(0)?.as_str()?).map_err(unreadable)
}
