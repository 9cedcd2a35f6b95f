//! The backup file: the lineage, its proofs, the relays and the account's copy, as lines of JSON. Nothing in it
//! is secret. It can be far larger than memory, so it is written and read a piece at a time.

mod export;
mod file;
mod import;
mod setup;

pub use self::{
    export::{Exported, export_copy, export_own},
    file::{BackupFile, FileReader, read_events},
    import::{Imported, import, root_to_pair_with, roots_in},
    setup::SavedRelays,
};
