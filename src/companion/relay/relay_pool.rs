//! The clients of all relays that one piece of work asks.

use coldseal_judge::Search;
use coldseal_protocol::discovery::Filter;
use futures::future::join_all;

use crate::{
    plan::RelayReply,
    relay::{Progress, RelayClient, Relays},
};

pub struct RelayPool<'r> {
    pub relays: &'r Relays,
    pub clients: Vec<RelayClient<'r>>,
    /// Clients for the relays that the user's own relay list adds. Only a survey opens them.
    pub own_clients: Vec<RelayClient<'r>>,
}

impl<'r> RelayPool<'r> {
    /// A pool with a client for each chosen relay.
    pub fn new(relays: &'r Relays) -> Self {
        let clients = relays.urls.iter().map(|url| RelayClient::new(url, relays)).collect();
        Self { relays, clients, own_clients: Vec::new() }
    }

    pub(crate) fn all_clients(&mut self) -> impl Iterator<Item = &mut RelayClient<'r>> {
        self.clients.iter_mut().chain(&mut self.own_clients)
    }

    /// Asks every relay the same. A filter with a limit is asked once, and one without is paged.
    pub async fn ask(&mut self, filters: &[Filter]) -> Vec<RelayReply> {
        join_all(self.all_clients().map(|client| client.ask(filters))).await
    }

    /// Runs each relay's search to its end.
    pub async fn run(&mut self, searches: &mut [Search], progress: &Progress) {
        let pairs =
            self.all_clients().zip(searches).filter(|(_, search)| search.batches_left() > 0);
        join_all(pairs.map(|(client, search)| client.run(search, progress))).await;
    }
}
