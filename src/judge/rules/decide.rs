//! Decides the verdict on one identity.

use coldseal_protocol::{
    discovery::MAX_ROOTS,
    keys::{PublicKey, RootKey},
    lineage::{Lineage, State},
    tree::Step,
};

use super::{
    claims::{Claims, Reason, Resolution, has_chosen_master},
    contests,
    cross_scheme::check_members,
    dated_claim::DatedClaim,
    dating::Dating,
    devices,
    draft_verdict::DraftVerdict,
    evidence_view::{Depth, EvidenceView, lineage_query},
    proofs,
};
use crate::{
    identity::Identity,
    memory::Pin,
    verdict::{Age, Anchor, Authority, Claim, Doubt, Finding, TreeRole, Verdict, Warning},
};

pub fn decide(mut view: EvidenceView, identity: Identity) -> DraftVerdict {
    let lineage = identity.root.map(|root| view.lineage(root));
    let is_root = lineage.as_ref().is_some_and(|lineage| lineage.state() != State::None);
    let mut verdict = match identity.key.filter(|_| !is_root) {
        Some(key) => decide_for_key(&mut view, key),
        None => Verdict::new(None, Authority::Root { tree: TreeRole::Nothing }),
    };
    // Hex digits that have no claim as a key may be a root with no epoch yet.
    let is_bare = matches!(verdict.anchor(), Some(Anchor::Key(_)));
    match lineage.filter(|_| verdict.key.is_none() || is_bare) {
        Some(lineage) => set_lineage(&mut view, &mut verdict, lineage),
        None => verdict.warnings.extend(is_bare.then_some(Warning::NoRoot)),
    }
    view.with_optional_queries(|view| contests::add_for_other_keys(view, &mut verdict));
    if let Some(lineage) = verdict.lineage().filter(|_| view.depth == Depth::Proofs) {
        verdict.proofs = view.with_extra_queries(|view| proofs::of_epochs(view, lineage));
    }
    DraftVerdict { verdict, dependencies: view.dependencies }
}

fn decide_for_key(view: &mut EvidenceView, key: PublicKey) -> Verdict {
    let mut claims = Claims::on_key(view, key);
    let resolution = claims.resolve(view);
    let mut verdict = Verdict::new(Some(key), Authority::Key);
    verdict.roots = claims.acceptances.keys().copied().collect();
    match resolution {
        Resolution::Unclaimed => {}
        Resolution::Root(root, reason) => {
            apply_root(view, &mut verdict, &mut claims, key, root, reason)
        }
        Resolution::Tree(reason) => apply_tree(view, &mut verdict, &mut claims, key, reason),
        Resolution::Both(root) => apply_root_and_tree(view, &mut verdict, &mut claims, key, root),
        Resolution::Conflict { is_pin_younger } => {
            verdict.warnings.extend(is_pin_younger.then_some(Warning::PinIsYounger));
            apply_conflict(view, &mut verdict, &mut claims);
        }
    }
    let key_tree = claims.tree.to_key_tree();
    let tree_counts = verdict.authority.has_tree()
        || (verdict.state() == State::Conflict && !claims.tree_candidates.is_empty());
    verdict.warnings.extend(key_tree.warnings().filter(|_| tree_counts).cloned());
    verdict.tree = Some(key_tree.into());
    if let Some(believed) = verdict.anchor().filter(|_| verdict.has_rival) {
        let contest =
            view.with_optional_queries(|view| contests::find_for_key(view, &mut claims, believed));
        let is_oldest = matches!(
            resolution,
            Resolution::Root(_, Reason::Oldest) | Resolution::Tree(Reason::Oldest)
        );
        match &contest {
            Some(won) if is_oldest => {
                verdict.warnings.insert(0, Warning::OldestIsUsed(won.clone()))
            }
            Some(lost) if lost.is_lost() => {
                verdict.warnings.push(Warning::RivalLeads(lost.clone()))
            }
            _ => {}
        }
        verdict.contests.extend(contest);
    }
    if matches!(view.depth, Depth::Dated | Depth::Proofs) {
        verdict.age = view.with_extra_queries(|view| root_age(view, &claims, verdict.anchor()));
    }
    if view.depth != Depth::Moves {
        add_device_lists(view, &mut verdict, key);
    }
    verdict
}

fn root_age<'e>(view: &mut EvidenceView<'e>, claims: &Claims<'e>, anchor: Option<Anchor>) -> Age {
    let Some(Anchor::Root(root)) = anchor else { return Age::Unproven };
    let events = claims.acceptances.get(&root).into_iter().flatten();
    let dating =
        events.map(|lazy| Dating::of(view, &lazy.event)).fold(Dating::default(), Dating::with);
    view.keep(dating.proofs.iter().copied());
    match (dating.bound(), dating.doubt()) {
        (Some(block), _) => Age::ProvenBy(block.time),
        (None, Some(_)) => Age::Unchecked,
        (None, None) => Age::Unproven,
    }
}

fn apply_root<'e>(
    view: &mut EvidenceView<'e>,
    verdict: &mut Verdict,
    claims: &mut Claims<'e>,
    key: PublicKey,
    root: RootKey,
    reason: Reason,
) {
    let has_tree = !claims.tree_candidates.is_empty();
    // A retired key's thief can bring it into any tree, so only a choice for this very key counts.
    let is_active = claims.lineage(view, root).active().is_some_and(|epoch| epoch.pubkey == key);
    let tree = match has_chosen_master(view, key) || (is_active && claims.is_tree_chosen(view)) {
        true => TreeRole::Chosen,
        false if has_tree && claims.root_and_tree_agree(view, root) => TreeRole::Agreeing,
        false => TreeRole::Nothing,
    };
    let has_rival_tree = has_tree && tree == TreeRole::Nothing;
    let others: Vec<_> = verdict.roots.iter().copied().filter(|&other| other != root).collect();
    let is_accepted = others.len() < verdict.roots.len();
    verdict.has_rival = has_rival_tree || !others.is_empty() || !is_accepted;
    if let Reason::Known(user_choice) = reason {
        if tree == TreeRole::Nothing {
            // No other claim can undo a known root, so the queries for other claims are optional.
            view.dependencies.optional.append(&mut view.dependencies.needed);
        }
        verdict.user_choice = user_choice;
        verdict.is_root_known = true;
        verdict.warnings.extend((!is_accepted).then_some(Warning::PinNotAccepted));
        verdict.warnings.extend((!others.is_empty()).then_some(Warning::OtherRoots(others)));
        verdict.warnings.extend(has_rival_tree.then_some(Warning::OtherTree));
    }
    if tree != TreeRole::Nothing {
        claims.tree.keep(view);
        check_members(view, &mut claims.tree, key);
    }
    let lineage = claims.lineage(view, root).clone();
    if reason != Reason::Oldest {
        let is_alone = !verdict.has_rival && claims.tree.links.about(key).next().is_none();
        if is_alone {
            view.pin(key, Pin::Root(root));
        }
        view.with_optional_queries(|view| pin_later_keys(view, &lineage, key));
    }
    // A tree that has followed the root to a later key was no rival, so the root has not beaten it.
    let is_tree_unbeaten = reason == Reason::Oldest && tree == TreeRole::Agreeing && !is_active;
    verdict.authority = if is_tree_unbeaten { Authority::Both } else { Authority::Root { tree } };
    verdict.pin = Some(Pin::Root(root));
    set_lineage(view, verdict, lineage);
}

/// Pins the lineage's root for the keys after `key`. Earlier keys are not pinned, or a thief could
/// have his root pinned to a stolen key by getting his own key looked up.
fn pin_later_keys(view: &mut EvidenceView, lineage: &Lineage, key: PublicKey) {
    let later = lineage.epochs().iter().map(|epoch| epoch.pubkey).skip_while(|&own| own != key);
    // Nothing is pinned while a source is known to be missing, so nothing is asked for it either.
    let may_pin = view.sources.shortfalls.is_empty();
    let trust = view.trust;
    for key in later.skip(1).filter(|&key| may_pin && trust.pin(key).is_none()) {
        let has_tree = view.links(key).any(|(link, _)| link.step != Step::Kill);
        if view.acceptances(key).len() == 1 && !has_tree {
            view.pin(key, Pin::Root(lineage.root()));
        }
    }
}

fn apply_tree<'e>(
    view: &mut EvidenceView<'e>,
    verdict: &mut Verdict,
    claims: &mut Claims<'e>,
    key: PublicKey,
    reason: Reason,
) {
    claims.tree.keep(view);
    check_members(view, &mut claims.tree, key);
    verdict.authority = Authority::Tree;
    verdict.has_rival = !verdict.roots.is_empty();
    verdict.pin = claims.tree.placing_link(key).map(|(link, _)| Pin::Master(link.master()));
    match verdict.pin {
        Some(pin) if !verdict.has_rival => view.pin(key, pin),
        Some(_) => {}
        None => {
            claims.tree.doubts.insert(key, (0, Doubt::UnreadableTree));
            verdict.warnings.push(Warning::TreeUnreadable);
        }
    }
    if let Reason::Known(user_choice) = reason {
        verdict.user_choice = user_choice;
        verdict
            .warnings
            .extend(verdict.has_rival.then(|| Warning::OtherRoots(verdict.roots.clone())));
    }
}

fn apply_root_and_tree<'e>(
    view: &mut EvidenceView<'e>,
    verdict: &mut Verdict,
    claims: &mut Claims<'e>,
    key: PublicKey,
    root: RootKey,
) {
    // The root and the tree may agree only until the whole lineage is read. Ask for the root's
    // proofs now, so that they are not late then.
    view.with_extra_queries(|view| claims.root_candidates(view));
    claims.tree.keep(view);
    check_members(view, &mut claims.tree, key);
    let others: Vec<_> = verdict.roots.iter().copied().filter(|&other| other != root).collect();
    verdict.has_rival = !others.is_empty();
    verdict.warnings.extend(verdict.has_rival.then_some(Warning::OtherRoots(others)));
    if let Some((placing_link, _)) = claims.tree.placing_link(key) {
        view.pin(key, Pin::Both(root, placing_link.master()));
    }
    verdict.authority = Authority::Both;
    verdict.pin = Some(Pin::Root(root));
    let lineage = claims.lineage(view, root).clone();
    view.with_optional_queries(|view| pin_later_keys(view, &lineage, key));
    set_lineage(view, verdict, lineage);
}

fn apply_conflict<'e>(view: &mut EvidenceView<'e>, verdict: &mut Verdict, claims: &mut Claims<'e>) {
    verdict.claims = claims.keep_all(view);
    let relays = claims.acceptances.values().flatten().flat_map(|lazy| &lazy.served_by);
    verdict.served_by = view.sources.names(relays.copied());
    verdict.roots = roots_in(&verdict.claims);
    let is_readable = verdict.roots.len() <= MAX_ROOTS;
    let lineages = is_readable.then(|| claims.lineages.values().cloned().collect());
    verdict.authority = Authority::Conflict(lineages);
    verdict.has_rival = true;
    verdict.warnings.extend(match (verdict.roots.len(), &claims.tree_candidates[..]) {
        (2.., _) => Some(Warning::SeveralRoots(verdict.roots.clone())),
        (_, [first, _, ..]) => Some(Warning::SeveralMasters(first.claim.key)),
        _ => Some(Warning::RootAndTree),
    });
    verdict.warnings.extend(claims.unchecked.map(|why| Warning::ClaimUnchecked(why.into())));
}

fn roots_in(claims: &[Claim]) -> Vec<RootKey> {
    claims.iter().filter_map(|claim| claim.anchor.root()).collect()
}

/// Makes `lineage` the verdict's believed lineage. From here on, only the root's seals decide.
fn set_lineage(view: &mut EvidenceView, verdict: &mut Verdict, lineage: Lineage) {
    view.dependencies.needed.push(lineage_query(lineage.root()));
    view.keep_lineage(&lineage);
    (verdict.served, verdict.served_by) = view.served(&lineage);
    verdict.warnings.extend(lineage.flaws().iter().cloned().map(Warning::Lineage));
    for epoch in lineage.epochs().iter().filter(|epoch| epoch.in_conflict) {
        let events = lineage.evidence().filter(|event| event.author() == Some(epoch.pubkey));
        let datings =
            events.map(|event| view.with_optional_queries(|view| Dating::of(view, event)));
        let dating = datings.fold(Dating::default(), Dating::with);
        verdict
            .claims
            .push(DatedClaim::new(Anchor::Root(lineage.root()), epoch.pubkey, None, dating).claim);
    }
    verdict.claims.sort_by_key(|claim| claim.existed_by.unwrap_or(u64::MAX));
    verdict.lineage = Some(lineage);
}

/// Adds the key's device lists to the verdict. They count for as long as the key itself does.
fn add_device_lists(view: &mut EvidenceView, verdict: &mut Verdict, key: PublicKey) {
    let is_unopposed = verdict.key_tree().is_some_and(|key_tree| key_tree.unopposed.contains(&key));
    let is_key_current = match verdict.finding_by_anchor(key, u64::MAX) {
        _ if verdict.state() == State::Conflict => false,
        Finding::InTerm(_) | Finding::Live | Finding::OwnKey => true,
        _ => is_unopposed && verdict.authority == Authority::Tree,
    };
    verdict.delegation = match is_key_current {
        true => devices::read_lists(view, key),
        false => view.with_optional_queries(|view| devices::read_lists(view, key)),
    };
    if !verdict.delegation.lists.is_empty() {
        verdict.is_delegated = is_key_current;
        match is_key_current {
            true => devices::find_doubts(view, &mut verdict.delegation),
            false => verdict.warnings.push(Warning::ListIgnored),
        }
    }
}
