//! Both programs, run as their users run them.

mod accounts;
mod alarms;
mod amend;
mod bounds;
mod bunker;
mod ceremony;
mod chain;
mod confinement;
mod copy;
mod devices;
mod faults;
mod followers;
mod formats;
mod gap;
mod guides;
mod interop;
mod mock;
mod moving;
mod paper;
mod recovery;
mod relays;
mod rescue;
mod rivals;
mod room;
mod second_opinion;
mod signer_app;
mod stamps;
mod stories;
mod terminal;
mod thief;
mod tree;
mod vectors;
mod verdicts;
mod watching;
#[cfg(feature = "window")]
mod windows;
