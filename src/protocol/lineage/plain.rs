//! A plain CRI-01 lineage, ordered by the times that the keys themselves claim.

use std::collections::HashSet;

use super::{
    epoch::{Epoch, OrderedEpochs, State},
    warning::Warning,
};
use crate::binding::Binding;

/// Orders the epochs by `created_at`. `bindings` must be valid and oldest first.
pub fn read(bindings: &[&Binding]) -> OrderedEpochs {
    let (mut keys, mut labels) = (HashSet::new(), HashSet::new());
    let mut epochs = Vec::<Epoch>::new();
    let mut newest = 0;
    let mut reused = 0;
    for same_second in bindings.chunk_by(|a, b| a.created_at == b.created_at) {
        let mut fresh = same_second.to_vec();
        fresh.retain(|binding| !labels.contains(&binding.label) && keys.insert(binding.pubkey));
        reused += same_second.len() - fresh.len();
        if fresh.is_empty() {
            continue;
        }
        for ended in &mut epochs[newest..] {
            ended.until = Some(same_second[0].created_at);
        }
        newest = epochs.len();
        labels.extend(fresh.iter().map(|binding| &binding.label));
        epochs.extend(fresh.into_iter().map(epoch));
    }

    let (state, mut warnings) = match &mut epochs[newest..] {
        [] => (State::None, vec![Warning::NoLineage]),
        [_] => (State::Active, vec![Warning::Plain]),
        tied => {
            tied.iter_mut().for_each(|epoch| epoch.in_conflict = true);
            (State::Conflict, vec![Warning::Tie, Warning::Plain])
        }
    };
    warnings.extend((reused > 0).then_some(Warning::PlainReuse { count: reused }));
    OrderedEpochs { state, epochs, warnings }
}

/// Warns if a client that ignores seals would follow another key than `ours`. Such a client may
/// hold every event, or only the newest by each key, which is all that a relay keeps.
pub fn warn_if_client_differs(bindings: &[&Binding], ours: Option<&Epoch>) -> Option<Warning> {
    let mut seen = HashSet::new();
    let mut newest: Vec<_> =
        bindings.iter().rev().filter(|b| seen.insert(b.pubkey)).copied().collect();
    newest.reverse();
    [bindings, &newest]
        .into_iter()
        .filter_map(|view| read(view).active().map(|epoch| epoch.pubkey))
        .find(|&theirs| ours.is_none_or(|ours| ours.pubkey != theirs))
        .map(Warning::PlainClientDiffers)
}

fn epoch(binding: &Binding) -> Epoch {
    Epoch {
        pubkey: binding.pubkey,
        label: binding.label.clone(),
        position: None,
        created_at: binding.created_at,
        until: None,
        in_conflict: false,
    }
}
