//! The relays to use, and how to reach them.

use std::{cell::RefCell, collections::BTreeSet, rc::Rc, time::Duration};

use coldseal_text::{Explain, Remedy, Result, ensure, t};

use crate::{
    host::Host,
    keys::EventSigner,
    relay::{Pause, Proxy, RelayUrl},
};

/// The follower's page checks a link at the same ones.
const WELL_KNOWN: [&str; 5] = [
    "wss://nos.lol",
    "wss://relay.primal.net",
    "wss://nostr.oxtr.dev",
    "wss://relay.nostr.net",
    "wss://nostr.mom",
];
const MAX_RELAYS: usize = 64;
const TIMEOUT: Duration = Duration::from_secs(10);
const PROXY_TIMEOUT: Duration = Duration::from_secs(30);

#[derive(Clone)]
pub struct Relays {
    pub(crate) host: Host,
    pub urls: Vec<RelayUrl>,
    /// The relays that are never contacted, even if the user's own relay list names them.
    pub(crate) skipped: Vec<RelayUrl>,
    pub(crate) proxy: Option<Proxy>,
    /// How long to wait for each connection and each answer.
    pub timeout: Duration,
    /// The key that answers a relay which demands a login (NIP-42). With none, it is not answered.
    pub login: Option<Rc<EventSigner>>,
    /// What would help with the failures so far. A verdict or a report has only their causes.
    pub remedies: Rc<RefCell<BTreeSet<Remedy>>>,
    /// Shows the user that a relay's rate limit is being waited out.
    pub on_pause: Rc<dyn Fn(Pause)>,
}

/// Well-known relays to suggest. They are never contacted unless the user chooses them.
pub fn well_known() -> Vec<RelayUrl> {
    WELL_KNOWN.iter().filter_map(|url| url.parse().ok()).collect()
}

/// Drops repeats, and refuses too many.
pub fn distinct_relays(given: Vec<RelayUrl>) -> Result<Vec<RelayUrl>> {
    let mut urls = Vec::new();
    for url in given {
        if !urls.contains(&url) {
            urls.push(url);
        }
    }
    ensure!(urls.len() <= MAX_RELAYS, t!("relay-too-many", max_relays = MAX_RELAYS));
    Ok(urls)
}

impl Relays {
    pub fn none(host: &Host) -> Self {
        Self {
            host: host.clone(),
            urls: Vec::new(),
            skipped: Vec::new(),
            proxy: None,
            timeout: TIMEOUT,
            login: None,
            remedies: Rc::default(),
            on_pause: Rc::new(drop),
        }
    }

    pub fn new(host: &Host, urls: Vec<RelayUrl>, proxy: Option<Proxy>) -> Result<Self> {
        let timeout = if proxy.is_some() { PROXY_TIMEOUT } else { TIMEOUT };
        Ok(Self { urls: distinct_relays(urls)?, proxy, timeout, ..Self::none(host) })
    }

    /// Other relays, reached in the same way.
    pub(crate) fn with_urls(&self, urls: Vec<RelayUrl>) -> Result<Self> {
        Ok(Self { urls: distinct_relays(urls)?, ..self.clone() })
    }

    pub fn without(&self, skipped: &[RelayUrl]) -> Self {
        let urls = self.urls.iter().filter(|url| !skipped.contains(url)).cloned().collect();
        Self { urls, skipped: [&self.skipped, skipped].concat(), ..self.clone() }
    }

    pub(super) async fn wait_out(&self, pause: Pause) {
        let duration = pause.duration;
        (self.on_pause)(pause);
        self.host.clock.sleep(duration).await;
    }

    pub(crate) fn note_failure(&self, failure: &impl Explain) {
        self.remedies.borrow_mut().extend(failure.remedy());
    }
}
