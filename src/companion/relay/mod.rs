//! The only code that touches the network. It contacts the servers that it is given, and no others.

mod address;
mod connection;
pub mod practice;
pub mod reply;
mod socket;
mod web;

use std::{thread, time::Duration};

pub use self::{
    address::{AddressError, Proxy, RelayUrl, WebUrl},
    connection::Connection,
    web::{Web, WebError},
};
use super::hot_key::Signatory;
use crate::protocol::text::inert;

const MAX_RELAYS: usize = 64;
const TIMEOUT: Duration = Duration::from_secs(10);
const PROXY_TIMEOUT: Duration = Duration::from_secs(30);

/// The relays to use, and how to reach them.
pub struct Relays {
    pub urls: Vec<RelayUrl>,
    pub proxy: Option<Proxy>,
    /// For each connection and each answer.
    pub timeout: Duration,
    /// The key that answers a relay which demands a login (NIP-42). With none, it is not answered.
    pub login: Option<Box<Signatory>>,
}

#[derive(Debug, thiserror::Error)]
#[error("that makes over {MAX_RELAYS} relays, which is the limit. Three to five are enough")]
pub struct TooMany;

impl Relays {
    pub fn new(given: Vec<RelayUrl>, proxy: Option<Proxy>) -> Result<Self, TooMany> {
        let mut urls = Vec::new();
        for url in given {
            if !urls.contains(&url) {
                urls.push(url);
            }
        }
        let timeout = if proxy.is_some() { PROXY_TIMEOUT } else { TIMEOUT };
        (urls.len() <= MAX_RELAYS)
            .then_some(Self { urls, proxy, timeout, login: None })
            .ok_or(TooMany)
    }
}

/// A relay's words in it are made harmless when shown.
#[derive(Debug, Clone, thiserror::Error)]
pub enum RelayError {
    #[error("cannot connect: {}", inert(.0, 200))]
    Unreachable(String),
    #[error("cannot connect through the proxy: {}. Check that it is running", inert(.0, 200))]
    Proxy(String),
    #[error("an onion address needs Tor. Add --proxy 127.0.0.1:9050")]
    NeedsProxy,
    #[error("no answer in time. A longer --timeout may help")]
    Timeout,
    #[error("the connection broke: {}", inert(.0, 200))]
    Broken(String),
    #[error("it sends more than was asked for")]
    Flood,
    #[error("it holds more events on this than can be paged through")]
    Crowded,
    #[error(
        "refused: {}{}",
        inert(.0, 200), if .0.starts_with("auth-required") { ". It wants a login: see --auth" } else { "" }
    )]
    Refused(String),
}

impl RelayError {
    /// Whether the relay may still answer another question.
    pub fn spares_connection(&self) -> bool {
        matches!(self, Self::Refused(_) | Self::Crowded)
    }

    pub fn as_shortfall(&self, url: &RelayUrl) -> String {
        format!("The answer may be incomplete. {url}: {self}.")
    }
}

/// Does the same work for every item at once, so that a slow relay holds up no other.
pub fn all_at_once<I: Send, T: Send>(
    items: impl IntoIterator<Item = I>,
    work: impl Fn(I) -> T + Sync,
) -> Vec<T> {
    thread::scope(|scope| {
        let threads: Vec<_> = items.into_iter().map(|item| scope.spawn(|| work(item))).collect();
        let results = threads.into_iter().map(|thread| thread.join());
        results
            .map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}
