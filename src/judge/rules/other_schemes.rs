//! A key that one scheme has ended is in doubt in the others: its thief may have made either.

use std::collections::{HashMap, HashSet};

use coldseal_protocol::{
    discovery::MAX_ROOTS,
    keys::{PublicKey, RootKey},
    lineage::Lineage,
    tree::Step,
};

use super::{
    evidence_view::EvidenceView,
    tree::{Doubts, TreeClaims, cast},
};
use crate::{
    memory::Pin,
    verdict::{Doubt, Scheme},
};

const BY_A_ROOT: Doubt = Doubt::EndedElsewhere(Scheme::Lineage);

/// Each lineage is read once, however many keys name it.
#[derive(Default)]
struct Lineages(HashMap<RootKey, Lineage>);

impl Lineages {
    /// The roots that count for a key, and since when each has retired it.
    fn of(&mut self, view: &mut EvidenceView, key: PublicKey) -> Vec<(RootKey, Option<u64>)> {
        let roots: Vec<_> = match view.trust.pin(key) {
            Some(pin) => pin.root().into_iter().collect(),
            None => view.acceptances(key).into_keys().collect(),
        };
        let retirement = |(number, root)| {
            if number >= MAX_ROOTS {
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

/// Casts doubt on a tree's keys that a root has retired, and pins each key as it is found.
/// The asked key is left to the rules that have weighed its claims.
pub fn check_members(view: &mut EvidenceView, found: &mut TreeClaims, asked: PublicKey) {
    let line: HashSet<_> = found.tree.line(asked).map(|member| member.key).collect();
    let (mut lineages, mut retired_above) = (Lineages::default(), HashMap::<_, Vec<_>>::new());
    for member in &found.tree.members {
        let key = member.key;
        let roots = if key == asked { Vec::new() } else { lineages.of(view, key) };
        let retirements = || roots.iter().filter_map(|&(root, until)| Some((root, until?)));

        // A retired key's thief may have given it the master that added this one.
        let mut above =
            member.parent.and_then(|key| retired_above.get(&key)).cloned().unwrap_or_default();
        for &(retired, retirer) in &above {
            if roots.iter().all(|(root, _)| *root != retirer) {
                cast(&mut found.doubts, key, 0, BY_A_ROOT);
                found.retired_above.insert(retired);
            }
        }
        above.extend(retirements().filter(|_| !line.contains(&key)).map(|(root, _)| (key, root)));
        retired_above.insert(key, above);
        retirements().for_each(|(_, until)| cast(&mut found.doubts, key, until, BY_A_ROOT));

        let is_alone = found.rivals(key).next().is_none()
            && found
                .links
                .about(key)
                .all(|(link, dated_link)| link.step == Step::Kill || !dated_link.had_id_stamp);
        let Some((place, _)) = found.place(key).filter(|_| is_alone) else {
            continue;
        };
        match roots[..] {
            _ if key == asked => {}
            [] => view.pin(key, Pin::Master(place.master())),
            [(root, _)] => view.pin(key, Pin::Both(root, place.master())),
            _ => {}
        }
        let master = member.master.filter(|_| view.trust.master(key).is_none());
        view.notes.masters.extend(master.map(|(master, _)| (key, master)));
    }
}

/// The doubts on devices whose keys a root has retired or a tree has killed.
pub fn check_devices(view: &mut EvidenceView, devices: impl Iterator<Item = PublicKey>) -> Doubts {
    let (mut lineages, mut doubts) = (Lineages::default(), Doubts::new());
    for key in devices {
        let retirements = lineages.of(view, key).into_iter().filter_map(|(_, until)| until);
        retirements.for_each(|until| cast(&mut doubts, key, until, BY_A_ROOT));
        let found = TreeClaims::of(view, key);
        if !found.links.is_whole {
            cast(&mut doubts, key, 0, Doubt::UnreadableTree);
        }
        if found.links.about(key).any(|(link, _)| link.step == Step::Kill) {
            found.keep(view);
            let doubted = found.doubts.get(&key).map(|(since, _)| *since);
            let ends =
                found.tree.member(key).and_then(|member| member.until).into_iter().chain(doubted);
            ends.for_each(|since| {
                cast(&mut doubts, key, since, Doubt::EndedElsewhere(Scheme::Tree))
            });
        }
    }
    doubts
}
