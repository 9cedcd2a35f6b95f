//! Reads a lineage: which key speaks for a root, and when each earlier one did.

mod epoch;
mod plain;
mod sealed;
mod warning;

#[cfg(test)]
mod tests;

use std::{
    collections::{BTreeMap, BTreeSet, HashSet},
    sync::Arc,
};

use self::epoch::OrderedEpochs;
pub use self::{
    epoch::{Epoch, State},
    warning::Warning,
};
use super::{
    binding::{Binding, Invalid},
    event::Event,
    keys::{PublicKey, RootKey},
    seal::Seal,
};

/// The answer of [`resolve`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Lineage {
    root: RootKey,
    state: State,
    epochs: Vec<Epoch>,
    warnings: Vec<Warning>,
    /// The fewest events that give this state and these epochs again, oldest first.
    evidence: Vec<Checked>,
}

/// A valid lineage event, with its binding.
pub type Checked = (Arc<Binding>, Arc<Event>);

/// Reads the lineage of `root` from any events at all. Their order and repeats do not matter,
/// keepsakes are unwrapped, and every signature is checked.
pub fn resolve<'e>(root: RootKey, events: impl IntoIterator<Item = &'e Event>) -> Lineage {
    let name = root.to_string();
    let named = |event: &Event| event.values("root").any(|value| value == name);
    let distinct: HashSet<_> =
        events.into_iter().map(Event::unwrapped).filter(|event| named(event)).collect();
    let checked = distinct.into_iter().map(|event| {
        Binding::of(&event, Some(root)).map(|binding| (binding.into(), event.into_owned().into()))
    });
    Lineage::read(root, checked)
}

/// The roots that `key` has accepted by signing a lineage event, in a fixed order. More than one
/// is a conflict, unless the caller already knows which is right.
pub fn roots_of<'e>(key: PublicKey, events: impl IntoIterator<Item = &'e Event>) -> Vec<RootKey> {
    let author = key.to_string();
    let own = events.into_iter().map(Event::unwrapped).filter(|event| event.pubkey == author);
    let roots = own.filter_map(|event| Binding::of(&event, None).ok()).map(|binding| binding.root);
    roots.collect::<BTreeSet<_>>().into_iter().collect()
}

/// Keeps one event for each seal or, in a plain lineage, for each epoch. A retired key can sign
/// events without end, but cannot add to these.
fn keep_evidence(valid: &mut Vec<Checked>, epochs: &[Epoch]) {
    let plain = epochs.iter().filter(|epoch| epoch.position.is_none());
    let mut wanted: HashSet<_> = plain.map(|e| (e.pubkey, e.created_at, e.label.clone())).collect();
    let mut seen = HashSet::new();
    valid.retain(|(binding, _)| match &binding.seal {
        Some(seal) => seen.insert(seal.signature),
        None => wanted.remove(&(binding.pubkey, binding.created_at, binding.label.clone())),
    });
}

impl Lineage {
    /// Builds the lineage from the result of checking each distinct event that names `root`.
    #[doc(hidden)]
    pub fn read(root: RootKey, events: impl Iterator<Item = Result<Checked, Invalid>>) -> Self {
        let mut valid = Vec::new();
        let mut invalid = BTreeMap::new();
        for event in events {
            match event {
                Ok(checked) => valid.push(checked),
                Err(reason) => *invalid.entry(reason).or_default() += 1,
            }
        }
        // Of two events with one seal, the one whose tags no thief has changed comes first.
        let is_altered = |(binding, event): &Checked| !binding.is_pristine(event);
        valid.sort_by(|a, b| {
            let by_age = a.1.created_at.cmp(&b.1.created_at);
            by_age.then_with(|| is_altered(a).cmp(&is_altered(b))).then_with(|| a.1.cmp(&b.1))
        });

        let bindings: Vec<_> = valid.iter().map(|(binding, _)| &**binding).collect();
        let OrderedEpochs { state, epochs, mut warnings } = if bindings
            .iter()
            .any(|b| b.seal.is_some())
        {
            let mut ordering = sealed::read(&bindings);
            ordering.warnings.extend(plain::warn_if_client_differs(&bindings, ordering.active()));
            ordering
        } else {
            plain::read(&bindings)
        };
        warnings
            .extend(invalid.into_iter().map(|(reason, count)| Warning::Invalid { reason, count }));
        keep_evidence(&mut valid, &epochs);
        Self { root, state, epochs, warnings, evidence: valid }
    }

    /// The root key, which is the identity.
    pub fn root(&self) -> RootKey {
        self.root
    }

    /// Whether there is an active key.
    pub fn state(&self) -> State {
        self.state
    }

    /// The epoch whose key speaks for the identity now.
    pub fn active(&self) -> Option<&Epoch> {
        self.epochs.last().filter(|_| self.state == State::Active)
    }

    /// Every valid epoch, oldest first.
    pub fn epochs(&self) -> &[Epoch] {
        &self.epochs
    }

    /// The warnings for the user, as sentences that are safe to print.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(Warning::to_string)
    }

    /// The events on which the answer rests. Keep them and pass them to [`resolve`] next time, so
    /// that a relay which withholds them cannot move the identity backwards.
    pub fn evidence(&self) -> impl Iterator<Item = &Event> {
        self.evidence.iter().map(|(_, event)| &**event)
    }

    #[doc(hidden)]
    pub fn checked(&self) -> &[Checked] {
        &self.evidence
    }

    #[doc(hidden)]
    pub fn flaws(&self) -> &[Warning] {
        &self.warnings
    }

    #[doc(hidden)]
    pub fn epoch_of(&self, key: PublicKey) -> Option<&Epoch> {
        self.epochs.iter().find(|epoch| epoch.pubkey == key)
    }

    /// The evidence that is fit to publish again: sealed events with unchanged tags. A stolen key
    /// can add tags to its own event.
    #[doc(hidden)]
    pub fn pristine_evidence(&self) -> impl Iterator<Item = &Event> {
        self.evidence
            .iter()
            .filter(|(binding, event)| binding.is_pristine(event))
            .map(|(_, e)| &**e)
    }

    /// Every correct seal, whether or not its epoch is valid.
    #[doc(hidden)]
    pub fn seals(&self) -> impl Iterator<Item = &Seal> {
        self.evidence.iter().filter_map(|(binding, _)| binding.seal.as_ref())
    }
}
