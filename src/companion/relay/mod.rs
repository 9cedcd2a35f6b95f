//! The only code that touches the network. It contacts the servers that it is given, and no others.

mod address;
mod chosen;
mod connection;
mod error;
pub mod message;
#[cfg(feature = "companion")]
pub mod practice;
mod relay_client;
#[cfg(feature = "companion")]
mod rpc_channel;
#[cfg_attr(not(feature = "companion"), path = "socket.browser.rs")]
mod socket;
#[cfg_attr(not(feature = "companion"), path = "web.browser.rs")]
mod web;

#[cfg(feature = "companion")]
pub use self::rpc_channel::RpcChannel;
pub use self::{
    address::{AddressError, Proxy, RelayUrl, WebUrl},
    chosen::{Login, Relays, TooMany, well_known},
    error::{RelayError, WebError},
    relay_client::{RelayClient, RelayPool},
    web::Web,
};

/// From a web server, unless the caller names another limit.
const MAX_REPLY_BYTES: u64 = 64 << 10;

impl Web {
    pub async fn get(&self, base: &WebUrl, path: &str) -> Result<Vec<u8>, WebError> {
        self.get_up_to(base, path, MAX_REPLY_BYTES).await
    }
}
