//! Who on a follow list has moved, and the list with their new keys.

use std::collections::{HashMap, HashSet};

use coldseal_judge::{Move, Moves, Trust, Verdict, Warning};
use coldseal_protocol::{
    event::{Event, tag},
    keys::{PublicKey, lower_hex},
    time,
};
use coldseal_text::{Explain, inert, t};
use serde::Serialize;

use super::{
    account::NotReplaceable,
    draft::{self, Draft, Plan, Replaces, Review},
};

#[derive(Debug, thiserror::Error)]
pub enum AcceptError {
    #[error("{}", t!("follows-ambiguous", npub = .0.to_npub()))]
    Ambiguous(PublicKey),
    #[error("{}", t!("follows-not-listed", npub = .0.to_npub()))]
    NotListed(PublicKey),
}

impl Explain for AcceptError {}

pub struct Report {
    pub list: Event,
    /// The relays that were asked for the list.
    relays: Vec<String>,
    /// Why the list may not be the newest.
    unsure: Option<NotReplaceable>,
    /// Whether the list is the user's own, and so was also sought where her relay list leads.
    pub is_own: bool,
    pub checked: usize,
    pub rotations: Vec<Rotation>,
    /// Relays that the follows name, and that were not asked.
    pub relays_unasked: usize,
    pub warnings: Vec<Warning>,
    /// Whether a checked timestamp could settle a follow's conflict.
    pub awaits_dates: bool,
    /// Someone to follow as well.
    pub added: Option<PublicKey>,
    /// Keys to unfollow, such as those of a rival that has lost.
    pub removed: Vec<PublicKey>,
    moves: Moves,
}

/// A move, as the list's owner is shown it.
#[derive(Serialize)]
pub struct Rotation {
    #[serde(flatten)]
    pub ruling: Move,
    pub petname: Option<String>,
    pub is_accepted: bool,
}

/// The followed keys without repeats, in the list's order.
pub fn followed(list: &Event) -> Vec<PublicKey> {
    let mut seen = HashSet::new();
    list.values("p").filter_map(lower_hex).map(PublicKey).filter(|key| seen.insert(*key)).collect()
}

impl Report {
    pub fn new(list: Event, relays: Vec<String>, unsure: Option<NotReplaceable>) -> Self {
        let (checked, rotations, relays_unasked, warnings, added, moves) = Default::default();
        Self {
            list,
            relays,
            unsure,
            checked,
            rotations,
            relays_unasked,
            warnings,
            is_own: false,
            awaits_dates: false,
            added,
            removed: Vec::new(),
            moves,
        }
    }

    /// Takes the verdict on one follow.
    pub fn add(&mut self, verdict: &Verdict) {
        self.checked += 1;
        self.moves.add(verdict);
        self.awaits_dates |= verdict.awaits_dates();
        verdict.warnings.iter().for_each(|warning| self.warn(warning));
    }

    /// Only the troubles of relays are told, each once.
    pub fn warn(&mut self, warning: &Warning) {
        if matches!(warning, Warning::Relay { .. }) && !self.warnings.contains(warning) {
            self.warnings.push(warning.clone());
        }
    }

    /// Lists the moves, once all verdicts are in.
    pub fn finish(&mut self) {
        let petnames: HashMap<_, _> = (self.list.tags_named("p"))
            .filter_map(|tag| Some((tag.get(1)?, tag.get(3).filter(|name| !name.is_empty())?)))
            .collect();
        let rotation = |ruling: Move| Rotation {
            petname: petnames.get(&ruling.old.to_string()).map(|name| inert(name, 40)),
            is_accepted: ruling.is_safe(),
            ruling,
        };
        self.rotations.extend(std::mem::take(&mut self.moves).judge().into_iter().map(rotation));
    }

    /// The user's choice to apply a rotation in spite of its doubts. Either of its keys names it.
    pub fn accept(&mut self, key: PublicKey) -> Result<(), AcceptError> {
        let is_named = |rotation: &&mut Rotation| {
            let Move { old, new, .. } = rotation.ruling;
            new.is_some_and(|new| [old, new].contains(&key))
        };
        match &mut self.rotations.iter_mut().filter(is_named).collect::<Vec<_>>()[..] {
            [] => return Err(AcceptError::NotListed(key)),
            [rotation] => rotation.is_accepted = true,
            _ => return Err(AcceptError::Ambiguous(key)),
        }
        Ok(())
    }

    fn accepted(&self) -> impl Iterator<Item = &Move> {
        self.rotations.iter().filter(|rotation| rotation.is_accepted).map(|one| &one.ruling)
    }

    /// The list with each accepted key replaced and all else as it was, if any was accepted.
    pub fn plan(&self, now: u64) -> Result<Option<Plan>, NotReplaceable> {
        let changes: HashMap<_, _> =
            self.accepted().filter_map(|r| Some((r.old.to_string(), r.new?.to_string()))).collect();
        let mut followed: HashSet<_> = self.list.values("p").map(str::to_owned).collect();
        let added = self.added.map(|key| key.to_string()).filter(|key| !followed.contains(key));
        let removed = self.removed.iter().map(PublicKey::to_string);
        let removed: HashSet<_> = removed.filter(|key| followed.contains(key)).collect();
        let has_change = !changes.is_empty() || added.is_some() || !removed.is_empty();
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
            [name, key, ..] if name == "p" => !removed.contains(key),
            _ => true,
        });
        tags.extend(added.filter(|key| !followed.contains(key)).map(|key| tag("p", key)));
        let mended = t!("follows-mended");
        let mut remarks = draft::strip_event_only_tags(&mut tags);
        remarks.extend(self.list.signed_json.is_some().then(|| mended.into()));
        let event = Event::unsigned(key, draft::after(Some(&self.list), now), self.list.kind, tags);
        let event = Event { content: self.list.content.clone(), ..event };

        let (accounts, changed) = (event.values("p").count(), changes.len() + removed.len());
        let mut rows = vec![(t!("label-new-list"), t!("follows-new-list", accounts, changed))];
        rows.extend(remarks.iter().map(|remark| ("", format!("  {remark}"))));
        rows.push((t!("label-goes-to"), self.relays.join(", ")));
        let (title, replaces) =
            (t!("list-follow-list").into(), Replaces::Newest(Some(self.list.clone())));
        let draft = Draft { title, key, role: t!("role-key"), event, private: None, replaces };
        Ok(Some(Plan::new(Review { rows, ..Review::default() }, vec![draft], self.relays.clone())))
    }

    pub fn summary(&self) -> String {
        let (follows, date) = (self.checked, time::date(self.list.created_at));
        let moved = self.rotations.iter().filter(|rotation| rotation.ruling.has_moved).count();
        match self.rotations.len() - moved {
            0 => t!("follows-summary", follows, date, moved),
            contested => t!("follows-summary-contested", follows, date, moved, contested),
        }
    }

    /// The keys whose trust `remember_choices` reads or changes.
    pub(crate) fn accepted_keys(&self) -> Vec<PublicKey> {
        self.accepted().flat_map(|one| one.new.into_iter().chain([one.old])).collect()
    }

    pub fn remember_choices(&self, trust: &mut Trust) {
        self.accepted().for_each(|one| one.remember_choice(trust));
    }
}
