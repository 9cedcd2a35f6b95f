//! "Protect my account".

use coldseal_text::{Context, Result};
use serde_json::{Value, json};

use super::{
    ceremony,
    office::{self, Office, Reply, read_ticks, show_ticks, text},
};
use crate::{
    companion::{
        exchange,
        journey::protect::{self, RelaySelection},
        lookup::Lookup,
        profile::{self, Found},
        relay::Relays,
    },
    system,
};

pub fn asking(Office { store, .. }: &Office) -> Reply {
    let begun = exchange::records(store)?.wished_adoption().map(|key| key.to_npub());
    Ok(
        json!({"typed": begun.unwrap_or_default(), "ticks": show_ticks(RelaySelection::to_ask(store)?)}),
    )
}

/// The account that was named, at the relays that were ticked or typed.
pub async fn seek(input: &Value) -> Result<Found> {
    let (whom, urls) = (
        text(&input["typed"]).parse()?,
        read_ticks(&input["ticks"])?.with(text(&input["another"]))?,
    );
    Ok(profile::find(&Relays::new(urls, None)?, &whom).await?)
}

pub async fn find(office: &Office, input: &Value) -> Reply {
    let mut found = seek(input).await?;
    let is_answered = !found.answered.is_empty();
    // With no connection, the request can still be made.
    if !is_answered {
        found.answered = read_ticks(&input["ticks"])?.with(text(&input["another"]))?;
    }
    let ticks = RelaySelection::to_publish(&office.store, &found)?;
    Ok(json!({
        "key": office::key(found.key),
        "name": found.name,
        "picture": found.picture.map(|(site, path)| format!("{site}{path}")),
        "is_answered": is_answered,
        "ticks": show_ticks(ticks),
    }))
}

pub async fn adopt(office: &Office, input: &Value) -> Reply {
    let (store, key) = (&office.store, text(&input["key"]).parse()?);
    read_ticks(&input["ticks"])?.save(store)?;
    protect::choose_stamps(store, input["is_stamped"] == true)?;
    let asked =
        exchange::ask_to_adopt(&mut Lookup::new(store, &office.relays()?), key, system::now())
            .await?;
    ceremony::show(office, asked, json!({"adopts": key.to_npub()}))
}

/// It returns whether all is published.
pub async fn accept(office: &Office) -> Reply {
    let adoption = exchange::records(&office.store)?.pending_adoption().cloned();
    let (key, adoption) = adoption
        .and_then(|one| Some((one.author()?, one)))
        .context("nothing is waiting for your key")?;
    Ok(protect::accept(&office.store, &office.relays()?, adoption, &office::lent(key))
        .await?
        .into())
}
