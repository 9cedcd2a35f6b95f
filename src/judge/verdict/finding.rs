//! Findings: what one scheme says of one key at one time, and their messages.

use std::fmt;

use coldseal_protocol::time::show;
use coldseal_text::{quoted, t};

use super::claim::Scheme;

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

/// Why it cannot be told whether a key speaks for the identity.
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

/// The class of a finding, in rising order of precedence.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    /// The scheme does not know the key, though a later event could bring it in.
    UnknownKey,
    No,
    Yes,
    Doubt,
    Ended,
}

/// A finding and the date of the event that it is about, for display.
pub struct DatedFinding<'f>(pub &'f Finding, pub u64);

impl Finding {
    pub fn weight(&self) -> Weight {
        match self {
            Self::NoEpoch | Self::NoMember | Self::NoDevice | Self::OtherKey => Weight::UnknownKey,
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

impl fmt::Display for DatedFinding<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        use Finding::*;
        let dated = show(self.1);
        match self.0 {
            InTerm(label) => f.write_str(&t!("attribution-in-term", label = quoted(label))),
            BeforeTerm { label, began } => f.write_str(&t!(
                "attribution-before-term",
                dated,
                label = quoted(label),
                began = show(*began)
            )),
            Retired { label, until } => f.write_str(&t!(
                "attribution-after-term",
                dated,
                label = quoted(label),
                until = show(*until)
            )),
            Forked(label) => f.write_str(&t!("attribution-epoch-conflict", label = quoted(label))),
            NoEpoch => f.write_str(t!("attribution-no-epoch")),
            Live => f.write_str(t!("attribution-live-key")),
            NotYetAdded(since) => {
                f.write_str(&t!("attribution-before-added", dated, since = show(*since)))
            }
            Dead(until) => f.write_str(&t!("attribution-dead-key", dated, until = show(*until))),
            NoMember => f.write_str(t!("attribution-not-in-tree")),
            InRole(role) => f.write_str(&t!("attribution-device", role)),
            OutOfRole { role, kind, .. } => f.write_str(&t!("attribution-wrong-kind", role, kind)),
            Revoked => f.write_str(t!("attribution-device-revoked")),
            ListErased => f.write_str(t!("attribution-list-replaced")),
            NoDevice => f.write_str(t!("attribution-not-listed")),
            OwnKey => f.write_str(t!("attribution-plain-key")),
            OtherKey => f.write_str(t!("attribution-no-lineage")),
            Doubt(doubt) => doubt.fmt(f),
        }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Conflict(_) => t!("attribution-conflict"),
            Self::Disagreement => {
                t!("attribution-disagreement")
            }
            Self::EndedElsewhere(Scheme::Tree) => t!("attribution-ended-by-tree"),
            Self::EndedElsewhere(_) => {
                t!("attribution-ended-by-root")
            }
            Self::RivalMasters => t!("attribution-rival-masters"),
            Self::UncheckedKill => t!("attribution-unchecked-kill"),
            Self::BelowKilledKey => {
                t!("attribution-below-killed-key")
            }
            Self::UnreadableTree => t!("attribution-unreadable-tree"),
        })
    }
}
