//! A relay in memory (NIP-01), for practice, the demo and tests. It sends only stored events.

use std::cell::RefCell;

use coldseal_protocol::{discovery::Filter, event::Event};
use serde_json::{Value, json};

#[derive(Default)]
pub struct ToyRelay {
    events: RefCell<Vec<Event>>,
}

impl ToyRelay {
    /// The replies to one message of a client.
    pub fn answer(&self, message: &str) -> Vec<String> {
        let items: Vec<Value> = serde_json::from_str(message).unwrap_or_default();
        let replies = match &items[..] {
            [verb, event] if verb == "EVENT" => {
                let event = Event::from_relay(&event.to_string());
                let id = event.id.clone();
                let refusal = match event.is_authentic() {
                    true if self.store(event) => "",
                    true => "replaced: it has a newer version",
                    false => "invalid: its signature is wrong",
                };
                vec![json!(["OK", id, refusal.is_empty(), refusal])]
            }
            [verb, subscription, filters @ ..] if verb == "REQ" => {
                let events = filters.iter().flat_map(|filter| self.query(&parse_filter(filter)));
                let events = events.map(|event| json!(["EVENT", subscription, event]));
                events.chain([json!(["EOSE", subscription, ["finish"]])]).collect()
            }
            _ => Vec::new(),
        };
        replies.iter().map(Value::to_string).collect()
    }

    /// Stores an event, keeping only the newest version of a replaceable event. Returns whether
    /// `event` is the version kept.
    pub(crate) fn store(&self, event: Event) -> bool {
        let events = &mut *self.events.borrow_mut();
        let place = address(&event);
        match events.iter_mut().find(|known| address(known) == place) {
            Some(known) if known.recency() < event.recency() => *known = event,
            Some(known) => return known.id == event.id,
            None => events.push(event),
        }
        true
    }

    /// Newest first.
    pub(crate) fn query(&self, filter: &Filter) -> Vec<Event> {
        let mut events: Vec<_> =
            self.events.borrow().iter().filter(|event| filter.matches(event)).cloned().collect();
        events.sort_by(|a, b| b.recency().cmp(&a.recency()));
        events.truncate(if filter.limit == 0 { usize::MAX } else { filter.limit });
        events
    }
}

/// What two events have in common if one replaces the other.
fn address(event: &Event) -> (u64, String, Option<String>) {
    let name = match event.kind {
        0 | 3 | 10_000..20_000 => None,
        30_000..40_000 => Some(event.values("d").next().unwrap_or_default().into()),
        _ => event.id.clone(),
    };
    (event.kind, event.pubkey.clone(), name)
}

fn parse_filter(filter: &Value) -> Filter {
    let values = |name| filter[name].as_array().into_iter().flatten();
    let texts = |name| values(name).filter_map(Value::as_str).map(String::from).collect();
    Filter {
        ids: texts("ids"),
        kinds: values("kinds").filter_map(Value::as_u64).collect(),
        authors: texts("authors"),
        d: texts("#d"),
        e: texts("#e"),
        p: texts("#p"),
        k: texts("#k"),
        since: filter["since"].as_u64(),
        until: filter["until"].as_u64(),
        limit: filter["limit"].as_u64().unwrap_or(0) as usize,
    }
}
