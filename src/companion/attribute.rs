//! Whether an event speaks for an identity, and the filters that fetch all that does.

use serde::Serialize;

use super::lookup::Status;
use crate::protocol::{
    event::Event,
    keys::PublicKey,
    lineage::{Epoch, Lineage, State},
    text::quoted,
    time::show,
};

#[derive(Serialize)]
pub struct Attribution {
    pub id: Option<String>,
    pub authorized: bool,
    pub reason: String,
}

/// A NIP-01 filter for what one key posted in its term.
#[derive(Serialize)]
pub struct TermFilter {
    authors: [PublicKey; 1],
    #[serde(skip_serializing_if = "Option::is_none")]
    since: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    until: Option<u64>,
}

pub fn attribute(status: &Status, entry: &Result<Event, String>) -> Attribution {
    let verdict = entry
        .as_ref()
        .map_err(|fault| format!("it is no event: {fault}"))
        .and_then(|event| judge(status, event));
    let id = entry.as_ref().ok().and_then(|event| event.id.clone());
    Attribution { id, authorized: verdict.is_ok(), reason: verdict.unwrap_or_else(|reason| reason) }
}

fn judge(status: &Status, event: &Event) -> Result<String, String> {
    let author = event
        .author()
        .filter(|_| event.is_authentic())
        .ok_or("its id or signature does not hold")?;
    let epochs = status.lineage.as_ref().map_or(&[][..], Lineage::epochs);
    let Some(epoch) = epochs.iter().find(|epoch| epoch.pubkey == author) else {
        return match status.state {
            State::Conflict if epochs.is_empty() => {
                Err("the identity is in conflict, so no key speaks for it".into())
            }
            State::None if !status.is_complete || !status.has_source => {
                Err("not every source was read, so the key may have been retired".into())
            }
            State::None if status.asked == Some(author) => {
                Ok("the key itself signed it, and has accepted no root".into())
            }
            State::None => Err("no lineage was found for this identity".into()),
            _ => Err("its key is no epoch of this identity".into()),
        };
    };
    let (label, dated) = (quoted(&epoch.label), show(event.created_at));
    match epoch.until {
        _ if epoch.speaks_at(event.created_at) => {
            let doubt =
                if status.is_complete { "" } else { ", as far as an incomplete search shows" };
            Ok(format!("the key of epoch {label} signed it within its term{doubt}"))
        }
        _ if epoch.in_conflict => Err(format!("the key of epoch {label} is in conflict")),
        Some(until) if event.created_at >= until => Err(format!(
            "it is dated {dated}, and the key of epoch {label} stopped speaking at {}",
            show(until)
        )),
        _ => Err(format!(
            "it is dated {dated}, before epoch {label} began at {}",
            show(epoch.created_at)
        )),
    }
}

/// One for each key that ever spoke. A filter's `until` includes its own second.
pub fn filters(lineage: &Lineage) -> Vec<TermFilter> {
    let term = |epoch: &Epoch| {
        let since = Some(epoch.created_at).filter(|_| epoch.position != Some(0));
        let until = epoch.until.map(|until| until.saturating_sub(1));
        epoch.speaks_at(until.unwrap_or(u64::MAX)).then_some(TermFilter {
            authors: [epoch.pubkey],
            since,
            until,
        })
    };
    lineage.epochs().iter().filter_map(term).collect()
}
