//! What one scheme says of one key at one time, in words.

use std::fmt;

use super::claim::Scheme;
use crate::protocol::{text::quoted, time::show};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Finding {
    InTerm(String),
    BeforeTerm { label: String, began: u64 },
    Retired { label: String, until: u64 },
    Forked(String),
    NoEpoch,

    Live,
    NotYetAdded(u64),
    Dead(u64),
    NoMember,

    InRole(&'static str),
    OutOfRole { role: &'static str, kind: u64, is_account: bool },
    Revoked,
    ListErased,
    NoDevice,

    OwnKey,
    OtherKey,

    Doubt(Doubt),
}

/// Why it cannot be told.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    Conflict(Scheme),
    Disagreement,
    EndedElsewhere(Scheme),
    RivalMasters,
    UncheckedKill,
    BelowKilledKey,
    UnreadableTree,
}

/// In rising order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    /// The scheme does not know the key, though a later event could bring it in.
    Stranger,
    No,
    Yes,
    Doubt,
    Ended,
}

/// A finding on an event of this date.
pub struct Dated<'f>(pub &'f Finding, pub u64);

impl Finding {
    pub fn weight(&self) -> Weight {
        match self {
            Self::NoEpoch | Self::NoMember | Self::NoDevice | Self::OtherKey => Weight::Stranger,
            Self::InTerm(_) | Self::Live | Self::InRole(_) | Self::OwnKey => Weight::Yes,
            Self::Retired { .. } | Self::Dead(_) | Self::Revoked => Weight::Ended,
            Self::OutOfRole { is_account: true, .. } => Weight::Ended,
            Self::BeforeTerm { .. } | Self::NotYetAdded(_) => Weight::No,
            Self::OutOfRole { .. } | Self::ListErased => Weight::No,
            Self::Forked(_) | Self::Doubt(_) => Weight::Doubt,
        }
    }

    pub fn scheme(&self) -> Scheme {
        use Finding::*;
        match self {
            InTerm(_) | BeforeTerm { .. } | Retired { .. } | Forked(_) | NoEpoch => Scheme::Lineage,
            InRole(_) | OutOfRole { .. } | Revoked | ListErased | NoDevice => Scheme::Delegation,
            OwnKey | OtherKey => Scheme::Key,
            Doubt(self::Doubt::Conflict(scheme) | self::Doubt::EndedElsewhere(scheme)) => *scheme,
            Live | NotYetAdded(_) | Dead(_) | NoMember | Doubt(_) => Scheme::Tree,
        }
    }
}

impl fmt::Display for Dated<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        use Finding::*;
        let dated = show(self.1);
        match self.0 {
            InTerm(label) => {
                write!(f, "the key of epoch {} signed it within its term", quoted(label))
            }
            BeforeTerm { label, began } => {
                write!(
                    f,
                    "it is dated {dated}, before epoch {} began at {}",
                    quoted(label),
                    show(*began)
                )
            }
            Retired { label, until } => write!(
                f,
                "it is dated {dated}, and the key of epoch {} stopped speaking at {}",
                quoted(label),
                show(*until)
            ),
            Forked(label) => write!(f, "the key of epoch {} is in conflict", quoted(label)),
            NoEpoch => write!(f, "its key is no epoch of this identity"),
            Live => write!(f, "a live key of this identity's tree signed it"),
            NotYetAdded(since) => {
                write!(f, "it is dated {dated}, before its key was added at {}", show(*since))
            }
            Dead(until) => {
                write!(f, "it is dated {dated}, and its key is dead since {}", show(*until))
            }
            NoMember => write!(f, "its key is not in this identity's tree"),
            InRole(role) => write!(f, "{role} of this account signed it"),
            OutOfRole { role, kind, .. } => {
                write!(f, "its key is {role}, which may not sign kind {kind}")
            }
            Revoked => write!(f, "its device was revoked"),
            ListErased => write!(f, "a plain list of DM relays has replaced the device list"),
            NoDevice => write!(f, "its key is not on the account's device list"),
            OwnKey => write!(f, "the key itself signed it, and has accepted no root"),
            OtherKey => write!(f, "no lineage was found for this identity"),
            Doubt(doubt) => doubt.fmt(f),
        }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Conflict(_) => "several parties claim this identity, and one may be a thief",
            Self::Disagreement => {
                "this npub has both a tree and a lineage, and they differ on it. If the owner \
                 names a root, ask by that"
            }
            Self::EndedElsewhere(Scheme::Tree) => "a key tree says that its key has ended",
            Self::EndedElsewhere(_) => {
                "a root says that its key, or the one that added it, has ended"
            }
            Self::RivalMasters => "its key's masters are in conflict, so it is probably stolen",
            Self::UncheckedKill => "its key has been killed, by a proof that could not be checked",
            Self::BelowKilledKey => {
                "its key was added below a killed key, whose master may be a thief's"
            }
            Self::UnreadableTree => "its key is in a key tree that could not be read in full",
        })
    }
}
