//! A sealed lineage, ordered by the positions that the root signed.

use std::collections::{BTreeMap, HashSet};

use super::{
    epoch::{Epoch, OrderedEpochs, State},
    warning::Warning,
};
use crate::{binding::Binding, seal::Terms};

/// The seals of one key at one position, earliest first. Together they are one epoch.
struct EpochSeals<'b>(Vec<&'b Terms>);

/// Orders the epochs by position. `bindings` must be valid and oldest first, and at least one must
/// be sealed.
pub fn read(bindings: &[&Binding]) -> OrderedEpochs {
    let mut warnings = unsealed_warnings(bindings);
    let mut positions = by_position(bindings);
    warnings.extend(drop_unnamed_adoption(&mut positions));
    warnings.extend(gap_warnings(&positions));

    let mut ends = ends(&positions).into_iter();
    let (mut keys, mut labels) = (HashSet::new(), HashSet::new());
    let mut epochs = Vec::new();
    let mut state = State::None;
    for (&position, claims) in &positions {
        let until = ends.next().flatten();
        let is_head = until.is_none();
        let is_reuse =
            |terms: &Terms| keys.contains(&terms.pubkey) || labels.contains(&terms.label);
        let (reused, not_reused): (Vec<_>, Vec<_>) =
            claims.iter().partition(|claim| claim.0.iter().any(|terms| is_reuse(terms)));
        let is_extended = claims.iter().flat_map(|claim| &claim.0).any(|terms| terms.ext.is_some());

        warnings.extend(reused.iter().map(|claim| Warning::Reused(claim.first().label.clone())));
        if claims.len() > 1 {
            warnings.push(Warning::Fork { position, is_head });
        }
        if is_extended {
            warnings.push(Warning::Extended { position });
        }
        let is_undisputed = claims.len() == 1 && reused.is_empty() && !is_extended;
        state = if is_undisputed { State::Active } else { State::Conflict };
        epochs.extend(not_reused.iter().map(|claim| claim.epoch(until, is_head && !is_undisputed)));
        for terms in claims.iter().flat_map(|claim| &claim.0) {
            keys.insert(terms.pubkey);
            labels.insert(&terms.label);
        }
    }
    OrderedEpochs { state, epochs, warnings }
}

impl EpochSeals<'_> {
    fn first(&self) -> &Terms {
        self.0[0]
    }

    fn epoch(&self, until: Option<u64>, in_conflict: bool) -> Epoch {
        let Terms { pubkey, label, position, created_at, .. } = self.first().clone();
        Epoch { pubkey, label, position: Some(position), created_at, until, in_conflict }
    }
}

fn by_position<'b>(bindings: &[&'b Binding]) -> BTreeMap<u32, Vec<EpochSeals<'b>>> {
    let mut claims = BTreeMap::<_, Vec<_>>::new();
    for seal in bindings.iter().filter_map(|binding| binding.seal.as_ref()) {
        claims.entry((seal.terms.position, seal.terms.pubkey)).or_default().push(&seal.terms);
    }
    let mut positions = BTreeMap::<_, Vec<_>>::new();
    for ((position, _), terms) in claims {
        positions.entry(position).or_default().push(EpochSeals(terms));
    }
    positions
}

/// When each position ends, in order: the lowest cutoff of any higher position.
fn ends(positions: &BTreeMap<u32, Vec<EpochSeals>>) -> Vec<Option<u64>> {
    let mut lowest = None;
    let mut ends = Vec::new();
    for claims in positions.values().rev() {
        ends.push(lowest);
        let seals = claims.iter().flat_map(|claim| &claim.0);
        lowest = seals.map(|terms| terms.cutoff.unwrap_or(terms.created_at)).chain(lowest).min();
    }
    ends.reverse();
    ends
}

/// Once position 1 is known, drops each adopted key that position 1 does not name as `previous`.
fn drop_unnamed_adoption(positions: &mut BTreeMap<u32, Vec<EpochSeals>>) -> Vec<Warning> {
    let Some(first) = positions.get(&1) else { return Vec::new() };
    let seals = first.iter().flat_map(|claim| &claim.0);
    let named: HashSet<_> = seals.filter_map(|terms| terms.previous).collect();
    let adoptions = positions.remove(&0).unwrap_or_default().into_iter();
    let (kept, dropped): (Vec<_>, Vec<_>) =
        adoptions.partition(|claim| named.contains(&claim.first().pubkey));
    if !kept.is_empty() {
        positions.insert(0, kept);
    }
    dropped.iter().map(|claim| Warning::UnnamedAdoption(claim.first().pubkey)).collect()
}

/// A warning for each position whose predecessor has not been seen.
fn gap_warnings(positions: &BTreeMap<u32, Vec<EpochSeals>>) -> impl Iterator<Item = Warning> {
    positions.iter().filter_map(|(&position, claims)| {
        let below = positions.get(&position.checked_sub(1)?).map_or(&[][..], Vec::as_slice);
        let below: HashSet<_> = below.iter().map(|claim| claim.first().pubkey).collect();
        let is_linked = |terms: &&Terms| match terms.previous {
            Some(previous) => below.contains(&previous),
            None => position == 1,
        };
        let all_linked = claims.iter().all(|claim| claim.0.iter().any(is_linked));
        (!all_linked).then_some(Warning::Gap { position })
    })
}

/// A warning for each key that has events with no correct seal.
fn unsealed_warnings(bindings: &[&Binding]) -> Vec<Warning> {
    let mut counts = BTreeMap::new();
    for binding in bindings.iter().filter(|binding| binding.seal.is_none()) {
        *counts.entry(binding.pubkey).or_default() += 1;
    }
    counts.into_iter().map(|(key, count)| Warning::Unsealed { key, count }).collect()
}
