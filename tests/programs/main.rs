//! Both programs, run as their users run them.

mod ceremony;
mod formats;
mod gap;
mod interop;
mod mock;
mod relays;
mod room;
mod terminal;
mod vectors;
#[cfg(feature = "window")]
mod windows;
