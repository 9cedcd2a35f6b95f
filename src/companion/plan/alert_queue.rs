//! The alerts that were raised, and where each has been delivered.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{alert_kind::Kind, alerts::Alert};

const MAX_QUEUED: usize = 200;

/// A way by which an alert reaches someone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Channel {
    /// What a command prints, or a screen shows once.
    Output,
    Notification,
    Post,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct QueuedAlert {
    pub kind: Kind,
    pub message: String,
    /// The id that confirms it, if it asks "Was that you?".
    pub question: Option<String>,
    subject: String,
    delivered: BTreeSet<Channel>,
}

/// The queue of one identity. Each channel gets each alert, whichever watcher raised it.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct AlertQueue {
    alerts: Vec<QueuedAlert>,
    /// The channels that have been used.
    channels: BTreeSet<Channel>,
}

impl From<&Alert> for QueuedAlert {
    fn from(Alert { kind, message, subject, question, .. }: &Alert) -> Self {
        Self {
            kind: *kind,
            message: message.clone(),
            question: question.clone(),
            subject: subject.clone(),
            delivered: BTreeSet::new(),
        }
    }
}

impl AlertQueue {
    /// Adds the `news`. A condition that has ended, or a question that was answered, is no longer
    /// among the `present` alerts, and is dropped.
    pub fn update(&mut self, present: &[String], news: &[Alert]) {
        let can_end = |alert: &QueuedAlert| alert.kind.is_condition() || alert.question.is_some();
        self.alerts.retain(|alert| !can_end(alert) || present.contains(&alert.subject));
        self.alerts.extend(news.iter().map(QueuedAlert::from));
        while self.alerts.len() > MAX_QUEUED {
            // A flood of alerts must not push out the first of them.
            let delivered = self.alerts.iter().position(|alert| !alert.delivered.is_empty());
            self.alerts.remove(delivered.unwrap_or(MAX_QUEUED / 2));
        }
    }

    /// What a channel has yet to get. A new channel does not get what another has had already.
    pub fn waiting_for(&mut self, channels: &[Channel]) -> Vec<(Channel, QueuedAlert)> {
        for &channel in channels {
            if self.channels.insert(channel) {
                for alert in self.alerts.iter_mut().filter(|alert| !alert.delivered.is_empty()) {
                    alert.delivered.insert(channel);
                }
            }
        }
        let pairs = channels
            .iter()
            .flat_map(|&channel| self.alerts.iter().map(move |alert| (channel, alert)));
        // Relays come and go all day, which is no reason to wake anyone.
        let is_for = |channel, alert: &QueuedAlert| {
            channel == Channel::Output || alert.kind != Kind::RelayFailed
        };
        pairs
            .filter(|&(channel, alert)| {
                is_for(channel, alert) && !alert.delivered.contains(&channel)
            })
            .map(|(channel, alert)| (channel, alert.clone()))
            .collect()
    }

    pub fn note_delivery(&mut self, delivered: &QueuedAlert, channel: Channel) {
        for alert in self.alerts.iter_mut().filter(|alert| alert.subject == delivered.subject) {
            alert.delivered.insert(channel);
        }
    }
}
