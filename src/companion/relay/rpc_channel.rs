//! Talks to another client through several relays at once, of which any may fail.

use std::{cell::RefCell, time::Duration};

use coldseal_protocol::{discovery::Filter, event::Event};
use futures::{
    future::{join_all, select_ok},
    lock::Mutex,
};

use crate::relay::{RelayError, RelayUrl, Relays, connection::Connection};

pub struct RpcChannel {
    relays: Relays,
    /// What the other client's messages match.
    filters: [Filter; 1],
    /// One for each relay. They stay open between calls, so that no answer is missed.
    connections: Mutex<Vec<Option<Connection>>>,
}

impl RpcChannel {
    /// There must be a relay.
    pub fn new(relays: Relays, filter: Filter) -> Self {
        let connections = Mutex::new(relays.urls.iter().map(|_| None).collect());
        Self { relays, filters: [filter], connections }
    }

    pub(crate) fn has_several_relays(&self) -> bool {
        self.relays.urls.len() > 1
    }

    /// Subscribes, and returns the relays at which an answer would be heard.
    pub(crate) async fn ready_relays(&self) -> Result<Vec<RelayUrl>, RelayError> {
        let Relays { host, urls, timeout, .. } = &self.relays;
        let mut connections = self.connections.lock().await;
        let attempts = urls.iter().zip(connections.iter_mut()).map(async |(url, slot)| {
            let subscribed = host.within(*timeout, self.subscribe(url, slot)).await;
            subscribed.unwrap_or(Err(RelayError::Timeout)).map(|_| url.clone())
        });
        let outcomes = join_all(attempts).await;
        match outcomes.iter().any(Result::is_ok) {
            true => Ok(outcomes.into_iter().flatten().collect()),
            false => outcomes.into_iter().collect(),
        }
    }

    /// Sends the request, if there is one, to every relay. Then it waits for an event that `accept`
    /// takes as the answer. It fails early only if every relay has.
    pub async fn call<T>(
        &self,
        request: Option<&Event>,
        patience: Duration,
        accept: impl FnMut(&Event) -> Option<T>,
    ) -> Result<T, RelayError> {
        let accept = RefCell::new(accept);
        let accept = |event: &Event| accept.borrow_mut()(event);
        let mut connections = self.connections.lock().await;
        let attempts = self.relays.urls.iter().zip(connections.iter_mut()).map(|(url, slot)| {
            Box::pin(async {
                // A relay may have closed the connection while it was idle.
                let was_open = slot.is_some();
                match self.call_at(url, slot, request, &accept).await {
                    Err(RelayError::Broken(_)) if was_open => {
                        self.call_at(url, slot, request, &accept).await
                    }
                    outcome => outcome,
                }
            })
        });
        let first = self.relays.host.within(patience, select_ok(attempts)).await;
        first.unwrap_or(Err(RelayError::Timeout)).map(|(answer, _)| answer)
    }

    async fn call_at<T>(
        &self,
        url: &RelayUrl,
        slot: &mut Option<Connection>,
        request: Option<&Event>,
        accept: &impl Fn(&Event) -> Option<T>,
    ) -> Result<T, RelayError> {
        let outcome: Result<T, RelayError> = async {
            let connection = self.subscribe(url, slot).await?;
            if let Some(request) = request {
                connection.send_to_client(request).await?;
            }
            loop {
                let events = connection.next_events().await?;
                // A refusal and an answer can arrive together, and the caller may want either.
                let mut events = events.into_iter();
                if let Some(answer) = events.find_map(|event| accept(&event)) {
                    connection.requeue(events);
                    return Ok(answer);
                }
            }
        }
        .await;
        if outcome.as_ref().is_err_and(|failure| !failure.is_refusal()) {
            *slot = None;
        }
        outcome
    }

    async fn subscribe<'c>(
        &self,
        url: &RelayUrl,
        slot: &'c mut Option<Connection>,
    ) -> Result<&'c mut Connection, RelayError> {
        let connection = match slot {
            Some(connection) => connection,
            None => slot.insert(Connection::open(url, &self.relays).await?),
        };
        if !connection.holds(&self.filters) {
            connection.hold(&self.filters).await?;
        }
        Ok(connection)
    }
}
