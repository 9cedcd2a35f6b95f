//! A relay on loopback, for the demo and for practice.

use std::net::Ipv4Addr;

use coldseal_text::{Context, Problem, Result};
use nostr_relay_builder::{LocalRelay, RelayBuilder};

use super::RelayUrl;

/// rust-nostr's relay, in a thread that lasts as long as the program.
pub fn start() -> Result<RelayUrl> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let url = runtime.block_on(async {
        let relay = LocalRelay::new(RelayBuilder::default().addr(Ipv4Addr::LOCALHOST.into()));
        relay
            .run()
            .await
            .ok()
            .context("cannot start a relay on loopback. Check that loopback is up")?;
        Ok::<_, Problem>((relay.url().await, relay))
    });
    let (url, relay) = url?;
    std::thread::spawn(move || {
        let _alive = relay;
        runtime.block_on(std::future::pending::<()>());
    });
    Ok(url.as_str().parse()?)
}
