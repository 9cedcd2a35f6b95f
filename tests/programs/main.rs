//! Both programs, run as their users run them.

mod accounts;
mod bunker;
mod ceremony;
mod formats;
mod gap;
mod guides;
mod interop;
mod mock;
mod relays;
mod room;
mod terminal;
mod vectors;
#[cfg(feature = "window")]
mod windows;
