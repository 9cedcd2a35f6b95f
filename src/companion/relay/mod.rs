//! The only code that touches the network. It contacts the servers that it is given, and no others.

mod address;
mod chosen;
mod connection;
mod error;
mod line;
pub mod practice;
pub mod reply;
mod socket;
mod switchboard;
mod web;

pub use self::{
    address::{AddressError, Proxy, RelayUrl, WebUrl},
    chosen::{Login, Relays, TooMany},
    error::RelayError,
    line::{Line, Network},
    switchboard::Switchboard,
    web::{Web, WebError},
};
