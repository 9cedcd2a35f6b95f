//! Checks a requested change to a key tree against the tree's known events.

use std::collections::{HashMap, HashSet};

use coldseal_protocol::{
    event::Event,
    keys::PublicKey,
    tree::{Change, Link, Step},
    wire::EventRequest,
};

use super::{
    draft::{Draft, RuleOutcome, TreeDraft},
    findings::{Refusal, TreeRefusal, Warning},
};
use crate::{ledger::Ledger, root::Root};

/// The key trees of this root's masters, from the ledger and the events in the request.
#[derive(Default)]
struct KnownTrees {
    /// The keys whose master this root derives.
    with_master: HashSet<PublicKey>,
    parent_of: HashMap<PublicKey, PublicKey>,
    /// Keys killed by any author, since believing a false kill only makes the signer more careful.
    killed: HashSet<PublicKey>,
    /// The keys of the request's events, since a request includes only events with an attested
    /// timestamp. The ledger does not know which are attested.
    attested: HashSet<PublicKey>,
}

impl KnownTrees {
    fn of(root: &Root, ledger: &Ledger, basis: &[Event]) -> Result<Self, Refusal> {
        let own = ledger.endorsed_events().filter_map(|endorsed| Link::of_draft(&endorsed.event));
        let given = basis.iter().map(|event| Link::of(event).ok_or(TreeRefusal::Forged));
        let links = own.map(Ok).chain(given).collect::<Result<Vec<_>, _>>()?;
        let links_of = |step| links.iter().filter(move |link| link.step == step);
        let is_ours = |link: &&Link| {
            root.master_key(link.author).is_ok_and(|key| key.pubkey() == link.target)
        };
        let key_of_master: HashMap<_, _> =
            links_of(Step::AddMaster).filter(is_ours).map(|l| (l.target, l.author)).collect();
        Ok(Self {
            parent_of: links_of(Step::AddKey)
                .filter_map(|l| Some((l.target, *key_of_master.get(&l.author)?)))
                .collect(),
            attested: basis.iter().filter_map(Link::unchecked).map(Link::key).collect(),
            with_master: key_of_master.into_values().collect(),
            killed: links_of(Step::Kill).map(|link| link.target).collect(),
        })
    }

    fn top_of(&self, key: PublicKey) -> Option<PublicKey> {
        let upwards = std::iter::successors(Some(key), |key| self.parent_of.get(key).copied());
        upwards.take(self.parent_of.len() + 1).last()
    }

    /// The other attested keys in the same tree as `key` that have no known kill.
    fn survivors(&self, key: PublicKey) -> Vec<PublicKey> {
        let all: HashSet<_> = self.parent_of.keys().chain(&self.with_master).copied().collect();
        let top = self.top_of(key);
        let survives = |other: &PublicKey| {
            *other != key && !self.killed.contains(other) && self.top_of(*other) == top
        };
        let mut survivors: Vec<_> =
            all.intersection(&self.attested).copied().filter(survives).collect();
        survivors.sort();
        survivors
    }
}

pub(super) fn consider(
    root: &Root,
    ledger: &Ledger,
    request: &EventRequest,
    change: &Change,
) -> Result<RuleOutcome, Refusal> {
    let Change { step, under, key, proof, .. } = *change;
    let known = KnownTrees::of(root, ledger, &request.basis)?;
    let master = root.master_key(under)?.pubkey();
    let label = ledger
        .issued()
        .find(|issued| issued.pubkey == key)
        .map(|issued| issued.label)
        .filter(|label| root.derives(label, key));
    let is_retired = label.is_some() && ledger.head().is_some_and(|head| head.pubkey != key);
    let parent = known.parent_of.get(&key).copied();
    let survivors = known.survivors(key);

    let refusal = match step {
        _ if known.killed.contains(&under) && (step, under) != (Step::Kill, key) => {
            Some(TreeRefusal::Dead(under))
        }
        Step::AddMaster => (is_retired && parent.is_none()).then_some(TreeRefusal::Retired(key)),
        _ if !known.with_master.contains(&under) => Some(TreeRefusal::NoMaster(under)),
        Step::AddKey if known.killed.contains(&key) => Some(TreeRefusal::Dead(key)),
        // Repeating the same request is no error, since a response can be lost.
        Step::AddKey
            if parent != Some(under) && (parent.is_some() || known.with_master.contains(&key)) =>
        {
            Some(TreeRefusal::Placed(key))
        }
        Step::AddKey if is_retired => Some(TreeRefusal::Retired(key)),
        Step::AddKey => match proof {
            Some(proof) => {
                (key == master || !key.signed(master.0, &proof)).then_some(TreeRefusal::Forged)
            }
            None => label.is_none().then_some(TreeRefusal::Unproved(key)),
        },
        Step::Kill if key != under && parent != Some(under) => Some(TreeRefusal::NoPower(key)),
        Step::Kill => survivors.is_empty().then_some(TreeRefusal::LastLiveKey(key)),
    };
    refusal.map_or(Ok(()), Err)?;

    let warnings = [
        Some(Warning::Irreversible(step)),
        (label.is_none() && step != Step::Kill).then_some(Warning::OutsideLiveKey),
        (ledger.may_be_behind() && step == Step::Kill).then_some(Warning::TreeMayBeOld),
    ];
    let draft = TreeDraft {
        change: change.clone(),
        master,
        time: request.time,
        label: label.map(Into::into),
        survivors,
    };
    Ok(RuleOutcome::Draft(Draft::Tree(draft.into()), warnings.into_iter().flatten().collect()))
}
