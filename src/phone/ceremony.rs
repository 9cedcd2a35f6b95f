//! Making a request, and taking the signer's response.

use coldseal_text::{Context, Result, sentence};
use serde_json::{Value, json};

use super::office::{self, Office, Reply, parsed, text};
use crate::{
    companion::{
        exchange,
        journey::{
            answer::{Answered, Sequel},
            theft::Theft,
        },
    },
    plan::{PreparedRequest, epoch::EpochParams, response},
    protocol::{
        time,
        wire::{Request, Response},
    },
    system,
};

/// The request that is on the screen. It is kept, since a phone may close a page at any time.
const UNDERWAY: &str = "underway";

pub fn underway(office: &Office) -> Result<Value> {
    Ok(office
        .store
        .get(UNDERWAY)?
        .and_then(|json| serde_json::from_str(&json).ok())
        .unwrap_or_default())
}

pub fn shown(office: &Office) -> Result<Request> {
    let bytes = hex::decode(text(&underway(office)?["bytes"])).ok();
    bytes
        .and_then(|bytes| Request::decode(&bytes).ok())
        .context("no request is open. Make one first")
}

/// `wish` is what was asked for, which the screen needs again.
pub fn show(
    office: &Office,
    PreparedRequest { request, summary, cautions }: PreparedRequest,
    wish: Value,
) -> Reply {
    let epoch = request.as_epoch().context("a phone asks only for keys")?;
    let screen = json!({
        "wish": wish,
        "bytes": hex::encode(request.encode()),
        "is_paired": epoch.root.is_some(),
        "has_history": epoch.head.is_some(),
        "world_time": epoch.compromised_since.map(time::show),
        "is_repeated": exchange::records(&office.store)?.has_another_like(&request),
        "summary": summary,
        "cautions": Value::from_iter(cautions.iter().map(|one| sentence(&one.to_string()))),
    });
    office.store.set(UNDERWAY, Some(&screen))?;
    Ok(screen)
}

/// With a request's bytes, only if that is the open one.
pub fn leave(office: &Office, bytes: &Value) -> Reply {
    if bytes.is_null() || *bytes == underway(office)?["bytes"] {
        office.store.set(UNDERWAY, None::<&Value>)?;
    }
    Ok(Value::Null)
}

fn theft_of(office: &Office, is_amendment: &Value) -> Result<Theft> {
    if *is_amendment == true { Theft::rescued(&office.store) } else { Theft::of(&office.store) }
}

pub fn theft(office: &Office, is_amendment: &Value) -> Reply {
    let theft = theft_of(office, is_amendment)?;
    Ok(json!({
        "lead": theft.lead(office::day),
        "has_wallet": theft.has_wallet,
        "since": theft.since,
        "sealed": theft.sealed,
        "earliest": theft.earliest(),
    }))
}

pub async fn deeds(office: &Office, is_amendment: &Value) -> Reply {
    let found = theft_of(office, is_amendment)?.deeds(&office.store, &office.relays()?).await?;
    let deeds =
        found.newest_first.into_iter().map(|deed| json!({"time": deed.time, "what": deed.what}));
    Ok(json!({"deeds": Value::from_iter(deeds), "is_whole": found.is_whole}))
}

pub fn rotation(Office { store, .. }: &Office) -> Reply {
    let records = exchange::records(store)?;
    Ok(json!({
        "label": records.next_label(system::now()).as_str(),
        "is_first": records.lineage.is_none_or(|lineage| lineage.epochs().is_empty()),
        "wants_reminder": store.wants_reminder()?,
    }))
}

pub fn request(office: &Office, wish: &Value) -> Reply {
    let plain = EpochParams::now(parsed(&wish["label"])?, wish["since"].as_u64());
    let (with_history, is_amendment) = (wish["with_history"] == true, wish["amends"] == true);
    let asked = exchange::ask_for_epoch(
        &office.store,
        EpochParams { with_history, is_amendment, ..plain },
        system::now(),
    )?;
    show(office, asked, wish.clone())
}

fn answered(office: &Office, digits: &Value) -> Result<Answered> {
    let response =
        Response::decode(&hex::decode(text(digits))?).context("the response is refused")?;
    Answered::new(&office.store, response, &shown(office)?)
}

/// It keeps nothing.
pub fn examine(office: &Office, digits: &Value) -> Reply {
    let answered = answered(office, digits)?;
    Ok(json!({
        "root": office::root(answered.response.root),
        "adopts": answered.adoption().and_then(|event| event.author()).map(office::key),
        "needs_a_look": answered.needs_a_look(&office.store),
        "is_ahead": answered.is_ahead(),
        "summary": Vec::from_iter(answered.events.iter().flat_map(response::describe)),
    }))
}

pub fn keep(office: &Office, digits: &Value) -> Reply {
    let sequel = answered(office, digits)?.keep(&office.store)?;
    leave(office, &Value::Null)?;
    Ok(match sequel {
        Sequel::MoveIn => "moveIn",
        Sequel::Accept(_) => "accept",
        Sequel::Publish | Sequel::Tree(_) => "publish",
    }
    .into())
}
