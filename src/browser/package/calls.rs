//! Calls that keep no state.

use coldseal_companion::plan::RelayReply;
use coldseal_judge::{Answer, Trouble, Verdict};
use coldseal_protocol::{
    event,
    event::{Event, PROFILE_KIND},
    keys::PublicKey,
    profile::Profile,
};
use coldseal_text::inert;
use serde::Deserialize;
use serde_json::{json, value::RawValue};

use super::reply::Reply;

/// One relay's answer to one filter.
#[derive(Deserialize)]
pub struct Sent<'j> {
    relay: String,
    #[serde(borrow)]
    events: Vec<&'j RawValue>,
    failed: Option<String>,
}

impl From<Sent<'_>> for RelayReply {
    fn from(Sent { relay, events, failed }: Sent) -> Self {
        Self {
            relay: inert(&relay, 200),
            events: events.iter().map(|json| Event::from_relay(json.get())).collect(),
            trouble: failed.map(|cause| Trouble::Failed(inert(&cause, 200))),
        }
    }
}

pub fn speaks(verdicts: &[Verdict], json: &str) -> Reply {
    let (place, event): (usize, &RawValue) = serde_json::from_str(json)?;
    let pair = verdicts.get(place).zip(Event::read(event.get()).ok());
    Ok(json!(pair.map_or(Answer::No, |(verdict, event)| verdict.speaks_for(&event))))
}

/// What a key's newest genuine event of a kind says, with a profile's words made safe to show.
pub fn newest(json: &str) -> Reply {
    let (key, kind, events): (PublicKey, u64, Vec<&RawValue>) = serde_json::from_str(json)?;
    let events: Vec<_> = events.iter().map(|json| Event::from_relay(json.get())).collect();
    let own = events.iter().filter(|event| (event.author(), event.kind) == (Some(key), kind));
    let Some(event) = event::newest(own) else { return Ok(json!(null)) };
    let profile =
        Profile::read(&event.content).filter(|_| kind == PROFILE_KIND).unwrap_or_default();
    let text = |name, limit| {
        Some(inert(profile.text(name)?.trim(), limit)).filter(|text| !text.is_empty())
    };
    Ok(json!({
        "id": event.id,
        "name": profile.name(),
        "picture": text("picture", 2000),
        "nip05": text("nip05", 200),
        "writes": event.relays_to("write").collect::<Vec<_>>(),
        "follows": event.values("p").collect::<Vec<_>>(),
    }))
}
