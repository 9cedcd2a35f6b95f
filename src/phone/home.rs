//! The state of the protection, and the settings.

use coldseal_text::{Result, inert, sentence};
use serde_json::{Value, json};

use super::{
    ceremony,
    office::{self, Office, Reply, parsed},
};
use crate::{
    companion::{
        account, exchange,
        journey::{standing, standing::Standing},
        lookup::recall,
        relay::{RelayUrl, well_known},
        timestamps::usual,
    },
    plan::account::Choices,
    system,
};

/// Each is given only once, so they are kept until the user has read them.
const ALERTS: &str = "alerts";
const MAX_ALERTS: usize = 20;

fn alerts(office: &Office) -> Result<Vec<String>> {
    Ok(office.store.get(ALERTS)?.unwrap_or_default().lines().map(String::from).collect())
}

fn describe(office: &Office, standing: Option<Standing>) -> Reply {
    let (store, records) = (&office.store, exchange::records(&office.store)?);
    let own = standing.map(|standing| {
        let (title, action, step) = standing.gist();
        json!({
            "title": title,
            "action": action,
            "step": step,
            "is_calm": standing.is_calm(),
            "root": office::root(standing.root),
            "key": standing.own.as_ref().map(|(own, _)| office::key(own.active.pubkey)),
            "has_moved": standing.own.as_ref().is_some_and(|(own, _)| !own.retired.is_empty()),
            "was_robbed": standing.own.as_ref().is_some_and(|(own, _)| own.was_robbed()),
            "rows": standing.rows(office::day),
            "theft": standing.theft,
            "suspicion": standing.suspicion.as_deref().map(without_commands),
        })
    });
    let adoption = records.pending_adoption().and_then(|event| event.author());
    Ok(json!({
        "own": own,
        "alerts": alerts(office)?,
        "is_unfinished": adoption.or(records.wished_adoption()).is_some(),
        "adoption": adoption.map(office::key),
        "underway": ceremony::underway(office)?,
        "relays": store.relays()?.len(),
        "stampers": usual::names(store)?,
    }))
}

pub fn standing(office: &Office) -> Reply {
    describe(office, Standing::of(&office.store)?)
}

pub async fn look(office: &Office) -> Reply {
    let look = standing::look(&office.store, &office.relays()?, office.root()?).await?;
    let (mut unread, by_known_thief) = (alerts(office)?, look.by_known_thief);
    unread.extend(standing::news(&look));
    office.store.set(ALERTS, Some(unread[unread.len().saturating_sub(MAX_ALERTS)..].join("\n")))?;
    let standing = describe(office, Standing::of(&office.store)?.map(|one| one.after(look)))?;
    Ok(json!({"standing": standing, "by_known_thief": by_known_thief}))
}

pub fn keys(office: &Office) -> Reply {
    let verdict = recall(&office.store, office.root()?.into(), &[])?;
    let epochs = verdict.lineage().into_iter().flat_map(|lineage| lineage.epochs()).rev();
    let keys = epochs.map(|epoch| {
        json!({
            "npub": epoch.pubkey.to_npub(),
            "label": inert(&epoch.label, 64),
            "since": epoch.created_at,
            "until": epoch.until,
        })
    });
    Ok(keys.collect())
}

/// Keeps what the user has said.
pub fn note(Office { store, .. }: &Office, said: &Value) -> Reply {
    if said["has_read_alerts"] == true {
        store.set(ALERTS, None::<&Value>)?;
    }
    if said["has_drilled"] == true {
        store.set_drilled_at(system::now())?;
    }
    if said["withdraws_theft"] == true {
        exchange::withdraw_theft(store)?;
    }
    said["wants_reminder"].as_bool().map(|wants| store.set_wants_reminder(wants)).transpose()?;
    parsed(&said["site"])?.map(|site| store.set_site(Some(&site))).transpose()?;
    Ok(Value::Null)
}

pub fn relays(office: &Office, change: &Value) -> Reply {
    let store = &office.store;
    store.add_relays(parsed(&change["add"])?.as_slice())?;
    parsed(&change["remove"])?.map(|url| store.remove_relay(&url)).transpose()?;
    let (chosen, mut others) = (store.relays()?, Vec::new());
    for url in listed(office)?.into_iter().chain(well_known()) {
        let is_offered =
            !chosen.contains(&url) && !others.contains(&url) && office.practice.is_none();
        others.extend(is_offered.then_some(url));
    }
    let [chosen, others] =
        [chosen, others].map(|urls| Value::from_iter(urls.iter().map(RelayUrl::to_string)));
    Ok(json!({"chosen": chosen, "others": others}))
}

/// Those in the copy of the user's own relay list.
fn listed(Office { store, .. }: &Office) -> Result<Vec<RelayUrl>> {
    let Some(own) = account::recall(store)? else { return Ok(Vec::new()) };
    let (copy, choices) = (account::copy(store, own, &[])?, Choices::default());
    let urls = copy.relay_lists(&choices).flat_map(|list| RelayUrl::named_in(list, "write"));
    Ok(urls.filter(|url| url.may_be_named(&[])).take(8).collect())
}
