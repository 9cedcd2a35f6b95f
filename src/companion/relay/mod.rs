//! Talks to relays and web servers through the host's transport. It contacts the servers that it
//! is given, and no others.

mod address;
mod connection;
mod error;
pub mod message;
mod progress;
mod rate_limit;
mod relay_client;
mod relay_pool;
mod relays;
mod rpc_channel;
mod web;

pub use self::{
    address::{AddressError, Proxy, RelayUrl, WebUrl},
    error::{RelayError, WebError},
    progress::Progress,
    rate_limit::Pause,
    relays::{Relays, well_known},
};
pub(crate) use self::{
    relay_client::RelayClient, relay_pool::RelayPool, relays::distinct_relays,
    rpc_channel::RpcChannel, web::Web,
};
