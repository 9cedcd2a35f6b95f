//! Who on a follow list has moved, and the list with their new keys.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde::Serialize;

use super::{
    account::Unsure,
    draft::{self, Draft, Plan, Replaces, Review},
};
use crate::{
    judge::{Anchor, Answer, Pin, Regard, Trust, Verdict, Warning},
    protocol::{
        event::{Event, tag},
        keys::{PublicKey, RootKey, lower_hex},
        lineage::{Lineage, State},
        text::{count, inert, quoted},
        time,
    },
};

#[derive(Debug, thiserror::Error)]
pub enum AcceptError {
    #[error("several follows lead to {}. Accept each by its old key", .0.to_npub())]
    Ambiguous(PublicKey),
    #[error(
        "{} is not listed with a new key, so it cannot be accepted. Check the npub",
        .0.to_npub()
    )]
    NotListed(PublicKey),
}

pub struct Report {
    pub list: Event,
    /// The relays that were asked for it.
    relays: Vec<String>,
    /// Why it may not be the newest.
    unsure: Option<Unsure>,
    pub checked: usize,
    pub rotations: Vec<Rotation>,
    /// Relays that the follows name, and that were not asked.
    pub relays_unasked: usize,
    pub warnings: Vec<Warning>,
    /// Someone to follow as well.
    pub added: Option<PublicKey>,
    /// How many follows rest on each anchor.
    follows_of: BTreeMap<Anchor, usize>,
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
    #[serde(skip)]
    pin: Option<Pin>,
    /// Its anchor, if the user chose that for another key.
    #[serde(skip)]
    inherited: Option<Anchor>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Doubt {
    Conflict,
    Incomplete,
    FirstSeen,
    Unsealed,
}

impl Doubt {
    pub fn explain(self) -> &'static str {
        match self {
            Self::Conflict => {
                "There is a conflict: several parties claim the key, or its root has several keys."
            }
            Self::Unsealed => {
                "The lineage has no seals, so an old key's thief could have made this."
            }
            Self::Incomplete => {
                "A relay was not asked or did not answer in full, so there may be a newer key."
            }
            Self::FirstSeen => {
                "You have not accepted this root for this person before. A thief can bind a stolen \
                 key to his own root, so ask the owner for its fingerprint."
            }
        }
    }
}

/// Each once, in the list's order.
pub fn followed(list: &Event) -> Vec<PublicKey> {
    let mut seen = HashSet::new();
    list.values("p").filter_map(lower_hex).map(PublicKey).filter(|key| seen.insert(*key)).collect()
}

impl Rotation {
    pub fn of(verdict: &Verdict) -> Option<Self> {
        let (old, lineage, active) = (verdict.key?, verdict.lineage(), verdict.active());
        let (new, evidence) = match (verdict.anchor(), active) {
            (_, Some(active)) if active.pubkey == old => return None,
            (Some(Anchor::Root(root)), Some(active)) => {
                let evidence = format!(
                    "The old key accepted the root {}, which signed the new key as epoch {} on {}.",
                    root.fingerprint(),
                    quoted(&active.label),
                    time::date(active.created_at)
                );
                (Some(active.pubkey), evidence)
            }
            _ if verdict.state() == State::Conflict => {
                (None, "No one key is active for this identity.".into())
            }
            _ => Self::in_tree(verdict, old)?,
        };
        let is_no_epoch = lineage.is_some_and(|lineage| lineage.epoch_of(old).is_none());
        let is_contested = verdict.has_rival && verdict.regard == Regard::Nothing;
        let doubts = [
            (Doubt::Conflict, verdict.state() == State::Conflict || is_no_epoch || is_contested),
            (Doubt::Incomplete, !verdict.is_complete()),
            (Doubt::FirstSeen, verdict.anchor().is_some() && verdict.regard == Regard::Nothing),
            (Doubt::Unsealed, active.is_some_and(|active| active.position.is_none())),
        ];
        Some(Self {
            old,
            new,
            root: lineage.map(Lineage::root),
            petname: None,
            evidence,
            doubts: doubts
                .into_iter()
                .filter_map(|(doubt, holds)| holds.then_some(doubt))
                .collect(),
            is_accepted: false,
            pin: verdict.pin,
            inherited: verdict.anchor().filter(|_| verdict.regard == Regard::Inherited),
        })
    }

    /// A killed key leads on if its tree has just one live key.
    fn in_tree(verdict: &Verdict, old: PublicKey) -> Option<(Option<PublicKey>, String)> {
        let tree = &verdict.key_tree()?.tree;
        let killed = time::date(tree.member(old)?.until?);
        let live = tree.live().map(|member| member.key);
        Some(
            match live.filter(|&key| verdict.speaks_now(key) == Answer::Yes).collect::<Vec<_>>()[..]
            {
                [new] => (
                    Some(new),
                    format!("Its key tree killed the old key on {killed}, and has one live key."),
                ),
                _ => (
                    None,
                    format!(
                        "Its key tree killed the old key on {killed}, and has no one live key."
                    ),
                ),
            },
        )
    }
}

impl Report {
    pub fn new(list: Event, relays: Vec<String>, unsure: Option<Unsure>) -> Self {
        let (checked, rotations, relays_unasked, warnings, added, follows_of) = Default::default();
        Self {
            list,
            relays,
            unsure,
            checked,
            rotations,
            relays_unasked,
            warnings,
            added,
            follows_of,
        }
    }

    /// Takes the verdict on one follow.
    pub fn add(&mut self, verdict: &Verdict) {
        self.checked += 1;
        verdict
            .anchor()
            .into_iter()
            .for_each(|anchor| *self.follows_of.entry(anchor).or_default() += 1);
        self.rotations.extend(Rotation::of(verdict));
        verdict.warnings.iter().for_each(|warning| self.warn(warning));
    }

    /// Only the troubles of relays are told, each once.
    pub fn warn(&mut self, warning: &Warning) {
        if matches!(warning, Warning::Relay { .. }) && !self.warnings.contains(warning) {
            self.warnings.push(warning.clone());
        }
    }

    /// Once all are in. One person is one follow, so a root that the user accepted for one is not
    /// trusted with a second, whose key its owner may have stolen.
    pub fn finish(&mut self) {
        let petnames: HashMap<_, _> = (self.list.tags_named("p"))
            .filter_map(|tag| Some((tag.get(1)?, tag.get(3).filter(|name| !name.is_empty())?)))
            .collect();
        for rotation in &mut self.rotations {
            if rotation.inherited.is_some_and(|anchor| self.follows_of[&anchor] > 1) {
                rotation.doubts.push(Doubt::FirstSeen);
                rotation.doubts.sort();
            }
            rotation.is_accepted = rotation.new.is_some() && rotation.doubts.is_empty();
            rotation.petname = petnames.get(&rotation.old.to_string()).map(|name| inert(name, 40));
        }
    }

    /// The user's choice to apply a rotation in spite of its doubts. Either of its keys names it.
    pub fn accept(&mut self, key: PublicKey) -> Result<(), AcceptError> {
        let is_named = |rotation: &&mut Rotation| {
            rotation.new.is_some_and(|new| [rotation.old, new].contains(&key))
        };
        match &mut self.rotations.iter_mut().filter(is_named).collect::<Vec<_>>()[..] {
            [] => return Err(AcceptError::NotListed(key)),
            [rotation] => rotation.is_accepted = true,
            _ => return Err(AcceptError::Ambiguous(key)),
        }
        Ok(())
    }

    fn accepted(&self) -> impl Iterator<Item = &Rotation> {
        self.rotations.iter().filter(|rotation| rotation.is_accepted)
    }

    /// The list with each accepted key replaced and all else as it was, if any was accepted.
    pub fn plan(&self, now: u64) -> Result<Option<Plan>, Unsure> {
        let changes: HashMap<_, _> =
            self.accepted().filter_map(|r| Some((r.old.to_string(), r.new?.to_string()))).collect();
        let mut followed: HashSet<_> = self.list.values("p").map(str::to_owned).collect();
        let added = self.added.map(|key| key.to_string()).filter(|key| !followed.contains(key));
        let has_change = !changes.is_empty() || added.is_some();
        let Some(key) = self.list.author().filter(|_| has_change) else { return Ok(None) };
        self.unsure.clone().map_or(Ok(()), Err)?;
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
        tags.extend(added.filter(|key| !followed.contains(key)).map(|key| tag("p", key)));
        let mended = "entries that were not text are written as text";
        let mut remarks = draft::shed_marks(&mut tags);
        remarks.extend(self.list.unmended.is_some().then(|| mended.into()));
        let event = Event::unsigned(key, draft::after(Some(&self.list), now), self.list.kind, tags);
        let event = Event { content: self.list.content.clone(), ..event };

        let (size, changed) =
            (count(event.values("p").count(), "account"), count(changes.len(), "key"));
        let mut rows = vec![("New list", format!("{size}, with {changed} changed"))];
        rows.extend(remarks.iter().map(|remark| ("", format!("  {remark}"))));
        rows.push(("Goes to", self.relays.join(", ")));
        let (title, replaces) = ("Follow list".into(), Replaces::Newest(Some(self.list.clone())));
        let draft = Draft { title, key, role: "the key", event, private: None, replaces };
        Ok(Some(Plan::new(Review { rows, ..Review::default() }, vec![draft], self.relays.clone())))
    }

    pub fn summary(&self) -> String {
        let (follows, date) = (count(self.checked, "follow"), time::date(self.list.created_at));
        format!("Checked {follows}, as listed on {date}: {} moved on.", self.rotations.len())
    }

    /// The keys whose trust `remember_choices` reads or changes.
    pub fn accepted_keys(&self) -> Vec<PublicKey> {
        self.accepted()
            .flat_map(|rotation| rotation.new.into_iter().chain([rotation.old]))
            .collect()
    }

    /// From now on, these people's rotations need no new choice.
    pub fn remember_choices(&self, trust: &mut Trust) {
        for (rotation, pin) in self.accepted().filter_map(|r| Some((r, r.pin?))) {
            trust.choose(rotation.old, pin);
            // In a tree, each key has a master of its own.
            let new = rotation.new.filter(|_| rotation.root.is_some());
            new.into_iter().for_each(|new| trust.carry(new, pin));
        }
    }
}
