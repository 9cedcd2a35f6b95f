//! Holds a change to a key tree against what is known of that tree.

use std::collections::{HashMap, HashSet};

use super::{Draft, Finding, Refusal, Warning};
use crate::{
    protocol::{
        event::Event,
        keys::PublicKey,
        text::quoted,
        time,
        tree::{Change, Link, Step},
        wire::{Order, Profile},
    },
    signer::{
        ledger::Ledger,
        root::{InvalidScalar, Root},
    },
};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TreeRefusal {
    #[error("the request holds an event or a proof that is false. Do not trust that companion")]
    Forged,
    #[error(
        "{} has no master on this signer. Ask for one first, or name another key",
        .0.to_npub()
    )]
    NoMaster(PublicKey),
    #[error("{} was killed, and its master with it. Name a live key", .0.to_npub())]
    Dead(PublicKey),
    #[error("{} is in a tree already, and a key joins only once. Add another", .0.to_npub())]
    Placed(PublicKey),
    #[error(
        "{} is a retired epoch's key, which may have leaked. Use the current one",
        .0.to_npub()
    )]
    Retired(PublicKey),
    #[error(
        "{} is no epoch that this signer knows, and brings no proof. Give its proof",
        .0.to_npub()
    )]
    Unproved(PublicKey),
    #[error("that master neither added {} nor serves it, so it cannot kill it", .0.to_npub())]
    NoPower(PublicKey),
    #[error(
        "{} is the last live key that this signer knows in its tree. Add another first",
        .0.to_npub()
    )]
    LastLiveKey(PublicKey),
}

#[derive(Clone)]
pub struct TreeDraft {
    change: Change,
    master: PublicKey,
    time: u64,
    /// The label of `change.key`, if the root derives it.
    label: Option<String>,
    /// For a kill.
    survivors: Vec<PublicKey>,
}

/// What this root's masters are known to have done.
#[derive(Default)]
struct Known {
    mastered: HashSet<PublicKey>,
    parent_of: HashMap<PublicKey, PublicKey>,
    /// By anyone, since believing a false kill only makes the signer more careful.
    killed: HashSet<PublicKey>,
}

impl Known {
    fn of(root: &Root, ledger: &Ledger, basis: &[Event]) -> Result<Self, Refusal> {
        let own = ledger.vouchers().filter_map(|voucher| Link::of_draft(&voucher.event));
        let given = basis.iter().map(|event| Link::of(event).ok_or(TreeRefusal::Forged));
        let links = own.map(Ok).chain(given).collect::<Result<Vec<_>, _>>()?;
        let of = |step| links.iter().filter(move |link| link.step == step);
        let is_ours = |link: &&Link| {
            root.master_key(link.author).is_ok_and(|key| key.pubkey() == link.target)
        };
        let serves: HashMap<_, _> =
            of(Step::AddMaster).filter(is_ours).map(|l| (l.target, l.author)).collect();
        Ok(Self {
            parent_of: of(Step::AddKey)
                .filter_map(|l| Some((l.target, *serves.get(&l.author)?)))
                .collect(),
            mastered: serves.into_values().collect(),
            killed: of(Step::Kill).map(|link| link.target).collect(),
        })
    }

    fn top_of(&self, key: PublicKey) -> Option<PublicKey> {
        let upwards = std::iter::successors(Some(key), |key| self.parent_of.get(key).copied());
        upwards.take(self.parent_of.len() + 1).last()
    }

    /// The live keys of a key's tree, other than itself.
    fn survivors(&self, key: PublicKey) -> Vec<PublicKey> {
        let all: HashSet<_> = self.parent_of.keys().chain(&self.mastered).copied().collect();
        let top = self.top_of(key);
        let survives = |other: &PublicKey| {
            *other != key && !self.killed.contains(other) && self.top_of(*other) == top
        };
        let mut survivors: Vec<_> = all.into_iter().filter(survives).collect();
        survivors.sort();
        survivors
    }
}

pub(super) fn consider(
    root: &Root,
    ledger: &Ledger,
    order: &Order,
    change: &Change,
) -> Result<Finding, Refusal> {
    let Change { step, under, key, proof, .. } = *change;
    let (known, master) =
        (Known::of(root, ledger, &order.basis)?, root.master_key(under)?.pubkey());
    let derives =
        |label: &&str| root.epoch_key(label, Profile::Nostr).is_ok_and(|own| own.pubkey() == key);
    let label = ledger
        .issued()
        .find(|issued| issued.pubkey == key)
        .map(|issued| issued.label)
        .filter(derives);
    let is_retired = label.is_some() && ledger.head().is_some_and(|head| head.pubkey != key);
    let (parent, survivors) = (known.parent_of.get(&key).copied(), known.survivors(key));

    let refusal = match step {
        _ if known.killed.contains(&under) && (step, under) != (Step::Kill, key) => {
            Some(TreeRefusal::Dead(under))
        }
        Step::AddMaster => (is_retired && parent.is_none()).then_some(TreeRefusal::Retired(key)),
        _ if !known.mastered.contains(&under) => Some(TreeRefusal::NoMaster(under)),
        Step::AddKey if known.killed.contains(&key) => Some(TreeRefusal::Dead(key)),
        // Asking again for the same is no fault, since a response can be lost.
        Step::AddKey
            if parent != Some(under) && (parent.is_some() || known.mastered.contains(&key)) =>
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
        time: order.time,
        label: label.map(Into::into),
        survivors,
    };
    Ok(Finding::Draft(Draft::Tree(draft.into()), warnings.into_iter().flatten().collect()))
}

impl TreeDraft {
    pub fn title(&self) -> &'static str {
        match self.change.step {
            Step::AddMaster => "Give a key its master (experimental)",
            Step::AddKey => "Add a live key (experimental)",
            Step::Kill => "Kill a key (experimental)",
        }
    }

    /// For the log.
    pub fn deed(&self) -> String {
        let Change { step, under, key, .. } = self.change;
        format!(
            "Signed {} for {}, with the master of {}",
            step.name(),
            key.to_npub(),
            under.to_npub()
        )
    }

    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let Change { step, under, key, ref hint, .. } = self.change;
        let caption = match step {
            Step::AddMaster => "Live key",
            Step::AddKey => "Adds",
            Step::Kill => "Kills",
        };
        let mut rows = vec![(caption, key.to_npub())];
        rows.extend(self.label.as_deref().map(|label| ("Its epoch", quoted(label))));
        rows.push(("Master", self.master.to_npub()));
        rows.extend((step != Step::AddMaster).then(|| ("Master of", under.to_npub())));
        let survivors = self.survivors.iter().filter(|_| step == Step::Kill);
        rows.extend(survivors.map(|key| ("Stays live", key.to_npub())));
        rows.extend((!hint.is_empty()).then(|| ("Relay hint", hint.clone())));
        rows.push(("Dated", time::show(self.time)));
        rows
    }

    /// An outside key signs the naming of its master itself, online.
    pub(in crate::signer) fn sign(&self, root: &Root) -> Result<Event, InvalidScalar> {
        let master = root.master_key(self.change.under)?;
        let epoch =
            self.label.as_deref().map(|label| root.epoch_key(label, Profile::Nostr)).transpose()?;
        let event =
            |proof| self.change.link(self.master).event(self.time, &self.change.hint, proof);
        match (self.change.step, epoch) {
            (Step::AddMaster, None) => Ok(event(Some(master.prove(self.change.under)?))),
            (Step::AddMaster, Some(live)) => {
                live.sign(event(Some(master.prove(self.change.under)?)))
            }
            (Step::AddKey, Some(new)) => master.sign(event(Some(new.prove(self.master)?))),
            _ => master.sign(event(self.change.proof)),
        }
    }
}
