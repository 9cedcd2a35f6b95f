//! The proofs of the user's own events. Each one in the outbox was checked against its block.

use coldseal_judge::EpochProof;
use coldseal_protocol::{
    event::Event,
    timestamp::{ATTESTATION_KIND, header_in, height_in},
};
use coldseal_text::Result;

use crate::{Companion, keys::HotKey, store::OutboxEntry};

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

/// The best attestation of each event of an epoch. A proof of any of them dates its key.
pub fn proofs_of_epoch<'o>(
    outbox: &'o [OutboxEntry],
    epoch: &Event,
) -> impl Iterator<Item = &'o Event> {
    OutboxEntry::events_of_epoch(outbox, epoch).filter_map(|event| proof_of(outbox, event))
}

/// Keeps a checked attestation, to be published under a key that is thrown away.
pub fn keep(companion: &Companion, attestation: &Event, created_at: u64) -> Result<()> {
    let key = HotKey::random(&companion.host)?;
    let signed =
        key.sign(Event { pubkey: key.pubkey().to_string(), created_at, ..attestation.clone() });
    companion.store.remember_event(&signed)?;
    companion.store.put_in_outbox(&OutboxEntry::new(signed))
}

/// Keeps each checked proof that is better than the outbox's, such as one from an earlier machine.
pub fn keep_better(companion: &Companion, proofs: &[EpochProof]) -> Result<()> {
    let outbox = if proofs.is_empty() { Vec::new() } else { companion.store.outbox()? };
    let is_better = |EpochProof { event, attestation, checked, .. }: &&EpochProof| {
        checked.is_some()
            && outbox.iter().any(|entry| entry.event.id == event.id)
            && proof_of(&outbox, event).is_none_or(|own| rank(attestation) < rank(own))
    };
    // Each proof gets a different date, since relays cannot page within one second.
    for (proof, time) in proofs.iter().filter(is_better).zip((0..=companion.now()).rev()) {
        keep(companion, &proof.attestation, time)?;
    }
    Ok(())
}
