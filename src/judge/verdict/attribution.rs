//! Decides whether an event speaks for an identity, and builds the filters that fetch the events
//! which do.

use coldseal_protocol::{event::Event, keys::PublicKey, lineage::Lineage, tree::Member};
use coldseal_text::t;
use serde::Serialize;

use super::{
    claim::Scheme,
    delegation::Delegation,
    finding::{DatedFinding, Doubt, Finding, Weight},
    identity_verdict::{Authority, TreeRole, Verdict},
};

/// Whether an event speaks for an identity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    /// The event speaks for the identity.
    Yes,
    /// The event does not speak for the identity.
    No,
    /// The evidence is in conflict, or too much of it could not be read.
    Unknown,
}

pub struct Attribution {
    pub answer: Answer,
    /// The scheme that decided the answer.
    pub scheme: Option<Scheme>,
    pub reason: String,
}

/// A NIP-01 filter for what one key posted in its term.
#[derive(Debug, PartialEq, Eq, Serialize)]
pub struct TermFilter {
    pub authors: [PublicKey; 1],
    #[serde(skip_serializing_if = "Option::is_none")]
    pub since: Option<u64>,
    /// The term's last second.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub until: Option<u64>,
}

impl Verdict {
    /// Checks an event's signature, and then its author, date and kind against this verdict.
    pub fn speaks_for(&self, event: &Event) -> Answer {
        self.attribute(Ok(event)).answer
    }

    /// Like `speaks_for`, with the reason. `entry` is an event from a file, or its parse error.
    #[doc(hidden)]
    pub fn attribute(&self, entry: Result<&Event, &String>) -> Attribution {
        let refuse = |reason| Attribution { answer: Answer::No, scheme: None, reason };
        let event = match entry {
            Ok(event) => event,
            Err(fault) => return refuse(t!("attribution-no-event", fault)),
        };
        let Some(author) = event.author().filter(|_| event.is_authentic()) else {
            return refuse(t!("attribution-forged").into());
        };
        let finding = self.finding_for(author, event.created_at, event.kind);
        let answer = self.answer(&finding);
        let found = DatedFinding(&finding, event.created_at);
        let reason = match (finding.weight(), answer) {
            (Weight::Yes, Answer::Unknown) => {
                t!("attribution-maybe-retired", found)
            }
            (Weight::UnknownKey, Answer::Unknown) => t!("attribution-maybe-unknown").into(),
            (Weight::Yes, _) if !self.is_complete() => {
                t!("attribution-incomplete", found)
            }
            _ => found.to_string(),
        };
        Attribution { answer, scheme: Some(finding.scheme()), reason }
    }

    /// Whether a key speaks for the identity now, whatever kinds a device list lets it sign.
    #[doc(hidden)]
    pub fn speaks_now(&self, key: PublicKey) -> Answer {
        self.answer(&self.finding_by_anchor(key, u64::MAX))
    }

    fn answer(&self, finding: &Finding) -> Answer {
        match finding.weight() {
            Weight::Doubt => Answer::Unknown,
            Weight::Yes | Weight::UnknownKey if !self.is_certain() => Answer::Unknown,
            Weight::Yes => Answer::Yes,
            Weight::UnknownKey | Weight::No | Weight::Ended => Answer::No,
        }
    }

    /// The finding on an event, by the anchor and the device list together.
    fn finding_for(&self, author: PublicKey, time: u64, kind: u64) -> Finding {
        let by_anchor = self.finding_by_anchor(author, time);
        match self.devices().map(|devices| devices.finding_for(author, time, kind)) {
            Some(by_list) if self.authority == Authority::Key => by_list,
            Some(by_list) if by_list.weight() > by_anchor.weight() => by_list,
            _ => by_anchor,
        }
    }

    /// The finding on an event by the lineage and the tree, ignoring any device list.
    pub(crate) fn finding_by_anchor(&self, author: PublicKey, time: u64) -> Finding {
        let by_root =
            || self.lineage().map_or(Finding::NoEpoch, |l| lineage_finding(l, author, time));
        let by_tree =
            || self.tree.as_ref().map_or(Finding::NoMember, |t| t.finding_for(author, time));
        // What a retired key did in another scheme may be its thief's work.
        let is_retired = || {
            let epoch =
                self.lineage().zip(self.key).and_then(|(lineage, key)| lineage.epoch_of(key));
            epoch.is_none_or(|epoch| epoch.until.is_some())
        };
        match &self.authority {
            Authority::Key if self.key == Some(author) => Finding::OwnKey,
            Authority::Key => Finding::OtherKey,
            Authority::Tree => by_tree(),
            Authority::Root { tree } => match (by_root(), tree) {
                (Finding::NoEpoch, TreeRole::Chosen) => by_tree(),
                (Finding::NoEpoch, TreeRole::Agreeing) if !is_retired() => by_tree(),
                (found, _) => found,
            },
            Authority::Both => {
                let (by_root, by_tree) = (by_root(), by_tree());
                let is_unopposed =
                    self.tree.as_ref().is_some_and(|t| t.unopposed.contains(&author));
                match (by_root.weight(), by_tree.weight()) {
                    (Weight::Yes, Weight::Yes) => by_root,
                    (Weight::Yes, _) if is_unopposed => by_root,
                    (Weight::UnknownKey | Weight::No, Weight::Yes) if !is_retired() => by_tree,
                    (Weight::Yes, _) | (_, Weight::Yes) => Finding::Doubt(Doubt::Disagreement),
                    (ours, theirs) if theirs > ours => by_tree,
                    _ => by_root,
                }
            }
            Authority::Conflict(lineages) => {
                let may_be_yes =
                    |found: &Finding| matches!(found.weight(), Weight::Yes | Weight::Doubt);
                let Some(lineages) = lineages else {
                    return Finding::Doubt(Doubt::Conflict(Scheme::Lineage));
                };
                let has_tree = self.claims.iter().any(|claim| claim.master.is_some());
                let by_roots =
                    lineages.iter().map(|lineage| lineage_finding(lineage, author, time));
                let found: Vec<_> = by_roots.chain(has_tree.then(by_tree)).collect();
                match found.iter().find(|found| may_be_yes(found)) {
                    Some(yes) => Finding::Doubt(Doubt::Conflict(yes.scheme())),
                    None => {
                        found.into_iter().max_by_key(Finding::weight).unwrap_or(Finding::NoEpoch)
                    }
                }
            }
        }
    }

    /// One filter for each key that ever spoke for the identity.
    #[doc(hidden)]
    pub fn filters(&self) -> Vec<TermFilter> {
        let epochs = self.lineage().into_iter().flat_map(Lineage::epochs).map(|epoch| epoch.pubkey);
        let members = self.key_tree().into_iter().flat_map(|found| &found.tree.members);
        let is_no_epoch =
            |key: &PublicKey| self.lineage().is_none_or(|l| l.epoch_of(*key).is_none());
        let keys = epochs.chain(members.map(|member| member.key).filter(is_no_epoch));
        let mut filters: Vec<_> = keys.filter_map(|key| self.term_of(key)).collect();
        for (key, doubted_since) in self.devices().into_iter().flat_map(Delegation::signers) {
            let is_listed = filters.iter().any(|filter| filter.authors == [key]);
            let has_ended = self.finding_by_anchor(key, u64::MAX).weight() >= Weight::Doubt;
            if !is_listed && !has_ended && doubted_since != Some(0) {
                filters.push(TermFilter {
                    authors: [key],
                    since: None,
                    until: doubted_since.map(|end| end - 1),
                });
            }
        }
        filters
    }

    /// The filter for the period in which `key` speaks for the identity, if it ever does. It is
    /// found by testing the key at each time at which the answer can change.
    #[doc(hidden)]
    pub fn term_of(&self, key: PublicKey) -> Option<TermFilter> {
        let epoch = self.lineage().and_then(|lineage| lineage.epoch_of(key));
        let member = self.key_tree().and_then(|found| found.tree.member(key));
        let doubted_since = self.key_tree().and_then(|found| Some(found.doubts.get(&key)?.0));
        let of_epoch = epoch.into_iter().flat_map(|epoch| [Some(epoch.created_at), epoch.until]);
        let of_member = member.into_iter().flat_map(|member| [member.since, member.until]);
        let mut boundaries: Vec<_> =
            of_epoch.chain(of_member).chain([Some(0), doubted_since]).flatten().collect();
        boundaries.sort();
        let speaks = |time: &u64| self.finding_by_anchor(key, *time).weight() == Weight::Yes;
        let mut boundaries = boundaries.into_iter().skip_while(|time| !speaks(time));
        let since = Some(boundaries.next()?).filter(|&since| since > 0);
        let until = boundaries.find(|time| !speaks(time)).map(|end| end - 1);
        Some(TermFilter { authors: [key], since, until })
    }

    /// The filter for a key's time in its tree, unless the key is not believed. Its lineage may
    /// give it a longer or shorter term.
    #[doc(hidden)]
    pub fn tree_term_of(&self, member: &Member) -> Option<TermFilter> {
        let Member { key, since, until, .. } = *member;
        let is_epoch = self.lineage().is_some_and(|lineage| lineage.epoch_of(key).is_some());
        if !is_epoch || self.key_tree().is_none() {
            return self.term_of(key);
        }
        let filter =
            TermFilter { authors: [key], since, until: until.map(|end| end.saturating_sub(1)) };
        until.is_none_or(|until| since < Some(until)).then_some(filter)
    }

    /// Whether a key that its tree calls live is not believed. It does not count as a dispute that
    /// an unchecked timestamp or the key's own lineage may have ended it.
    #[doc(hidden)]
    pub fn disputes(&self, key: PublicKey) -> bool {
        let is_epoch = || self.lineage().is_some_and(|lineage| lineage.epoch_of(key).is_some());
        match self.finding_by_anchor(key, u64::MAX) {
            Finding::Doubt(Doubt::UncheckedKill | Doubt::UnreadableTree) => false,
            found => found.weight() != Weight::Yes && !(self.key_tree().is_some() && is_epoch()),
        }
    }
}

fn lineage_finding(lineage: &Lineage, author: PublicKey, time: u64) -> Finding {
    let Some(epoch) = lineage.epoch_of(author) else { return Finding::NoEpoch };
    let label = epoch.label.clone();
    match epoch.until {
        _ if epoch.speaks_at(time) => Finding::InTerm(label),
        _ if epoch.in_conflict => Finding::Forked(label),
        Some(until) if time >= until => Finding::Retired { label, until },
        _ => Finding::BeforeTerm { label, began: epoch.created_at },
    }
}
