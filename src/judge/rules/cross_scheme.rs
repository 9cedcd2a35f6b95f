//! Checks keys across schemes. A key that one scheme has ended is in doubt in the others, since its
//! thief may have made the events of either.

use std::collections::{HashMap, HashSet};

use coldseal_protocol::{
    discovery::MAX_ROOTS,
    keys::{PublicKey, RootKey},
    lineage::Lineage,
    tree::Step,
};

use super::{
    evidence_view::EvidenceView,
    tree::{Doubts, TreeClaims, add_doubt},
};
use crate::{
    memory::Pin,
    verdict::{Doubt, Scheme},
};

const ENDED_BY_ROOT: Doubt = Doubt::EndedElsewhere(Scheme::Lineage);

/// A cache, so that each lineage is read once, however many keys name it.
#[derive(Default)]
struct LineageCache(HashMap<RootKey, Lineage>);

impl LineageCache {
    /// The roots that count for a key, and since when each has retired it.
    fn retirements(
        &mut self,
        view: &mut EvidenceView,
        key: PublicKey,
    ) -> Vec<(RootKey, Option<u64>)> {
        let roots: Vec<_> = match view.trust.pin(key) {
            Some(pin) => pin.root().into_iter().collect(),
            None => view.acceptances(key).into_keys().collect(),
        };
        let retirement = |(index, root)| {
            if index >= MAX_ROOTS {
                return (root, Some(0));
            }
            let lineage = self.0.entry(root).or_insert_with(|| {
                let lineage = view.lineage(root);
                view.keep_lineage(&lineage);
                lineage
            });
            (root, lineage.epoch_of(key).and_then(|epoch| epoch.until))
        };
        roots.into_iter().enumerate().map(retirement).collect()
    }
}

/// Marks as doubtful a tree's keys that a root has retired, and pins each undisputed key as it is
/// found. The asked key is left to the rules that have compared its claims.
pub fn check_members(view: &mut EvidenceView, tree_claims: &mut TreeClaims, asked: PublicKey) {
    let ancestors: HashSet<_> = tree_claims.tree.line(asked).map(|member| member.key).collect();
    let mut lineages = LineageCache::default();
    let mut retired_above = HashMap::<_, Vec<_>>::new();
    for member in &tree_claims.tree.members {
        let key = member.key;
        let roots = if key == asked { Vec::new() } else { lineages.retirements(view, key) };
        let retirements = || roots.iter().filter_map(|&(root, until)| Some((root, until?)));

        // A retired key's thief may have given it the master that added this one.
        let mut above =
            member.parent.and_then(|key| retired_above.get(&key)).cloned().unwrap_or_default();
        for &(retired, retiring_root) in &above {
            if roots.iter().all(|(root, _)| *root != retiring_root) {
                add_doubt(&mut tree_claims.doubts, key, 0, ENDED_BY_ROOT);
                tree_claims.retired_above.insert(retired);
            }
        }
        above.extend(
            retirements().filter(|_| !ancestors.contains(&key)).map(|(root, _)| (key, root)),
        );
        retired_above.insert(key, above);
        retirements()
            .for_each(|(_, until)| add_doubt(&mut tree_claims.doubts, key, until, ENDED_BY_ROOT));

        let is_alone = tree_claims.rivals(key).next().is_none()
            && tree_claims
                .links
                .about(key)
                .all(|(link, dated_link)| link.step == Step::Kill || !dated_link.had_unbound_stamp);
        let Some((placing_link, _)) = tree_claims.placing_link(key).filter(|_| is_alone) else {
            continue;
        };
        match roots[..] {
            _ if key == asked => {}
            [] => view.pin(key, Pin::Master(placing_link.master())),
            [(root, _)] => view.pin(key, Pin::Both(root, placing_link.master())),
            _ => {}
        }
        let master = member.master.filter(|_| view.trust.master(key).is_none());
        view.dependencies.masters.extend(master.map(|(master, _)| (key, master)));
    }
}

/// The doubts on devices whose keys a root has retired or a tree has killed.
pub fn check_devices(view: &mut EvidenceView, devices: impl Iterator<Item = PublicKey>) -> Doubts {
    let mut lineages = LineageCache::default();
    let mut doubts = Doubts::new();
    for key in devices {
        let retirements =
            lineages.retirements(view, key).into_iter().filter_map(|(_, until)| until);
        retirements.for_each(|until| add_doubt(&mut doubts, key, until, ENDED_BY_ROOT));
        let tree_claims = TreeClaims::of(view, key);
        if !tree_claims.links.is_whole {
            add_doubt(&mut doubts, key, 0, Doubt::UnreadableTree);
        }
        if tree_claims.links.about(key).any(|(link, _)| link.step == Step::Kill) {
            tree_claims.keep(view);
            let doubted = tree_claims.doubts.get(&key).map(|(since, _)| *since);
            let ends = tree_claims
                .tree
                .member(key)
                .and_then(|member| member.until)
                .into_iter()
                .chain(doubted);
            ends.for_each(|since| {
                add_doubt(&mut doubts, key, since, Doubt::EndedElsewhere(Scheme::Tree))
            });
        }
    }
    doubts
}
