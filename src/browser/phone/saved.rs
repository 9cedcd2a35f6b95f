//! The phone's store as IndexedDB holds it. `docs/formats.md` describes each version.

use std::{collections::BTreeMap, rc::Rc};

use async_trait::async_trait;
use coldseal_companion::{
    store,
    store::{Archive, MemoryStorage, OutboxEntry, Row, Table, Tables},
};
use coldseal_judge::Memory;
use coldseal_protocol::event::Event;
use coldseal_text::{Problem, Result, bail, t};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::{
    messages::{Changes, PageRequest, Saved},
    page::Page,
};

const VERSION: u32 = 3;

#[derive(Deserialize)]
struct AnyVersion {
    version: u32,
}

/// Version 2 has the same fields, and no archive beside them.
#[derive(Serialize, Deserialize)]
struct Current {
    version: u32,
    rows: BTreeMap<Table, Vec<Row>>,
    memory: Memory,
}

#[derive(Deserialize)]
struct Version1 {
    settings: BTreeMap<String, String>,
    relays: Vec<String>,
    requests: Vec<String>,
    proofs: Vec<Event>,
    adoption: Option<Event>,
    outbox: Vec<OutboxEntry>,
    own_events: Vec<String>,
    reported: Vec<(String, String, bool)>,
    promises: Vec<Row>,
    memory: Memory,
}

struct PageArchive(Rc<Page>);

#[async_trait(?Send)]
impl Archive for PageArchive {
    async fn get(&self, keys: Vec<String>) -> Result<Vec<String>> {
        parse(&self.0.ask(PageRequest::GetArchived { keys }).next().await?)
    }

    async fn range(
        &self,
        prefix: &str,
        after: &str,
        limit: usize,
    ) -> Result<Vec<(String, String)>> {
        parse(
            &self
                .0
                .ask(PageRequest::ListArchived {
                    prefix: prefix.into(),
                    after: after.into(),
                    limit,
                })
                .next()
                .await?,
        )
    }
}

pub fn open(Saved { tables, copy }: Saved, page: &Rc<Page>) -> Result<MemoryStorage> {
    let archive = Rc::new(PageArchive(page.clone()));
    let Some(json) = tables else {
        return Ok(MemoryStorage::new(Tables::default(), copy, archive));
    };
    let Current { rows, memory, .. } = match parse::<AnyVersion>(&json)?.version {
        1 => parse::<Version1>(&json)?.into(),
        2 | VERSION => parse(&json)?,
        version => bail!(t!("store-too-new-in-browser", version, known = VERSION)),
    };
    let is_whole =
        |(table, rows): (&Table, &Vec<Row>)| rows.iter().all(|row| row.len() == table.columns());
    if !rows.iter().all(is_whole) {
        return Err(damaged());
    }
    Ok(MemoryStorage::new(Tables { rows, memory }, copy, archive))
}

pub fn changes(storage: &MemoryStorage) -> Changes {
    let store::Changes { tables, copy } = storage.take_changes();
    let tables = tables.map(|Tables { rows, memory }| Current { version: VERSION, rows, memory });
    Changes {
        tables: tables.and_then(|tables| serde_json::to_string(&tables).ok()),
        copy: copy.at_hand,
        archive: copy.archive,
    }
}

pub fn damaged() -> Problem {
    Problem::new(t!("store-damaged-in-browser"))
}

fn parse<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(|_| damaged())
}

impl From<Version1> for Current {
    fn from(old: Version1) -> Self {
        let flag = |is_set: bool| u8::from(is_set).to_string();
        let column = |values: Vec<String>| values.into_iter().map(|value| vec![value]).collect();
        let entry = |OutboxEntry { event, keepsake, was_served }: OutboxEntry| {
            let keepsake = keepsake.as_ref().map(Event::to_json).unwrap_or_default();
            vec![event.id.clone().unwrap_or_default(), event.to_json(), keepsake, flag(was_served)]
        };
        let report =
            |(identity, subject, is_condition)| vec![identity, subject, flag(is_condition)];
        let rows = BTreeMap::from([
            (
                Table::Settings,
                old.settings.into_iter().map(|(name, value)| vec![name, value]).collect(),
            ),
            (Table::Relays, column(old.relays)),
            (Table::Requests, column(old.requests)),
            (Table::Proofs, column(old.proofs.iter().map(Event::to_json).collect())),
            (Table::Adoption, column(old.adoption.iter().map(Event::to_json).collect())),
            (Table::Outbox, old.outbox.into_iter().map(entry).collect()),
            (Table::OwnEvents, column(old.own_events)),
            (Table::Reported, old.reported.into_iter().map(report).collect()),
            (Table::Promises, old.promises),
        ]);
        Self { version: VERSION, rows, memory: old.memory }
    }
}
