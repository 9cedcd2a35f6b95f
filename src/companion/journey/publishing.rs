//! What to say of the outbox's deliveries.

use coldseal_text::Result;

use crate::{
    companion::{
        publish::{Delivery, Scope, publish},
        relay::Relays,
        stamping,
        store::Store,
    },
    plan::count,
    protocol::event::{DM_RELAYS_KIND, Event, LINEAGE_KIND},
    system,
};

pub const AMENDED: &str = "The theft has its earlier date, and your key stays as it is. Check your \
    profile in your Nostr app, above all its payment address: what was restored to it may have been \
    the thief's.";

/// Publishes while the user does something else, and returns whether a relay has the new key.
pub async fn announce(store: &Store, relays: &Relays) -> Result<(bool, String)> {
    let deliveries = publish(store, relays, Scope::Attested, system::now()).await?;
    // Home tells of a failure, and tries again.
    let _ = stamping::advance(store, relays, system::now()).await;
    let newest = deliveries.iter().find(|delivery| delivery.event.kind == LINEAGE_KIND);
    let receipts = newest.into_iter().flat_map(|newest| &newest.receipts);
    Ok(match receipts.filter(|at| at.event.is_served()).count() {
        0 => (false, "No relay has your new key yet. You can try again at the end.".into()),
        some => (true, format!("Your new key is announced, on {}.", count(some, "relay"))),
    })
}

pub fn gist(deliveries: &[Delivery]) -> &'static str {
    let has_twin = |event: &Event| {
        deliveries
            .iter()
            .filter(|other| other.event.pubkey == event.pubkey && other.event.kind == event.kind)
            .count()
            > 1
    };
    match deliveries.first().map(|newest| &newest.event) {
        _ if !deliveries.iter().all(Delivery::is_published) => {
            "No relay has everything yet. Nothing is lost: try again later, or add another relay."
        }
        Some(event) if event.kind == DM_RELAYS_KIND => {
            "The list is in force. If its DM key is new, hand that to your devices from the signer."
        }
        Some(event) if event.values("k").eq([LINEAGE_KIND.to_string()]) => {
            "The proof that you came first is published with your keys."
        }
        Some(event) if event.kind != LINEAGE_KIND => "It counts from the block that attests it.",
        Some(event) if event.values("seal").eq(["0"]) => {
            "Your key is tied to your backup words. Go on using it as before."
        }
        Some(event) if has_twin(event) => AMENDED,
        _ => {
            "Anyone can now find your key with Coldseal. If your Nostr app does not have it yet, the \
             signer hands it over."
        }
    }
}
