//! Practice: a toy account on relays that exist only in memory. It needs no real key, and contacts
//! nothing.

mod pretend_signer;
mod toy_account;
mod toy_network;
mod toy_relay;

pub(crate) use self::toy_account::Practice;
#[cfg(test)]
pub(crate) use self::toy_network::ToySocket;
pub use self::toy_relay::ToyRelay;
