//! Lists the network interfaces that are up. One whose state is unknown counts as up.

mod interface;
#[cfg_attr(not(target_os = "linux"), path = "listing.elsewhere.rs")]
mod listing;

#[cfg(target_os = "linux")]
pub use self::listing::is_blocked;
pub use self::{
    interface::{Interface, Medium},
    listing::{WIFI_REMEDY, how_to_disable, up},
};
