//! `publish`: sending the outbox to the relays.

use clap::Args;
use coldseal_companion::{
    operations::{
        ceremony, event_requests,
        publish::{Delivery, PublishStatus, Scope, publish},
        stamping,
        stamping::StampState,
        status::closed_to_strangers,
    },
    plan::epoch::EpochError,
    relay::{RelayUrl, well_known},
    timestamps,
};
use coldseal_protocol::event::{Event, LINEAGE_KIND};
use coldseal_text::{Result, bail, t};
use serde_json::json;

use super::{
    ceremony::{NOT_PUBLISHABLE, accept_adoption},
    context::CommandContext,
};
use crate::cli::{print, print::note};

/// Send the outbox to the relays, and read it back
///
/// It also goes to the write relays of your relay list, and each epoch takes its timestamp along.
/// It exits 0 only if some relay serves each event. It is safe to repeat, and repairs a relay that
/// has lost an event.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online publish
  coldseal-online publish --relay wss://relay.example.com --proxy 127.0.0.1:9050")]
pub struct Publish;

impl Publish {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        Self::send(context, Scope::All)?;
        let outbox = context.store().outbox()?;
        match outbox.iter().any(|entry| entry.event.kind == LINEAGE_KIND) {
            true => finish_protecting(context),
            false => Ok(()),
        }
    }

    pub fn send(context: &CommandContext, scope: Scope) -> Result<()> {
        let store = context.store();
        accept_adoption(context, false)?;
        let relays = context.relays()?;
        context
            .block_on(event_requests::relays_at_risk(store, &relays))?
            .into_iter()
            .for_each(print::warn);
        let deliveries = context.block_on(publish(&context.companion, &relays, scope))?;
        for delivery in &deliveries {
            if context.json {
                print::json(&report(delivery))?
            } else {
                print::line(&describe(delivery))?
            }
            if delivery.is_published() && delivery.lacks_keepsake() {
                let label = delivery.event.quoted_label();
                note!(
                    "Warning: no relay serves the keepsake of {label}, so a thief of its key \
                     could delete the epoch."
                );
            }
        }
        let unpublished = deliveries.iter().filter(|delivery| !delivery.is_published());
        let unpublished: Vec<_> = unpublished.map(|delivery| delivery.event.title()).collect();
        if !unpublished.is_empty() {
            bail!(
                "no relay serves {}. The outbox keeps it: publish again later, or add another \
                 relay",
                unpublished.join(" or ")
            );
        }
        let records = ceremony::records(&context.companion)?;
        if let Some(key) = records.pending_adoption().and_then(Event::author) {
            let pending = EpochError::AdoptionPending(key);
            // The adopted key may be lost, which must not block publishing later epochs.
            if deliveries.is_empty() { bail!(pending) } else { print::warn(pending) }
        }
        if let Some(key) = records.missing_adoption() {
            note!(
                "Warning: the adoption of your first key is not known here. To finish it, run \
                 `coldseal-online adopt {}`, have that signed, and receive it with --key-file.",
                key.to_npub()
            );
        }
        if deliveries.is_empty() && !store.proofs()?.is_empty() {
            bail!("there is nothing that can be published. {NOT_PUBLISHABLE}");
        }
        if deliveries.is_empty() {
            note!("The outbox is empty. `coldseal-online receive` fills it.");
        }
        Ok(())
    }
}

/// Has a new epoch stamped if calendars are chosen, and says what is still to do.
fn finish_protecting(context: &CommandContext) -> Result<()> {
    let store = context.store();
    let relays = context.relays()?;
    let closed = closed_to_strangers(store, &relays.urls)?;
    if !closed.is_empty() {
        note!("Warning: {}", t!("relays-closed-to-strangers", relays = closed.join(", ")));
    }
    if !well_known().iter().any(|url| relays.urls.contains(url)) {
        let urls: Vec<_> = well_known().iter().map(RelayUrl::to_string).collect();
        note!(
            "Strangers look on the well-known relays. To be found there, run `coldseal-online \
             relays add {}`, and publish again.",
            urls.join(" ")
        );
    }
    if stamping::state(store)? == StampState::Wanted
        && let Err(cause) = context.block_on(stamping::advance(&context.companion, &relays))
    {
        note!("Warning: no timestamp was asked for: {cause}.");
    }
    match stamping::state(store)? {
        StampState::Unwanted => note!(
            "A key is protected only once a timestamp proves its date. Next: `coldseal-online stamp \
             --well-known`, which asks {}.",
            timestamps::well_known::names(store)?
        ),
        StampState::Wanted => note!(
            "Warning: a key has no timestamp, so it is not protected yet. `coldseal-online stamp` \
             tries again, and says why."
        ),
        StampState::Promised => note!(
            "A timestamp is on its way. Run `coldseal-online stamp` in some hours, or leave `watch` \
             running."
        ),
        StampState::Proven(_) | StampState::Practice => {}
    }
    Ok(())
}

fn report(delivery: &Delivery) -> serde_json::Value {
    let relays = delivery.receipts.iter().map(|at| {
        json!({
            "relay": at.relay.to_string(),
            "served": at.event.is_served(),
            "answer": at.event.to_string(),
            "keepsake_served": at.keepsake.as_ref().map(PublishStatus::is_served),
            "keepsake_answer": at.keepsake.as_ref().map(PublishStatus::to_string),
        })
    });
    json!({
        "id": delivery.event.id,
        "kind": delivery.event.kind,
        "label": delivery.event.values("epoch").next(),
        "published": delivery.is_published(),
        "relays": relays.collect::<Vec<_>>(),
    })
}

fn describe(delivery: &Delivery) -> String {
    let mut text = delivery.verdict();
    for at in &delivery.receipts {
        text += &format!("\n  {}  {}", at.relay, at.answer());
    }
    text
}
