//! The proofs of the user's own events. Each one in the outbox was checked against its block.

use crate::{
    companion::{
        hot_key::HotKey,
        store::{OutboxEntry, Store, StoreError},
    },
    judge::EpochProof,
    protocol::{
        event::Event,
        timestamp::{ATTESTATION_KIND, header_in, height_in},
    },
};

/// Lowest for the better of two attestations: the earlier, and then the one with its header.
fn rank(attestation: &Event) -> (Option<u64>, bool) {
    (height_in(attestation), header_in(attestation).is_none())
}

/// The best attestation of an event.
pub fn proof_of<'p>(outbox: &'p [OutboxEntry], event: &Event) -> Option<&'p Event> {
    let attests =
        |own: &&Event| own.kind == ATTESTATION_KIND && own.values("e").eq(event.id.as_deref());
    outbox.iter().map(|entry| &entry.event).filter(attests).min_by_key(|own| rank(own))
}

/// Keeps a checked attestation, to be published under a key that is thrown away.
pub fn keep(store: &Store, attestation: &Event, key: HotKey, now: u64) -> Result<(), StoreError> {
    let (pubkey, id) =
        (key.pubkey().to_string(), attestation.values("e").next().unwrap_or_default());
    let signed = key.sign(Event { pubkey, created_at: now, ..attestation.clone() });
    store.add_attestation(id, &signed)?;
    store.put_in_outbox(&OutboxEntry::new(signed))
}

/// Keeps each checked proof that is better than the outbox's, such as one from an earlier machine.
pub fn adopt(store: &Store, proofs: &[EpochProof], now: u64) -> Result<(), StoreError> {
    let outbox = if proofs.is_empty() { Vec::new() } else { store.outbox()? };
    let is_better = |EpochProof { event, attestation, checked, .. }: &&EpochProof| {
        checked.is_some()
            && outbox.iter().any(|entry| entry.event.id == event.id)
            && proof_of(&outbox, event).is_none_or(|own| rank(attestation) < rank(own))
    };
    // Each in a second of its own, since relays cannot page through many events of one.
    for (proof, time) in proofs.iter().filter(is_better).zip((0..=now).rev()) {
        if let Ok(key) = HotKey::random() {
            keep(store, &proof.attestation, key, time)?;
        }
    }
    Ok(())
}
