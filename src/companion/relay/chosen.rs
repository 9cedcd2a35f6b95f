//! The relays to use, and how to reach them.

use std::{sync::Arc, time::Duration};

use coldseal_text::{Explain, t};

use super::address::{Proxy, RelayUrl};
use crate::protocol::{event::Event, keys::PublicKey};

const WELL_KNOWN: [&str; 3] = ["wss://nos.lol", "wss://relay.primal.net", "wss://nostr.mom"];
const MAX_RELAYS: usize = 64;
const TIMEOUT: Duration = Duration::from_secs(10);
const PROXY_TIMEOUT: Duration = Duration::from_secs(30);

#[derive(Clone)]
pub struct Relays {
    pub urls: Vec<RelayUrl>,
    /// Those that are not contacted, even if the user's own relay list names them.
    pub skipped: Vec<RelayUrl>,
    pub proxy: Option<Proxy>,
    /// For each connection and each answer.
    pub timeout: Duration,
    /// The key that answers a relay which demands a login (NIP-42). With none, it is not answered.
    pub login: Option<Arc<dyn Login>>,
}

/// A key that can sign a login.
pub trait Login: Send + Sync {
    fn pubkey(&self) -> PublicKey;
    fn sign(&self, event: Event) -> Result<Event, String>;
}

#[derive(Debug, thiserror::Error)]
#[error("{}", t!("relay-too-many", max_relays = MAX_RELAYS))]
pub struct TooMany;

impl Explain for TooMany {}

/// They are offered, and never contacted unless the user chooses them.
pub fn well_known() -> Vec<RelayUrl> {
    WELL_KNOWN.iter().filter_map(|url| url.parse().ok()).collect()
}

impl Relays {
    pub fn none() -> Self {
        Self { urls: Vec::new(), skipped: Vec::new(), proxy: None, timeout: TIMEOUT, login: None }
    }

    pub fn new(given: Vec<RelayUrl>, proxy: Option<Proxy>) -> Result<Self, TooMany> {
        let mut urls = Vec::new();
        for url in given {
            if !urls.contains(&url) {
                urls.push(url);
            }
        }
        let timeout = if proxy.is_some() { PROXY_TIMEOUT } else { TIMEOUT };
        (urls.len() <= MAX_RELAYS)
            .then_some(Self { urls, proxy, timeout, ..Self::none() })
            .ok_or(TooMany)
    }

    pub fn without(&self, skipped: &[RelayUrl]) -> Self {
        let urls = self.urls.iter().filter(|url| !skipped.contains(url)).cloned().collect();
        Self { urls, skipped: [&self.skipped, skipped].concat(), ..self.clone() }
    }
}
