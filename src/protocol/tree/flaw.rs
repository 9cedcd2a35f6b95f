//! The problems that a key tree can have, and their messages.

use std::fmt;

use coldseal_text::t;

use super::link::Step;
use crate::keys::PublicKey;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Flaw {
    RivalMasters(PublicKey),
    RivalParents(PublicKey),
    Cycle(PublicKey),
    TooDeep(usize),
    Ineffective { step: Step, id: String, why: NoEffect },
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
        let mut conflict = |over: String| f.write_str(&t!("tree-flaw-conflict", over));
        match self {
            Self::RivalMasters(key) => conflict(t!("tree-flaw-over-master", npub = key.to_npub())),
            Self::RivalParents(key) => conflict(t!("tree-flaw-over-rivals", npub = key.to_npub())),
            Self::Cycle(key) => conflict(t!("tree-flaw-over-cycle", npub = key.to_npub())),
            Self::TooDeep(levels) => f.write_str(&t!("tree-flaw-too-deep", levels)),
            Self::Ineffective { step, id, why } => {
                let why = match why {
                    NoEffect::NotFirst => t!("tree-flaw-not-first"),
                    NoEffect::UnknownMaster => {
                        t!("tree-flaw-unknown-master")
                    }
                    NoEffect::NoPower => t!("tree-flaw-no-power"),
                    NoEffect::Overruled => t!("tree-flaw-overruled"),
                };
                f.write_str(&t!("tree-flaw-no-effect", step = step.name(), id, why))
            }
        }
    }
}
