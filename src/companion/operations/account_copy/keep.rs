//! Assesses each new version against the earlier ones, and adds it to the copy.

use std::{collections::BTreeMap, rc::Rc};

use coldseal_protocol::{
    account_data::{Slot, is_set},
    event::Event,
    keys::PublicKey,
    time::DAY,
};
use coldseal_text::Result;

use crate::{
    Companion,
    operations::clock,
    plan::{
        account::{DailyRoom, References, Sighting, Standing, Survey, Version, VersionEntry},
        posts::POST_KINDS,
    },
    store::Store,
};

/// For this long after a key is retired, what it signs is still kept, since it may be the owner's.
/// Afterwards only its profile is kept, which may point to the new key.
const KEPT_AFTER_RETIREMENT: u64 = 30 * DAY;

/// A version from a relay, with whether no relay serves a newer one.
type Sighted<'v> = (&'v Version, bool);

/// Stores the survey's new versions, within the daily limit, and gives the survey their standings.
pub(super) async fn keep_found(companion: &Companion, survey: &mut Survey) -> Result<()> {
    let store = &companion.store;
    let cleared = store.closed_keys()?.junk_removed;
    let mut entries = Vec::new();
    for epoch in survey.account.epochs() {
        let key = epoch.pubkey;
        let mut fresh = survey.fresh();
        fresh.retain(|(version, _)| version.event.author() == Some(key));
        if fresh.is_empty() {
            continue;
        }
        let is_over = epoch.until.is_some()
            && survey.now > survey.account.active.created_at + KEPT_AFTER_RETIREMENT
            && !store.slots(key)?.is_empty();
        let mut room = daily_room(store, key, survey.now)?;
        let admits = |entry: &VersionEntry, opens_doubt: bool| {
            let is_junk = (is_over && entry.slot != Slot::PROFILE)
                || (cleared.contains(&key) && is_set(entry.slot.kind));
            // A flood that uses up the daily limit must not hide a sensitive change after it.
            !is_junk && (room.take(entry) || opens_doubt)
        };
        entries.extend(keep(companion, key, fresh, admits).await?);
    }
    survey.settle(entries);
    Ok(())
}

/// Stores what the user has just published, or is about to replace, ignoring the daily limit.
pub(crate) async fn keep_posted(
    companion: &Companion,
    events: impl Iterator<Item = &Event>,
) -> Result<()> {
    let store = &companion.store;
    store.open_copy().await?;
    let now = clock::reading(companion)?.steady_time();
    let versions: Vec<_> = events.map(|event| Version::new(event.clone(), now)).collect();
    let mut by_key = BTreeMap::<_, Vec<_>>::new();
    for (version, key) in
        versions.iter().filter_map(|version| Some((version, version.event.author()?)))
    {
        by_key.entry(key).or_default().push((version, true));
    }
    for (key, sighted) in by_key {
        keep(companion, key, sighted, |_, _| true).await?;
    }
    let mut posts = versions.iter().filter(|version| POST_KINDS.contains(&version.event.kind));
    store.atomically(|| posts.try_for_each(|post| store.put_post(post)))
}

/// Assesses the versions that have no standing: those stored by an earlier release or imported from
/// a backup, and those seen after a version that was just confirmed.
pub(crate) async fn assess_pending(companion: &Companion, key: PublicKey) -> Result<()> {
    let store = &companion.store;
    store.open_copy().await?;
    let mut assessor = Assessor::new(store)?;
    let mut assessed = Vec::new();
    for slot in store.slots(key)? {
        let mut history = store.history(key, &slot)?;
        for at in 0..history.len() {
            if history[at].standing.is_none()
                && let Some(version) = store.version(&history[at]).await?
            {
                let sighting = Sighting { is_first_look: true, ..Sighting::default() };
                history[at].standing =
                    Some(assessor.assess(&version, &history[..at], sighting).await?.0);
                assessed.push(history[at].clone());
            }
        }
    }
    store.update_versions(&assessed)
}

fn daily_room(store: &Store, key: PublicKey, now: u64) -> Result<DailyRoom> {
    let mut room = DailyRoom::default();
    for slot in store.slots(key)? {
        for entry in store.history(key, &slot)?.iter().filter(|entry| entry.seen_at + DAY >= now) {
            room.take(entry);
        }
    }
    Ok(room)
}

/// Keeps those of one key's versions that `admits` lets in, and mends any that is damaged in the
/// copy. It returns the entry of each, kept or not.
async fn keep(
    companion: &Companion,
    key: PublicKey,
    sighted: Vec<Sighted<'_>>,
    mut admits: impl FnMut(&VersionEntry, bool) -> bool,
) -> Result<Vec<VersionEntry>> {
    let store = &companion.store;
    let is_first_look = store.slots(key)?.is_empty();
    let is_clock_wrong = clock::reading(companion)?.fault().is_some();
    let mut by_slot = BTreeMap::<_, Vec<_>>::new();
    for one in sighted {
        if let Some(slot) = Slot::of(&one.0.event) {
            by_slot.entry(slot).or_default().push(one);
        }
    }
    let mut assessor = Assessor::new(store)?;
    let mut entries = Vec::new();
    let mut kept = Vec::new();
    for (slot, mut sighted) in by_slot {
        let mut history = store.history(key, &slot)?;
        sighted.sort_by(|a, b| a.0.event.recency().cmp(&b.0.event.recency()));
        if history.is_empty() {
            // The first version is the newest, and the others are what slow relays still have.
            sighted.reverse();
        }
        for (version, is_in_force) in sighted {
            if let Some(known) = history.iter().find(|entry| entry.id == version.id()) {
                if store.version(known).await?.is_none() {
                    kept.push(Version {
                        seen_at: known.seen_at,
                        standing: known.standing,
                        ..version.clone()
                    });
                }
                entries.push(known.clone());
                continue;
            }
            let seen_at = history.last().map_or(0, |last| last.seen_at).max(version.seen_at);
            let mut version = Version { seen_at, ..version.clone() };
            let mut opens_doubt = false;
            if version.standing.is_none() {
                let sighting = Sighting {
                    is_first_look,
                    is_in_force,
                    is_clock_wrong,
                    is_live: true,
                    is_own: false,
                };
                let (standing, was_in_doubt) =
                    assessor.assess(&version, &history, sighting).await?;
                opens_doubt = standing == Standing::Sensitive && !was_in_doubt;
                version.standing = Some(standing);
            }
            let Some(entry) = VersionEntry::of(&version) else { continue };
            if admits(&entry, opens_doubt) {
                history.push(entry.clone());
                kept.push(version);
            }
            entries.push(entry);
        }
    }
    if !kept.is_empty() {
        store.atomically(|| kept.iter().try_for_each(|version| store.put_version(version)))?;
    }
    Ok(entries)
}

/// Holds the few versions that the next one of a slot may be compared with.
struct Assessor<'s> {
    store: &'s Store,
    own: Vec<String>,
    events: BTreeMap<String, Rc<Event>>,
}

impl<'s> Assessor<'s> {
    fn new(store: &'s Store) -> Result<Self> {
        Ok(Self { store, own: store.own_events()?, events: BTreeMap::new() })
    }

    /// Returns the version's standing, and whether an earlier sensitive version is unanswered.
    async fn assess(
        &mut self,
        version: &Version,
        earlier: &[VersionEntry],
        sighting: Sighting,
    ) -> Result<(Standing, bool)> {
        let References { entries, is_in_doubt } = References::after(earlier, version.seen_at);
        let mut references = Vec::new();
        for entry in entries {
            let event = match self.events.get(&entry.id) {
                Some(event) => Some(event.clone()),
                None => self.store.version(entry).await?.map(|version| Rc::new(version.event)),
            };
            references.extend(event.map(|event| (entry.id.clone(), event)));
        }
        let is_own = self.own.iter().any(|id| id == version.id());
        let events: Vec<_> = references.iter().map(|(_, event)| &**event).collect();
        let standing =
            Standing::assess(&version.event, &events, is_in_doubt, Sighting { is_own, ..sighting });
        self.events = references
            .into_iter()
            .chain([(version.id().into(), version.event.clone().into())])
            .collect();
        Ok((standing, is_in_doubt))
    }
}
