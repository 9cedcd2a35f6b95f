//! Handing queued alerts to the places where someone will see them.

use async_trait::async_trait;
use coldseal_text::{Explain, Problem, Result, bail, t};

use crate::{
    plan::alert_queue::{Channel, QueuedAlert},
    relay::{Relays, Web, WebError, WebUrl},
    store::Store,
};

/// An alert on its way out.
pub struct OutgoingAlert<'l> {
    pub alert: &'l QueuedAlert,
    /// The identity as the user named it.
    pub identity: String,
    /// The message, with the identity in front if several are watched. It is safe to show.
    pub text: String,
}

impl OutgoingAlert<'_> {
    /// The text for a notification, whose reader has no command at hand.
    pub fn text_with_way_on(&self) -> String {
        t!("alert-with-way-on", alert = self.text)
    }
}

#[async_trait(?Send)]
pub trait AlertSink {
    fn channel(&self) -> Channel;

    /// If it fails, the alert stays in the queue.
    async fn send(&self, outgoing: &OutgoingAlert<'_>) -> Result<()>;
}

/// Sends each alert as the body of an HTTP POST, as ntfy takes it.
pub struct HttpSink {
    web: Web,
    address: WebUrl,
}

impl HttpSink {
    /// It uses the proxy and the time-out of `relays`.
    pub fn new(relays: &Relays, address: WebUrl) -> Self {
        Self { web: Web::new(relays), address }
    }

    pub async fn post(&self, text: &str) -> Result<()> {
        match self.web.post(&self.address, "", ["Title", t!("alert-title")], text.as_bytes()).await
        {
            Ok(_) | Err(WebError::Status(200..300, _)) => Ok(()),
            // The address is not named, since whoever knows an ntfy topic can read it.
            Err(cause) => {
                bail!(Problem::new(t!("alert-post-failed", cause)).with_remedy(cause.remedy()))
            }
        }
    }
}

#[async_trait(?Send)]
impl AlertSink for HttpSink {
    fn channel(&self) -> Channel {
        Channel::Post
    }

    async fn send(&self, outgoing: &OutgoingAlert<'_>) -> Result<()> {
        self.post(&outgoing.text_with_way_on()).await
    }
}

/// What came of delivering a queue.
#[derive(Default)]
pub struct Deliveries {
    pub sent: usize,
    /// Each channel that failed, with the error.
    pub failures: Vec<(Channel, Problem)>,
}

/// Gives each sink what it has yet to get. An alert is noted as delivered only once the sink has
/// taken it, so a crash repeats one and loses none.
pub async fn deliver(
    store: &Store,
    queue: &str,
    sinks: &[Box<dyn AlertSink>],
    outgoing: impl Fn(&QueuedAlert) -> OutgoingAlert<'_>,
) -> Result<Deliveries> {
    let channels: Vec<_> = sinks.iter().map(|sink| sink.channel()).collect();
    let waiting = store.update_alert_queue(queue, |queue| queue.waiting_for(&channels))?;
    let mut deliveries = Deliveries::default();
    for sink in sinks {
        let channel = sink.channel();
        for (_, alert) in waiting.iter().filter(|(wanted, _)| *wanted == channel) {
            if let Err(failure) = sink.send(&outgoing(alert)).await {
                deliveries.failures.push((channel, failure));
                break;
            }
            store.update_alert_queue(queue, |queue| queue.note_delivery(alert, channel))?;
            deliveries.sent += 1;
        }
    }
    Ok(deliveries)
}
