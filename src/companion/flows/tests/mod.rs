//! The flows, driven as a front end drives them, with the real signer and simulated servers.

mod alarms;
mod followers;
mod network;
mod owner;
mod platform;
mod random_days;
mod rescues;
mod side_roads;
mod signer_app;
mod situations;
mod truth;
