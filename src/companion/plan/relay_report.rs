//! Which relay was last seen to serve which of the user's own events.

use std::collections::BTreeMap;

use coldseal_protocol::{account_data::Slot, event::Event};
use serde::{Deserialize, Serialize};

use crate::plan::account::Survey;

#[derive(Default, Serialize, Deserialize)]
pub struct RelayReport(BTreeMap<String, RelayFacts>);

#[derive(Default, Serialize, Deserialize)]
struct RelayFacts {
    /// By the name of each [`Subject`] that it was asked for: the date of the newest version that
    /// it serves, if it serves one.
    served: BTreeMap<String, Option<u64>>,
    /// When it last answered about the user's keys.
    answered_at: Option<u64>,
    /// Whether the relay failed the last time that it was asked about the user's keys.
    has_failed: bool,
    /// Whether it took an epoch's event, and refused its keepsake, which a stranger's key signs.
    #[serde(default)]
    refuses_strangers: bool,
}

/// Something that a relay should serve.
pub struct Subject {
    name: String,
    created_at: u64,
}

/// How a relay fared the last time that it was asked about the user's keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contact {
    NeverAsked,
    Answered,
    /// With the time at which it last answered, if it ever did.
    Failed(Option<u64>),
}

impl Subject {
    /// This very event.
    pub fn event(event: &Event) -> Self {
        Self { name: event.id.clone().unwrap_or_default(), created_at: 0 }
    }

    /// This version of a profile or a list, or any later one.
    pub fn list(event: &Event) -> Self {
        let name = Slot::of(event).map(|slot| slot.name).unwrap_or_default();
        Self {
            name: format!("{}:{}:{name}", event.kind, event.pubkey),
            created_at: event.created_at,
        }
    }
}

impl RelayReport {
    /// Whether the relay serves the subject, or `None` if it has never answered about it.
    pub fn finding(&self, relay: &str, subject: &Subject) -> Option<bool> {
        Some(*self.0.get(relay)?.served.get(&subject.name)? >= Some(subject.created_at))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn serves(&self, relay: &str, subject: &Subject) -> bool {
        self.finding(relay, subject) == Some(true)
    }

    pub(crate) fn contact(&self, relay: &str) -> Contact {
        match self.0.get(relay) {
            Some(RelayFacts { has_failed: true, answered_at, .. }) => Contact::Failed(*answered_at),
            Some(RelayFacts { answered_at: Some(_), .. }) => Contact::Answered,
            _ => Contact::NeverAsked,
        }
    }

    pub fn note(&mut self, relay: &str, subject: Subject, is_served: bool) {
        let facts = self.0.entry(relay.into()).or_default();
        facts.served.insert(subject.name, is_served.then_some(subject.created_at));
    }

    /// Whether the relay is likely to refuse the new key of a rescue.
    pub fn refuses_strangers(&self, relay: &str) -> bool {
        self.0.get(relay).is_some_and(|facts| facts.refuses_strangers)
    }

    pub(crate) fn note_strangers(&mut self, relay: &str, are_refused: bool) {
        self.0.entry(relay.into()).or_default().refuses_strangers = are_refused;
    }

    /// What a relay served before it failed stays on record.
    pub(crate) fn note_contact(&mut self, relay: &str, has_answered: bool, now: u64) {
        let facts = self.0.entry(relay.into()).or_default();
        facts.has_failed = !has_answered;
        if has_answered {
            facts.answered_at = Some(now);
        }
    }

    /// Notes what each relay of a survey has of the active key's lists, and of these other events.
    pub(crate) fn note_survey(&mut self, survey: &Survey, others: &[&Event]) {
        for relay in survey.relays() {
            for slot in survey.slots() {
                let versions = survey.versions(slot, survey.account.active.pubkey);
                let mut events = versions.iter().map(|version| &version.event);
                let served =
                    events.clone().find(|one| survey.is_served_by(relay, one) == Some(true));
                if let Some(event) = served.or(events.next())
                    && let Some(is_served) = survey.is_served_by(relay, event)
                {
                    self.note(relay, Subject::list(event), is_served);
                }
            }
            for event in others {
                if let Some(is_served) = survey.is_served_by(relay, event) {
                    self.note(relay, Subject::event(event), is_served);
                }
            }
        }
    }
}
