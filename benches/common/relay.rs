//! Runs rust-nostr's relay on loopback. It reads all of its events for each query, so its own cost
//! is not linear.

use nostr_relay_builder::{
    LocalRelay, RelayBuilder,
    prelude::{MemoryDatabase, MemoryDatabaseOptions, NostrDatabase},
};

/// Starts a relay that holds these events, and returns its URL.
pub fn start(events: Vec<nostr::Event>) -> String {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let relay = runtime.block_on(async {
        let database =
            MemoryDatabase::with_opts(MemoryDatabaseOptions { events: true, max_events: None });
        for event in &events {
            database.save_event(event).await.unwrap();
        }
        let relay =
            LocalRelay::new(RelayBuilder::default().addr([127, 0, 0, 1].into()).database(database));
        relay.run().await.unwrap();
        relay
    });
    let url = runtime.block_on(relay.url()).to_string();
    std::thread::spawn(move || (runtime.block_on(std::future::pending::<()>()), relay));
    url
}
