//! The offline side, and the only code that holds the root.
//!
//! A request moves through types: `Request`, `Review`, `Approved`, `Response`. Only an `Approved`
//! can be signed, and only the `Review` that was shown can make one.

pub mod airgap;
pub mod apps;
pub mod backup;
pub mod ceremony;
pub mod export;
pub mod formats;
pub mod home;
pub mod ledger;
mod network_interfaces;
pub mod protection;
pub mod review;
pub mod root;
mod vault;

#[cfg(test)]
mod tests;
