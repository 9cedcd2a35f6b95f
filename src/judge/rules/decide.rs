//! The verdict on one identity.

use coldseal_protocol::{
    discovery::MAX_ROOTS,
    keys::{PublicKey, RootKey},
    lineage::{Lineage, State},
    tree::Step,
};

use super::{
    claims::{Claims, Reason, Resolution, has_chosen_master},
    contests,
    dated_claim::DatedClaim,
    dating::Dating,
    devices,
    draft_verdict::DraftVerdict,
    evidence_view::{Depth, EvidenceView, of_root},
    other_schemes::check_members,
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
        Some(key) => by_key(&mut view, key),
        None => Verdict::new(None, Authority::Root { tree: TreeRole::Nothing }),
    };
    // Digits that lead nowhere as a key may be a root with no epoch yet.
    let is_bare = matches!(verdict.anchor(), Some(Anchor::Key(_)));
    match lineage.filter(|_| verdict.key.is_none() || is_bare) {
        Some(lineage) => believe(&mut view, &mut verdict, lineage),
        None => verdict.warnings.extend(is_bare.then_some(Warning::NoRoot)),
    }
    view.optionally(|view| contests::on_other_keys(view, &mut verdict));
    if let Some(lineage) = verdict.lineage().filter(|_| view.depth == Depth::Proofs) {
        verdict.proofs = view.incidentally(|view| proofs::of_epochs(view, lineage));
    }
    DraftVerdict { verdict, notes: view.notes }
}

fn by_key(view: &mut EvidenceView, key: PublicKey) -> Verdict {
    let mut claims = Claims::on(view, key);
    let outcome = claims.settle(view);
    let mut verdict = Verdict::new(Some(key), Authority::Key);
    verdict.roots = claims.acceptances.keys().copied().collect();
    match outcome {
        Resolution::Unclaimed => {}
        Resolution::Root(root, ground) => {
            on_root(view, &mut verdict, &mut claims, key, root, ground)
        }
        Resolution::Tree(ground) => on_tree(view, &mut verdict, &mut claims, key, ground),
        Resolution::Both(root) => on_both(view, &mut verdict, &mut claims, key, root),
        Resolution::Conflict { is_pin_younger } => {
            verdict.warnings.extend(is_pin_younger.then_some(Warning::PinIsYounger));
            in_conflict(view, &mut verdict, &mut claims);
        }
    }
    let found = claims.tree.found();
    let counts = verdict.authority.has_tree()
        || (verdict.state() == State::Conflict && !claims.tree_bids.is_empty());
    verdict.warnings.extend(found.warnings().filter(|_| counts).cloned());
    verdict.tree = Some(found.into());
    if let Some(believed) = verdict.anchor().filter(|_| verdict.has_rival) {
        let contest = view.optionally(|view| contests::on_key(view, &mut claims, believed));
        let is_oldest = matches!(
            outcome,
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
        verdict.age = view.incidentally(|view| age(view, &claims, verdict.anchor()));
    }
    if view.depth != Depth::Moves {
        delegate(view, &mut verdict, key);
    }
    verdict
}

fn age<'e>(view: &mut EvidenceView<'e>, claims: &Claims<'e>, anchor: Option<Anchor>) -> Age {
    let Some(Anchor::Root(root)) = anchor else { return Age::Unproven };
    let events = claims.acceptances.get(&root).into_iter().flatten();
    let dating =
        events.map(|one| Dating::of(view, &one.event)).fold(Dating::default(), Dating::with);
    view.keep(dating.proofs.iter().copied());
    match (dating.bound(), dating.doubt()) {
        (Some(block), _) => Age::ProvenBy(block.time),
        (None, Some(_)) => Age::Unchecked,
        (None, None) => Age::Unproven,
    }
}

fn on_root<'e>(
    view: &mut EvidenceView<'e>,
    verdict: &mut Verdict,
    claims: &mut Claims<'e>,
    key: PublicKey,
    root: RootKey,
    ground: Reason,
) {
    let has_tree = !claims.tree_bids.is_empty();
    // A retired key's thief can bring it into any tree, so only a choice for this very key counts.
    let is_active = claims.lineage(view, root).active().is_some_and(|epoch| epoch.pubkey == key);
    let tree = match has_chosen_master(view, key) || (is_active && claims.is_tree_chosen(view)) {
        true => TreeRole::Chosen,
        false if has_tree && claims.agree(view, root) => TreeRole::Agreeing,
        false => TreeRole::Nothing,
    };
    let has_rival_tree = has_tree && tree == TreeRole::Nothing;
    let others: Vec<_> = verdict.roots.iter().copied().filter(|&other| other != root).collect();
    let is_accepted = others.len() < verdict.roots.len();
    verdict.has_rival = has_rival_tree || !others.is_empty() || !is_accepted;
    if let Reason::Known(user_choice) = ground {
        if tree == TreeRole::Nothing {
            // No other claim can undo this, so it matters little how far they were read.
            view.notes.optional.append(&mut view.notes.needed);
        }
        (verdict.user_choice, verdict.is_root_known) = (user_choice, true);
        verdict.warnings.extend((!is_accepted).then_some(Warning::PinNotAccepted));
        verdict.warnings.extend((!others.is_empty()).then_some(Warning::OtherRoots(others)));
        verdict.warnings.extend(has_rival_tree.then_some(Warning::OtherTree));
    }
    if tree != TreeRole::Nothing {
        claims.tree.keep(view);
        check_members(view, &mut claims.tree, key);
    }
    let lineage = claims.lineage(view, root).clone();
    if ground != Reason::Oldest {
        let is_alone = !verdict.has_rival && claims.tree.links.about(key).next().is_none();
        if is_alone {
            view.pin(key, Pin::Root(root));
        }
        view.optionally(|view| pin_later_keys(view, &lineage, key));
    }
    // A tree that has followed the root to a later key was no rival, so the root has not beaten it.
    let is_tree_unbeaten = ground == Reason::Oldest && tree == TreeRole::Agreeing && !is_active;
    verdict.authority = if is_tree_unbeaten { Authority::Both } else { Authority::Root { tree } };
    verdict.pin = Some(Pin::Root(root));
    believe(view, verdict, lineage);
}

/// What is known of a person passes to the keys that they move to. It does not pass to earlier
/// ones, or a thief could have his root pinned to a stolen key by getting his own looked up.
fn pin_later_keys(view: &mut EvidenceView, lineage: &Lineage, key: PublicKey) {
    let later = lineage.epochs().iter().map(|epoch| epoch.pubkey).skip_while(|&own| own != key);
    // Nothing is pinned while a source is known to be missing, so nothing is asked for it either.
    let (may_pin, trust) = (view.sources.shortfalls.is_empty(), view.trust);
    for key in later.skip(1).filter(|&key| may_pin && trust.pin(key).is_none()) {
        let has_tree = view.links(key).any(|(link, _)| link.step != Step::Kill);
        if view.acceptances(key).len() == 1 && !has_tree {
            view.pin(key, Pin::Root(lineage.root()));
        }
    }
}

fn on_tree<'e>(
    view: &mut EvidenceView<'e>,
    verdict: &mut Verdict,
    claims: &mut Claims<'e>,
    key: PublicKey,
    ground: Reason,
) {
    claims.tree.keep(view);
    check_members(view, &mut claims.tree, key);
    verdict.authority = Authority::Tree;
    verdict.has_rival = !verdict.roots.is_empty();
    verdict.pin = claims.tree.place(key).map(|(link, _)| Pin::Master(link.master()));
    match verdict.pin {
        Some(pin) if !verdict.has_rival => view.pin(key, pin),
        Some(_) => {}
        None => {
            claims.tree.doubts.insert(key, (0, Doubt::UnreadableTree));
            verdict.warnings.push(Warning::TreeUnreadable);
        }
    }
    if let Reason::Known(user_choice) = ground {
        verdict.user_choice = user_choice;
        verdict
            .warnings
            .extend(verdict.has_rival.then(|| Warning::OtherRoots(verdict.roots.clone())));
    }
}

fn on_both<'e>(
    view: &mut EvidenceView<'e>,
    verdict: &mut Verdict,
    claims: &mut Claims<'e>,
    key: PublicKey,
    root: RootKey,
) {
    // The two may agree only until the lineage is read, and the root's proof must not be late then.
    view.incidentally(|view| claims.root_candidates(view));
    claims.tree.keep(view);
    check_members(view, &mut claims.tree, key);
    let others: Vec<_> = verdict.roots.iter().copied().filter(|&other| other != root).collect();
    verdict.has_rival = !others.is_empty();
    verdict.warnings.extend(verdict.has_rival.then_some(Warning::OtherRoots(others)));
    if let Some((place, _)) = claims.tree.place(key) {
        view.pin(key, Pin::Both(root, place.master()));
    }
    (verdict.authority, verdict.pin) = (Authority::Both, Some(Pin::Root(root)));
    let lineage = claims.lineage(view, root).clone();
    view.optionally(|view| pin_later_keys(view, &lineage, key));
    believe(view, verdict, lineage);
}

fn in_conflict<'e>(view: &mut EvidenceView<'e>, verdict: &mut Verdict, claims: &mut Claims<'e>) {
    verdict.claims = claims.keep_all(view);
    let relays = claims.acceptances.values().flatten().flat_map(|lazy| &lazy.served_by);
    verdict.served_by = view.sources.names(relays.copied());
    verdict.roots = roots_in(&verdict.claims);
    let is_readable = verdict.roots.len() <= MAX_ROOTS;
    let lineages = is_readable.then(|| claims.lineages.values().cloned().collect());
    (verdict.authority, verdict.has_rival) = (Authority::Conflict(lineages), true);
    verdict.warnings.extend(match (verdict.roots.len(), &claims.tree_bids[..]) {
        (2.., _) => Some(Warning::SeveralRoots(verdict.roots.clone())),
        (_, [first, _, ..]) => Some(Warning::SeveralMasters(first.claim.key)),
        _ => Some(Warning::RootAndTree),
    });
    verdict.warnings.extend(claims.unchecked.map(|why| Warning::ClaimUnchecked(why.into())));
}

fn roots_in(claims: &[Claim]) -> Vec<RootKey> {
    claims.iter().filter_map(|claim| claim.anchor.root()).collect()
}

/// From here on, only the root's seals decide.
fn believe(view: &mut EvidenceView, verdict: &mut Verdict, lineage: Lineage) {
    view.notes.needed.push(of_root(lineage.root()));
    view.keep_lineage(&lineage);
    (verdict.served, verdict.served_by) = view.served(&lineage);
    verdict.warnings.extend(lineage.flaws().iter().cloned().map(Warning::Lineage));
    for epoch in lineage.epochs().iter().filter(|epoch| epoch.in_conflict) {
        let events = lineage.evidence().filter(|event| event.author() == Some(epoch.pubkey));
        let datings = events.map(|event| view.optionally(|view| Dating::of(view, event)));
        let dating = datings.fold(Dating::default(), Dating::with);
        verdict
            .claims
            .push(DatedClaim::new(Anchor::Root(lineage.root()), epoch.pubkey, None, dating).claim);
    }
    verdict.claims.sort_by_key(|claim| claim.existed_by.unwrap_or(u64::MAX));
    verdict.lineage = Some(lineage);
}

/// A key's device list counts for as long as the key itself does.
fn delegate(view: &mut EvidenceView, verdict: &mut Verdict, key: PublicKey) {
    let is_unopposed = verdict.key_tree().is_some_and(|found| found.unopposed.contains(&key));
    let holds_office = match verdict.by_anchor(key, u64::MAX) {
        _ if verdict.state() == State::Conflict => false,
        Finding::InTerm(_) | Finding::Live | Finding::OwnKey => true,
        _ => is_unopposed && verdict.authority == Authority::Tree,
    };
    verdict.delegation = match holds_office {
        true => devices::lists(view, key),
        false => view.optionally(|view| devices::lists(view, key)),
    };
    if !verdict.delegation.lists.is_empty() {
        verdict.is_delegated = holds_office;
        match holds_office {
            true => devices::find_doubts(view, &mut verdict.delegation),
            false => verdict.warnings.push(Warning::ListIgnored),
        }
    }
}
