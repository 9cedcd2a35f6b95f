//! The verdict on an identity, from which every command and window reads.

use std::sync::Arc;

use coldseal_protocol::{
    event::{Event, LINEAGE_KIND},
    keys::{PublicKey, RootKey},
    lineage::{Epoch, Lineage, State},
    timestamp::Block,
};

use super::{
    claim::{Anchor, Claim},
    contest::Contest,
    delegation::Delegation,
    key_tree::KeyTree,
    warning::Warning,
};
use crate::memory::{Pin, Trust};

/// Who speaks for an identity.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Verdict {
    /// The key that was asked about, if it was no root.
    #[doc(hidden)]
    pub key: Option<PublicKey>,
    #[doc(hidden)]
    pub authority: Authority,
    /// The lineage that is believed.
    #[doc(hidden)]
    pub lineage: Option<Lineage>,
    /// The events of the lineage's evidence that a relay sent.
    #[doc(hidden)]
    pub served: Vec<Arc<Event>>,
    /// The names of the relays that sent any of the lineage's events or, in a conflict, any root's
    /// claim.
    #[doc(hidden)]
    pub served_by: Vec<String>,
    /// The timestamp of each lineage event that has one. Filled only at `Depth::Proofs`.
    #[doc(hidden)]
    pub proofs: Vec<EpochProof>,
    /// The roots that the key has accepted, whether or not they are believed.
    #[doc(hidden)]
    pub roots: Vec<RootKey>,
    /// The key's tree, whether or not it is believed.
    #[doc(hidden)]
    pub tree: Option<Box<KeyTree>>,
    /// The key's device lists, whether or not they count.
    #[doc(hidden)]
    pub delegation: Delegation,
    /// Whether the device lists count.
    #[doc(hidden)]
    pub is_delegated: bool,
    #[doc(hidden)]
    pub claims: Vec<Claim>,
    /// The contests for the asked key first, and then for the identity's other keys.
    #[doc(hidden)]
    pub contests: Vec<Contest>,
    /// The age of the key's acceptance of its root. Filled only at `Depth::Dated` and
    /// `Depth::Proofs`.
    #[doc(hidden)]
    pub age: Age,
    /// The pin to store if the user accepts this verdict.
    #[doc(hidden)]
    pub pin: Option<Pin>,
    #[doc(hidden)]
    pub user_choice: UserChoice,
    /// Whether the root was pinned or chosen before this inquiry.
    #[doc(hidden)]
    pub is_root_known: bool,
    /// Whether some other claim on the key was set aside.
    #[doc(hidden)]
    pub has_rival: bool,
    #[doc(hidden)]
    pub certainty: Certainty,
    #[doc(hidden)]
    pub warnings: Vec<Warning>,
}

/// Which schemes decide who speaks for the identity.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Authority {
    Key,
    /// The root decides. A tree beside it decides only for keys that are not epochs.
    Root {
        tree: TreeRole,
    },
    Tree,
    /// A root and a tree that agree on the present key. Either may be a thief's.
    Both,
    /// Rival claims, with the lineages of their roots. `None` if there are over `MAX_ROOTS` roots.
    Conflict(Option<Vec<Lineage>>),
}

/// How far a key tree counts beside a believed root.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TreeRole {
    Nothing,
    /// The tree agrees with the root on the present key.
    Agreeing,
    /// The user has chosen the tree too, or it is the user's own.
    Chosen,
}

/// Whether the user has chosen the anchor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UserChoice {
    Nothing,
    /// The anchor was chosen for another of the person's keys.
    Inherited,
    Chosen,
}

/// By when a key provably accepted its root.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Age {
    Unproven,
    /// There is a timestamp, but its block's header is not available.
    Unchecked,
    ProvenBy(u64),
}

/// The timestamp of a lineage event.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct EpochProof {
    pub event: Arc<Event>,
    /// The unsigned NIP-03 attestation, with its block's header.
    pub attestation: Event,
    /// The proof's block, if a source of headers has confirmed it.
    pub checked: Option<Block>,
    /// The names of the relays that sent the proof, bare or in a keepsake.
    pub served_by: Vec<String>,
}

/// How completely the sources answered the queries that the verdict rests on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    /// A relay answered in full.
    Served,
    /// A file answered in full.
    Filed,
    /// The user named no source, so the memory alone answers.
    Remembered,
    /// No source answered in full.
    Unanswered,
    /// A relay holds more events than could be read.
    Crowded,
}

impl Authority {
    pub fn has_tree(&self) -> bool {
        match self {
            Self::Tree | Self::Both => true,
            Self::Root { tree } => *tree != TreeRole::Nothing,
            Self::Key | Self::Conflict(_) => false,
        }
    }
}

impl Verdict {
    /// An empty verdict, for the rules to fill in.
    #[doc(hidden)]
    pub fn new(key: Option<PublicKey>, authority: Authority) -> Self {
        Self {
            key,
            authority,
            lineage: None,
            served: Vec::new(),
            served_by: Vec::new(),
            proofs: Vec::new(),
            roots: Vec::new(),
            tree: None,
            delegation: Delegation::default(),
            is_delegated: false,
            claims: Vec::new(),
            contests: Vec::new(),
            age: Age::Unproven,
            pin: None,
            user_choice: UserChoice::Nothing,
            is_root_known: false,
            has_rival: false,
            certainty: Certainty::Unanswered,
            warnings: Vec::new(),
        }
    }

    /// What the identity rests on. A conflict between claims has none.
    pub fn anchor(&self) -> Option<Anchor> {
        match self.authority {
            Authority::Root { .. } | Authority::Both => Some(Anchor::Root(self.lineage()?.root())),
            Authority::Tree => Some(Anchor::Tree(self.tree.as_ref()?.tree.identity())),
            Authority::Key if self.is_delegated => self.key.map(Anchor::Account),
            Authority::Key => self.key.map(Anchor::Key),
            Authority::Conflict(_) => None,
        }
    }

    /// Whether a lineage gives one active key. It is `None` for the other kinds of identity.
    pub fn state(&self) -> State {
        match self.authority {
            Authority::Conflict(_) => State::Conflict,
            _ => self.lineage().map_or(State::None, Lineage::state),
        }
    }

    /// The newest epoch known. Unless [`is_certain`](Self::is_certain), it may have been retired.
    pub fn active(&self) -> Option<&Epoch> {
        self.lineage().and_then(Lineage::active)
    }

    /// The lineage that is believed, if any.
    pub fn lineage(&self) -> Option<&Lineage> {
        self.lineage.as_ref()
    }

    /// The parties to a conflict, with the oldest proof first.
    pub fn claims(&self) -> &[Claim] {
        &self.claims
    }

    /// Whether every source was read to its end.
    pub fn is_complete(&self) -> bool {
        !self.warnings.iter().any(Warning::is_shortfall)
    }

    /// Whether enough was read to say yes: some source answered in full, and no relay plainly
    /// holds more than could be read.
    pub fn is_certain(&self) -> bool {
        match self.certainty {
            Certainty::Served | Certainty::Filed => true,
            Certainty::Remembered => self.authority != Authority::Key || self.is_delegated,
            Certainty::Unanswered | Certainty::Crowded => false,
        }
    }

    /// The warnings for the user, as sentences that are safe to print.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(Warning::to_string)
    }

    /// Whether the verdict rests on the user's own choice, for this key or another of the person's.
    #[doc(hidden)]
    pub fn is_chosen(&self) -> bool {
        self.user_choice != UserChoice::Nothing
    }

    /// Records that the user chose this verdict's anchor after seeing each rival.
    #[doc(hidden)]
    pub fn dismiss_rivals(&self, trust: &mut Trust) {
        self.contests.iter().for_each(|contest| contest.dismiss_rivals(trust));
    }

    /// Whether a timestamp that was not checked might show which claim came first.
    #[doc(hidden)]
    pub fn awaits_dates(&self) -> bool {
        self.warnings.iter().any(|warning| matches!(warning, Warning::ClaimUnchecked(_)))
    }

    /// Warns if the active epoch is among the user's own events that no relay has served yet.
    #[doc(hidden)]
    pub fn note_unpublished(&mut self, mut waiting: impl Iterator<Item = Event>) {
        let Some(Epoch { pubkey, label, .. }) = self.active().cloned() else { return };
        if waiting.any(|event| event.kind == LINEAGE_KIND && event.author() == Some(pubkey)) {
            self.warnings.retain(|warning| !matches!(warning, Warning::NotServed(_)));
            self.warnings.push(Warning::Unpublished(label));
        }
    }

    /// The warnings for someone who asked about the key's tree, whether or not that counts.
    #[doc(hidden)]
    pub fn tree_warnings(&self) -> impl Iterator<Item = &Warning> {
        use Warning::*;
        let general = self.warnings.iter();
        let general =
            general.filter(|w| !matches!(w, NoRoot | Lineage(_) | NotServed(_) | Unpublished(_)));
        let own = self.tree.iter().flat_map(|found| found.warnings());
        general.chain(own.filter(|warning| !self.warnings.contains(warning)))
    }

    /// The device lists, if they count.
    #[doc(hidden)]
    pub fn devices(&self) -> Option<&Delegation> {
        self.is_delegated.then_some(&self.delegation)
    }

    /// The key tree, if it counts.
    #[doc(hidden)]
    pub fn key_tree(&self) -> Option<&KeyTree> {
        self.tree.as_deref().filter(|_| self.authority.has_tree())
    }
}
