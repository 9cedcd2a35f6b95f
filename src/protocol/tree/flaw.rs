//! What is amiss in a tree, in words.

use std::fmt;

use super::link::Step;
use crate::protocol::keys::PublicKey;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Flaw {
    RivalMasters(PublicKey),
    RivalParents(PublicKey),
    Cycle(PublicKey),
    TooDeep(usize),
    Idle { step: Step, id: String, why: NoEffect },
}

/// Why an event has no effect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoEffect {
    NotFirst,
    UnknownMaster,
    NoPower,
    Overruled,
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut conflict =
            |over: String| write!(f, "There is a conflict over {over}, so none counts.");
        match self {
            Self::RivalMasters(key) => conflict(format!("the master of {}", key.to_npub())),
            Self::RivalParents(key) => {
                conflict(format!("{}: rivals added it in one block", key.to_npub()))
            }
            Self::Cycle(key) => conflict(format!("{}: it is in a cycle", key.to_npub())),
            Self::TooDeep(levels) => write!(f, "Keys below level {levels} are left unlinked."),
            Self::Idle { step, id, why } => {
                let why = match why {
                    NoEffect::NotFirst => "it is not the key's first master, or the key was dead",
                    NoEffect::UnknownMaster => {
                        "its author is no known master, so an event may be missing"
                    }
                    NoEffect::NoPower => "its master had no power over that key in its block",
                    NoEffect::Overruled => "another master was known first, or was chosen",
                };
                write!(f, "The {} {id} has no effect: {why}.", step.name())
            }
        }
    }
}
