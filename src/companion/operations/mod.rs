//! Each job of the companion, written once. Commands and flows call these alike, and each records
//! in the store what it achieved.

pub mod account_copy;
pub mod backup;
pub mod ceremony;
pub mod checklist;
pub mod clock;
pub mod event_requests;
pub mod find_account;
pub mod followers;
pub mod follows;
mod incidents;
pub mod lookup;
pub mod move_in;
pub mod publish;
pub mod put_back;
pub mod questions;
pub mod site_entry;
pub mod stamping;
pub mod status;
pub mod watch;
