//! The network links that are up. One that is in doubt counts.

#[cfg_attr(not(target_os = "linux"), path = "finding.elsewhere.rs")]
mod finding;
mod link;

#[cfg(target_os = "linux")]
pub use self::finding::is_blocked;
pub use self::{
    finding::{WIFI_REMEDY, how_to_end, up},
    link::{Interface, Medium},
};
