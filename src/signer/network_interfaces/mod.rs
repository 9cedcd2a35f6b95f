//! The network links that are up. One that is in doubt counts.

mod interface;
#[cfg_attr(not(target_os = "linux"), path = "listing.elsewhere.rs")]
mod listing;

#[cfg(target_os = "linux")]
pub use self::listing::is_blocked;
pub use self::{
    interface::{Interface, Medium},
    listing::{WIFI_REMEDY, how_to_end, up},
};
