//! The flows, driven as a front end drives them, with the real signer and simulated servers.

mod network;
mod owner;
mod platform;
mod random_days;
mod situations;
mod truth;
