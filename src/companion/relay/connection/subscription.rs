//! A subscription that stays open, while the connection does other work.

use coldseal_protocol::{discovery::Filter, event::Event};
use serde_json::{Value, json};

use crate::relay::{
    RelayError,
    connection::{Connection, Held, held::NAME, login::wants_login},
    message::RelayMessage,
};

impl Connection {
    pub fn holds(&self, filters: &[Filter]) -> bool {
        self.held.filters == filters
    }

    /// Subscribes, in place of any earlier subscription. What the relay has stored is passed over.
    pub async fn hold(&mut self, filters: &[Filter]) -> Result<(), RelayError> {
        let head = [json!("REQ"), json!(NAME)].into_iter();
        let request: Value = head.chain(filters.iter().map(|filter| json!(filter))).collect();
        self.held = Held::default();
        self.renew_time();
        self.logging_in_if_refused(async |this| {
            this.send(&request).await?;
            this.wait_for(1, |reply| match reply {
                RelayMessage::End { subscription, .. } if subscription == NAME => Some(Ok(())),
                RelayMessage::Closed { subscription, reason } if subscription == NAME => {
                    Some(Err(RelayError::Refused(reason)))
                }
                _ => None,
            })
            .await
        })
        .await?;
        self.held = Held { filters: filters.into(), ..Held::default() };
        Ok(())
    }

    /// Sends an event for another client. Some relays give no verdict on those, so it is
    /// `next_events` that reports a refusal.
    pub(crate) async fn send_to_client(&mut self, event: &Event) -> Result<(), RelayError> {
        self.held.unconfirmed = Some(event.clone());
        self.renew_time();
        self.send_event("EVENT", event).await
    }

    /// Whether the relay has yet to accept what `send_to_client` sent last.
    pub(crate) fn has_unconfirmed(&self) -> bool {
        self.held.unconfirmed.is_some()
    }

    /// Queues events, so that `next_events` returns them again.
    pub(crate) fn requeue(&mut self, events: impl Iterator<Item = Event>) {
        self.held.events.extend(events);
    }

    /// Waits for the subscription's new events. None is lost if the future is dropped.
    pub(crate) async fn next_events(&mut self) -> Result<Vec<Event>, RelayError> {
        while self.held.events.is_empty() {
            if let Some(reason) = self.held.closed.take() {
                self.held.filters.clear();
                return Err(RelayError::Refused(reason));
            }
            match self.receive().await {
                Ok(Some(RelayMessage::Verdict { id, is_accepted, reason })) => {
                    let is_it = |sent: &mut Event| id.is_empty() || sent.id.as_ref() == Some(&id);
                    match self.held.unconfirmed.take_if(is_it) {
                        _ if is_accepted => {}
                        Some(event) if wants_login(&reason) => self.offer(&event).await?,
                        Some(_)
                            if !reason.starts_with("mute") && !reason.starts_with("duplicate") =>
                        {
                            return Err(RelayError::Refused(reason));
                        }
                        _ => {}
                    }
                }
                Ok(_) => {}
                Err(failure) => return Err(failure),
            }
        }
        self.held.bytes = 0;
        Ok(std::mem::take(&mut self.held.events))
    }
}
