//! The small tables, whose rows the store reads and writes as text.

use coldseal_companion::store::{Row, Table};
use coldseal_text::Result;
use rusqlite::params_from_iter;

use super::database::Database;

#[derive(Clone, Copy)]
enum Column {
    /// Text, or a number that SQLite converts.
    Plain(&'static str),
    /// Empty text stands for NULL.
    Optional(&'static str),
    /// Bytes, as hex.
    Blob(&'static str),
}

fn layout(table: Table) -> (&'static str, &'static [Column]) {
    use Column::{Blob, Optional, Plain};
    match table {
        Table::Settings => ("settings", &[Plain("name"), Plain("value")]),
        Table::Relays => ("relays", &[Plain("url")]),
        Table::Requests => ("requests", &[Blob("cbor")]),
        Table::Proofs => ("proofs", &[Plain("event")]),
        Table::Adoption => ("adoption", &[Plain("event")]),
        Table::Outbox => {
            ("outbox", &[Plain("id"), Plain("event"), Optional("keepsake"), Plain("was_served")])
        }
        Table::OwnEvents => ("own_events", &[Plain("id")]),
        Table::Reported => {
            ("reported", &[Plain("identity"), Plain("subject"), Plain("is_condition")])
        }
        Table::DeviceNames => ("device_names", &[Plain("pubkey"), Plain("name")]),
        Table::RemoteSigners => ("remote_signers", &[Blob("address"), Blob("salt")]),
        Table::RelayLists => ("relay_lists", &[Plain("pubkey"), Plain("event")]),
        Table::LineageRelays => ("lineage_relays", &[Plain("pubkey"), Plain("url")]),
        Table::Promises => ("promises", &[Plain("id"), Plain("calendar"), Blob("proof")]),
        Table::Headers => ("headers", &[Plain("source"), Plain("height"), Blob("header")]),
    }
}

impl Column {
    fn name(self) -> &'static str {
        let (Self::Plain(name) | Self::Optional(name) | Self::Blob(name)) = self;
        name
    }

    /// SQL for its value as text.
    fn as_text(self) -> String {
        match self {
            Self::Plain(name) => format!("CAST({name} AS TEXT)"),
            Self::Optional(name) => format!("coalesce({name}, '')"),
            Self::Blob(name) => format!("lower(hex({name}))"),
        }
    }

    /// SQL for its value, given a parameter of text.
    fn parameter(self) -> &'static str {
        match self {
            Self::Plain(_) => "?",
            Self::Optional(_) => "nullif(?, '')",
            Self::Blob(_) => "unhex(?)",
        }
    }
}

fn list<T: AsRef<str>>(columns: &[Column], sql: impl Fn(Column) -> T) -> String {
    Vec::from_iter(columns.iter().map(|&column| sql(column).as_ref().to_owned())).join(", ")
}

/// A condition that these columns equal the parameters.
fn matching(columns: &[Column]) -> String {
    match columns {
        [] => "true".into(),
        _ => format!("({}) = ({})", list(columns, Column::name), list(columns, Column::parameter)),
    }
}

pub fn select(database: &Database, table: Table, prefix: &[&str]) -> Result<Vec<Row>> {
    let (name, columns) = layout(table);
    let (values, condition) = (list(columns, Column::as_text), matching(&columns[..prefix.len()]));
    let sql = format!("SELECT {values} FROM {name} WHERE {condition} ORDER BY rowid");
    // Decode lossily, so that invalid UTF-8 spoils only its own row when that is parsed.
    let text = |row: &rusqlite::Row, at| {
        Ok(String::from_utf8_lossy(row.get_ref(at)?.as_bytes_or_null()?.unwrap_or_default()).into())
    };
    let read = |row: &rusqlite::Row| (0..columns.len()).map(|at| text(row, at)).collect();
    database.select(&sql, params_from_iter(prefix), read)
}

/// A row that is updated keeps its place in the order.
pub fn put(database: &Database, table: Table, row: &[&str]) -> Result<()> {
    let (name, columns) = layout(table);
    let values = list(columns, Column::parameter);
    let update = list(columns, |column| format!("{0} = excluded.{0}", column.name()));
    let sql = format!("INSERT INTO {name} VALUES ({values}) ON CONFLICT DO UPDATE SET {update}");
    database.change(&sql, params_from_iter(row))
}

pub fn delete(database: &Database, table: Table, prefix: &[&str]) -> Result<()> {
    let (name, columns) = layout(table);
    let sql = format!("DELETE FROM {name} WHERE {}", matching(&columns[..prefix.len()]));
    database.change(&sql, params_from_iter(prefix))
}
