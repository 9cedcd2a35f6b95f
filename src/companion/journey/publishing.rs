//! What to say of the outbox's deliveries.

use anyhow::Result;

use crate::{
    companion::{
        publish::{Delivery, Scope, publish},
        relay::Relays,
        store::Store,
    },
    protocol::{
        event::{DM_RELAYS_KIND, LINEAGE_KIND},
        text::count,
    },
    system,
};

/// Publishes while the user does something else, and returns whether a relay has the new key.
pub async fn announce(store: &Store, relays: &Relays) -> Result<(bool, String)> {
    let deliveries = publish(store, relays, Scope::Attested, system::now()).await?;
    let receipts = deliveries.first().into_iter().flat_map(|newest| &newest.receipts);
    Ok(match receipts.filter(|at| at.event.is_served()).count() {
        0 => (false, "No relay has your new key yet. You can try again at the end.".into()),
        some => (true, format!("Your new key is announced, on {}.", count(some, "relay"))),
    })
}

pub fn gist(deliveries: &[Delivery]) -> &'static str {
    match deliveries.first().map(|newest| &newest.event) {
        _ if !deliveries.iter().all(Delivery::is_published) => {
            "No relay has everything yet. Nothing is lost: try again later, or add another relay."
        }
        Some(event) if event.kind == DM_RELAYS_KIND => {
            "The list is in force. If its DM key is new, hand that to your devices from the signer."
        }
        Some(event) if event.kind != LINEAGE_KIND => "It counts from the block that attests it.",
        Some(event) if event.values("seal").eq(["0"]) => {
            "Your account is protected. Go on using your key as before."
        }
        _ => {
            "Anyone can now find your key with Coldseal. If your Nostr app does not have it yet, the \
             signer hands it over."
        }
    }
}
