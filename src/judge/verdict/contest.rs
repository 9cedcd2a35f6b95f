//! A contest: rival claims on one key of an identity whose anchor is still believed.

use coldseal_protocol::{keys::PublicKey, time};
use coldseal_text::t;
use serde::Serialize;

use super::claim::{Anchor, Claim};
use crate::memory::{Dismissal, Trust};

const MAX_RIVALS_NAMED: usize = 8;

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Contest {
    pub key: PublicKey,
    /// The claims, oldest first. The believed claim is among them if the key was seen to accept it.
    pub claims: Vec<Claim>,
    /// The claim that came first, if the timestamps show one.
    pub leader: Option<Anchor>,
    /// The anchor that the verdict rests on.
    #[serde(skip)]
    pub believed: Anchor,
    /// Whether the user has seen each rival, and chosen against it.
    #[serde(skip)]
    pub is_dismissed: bool,
    /// Why some claim's proof could not be checked.
    #[serde(skip)]
    pub unchecked: Option<String>,
}

impl Contest {
    pub fn rivals(&self) -> impl Iterator<Item = &Claim> {
        self.claims.iter().filter(|claim| claim.anchor != self.believed)
    }

    /// Whether the timestamps favour the believed claim.
    pub fn is_won(&self) -> bool {
        self.leader == Some(self.believed)
    }

    /// Whether the timestamps favour a rival.
    pub fn is_lost(&self) -> bool {
        self.leader.is_some() && !self.is_won()
    }

    /// Records that the user chose the believed claim after seeing its rivals.
    pub fn dismiss_rivals(&self, trust: &mut Trust) {
        for claim in self.rivals() {
            let was_leading = self.leader == Some(claim.anchor);
            trust.dismiss(Dismissal { key: self.key, rival: claim.pin(), was_leading });
        }
    }

    /// The rivals' names, for a sentence: "the root 5647-… and 52 more".
    pub fn rival_names(&self) -> String {
        let names: Vec<_> = self.rivals().take(MAX_RIVALS_NAMED).map(Claim::name).collect();
        match self.rivals().count() - names.len() {
            0 => names.join(", "),
            more => t!("contest-more-rivals", names = names.join(", "), more),
        }
    }

    /// A sentence that says which claim came first, if any did.
    pub fn standing(&self) -> String {
        let Some(leader) = self.claims.iter().find(|claim| Some(claim.anchor) == self.leader)
        else {
            return t!("contest-undated").into();
        };
        let name = leader.name();
        match (self.is_won(), leader.existed_by.map(time::date)) {
            (true, None) => t!("contest-won", name),
            (true, Some(date)) => t!("contest-won-from", name, date),
            (false, None) => t!("contest-lost", name),
            (false, Some(date)) => t!("contest-lost-from", name, date),
        }
    }
}
