//! The warnings that a verdict can carry, and their messages.

use std::fmt;

use coldseal_protocol::{
    keys::{PublicKey, RootKey},
    lineage, time,
    tree::Flaw,
};
use coldseal_text::{Explain, Remedy, inert, quoted, t};

use super::contest::Contest;
use crate::gather::Trouble;

const MAX_ROOTS_NAMED: usize = 8;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Warning {
    // Why the evidence may be incomplete.
    Relay { name: String, trouble: Trouble },
    NoRelay,
    TheirRelaysUnasked,
    Malformed { file: String, number: usize, first: String },
    Unchecked(String),
    TreeTooLarge,

    // Who claims the key.
    NoRoot,
    PinNotAccepted,
    OtherRoots(Vec<RootKey>),
    OtherTree,
    SeveralRoots(Vec<RootKey>),
    RootAndTree,
    SeveralMasters(PublicKey),
    PinIsYounger,
    ClaimUnchecked(String),
    OldestIsUsed(Contest),
    RivalLeads(Contest),
    OtherKeyContested { contest: Contest, is_earlier: bool },
    TreeUnreadable,

    // Problems within one scheme.
    Lineage(lineage::Warning),
    NotServed(String),
    Unpublished(String),
    Tree(Flaw),
    KilledFromAbove(PublicKey),
    RetiredAbove(PublicKey),
    ListIgnored,
    ListOverwritten,
    DmKeyDue(u64),
}

impl Explain for Warning {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NoRelay => Some(Remedy::AddRelay),
            Self::OtherRoots(_) | Self::SeveralRoots(_) => Some(Remedy::ChooseRoot),
            Self::OtherTree | Self::RootAndTree => Some(Remedy::ChooseRootOrMaster),
            Self::SeveralMasters(_) => Some(Remedy::ChooseMaster),
            Self::Unpublished(_) => Some(Remedy::Publish),
            Self::Unchecked(_) | Self::ClaimUnchecked(_) => Some(Remedy::ChooseHeaders),
            _ => None,
        }
    }
}

impl Warning {
    /// Whether this warning says that the evidence may be incomplete.
    pub fn is_shortfall(&self) -> bool {
        use Warning::*;
        matches!(
            self,
            Relay { .. }
                | NoRelay
                | TheirRelaysUnasked
                | Malformed { .. }
                | Unchecked(_)
                | TreeTooLarge
        )
    }

    pub fn is_about_a_damaged_file(&self) -> bool {
        matches!(self, Self::Malformed { .. })
    }
}

impl fmt::Display for Trouble {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Crowded => f.write_str(t!("relay-crowded")),
            Self::Flooded => f.write_str(t!("relay-flooded")),
            Self::Failed(cause) if cause.is_empty() => f.write_str(t!("relay-unfinished")),
            Self::Failed(cause) => f.write_str(&inert(cause, 2000)),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let list = |roots: &[RootKey]| {
            let named: Vec<_> =
                roots.iter().take(MAX_ROOTS_NAMED).map(RootKey::to_string).collect();
            named.join(", ")
        };
        match self {
            Self::Relay { name, trouble } => {
                f.write_str(&t!("warning-relay", name = inert(name, 2048), trouble))
            }
            Self::NoRelay => f.write_str(t!("warning-no-relay")),
            Self::TheirRelaysUnasked => f.write_str(t!("warning-their-relays-unasked")),
            Self::Malformed { file, number, first } => {
                f.write_str(&t!("warning-malformed", events = number, file, first))
            }
            Self::Unchecked(reason) => f.write_str(&t!("warning-unchecked", reason)),
            Self::TreeTooLarge => f.write_str(t!("warning-tree-too-large")),

            Self::NoRoot => f.write_str(t!("warning-no-root")),
            Self::PinNotAccepted => f.write_str(t!("warning-pin-not-accepted")),
            Self::OtherRoots(roots) => f.write_str(&t!("warning-other-roots", roots = list(roots))),
            Self::OtherTree => f.write_str(t!("warning-other-tree")),
            Self::SeveralRoots(roots) => {
                f.write_str(&t!("warning-several-roots", roots = list(roots)))
            }
            Self::RootAndTree => f.write_str(t!("warning-root-and-tree")),
            Self::SeveralMasters(key) => {
                f.write_str(&t!("warning-several-masters", npub = key.to_npub()))
            }
            Self::PinIsYounger => f.write_str(t!("warning-pin-is-younger")),
            Self::ClaimUnchecked(reason) => f.write_str(&t!("warning-claim-unchecked", reason)),
            Self::OldestIsUsed(contest) => f.write_str(&t!(
                "warning-oldest-is-used",
                rivals = contest.rival_names(),
                standing = contest.standing()
            )),
            Self::RivalLeads(contest) => f.write_str(&contest.standing()),
            Self::OtherKeyContested { contest, is_earlier } => {
                let npub = contest.key.to_npub();
                let rivals = contest.rival_names();
                let standing = contest.standing();
                f.write_str(&match is_earlier {
                    true => t!("warning-earlier-key-contested", npub, rivals, standing),
                    false => t!("warning-other-key-contested", npub, rivals, standing),
                })?;
                if contest.is_won() {
                    Ok(())
                } else {
                    write!(f, " {}", t!("warning-look-that-key-up"))
                }
            }
            Self::TreeUnreadable => f.write_str(t!("warning-tree-unreadable")),

            Self::Lineage(flaw) => flaw.fmt(f),
            Self::NotServed(label) => f.write_str(&t!("warning-not-served", label = quoted(label))),
            Self::Unpublished(label) => {
                f.write_str(&t!("warning-unpublished", label = quoted(label)))
            }
            Self::Tree(flaw) => flaw.fmt(f),
            Self::KilledFromAbove(key) => {
                f.write_str(&t!("warning-killed-from-above", npub = key.to_npub()))
            }
            Self::RetiredAbove(key) => {
                f.write_str(&t!("warning-retired-above", npub = key.to_npub()))
            }
            Self::ListIgnored => f.write_str(t!("warning-list-ignored")),
            Self::ListOverwritten => f.write_str(t!("warning-list-overwritten")),
            Self::DmKeyDue(due) => f.write_str(&t!("warning-dm-key-due", date = time::date(*due))),
        }
    }
}
