//! Whether an event speaks for an identity, and the filters that fetch all that does.

use std::collections::{HashMap, hash_map::Entry};

use serde::Serialize;

use super::{
    devices::{self, Delegation},
    lookup::{Identity, NO_ROOT, Sources, Status},
    store::{Store, StoreError},
    tree::{self, Found},
};
use crate::protocol::{
    event::Event,
    keys::PublicKey,
    lineage::{Epoch, Lineage, State},
    text::quoted,
    time::show,
    tree::Member,
};

const DISPUTED: &str = "this npub has both a tree and a lineage, and one may be a thief's. If the \
    owner names a root, ask by that";

#[derive(Serialize)]
pub struct Attribution {
    pub id: Option<String>,
    pub authorized: bool,
    pub reason: String,
    /// The rules that decided it.
    pub scheme: Option<Scheme>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scheme {
    Lineage,
    Delegation,
    Tree,
    /// None of the others knows the key, so it speaks for itself.
    Key,
}

/// In rising order of weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Stranger,
    No,
    Yes,
    /// No other scheme can overrule this.
    Ended,
}

type Finding = (Verdict, Scheme, String);

/// A NIP-01 filter for what one key posted in its term.
#[derive(Serialize)]
pub struct TermFilter {
    authors: [PublicKey; 1],
    #[serde(skip_serializing_if = "Option::is_none")]
    since: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    until: Option<u64>,
}

/// What each scheme knows of one identity.
pub struct Dossier {
    pub status: Status,
    pub delegation: Option<Delegation>,
    pub tree: Option<Found>,
    /// The schemes whose yes cannot be trusted.
    disputed: &'static [Scheme],
}

impl Dossier {
    pub fn of(store: &Store, sources: &Sources, identity: Identity) -> Result<Self, StoreError> {
        // The tree comes first, so that a root which is seen together with it is not pinned.
        let found = identity.key().map(|key| tree::look_up(store, sources, key)).transpose()?;
        let mut status = sources.status(store, identity)?;
        let is_root = status.key.is_none() && status.state != State::None;
        let Some((key, found)) = identity.key().zip(found).filter(|_| !is_root) else {
            return Ok(Self { status, delegation: None, tree: None, disputed: &[] });
        };
        let delegation = devices::look_up(store, sources, key)?;
        for shortfall in delegation.shortfalls.iter().chain(&found.shortfalls) {
            status.is_complete = false;
            if !status.warnings.contains(shortfall) {
                status.warnings.push(shortfall.clone());
            }
        }
        let own = found.tree.member(key).cloned().expect("a key is in its own tree");
        let joined = own.since.or(own.master.map(|(_, time)| time)).or(own.contested);
        let mut delegation = Some(delegation).filter(|delegation| !delegation.lists.is_empty());
        let mut tree = joined.map(|_| found);

        // The thief of a key that has ended must not give it a new life in another scheme.
        let epochs = status.lineage.as_ref().map_or(&[][..], Lineage::epochs);
        let retired = epochs.iter().find(|epoch| epoch.pubkey == key).and_then(|epoch| epoch.until);
        let has_ended = retired.or(own.until).is_some() || status.state == State::Conflict;
        if delegation.take_if(|_| has_ended).is_some() {
            status.warnings.push("This key has ended, so its device list is ignored.".into());
        }
        let root =
            status.lineage.as_ref().map(Lineage::root).filter(|_| status.state != State::None);
        let is_root_known = root.is_some() && [store.root()?, store.pin(key)?].contains(&root);
        let joined_late =
            (retired.is_some() && retired <= joined) || status.state == State::Conflict;
        if tree.take_if(|_| joined_late && is_root_known).is_some() {
            status
                .warnings
                .push("This key joined a tree after it was retired, which is ignored.".into());
        }
        // Nor can a lineage's own dates outrank a tree. If it is new here, either may be a thief's.
        let disputed: &[_] = match tree.is_some() && !is_root_known && status.state != State::None {
            true if joined_late => &[Scheme::Lineage, Scheme::Tree],
            true => &[Scheme::Lineage],
            false => &[],
        };
        if status.state == State::None && (delegation.is_some() || tree.is_some()) {
            let moot: Vec<_> = status.lineage.iter().flat_map(Lineage::warnings).collect();
            status.warnings.retain(|warning| warning != NO_ROOT && !moot.contains(warning));
        }
        status.warnings.extend(tree.iter().flat_map(|found| found.tree.warnings.clone()));
        Ok(Self { status, delegation, tree, disputed })
    }

    /// A verdict on each entry. A key that another scheme has ended speaks for no one.
    pub fn attribute(
        &self,
        store: &Store,
        sources: &Sources,
        entries: &[Result<Event, String>],
    ) -> Result<Vec<Attribution>, StoreError> {
        let mut dossiers = HashMap::new();
        let mut judge = |event: &Event| -> Result<_, StoreError> {
            let Some(author) = event.author().filter(|_| event.is_authentic()) else {
                return Ok((false, None, "its id or signature does not hold".into()));
            };
            let (mut verdict, mut scheme, mut reason) = self.judge(author, event);
            let mut is_complete = self.status.is_complete;
            if verdict == Verdict::Yes && self.status.key != Some(author) {
                let own = match dossiers.entry(author) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => new.insert(Self::of(store, sources, author.into())?),
                };
                // A list that the author signed is no evidence, since its thief could too.
                let mut others = own
                    .findings(author, event)
                    .filter(|other| ![scheme, Scheme::Delegation].contains(&other.1));
                if let Some(ended) = others.find(|other| other.0 == Verdict::Ended) {
                    (verdict, scheme, reason) = ended;
                }
                is_complete &= own.status.is_complete;
            }
            if verdict == Verdict::Yes && !is_complete {
                reason += ", as far as an incomplete search shows";
            }
            Ok((verdict == Verdict::Yes, Some(scheme), reason))
        };
        let attribution = |entry: &Result<Event, String>| {
            let (authorized, scheme, reason) = match entry {
                Ok(event) => judge(event)?,
                Err(fault) => (false, None, format!("it is no event: {fault}")),
            };
            let id = entry.as_ref().ok().and_then(|event| event.id.clone());
            Ok(Attribution { id, authorized, reason, scheme })
        };
        entries.iter().map(attribution).collect()
    }

    fn findings(&self, author: PublicKey, event: &Event) -> impl Iterator<Item = Finding> {
        let lineage = by_lineage(&self.status, author, event);
        let delegation = self.delegation.as_ref().map(|known| by_delegation(known, author, event));
        let tree = self.tree.as_ref().map(|found| by_tree(found, author, event));
        [(Scheme::Lineage, lineage), (Scheme::Delegation, delegation), (Scheme::Tree, tree)]
            .into_iter()
            .filter_map(|(scheme, found)| match found? {
                (Verdict::Yes, _) if self.disputed.contains(&scheme) => {
                    Some((Verdict::No, scheme, DISPUTED.into()))
                }
                (verdict, reason) => Some((verdict, scheme, reason)),
            })
    }

    fn judge(&self, author: PublicKey, event: &Event) -> Finding {
        self.findings(author, event).max_by_key(|finding| finding.0).unwrap_or_else(|| {
            let (verdict, reason) = match &self.status {
                status if !status.is_complete || !status.has_source => {
                    (Verdict::No, "not every source was read, so the key may have been retired")
                }
                status if status.asked == Some(author) => {
                    (Verdict::Yes, "the key itself signed it, and has accepted no root")
                }
                _ => (Verdict::No, "no lineage was found for this identity"),
            };
            (verdict, Scheme::Key, reason.into())
        })
    }
}

fn by_lineage(status: &Status, author: PublicKey, event: &Event) -> Option<(Verdict, String)> {
    let epochs = status.lineage.as_ref().map_or(&[][..], Lineage::epochs);
    let Some(epoch) = epochs.iter().find(|epoch| epoch.pubkey == author) else {
        return match status.state {
            State::None => None,
            State::Conflict if epochs.is_empty() => {
                Some((Verdict::No, "the identity is in conflict, so no key speaks for it".into()))
            }
            _ => Some((Verdict::Stranger, "its key is no epoch of this identity".into())),
        };
    };
    let (label, dated) = (quoted(&epoch.label), show(event.created_at));
    Some(match epoch.until {
        _ if epoch.speaks_at(event.created_at) => {
            (Verdict::Yes, format!("the key of epoch {label} signed it within its term"))
        }
        _ if epoch.in_conflict => (Verdict::No, format!("the key of epoch {label} is in conflict")),
        Some(until) if event.created_at >= until => {
            let until = show(until);
            let reason = format!(
                "it is dated {dated}, and the key of epoch {label} stopped speaking at {until}"
            );
            (Verdict::Ended, reason)
        }
        _ => {
            let began = show(epoch.created_at);
            (Verdict::No, format!("it is dated {dated}, before epoch {label} began at {began}"))
        }
    })
}

/// Only the list in force counts, whatever the event's date, since a thief chooses that.
fn by_delegation(delegation: &Delegation, author: PublicKey, event: &Event) -> (Verdict, String) {
    let Some(list) = delegation.current() else {
        return (Verdict::No, "a plain list of DM relays has replaced the device list".into());
    };
    let (roles, kind) = (list.roles_of(author), event.kind);
    match (roles.iter().find(|(_, kinds)| kinds.contains(&kind)), roles.first()) {
        (Some((role, _)), _) => (Verdict::Yes, format!("{role} of this account signed it")),
        (None, Some((role, _))) => {
            let verdict = if author == list.account { Verdict::Ended } else { Verdict::No };
            (verdict, format!("its key is {role}, which may not sign kind {kind}"))
        }
        _ if delegation.revoked().contains(&author) => {
            (Verdict::Ended, "its device was revoked".into())
        }
        _ => (Verdict::Stranger, "its key is not on the account's device list".into()),
    }
}

fn by_tree(found: &Found, author: PublicKey, event: &Event) -> (Verdict, String) {
    let (time, dated) = (event.created_at, show(event.created_at));
    match found.tree.member(author) {
        None => (Verdict::Stranger, "its key is not in this identity's tree".into()),
        Some(&Member { until: Some(until), .. }) if time >= until => (
            Verdict::Ended,
            format!("it is dated {dated}, and its key is dead since {}", show(until)),
        ),
        Some(&Member { since: Some(since), .. }) if time < since => (
            Verdict::No,
            format!("it is dated {dated}, before its key was added at {}", show(since)),
        ),
        Some(&Member { contested: Some(since), .. }) if time >= since => {
            (Verdict::No, "its key's masters are in conflict, so it is probably stolen".into())
        }
        Some(member) if found.may_be_dead(member) => {
            (Verdict::No, "its key has been killed, by a proof that could not be checked".into())
        }
        Some(_) => (Verdict::Yes, "a live key of this identity's tree signed it".into()),
    }
}

impl TermFilter {
    /// From `since` on and before `end`. A filter's `until` includes its own second.
    pub fn new(key: PublicKey, since: Option<u64>, end: Option<u64>) -> Self {
        Self { authors: [key], since, until: end.map(|end| end.saturating_sub(1)) }
    }
}

/// One for each key that ever spoke.
pub fn filters(lineage: &Lineage) -> Vec<TermFilter> {
    let term = |epoch: &Epoch| {
        let since = Some(epoch.created_at).filter(|_| epoch.position != Some(0));
        let filter = TermFilter::new(epoch.pubkey, since, epoch.until);
        epoch.speaks_at(filter.until.unwrap_or(u64::MAX)).then_some(filter)
    };
    lineage.epochs().iter().filter_map(term).collect()
}
