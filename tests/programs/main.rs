//! Both programs, run as their users run them.

mod accounts;
mod bounds;
mod bunker;
mod ceremony;
mod chain;
mod confinement;
mod devices;
mod faults;
mod formats;
mod gap;
mod guides;
mod interop;
mod mock;
mod relays;
mod room;
mod second_opinion;
mod terminal;
mod thief;
mod tree;
mod vectors;
mod verdicts;
#[cfg(feature = "window")]
mod windows;
