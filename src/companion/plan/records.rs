//! What the companion knows of its own root.

use std::collections::HashSet;

use coldseal_protocol::{
    binding::Binding,
    event::Event,
    keys::{PublicKey, RootKey},
    label::Label,
    lineage::Lineage,
    seal::Seal,
    time,
    wire::{EpochRequest, Request},
};

use super::label_suggestion;

const THEFT_MEMORY: u64 = 30 * time::DAY;

pub struct Records {
    /// The paired root's lineage, even if it has no epoch yet.
    pub lineage: Option<Lineage>,
    /// The event that the root sealed for an existing key, unsigned.
    pub adoption: Option<Event>,
    /// The events of the ed25519 profile.
    pub proofs: Vec<Event>,
    pub requests: Vec<Request>,
    pub outbox: Vec<Event>,
}

impl Records {
    pub fn root(&self) -> Option<RootKey> {
        self.lineage.as_ref().map(Lineage::root)
    }

    pub(crate) fn has_epoch(&self) -> bool {
        self.lineage.as_ref().is_some_and(|lineage| !lineage.epochs().is_empty())
    }

    /// The key whose adoption was asked for or received, and that has yet to accept the root.
    pub(crate) fn unfinished_adoption(&self) -> Option<PublicKey> {
        self.pending_adoption().and_then(Event::author).or(self.requested_adoption())
    }

    /// Whether "Protect my account" has begun, and there is no epoch yet.
    pub(crate) fn is_setting_up(&self) -> bool {
        self.unfinished_adoption().is_some() && !self.has_epoch()
    }

    /// Every seal known, lowest position first.
    pub(super) fn seals(&self) -> Vec<Seal> {
        let Some(lineage) = &self.lineage else { return Vec::new() };
        let adopted = self
            .adoption
            .iter()
            .filter_map(|event| Binding::of_either_profile(event, Some(lineage.root())).ok()?.seal);
        let mut seals: Vec<_> = lineage.seals().cloned().chain(adopted).collect();
        seals.sort();
        seals.dedup();
        seals
    }

    pub(super) fn used_labels(&self) -> HashSet<&str> {
        let epochs = self.lineage.iter().flat_map(Lineage::evidence);
        let events = epochs.chain(&self.proofs).chain(&self.adoption);
        events.flat_map(|event| event.values("epoch")).collect()
    }

    pub fn next_label(&self, time: u64) -> Label {
        let used = self.used_labels();
        label_suggestion::label(time, |label| used.contains(label))
    }

    /// The event that the root has sealed, and that the adopted key has yet to sign.
    pub fn pending_adoption(&self) -> Option<&Event> {
        self.adoption.as_ref().filter(|unsigned| {
            !self
                .outbox
                .iter()
                .any(|own| (own.kind, &own.pubkey) == (unsigned.kind, &unsigned.pubkey))
        })
    }

    /// The key that the first epoch follows, if its adoption is not known here.
    pub fn missing_adoption(&self) -> Option<PublicKey> {
        self.seals().first().filter(|seal| seal.terms.position == 1)?.terms.previous
    }

    /// The key that the user has asked to have adopted, here or elsewhere, if that is unfinished.
    fn requested_adoption(&self) -> Option<PublicKey> {
        let asked = self.requests.iter().filter_map(Request::as_epoch);
        let newest = asked.max_by_key(|request| request.time).and_then(|request| request.adopted);
        newest.filter(|_| self.seals().is_empty()).or(self.missing_adoption())
    }

    /// Whether another request was made for the same place in the lineage.
    pub(crate) fn has_another_like(&self, request: &Request) -> bool {
        let place = |request: &Request| {
            request.as_epoch().map(|epoch| (epoch.head, epoch.adopted, epoch.is_amendment))
        };
        let mut others = self.requests.iter().filter(|other| other.id() != request.id());
        place(request).is_some() && others.any(|other| place(other) == place(request))
    }

    /// Whether this event of a response is kept, and waits for no signature.
    pub fn has(&self, event: &Event) -> bool {
        self.outbox.iter().any(|own| own.without_signature() == event.without_signature())
    }

    /// Whether this lineage event only moves the cutoff of an epoch that is known.
    pub fn is_amendment(&self, event: &Event) -> bool {
        let seal = Binding::of(event, self.root()).ok().and_then(|binding| binding.seal);
        seal.is_some_and(|seal| self.seals().iter().any(|known| seal.terms.amends(&known.terms)))
    }

    /// The requests for a new key that reported a theft.
    pub(crate) fn theft_reports(&self) -> impl Iterator<Item = &Request> {
        let reports = |request: &&Request| {
            request
                .as_epoch()
                .is_some_and(|one| one.compromised_since.is_some() && !one.is_amendment)
        };
        self.requests.iter().filter(reports)
    }

    /// The cutoff of a recent request that reported a theft, if no later epoch has dealt with one.
    pub fn unanswered_theft(&self, now: u64) -> Option<u64> {
        let seals = self.seals();
        let unanswered = |request: &EpochRequest| {
            let (since, head) = request.compromised_since.zip(request.head)?;
            let disowns = |Seal { terms, .. }: &Seal| {
                let is_cut =
                    terms.reports_theft() || terms.cutoff.is_some_and(|cutoff| cutoff <= since);
                terms.position > head.position && is_cut
            };
            (request.time + THEFT_MEMORY > now && !seals.iter().any(disowns)).then_some(since)
        };
        self.theft_reports().filter_map(Request::as_epoch).filter_map(unanswered).min()
    }
}
