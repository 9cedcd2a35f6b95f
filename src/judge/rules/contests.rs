//! Finds the rival claims on an identity's keys. They change no answer, but none is hidden.

use coldseal_protocol::{keys::PublicKey, tree::Step};

use super::{
    claims::Claims,
    evidence_view::{Depth, EvidenceView},
};
use crate::{
    memory::Dismissal,
    verdict::{Anchor, Claim, Contest, Verdict, Warning},
};

const MAX_WARNINGS: usize = 8;

/// The contest for one key, if it has a claim that disagrees with the `believed` anchor.
pub fn find_for_key<'e>(
    view: &mut EvidenceView<'e>,
    claims: &mut Claims<'e>,
    believed: Anchor,
) -> Option<Contest> {
    let roots: Vec<_> = claims.acceptances.keys().copied().collect();
    let allies: Vec<_> = match believed {
        Anchor::Root(root)
            if claims.is_tree_chosen(view) || claims.root_and_tree_agree(view, root) =>
        {
            claims.tree_candidates.iter().map(|candidate| candidate.claim.anchor).collect()
        }
        Anchor::Tree(_)
            if let [root] = roots[..]
                && claims.root_and_tree_agree(view, root) =>
        {
            vec![Anchor::Root(root)]
        }
        _ => Vec::new(),
    };
    let is_rival = |anchor: Anchor| anchor != believed && !allies.contains(&anchor);
    let trees = claims.tree_candidates.iter().map(|candidate| candidate.claim.anchor);
    if !roots.into_iter().map(Anchor::Root).chain(trees).any(is_rival) {
        return None;
    }
    let leader = claims.leader(view);
    let mut all = view.with_extra_queries(|view| claims.keep_all(view));
    all.retain(|claim| claim.anchor == believed || is_rival(claim.anchor));
    let leader = leader.map(|claim| if is_rival(claim.anchor) { claim.anchor } else { believed });

    let key = claims.key;
    let is_dismissed = |claim: &Claim| {
        let has = |was_leading| {
            view.trust.dismissed.contains(&Dismissal { key, rival: claim.pin(), was_leading })
        };
        claim.anchor == believed || has(true) || (has(false) && leader != Some(claim.anchor))
    };
    let is_dismissed = all.iter().all(is_dismissed);
    let unchecked = claims.unchecked.map(String::from);
    Some(Contest { key, claims: all, leader, believed, is_dismissed, unchecked })
}

/// Adds the contests for the identity's other keys to the verdict, with their warnings.
pub fn add_for_other_keys(view: &mut EvidenceView, verdict: &mut Verdict) {
    let Some(believed) = verdict.anchor() else { return };
    let mut contests = Vec::new();
    for (key, is_earlier) in other_keys(verdict, view.depth) {
        let has_root = view.acceptances(key).into_keys().any(|root| Anchor::Root(root) != believed);
        let has_tree = view.links(key).any(|(link, _)| link.step != Step::Kill);
        if has_root || (has_tree && matches!(believed, Anchor::Root(_))) {
            let mut claims = Claims::on_key(view, key);
            contests.extend(
                find_for_key(view, &mut claims, believed).map(|contest| (contest, is_earlier)),
            );
        }
    }
    contests.sort_by_key(|(contest, _)| (!contest.is_lost(), contest.is_won()));
    let warnings = contests.iter().take(MAX_WARNINGS).cloned();
    let warning = |(contest, is_earlier)| Warning::OtherKeyContested { contest, is_earlier };
    verdict.warnings.extend(warnings.map(warning));
    verdict.contests.extend(contests.into_iter().map(|(contest, _)| contest));
    let open = verdict.contests.iter().filter(|contest| contest.leader.is_none());
    let reason = open.filter_map(|contest| contest.unchecked.clone()).next();
    verdict.warnings.extend(reason.map(Warning::ClaimUnchecked));
}

/// The identity's other keys, each with whether it came before the asked key (or, if there is none,
/// before the newest). `Depth::Moves` gets only the earlier keys and the newest, to which a follow
/// would move.
fn other_keys(verdict: &Verdict, depth: Depth) -> Vec<(PublicKey, bool)> {
    let mut keys: Vec<_> = match (verdict.lineage(), verdict.key_tree().zip(verdict.key)) {
        (Some(lineage), _) => {
            // A thief may withhold the event of the key that he says he came from.
            let previous = lineage.seals().filter_map(|seal| seal.terms.previous);
            let unseen = previous.filter(|&key| lineage.epoch_of(key).is_none());
            unseen.chain(lineage.epochs().iter().map(|epoch| epoch.pubkey)).collect()
        }
        (None, Some((found, key))) => {
            let ancestors: Vec<_> = found.tree.line(key).map(|member| member.key).collect();
            ancestors.into_iter().rev().collect()
        }
        (None, None) => Vec::new(),
    };
    keys.dedup();
    let asked_index = keys.iter().position(|&key| Some(key) == verdict.key);
    let pivot = asked_index.unwrap_or(keys.len().saturating_sub(1));
    let newest = keys.last().copied();
    let others = keys.into_iter().enumerate().filter(|&(index, _)| Some(index) != asked_index);
    let others = others.map(|(index, key)| (key, index < pivot));
    others
        .filter(|&(key, is_earlier)| is_earlier || Some(key) == newest || depth != Depth::Moves)
        .collect()
}
