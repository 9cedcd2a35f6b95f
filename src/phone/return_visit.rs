//! Finding one's own root again, by an npub or in a backup file.

use std::path::Path;

use base64::{Engine, prelude::BASE64_STANDARD};
use coldseal_text::{Context, Result, encoding, ensure};
use serde_json::{Value, json};

use super::{
    office::{self, Office, Reply, parsed, read_ticks, show_ticks, text},
    protect::seek,
};
use crate::{
    companion::{
        account, event_file, exchange,
        journey::{backup, protect::RelaySelection},
        lookup::Lookup,
        relay::Relays,
        store::Store,
        timestamps::usual,
    },
    plan::{response, rows},
    protocol::{event::Event, keys::RootKey},
};

/// Every root that claims the key, believed or not: the signer's fingerprint tells which is the
/// user's. They come oldest first. Nothing is remembered, since the others are a thief's.
pub async fn roots(office: &Office, input: &Value) -> Reply {
    let (ticks, typed) = (read_ticks(&input["ticks"])?, text(&input["typed"]));
    let asked = ticks.with(text(&input["another"]))?;
    // Not those of the key's relay list, which may be a thief's.
    let ticks = RelaySelection::all(asked.clone());
    if let Ok(root) = typed.parse::<RootKey>() {
        return Ok(json!({"roots": [office::root(root)], "ticks": show_ticks(ticks)}));
    }
    let found = seek(input).await?;
    ensure!(!found.answered.is_empty(), "no relay answered. Check your connection");
    // How often "Check the dates" was pressed.
    let checks = input["date_checks"].as_u64().unwrap_or(0) as usize;
    let headers =
        checks.checked_sub(1).map(|last| usual::for_dates(&office.store, last)).transpose()?;
    let (scratch, relays) = (Store::default(), Relays::new(asked, None)?);
    let verdict = Lookup::checking(&scratch, &relays, headers).verdict(found.key.into()).await?;
    ensure!(
        !verdict.roots.is_empty(),
        "these relays know of no protection for that account. Try another relay. Or open \"Details\" \
         on the signer's first screen, and type its root in place of the npub"
    );
    let claims = rows::claims(&verdict).iter();
    let mut roots: Vec<_> =
        claims.filter_map(|one| Some((one.anchor.root()?, one.existed_by))).collect();
    if roots.is_empty() {
        roots.extend(verdict.roots.iter().map(|&root| (root, None)));
    }
    let roots = roots.into_iter().map(|(root, existed_by)| {
        let mut shown = office::root(root);
        shown["existed_by"] = json!(existed_by);
        shown
    });
    let server =
        verdict.awaits_dates().then(|| usual::for_dates(&office.store, checks)).transpose()?;
    Ok(json!({
        "roots": Value::from_iter(roots),
        "ticks": show_ticks(ticks),
        "date_server": server.map(|server| server.place()),
    }))
}

pub fn pair(Office { store, .. }: &Office, input: &Value) -> Reply {
    store.atomically(|| {
        exchange::pair(store, text(&input["root"]).parse()?)?;
        read_ticks(&input["ticks"])?.save(store).map(|()| Value::Null)
    })
}

pub fn backup(office: &Office) -> Reply {
    Ok(backup::lines(&office.store)?.into_iter().map(|line| line + "\n").collect::<String>().into())
}

/// A companion with no root gets the file's roots back, and keeps nothing until it is told which.
pub fn restore(Office { store, .. }: &Office, input: &Value) -> Reply {
    let file = encoding::decode(&BASE64_STANDARD.decode(text(&input["bytes"]))?);
    let file = file.context("that file is not text. Choose the one that Coldseal saved")?;
    let (entries, versions) = event_file::parse_with_copy(&file, Path::new(text(&input["name"])))?;
    let events: Vec<Event> = entries.iter().flatten().cloned().collect();
    let (lineages, _) = exchange::import(&Store::default(), events.clone())?;
    let roots: Vec<_> = lineages.iter().map(|lineage| lineage.root()).collect();
    let first = *roots.first().context(
        "that file holds no keys of a protected account. Choose the one that Coldseal saved",
    )?;
    let Some(root) = parsed(&input["root"])?.or(store.root()?).filter(|root| roots.contains(root))
    else {
        response::check_can_pair(&exchange::records(store)?, first)?;
        return Ok(json!({"roots": Value::from_iter(roots.into_iter().map(office::root))}));
    };
    store.atomically(|| -> Result<_> {
        exchange::pair(store, root)?;
        let (lineages, _) = exchange::import(store, events.clone())?;
        let kept = account::import(store, &versions, &lineages)?;
        Ok(json!({"kept": kept, "skipped": versions.len() - kept + entries.len() - events.len()}))
    })
}
