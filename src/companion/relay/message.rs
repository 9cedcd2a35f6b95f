//! What a relay says.

use coldseal_protocol::{discovery::EoseHint, event::Event};
use serde_json::value::RawValue;

pub enum RelayMessage {
    Event { subscription: String, event: Event },
    End { subscription: String, hint: Option<EoseHint> },
    Closed { subscription: String, reason: String },
    Verdict { id: String, is_accepted: bool, reason: String },
    Notice(String),
    Challenge(String),
}

impl RelayMessage {
    /// `None` for what is malformed or of no interest.
    pub fn parse(json: &str) -> Option<Self> {
        // Fast path: nearly all messages are events, which can be parsed in one pass.
        if let Ok(("EVENT", subscription, event)) = serde_json::from_str(json) {
            return Some(Self::Event { subscription, event });
        }
        let items: Vec<&RawValue> = serde_json::from_str(json).ok()?;
        let text = |at: usize| serde_json::from_str::<String>(items.get(at)?.get()).ok();
        // strfry puts a word of its own before NIP-01's prefix.
        let reason = |at| text(at).map(|said| said.trim_start_matches("ERROR: ").to_owned());
        Some(match text(0)?.as_str() {
            "EVENT" => Self::Event {
                subscription: text(1)?,
                event: Event::from_relay(items.get(2)?.get()),
            },
            "EOSE" => {
                let hints = items.get(2).and_then(|hints| serde_json::from_str(hints.get()).ok());
                let has =
                    |hint| hints.as_ref().is_some_and(|hints: &Vec<&str>| hints.contains(&hint));
                let hint = has("more")
                    .then_some(EoseHint::More)
                    .or(has("finish").then_some(EoseHint::Finish));
                Self::End { subscription: text(1)?, hint }
            }
            "CLOSED" => {
                Self::Closed { subscription: text(1)?, reason: reason(2).unwrap_or_default() }
            }
            "OK" => Self::Verdict {
                id: text(1).unwrap_or_default(),
                is_accepted: items.get(2)?.get() == "true",
                reason: reason(3).unwrap_or_default(),
            },
            "NOTICE" => Self::Notice(reason(1)?),
            "AUTH" => Self::Challenge(text(1)?),
            _ => return None,
        })
    }
}
