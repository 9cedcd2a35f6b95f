//! Finding who on a follow list has rotated, and the list with their new keys.

mod search;

use std::collections::{HashMap, HashSet};

use serde::Serialize;

use self::search::Search;
use super::{
    archive::by_root,
    fetch::{self, Harvest, Meter, newest},
    lookup::root_of,
    relay::{RelayError, RelayUrl, Relays},
    store::{Store, StoreError},
};
use crate::protocol::{
    discovery::Filter,
    event::{Event, FOLLOWS_KIND},
    keys::{PublicKey, RootKey, lower_hex},
    lineage::Lineage,
    text::{count, inert, quoted},
    time,
};

#[derive(Debug, thiserror::Error)]
pub enum FollowsError {
    #[error(
        "no follow list of {} was found. Add the relays that your Nostr client uses. After a \
         rotation, move in first",
        .0.to_npub()
    )]
    NoList(PublicKey),
    #[error(
        "the list is not updated, since a relay that may hold a newer one failed ({0}: {1}). Try \
         again later, or leave that relay out"
    )]
    ListMayBeStale(RelayUrl, RelayError),
    #[error("the follow list was changed in the meantime, so it is not updated. Check again")]
    ListChanged,
    #[error("no follow list was found, and {0} failed: {1}. Try again later")]
    Unreachable(RelayUrl, RelayError),
    #[error("several follows lead to {}. Accept each by its old key", .0.to_npub())]
    Ambiguous(PublicKey),
    #[error(
        "{} is not listed with a new key, so it cannot be accepted. Check the npub",
        .0.to_npub()
    )]
    NotListed(PublicKey),
    #[error(transparent)]
    Store(#[from] StoreError),
}

pub struct Report {
    list: Event,
    pub checked: usize,
    pub rotations: Vec<Rotation>,
    /// Relays that the follows name, and that were not asked.
    pub relays_unasked: usize,
    pub warnings: Vec<String>,
}

/// A followed key that no longer speaks for its identity.
#[derive(Serialize)]
pub struct Rotation {
    pub old: PublicKey,
    /// `None` in a conflict.
    pub new: Option<PublicKey>,
    pub root: Option<RootKey>,
    pub petname: Option<String>,
    pub evidence: String,
    /// With any of these, it is applied only by the user's choice.
    pub doubts: Vec<Doubt>,
    pub is_accepted: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Doubt {
    Conflict,
    Unsealed,
    Incomplete,
    FirstSeen,
}

impl Doubt {
    pub fn explain(self) -> &'static str {
        match self {
            Self::Conflict => {
                "There is a conflict: the key has several roots, or the root several keys."
            }
            Self::Unsealed => {
                "The lineage has no seals, so an old key's thief could have made this."
            }
            Self::Incomplete => {
                "A relay was not asked or did not answer in full, so there may be a newer key."
            }
            Self::FirstSeen => {
                "You have not accepted this root for this key before. A thief can bind a stolen \
                 key to his own root, so ask the owner for its fingerprint."
            }
        }
    }
}

/// With `ask_theirs`, the relays that each follow names (NIP-65) are asked too.
pub fn check(
    store: &Store,
    relays: &Relays,
    owner: PublicKey,
    ask_theirs: bool,
    meter: &Meter,
) -> Result<Report, FollowsError> {
    let (list, failures) = fetch_list(relays, &owner.to_string());
    let list = list.ok_or_else(|| match failures.first() {
        Some(Harvest { url, failure: Some(cause), .. }) => {
            FollowsError::Unreachable(url.clone(), cause.clone())
        }
        _ => FollowsError::NoList(owner),
    })?;
    let mut seen = HashSet::new();
    let keys: Vec<_> = list
        .values("p")
        .filter_map(lower_hex)
        .map(PublicKey)
        .filter(|key| seen.insert(*key))
        .collect();

    let mut search = Search::new(relays, &keys, ask_theirs, meter);
    failures.into_iter().for_each(|harvest| search.note_failure(harvest));
    let by_key = search.events_of_keys();
    let roots: HashMap<_, _> = store.atomically(|| -> Result<_, StoreError> {
        let roots_of = |&key: &PublicKey| {
            let (events, mut warnings) =
                (by_key.get(&key).map_or(&[][..], Vec::as_slice), Vec::new());
            let roots = root_of(store, key, events, search.is_complete_for(key), &mut warnings)?;
            Ok((key, (roots, !warnings.is_empty())))
        };
        keys.iter().map(roots_of).collect()
    })?;
    let sole = |key: &PublicKey| if let [root] = roots[key].0[..] { Some(root) } else { None };
    let mut events = by_root(search.events_of_roots(sole).iter().chain(by_key.values().flatten()));

    let mut rotations = Vec::new();
    store.atomically(|| -> Result<_, StoreError> {
        for &old in keys.iter().filter(|key| !roots[key].0.is_empty()) {
            let lineage = sole(&old)
                .map(|root| {
                    store.merge(root, &events.remove(&root.to_string()).unwrap_or_default())
                })
                .transpose()?;
            let is_trusted =
                sole(&old).map(|root| store.is_trusted(old, root)).transpose()? == Some(true);
            let doubts = [
                (Doubt::Conflict, roots[&old].1),
                (Doubt::Incomplete, !search.is_complete_for(old)),
                (Doubt::FirstSeen, !is_trusted && lineage.is_some()),
            ];
            rotations.extend(Rotation::of(
                old,
                lineage.as_ref(),
                doubts.into_iter().filter_map(|(doubt, holds)| holds.then_some(doubt)).collect(),
            ));
        }
        Ok(())
    })?;
    let petnames: HashMap<_, _> = list
        .tags_named("p")
        .filter_map(|tag| Some((tag.get(1)?, tag.get(3).filter(|name| !name.is_empty())?)))
        .collect();
    for rotation in &mut rotations {
        rotation.petname = petnames.get(&rotation.old.to_string()).map(|name| inert(name, 40));
    }
    Ok(Report {
        checked: keys.len(),
        rotations,
        relays_unasked: search.unasked,
        warnings: search.shortfalls(),
        list,
    })
}

/// The newest follow list, and the relays that failed.
fn fetch_list(relays: &Relays, owner: &str) -> (Option<Event>, Vec<Harvest>) {
    let filter =
        Filter { kinds: vec![FOLLOWS_KIND], authors: vec![owner.into()], ..Filter::default() };
    let mut harvests = fetch::from_all(relays, &[filter]);
    let list = newest(harvests.iter().flat_map(|harvest| &harvest.events)).cloned();
    harvests.retain(|harvest| harvest.failure.is_some());
    (list, harvests)
}

impl Rotation {
    fn of(old: PublicKey, lineage: Option<&Lineage>, mut doubts: Vec<Doubt>) -> Option<Self> {
        let active = lineage.and_then(Lineage::active);
        let was_epoch =
            lineage.is_none_or(|lineage| lineage.epochs().iter().any(|epoch| epoch.pubkey == old));
        let evidence = match (lineage, active) {
            (_, Some(active)) if active.pubkey == old => return None,
            (Some(lineage), _) if lineage.epochs().is_empty() => return None,
            (Some(lineage), Some(active)) => format!(
                "The old key accepted the root {}, which signed the new key as epoch {} on {}.",
                lineage.root().fingerprint(),
                quoted(&active.label),
                time::date(active.created_at)
            ),
            _ => "No one key is active for this identity.".into(),
        };
        if (active.is_none() || !was_epoch) && !doubts.contains(&Doubt::Conflict) {
            doubts.push(Doubt::Conflict);
        }
        doubts.extend(active.filter(|active| active.position.is_none()).map(|_| Doubt::Unsealed));
        let (new, root) = (active.map(|active| active.pubkey), lineage.map(Lineage::root));
        Some(Self {
            old,
            new,
            root,
            petname: None,
            evidence,
            is_accepted: new.is_some() && doubts.is_empty(),
            doubts,
        })
    }
}

impl Report {
    /// The user's choice to apply a rotation in spite of its doubts. Either of its keys names it.
    pub fn accept(&mut self, key: PublicKey) -> Result<(), FollowsError> {
        let is_named = |rotation: &&mut Rotation| {
            rotation.new.is_some_and(|new| [rotation.old, new].contains(&key))
        };
        match &mut self.rotations.iter_mut().filter(is_named).collect::<Vec<_>>()[..] {
            [] => return Err(FollowsError::NotListed(key)),
            [rotation] => rotation.is_accepted = true,
            _ => return Err(FollowsError::Ambiguous(key)),
        }
        Ok(())
    }

    fn accepted(&self) -> impl Iterator<Item = &Rotation> {
        self.rotations.iter().filter(|rotation| rotation.is_accepted)
    }

    /// The list with each accepted key replaced and all else as it was, for its owner to sign.
    pub fn updated_list(&self, now: u64) -> Option<Event> {
        let changes: HashMap<_, _> =
            self.accepted().filter_map(|r| Some((r.old.to_string(), r.new?.to_string()))).collect();
        let mut followed: HashSet<_> = self.list.values("p").map(str::to_owned).collect();
        let mut tags = self.list.tags.clone();
        tags.retain_mut(|tag| match &mut tag[..] {
            [name, key, ..]
                if name == "p"
                    && let Some(new) = changes.get(key) =>
            {
                key.clone_from(new);
                followed.insert(new.clone())
            }
            _ => true,
        });
        let created_at = now.max(self.list.created_at.saturating_add(1));
        (!changes.is_empty()).then(|| Event {
            id: None,
            sig: None,
            created_at,
            tags,
            ..self.list.clone()
        })
    }

    /// Reads the list again just before it is replaced, since a lost follow cannot be brought back.
    pub fn check_list_is_current(&self, relays: &Relays) -> Result<(), FollowsError> {
        let (list, mut failures) = fetch_list(relays, &self.list.pubkey);
        match failures.pop().and_then(|failed| Some((failed.url, failed.failure?))) {
            Some((url, cause)) => Err(FollowsError::ListMayBeStale(url, cause)),
            None if list.as_ref() != Some(&self.list) => Err(FollowsError::ListChanged),
            None => Ok(()),
        }
    }

    pub fn summary(&self) -> String {
        let (follows, date) = (count(self.checked, "follow"), time::date(self.list.created_at));
        format!("Checked {follows}, as listed on {date}: {} moved on.", self.rotations.len())
    }

    /// From now on, these people's rotations need no new choice.
    pub fn remember_choices(&self, store: &Store) -> Result<(), StoreError> {
        store.atomically(|| {
            let mut choices = self.accepted().filter_map(|r| Some(([r.old, r.new?], r.root?)));
            choices.try_for_each(|(keys, root)| {
                keys.iter().try_for_each(|&key| store.trust(key, root))
            })
        })
    }
}
