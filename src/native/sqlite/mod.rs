//! The companion's storage in SQLite. `docs/formats.md` describes each table.

mod account_copy;
mod database;
mod judge_memory;
mod rows;
mod schema;
mod storage;

pub use self::storage::{open_store, open_store_to_read};
