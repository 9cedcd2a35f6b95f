//! Taking in a backup, or any file with a lineage.

use std::collections::{BTreeMap, BTreeSet};

use coldseal_judge::Question;
use coldseal_protocol::{
    account_data::Slot,
    event::Event,
    keys::{PublicKey, RootKey},
    lineage::Lineage,
    tree::{Link, Step},
};
use coldseal_text::Result;

use super::{BackupFile, SavedRelays, setup};
use crate::{
    Companion,
    event_file::EventFile,
    operations::{account_copy, ceremony, lookup::recall_all},
    plan::{
        account::{Account, Standing, Version, VersionEntry},
        posts::POST_KINDS,
        response,
    },
    store::Store,
};

/// What came of importing a file.
#[derive(Default)]
pub struct Imported {
    /// The lineage of each root which has a valid epoch in the file.
    pub lineages: Vec<Lineage>,
    /// How many masters a key has accepted, for the user's own requests.
    pub masters: usize,
    /// How many versions of the user's profile and lists were kept.
    pub versions: usize,
    pub posts: usize,
    /// How many profiles, lists and posts were skipped, since the user's own keys did not sign
    /// them.
    pub foreign: usize,
    /// How many entries were skipped, since they are no events.
    pub malformed: usize,
    /// Whether the file ends in the middle of a line.
    pub is_cut_off: bool,
    pub relays: SavedRelays,
}

/// The roots that have a valid epoch in the file. It keeps nothing.
pub fn roots_in(companion: &Companion, file: &BackupFile) -> Result<Vec<RootKey>> {
    Ok(keep_lineages(&Companion::in_memory(&companion.host), &file.events)?
        .iter()
        .map(Lineage::root)
        .collect())
}

/// The root of a backup, if the companion has none yet. A bare lineage may be anyone's.
pub fn root_to_pair_with(companion: &Companion, file: &BackupFile) -> Result<Option<RootKey>> {
    if companion.store.root()?.is_some() || !file.is_backup() {
        return Ok(None);
    }
    Ok(<[_; 1]>::try_from(roots_in(companion, file)?).ok().map(|[root]| root))
}

/// Keeps what is valid, after pairing with `root` if one is given. The user's own events go to the
/// outbox, and her profiles, lists and posts to the copy. If the lineage is refused, nothing is
/// kept. If it fails later, importing the file again does the rest.
pub async fn import(
    companion: &Companion,
    file: &BackupFile,
    root: Option<RootKey>,
) -> Result<Imported> {
    let store = &companion.store;
    let mut imported = store.atomically(|| {
        if let Some(root) = root {
            ceremony::pair(companion, root)?;
        }
        let masters = keep_masters(companion, &file.events)?;
        let lineages = keep_lineages(companion, &file.events)?;
        response::check_adoption_is_whole(&ceremony::records(companion)?)?;
        let malformed = file.events.faults().count() + file.broken_lines;
        let own = store.root()?;
        let is_own = lineages.iter().any(|lineage| Some(lineage.root()) == own);
        let setup = file.events.setup.as_ref().filter(|_| is_own);
        Ok(Imported {
            relays: setup.map(|setup| setup::take(store, setup)).transpose()?.unwrap_or_default(),
            lineages,
            masters,
            malformed,
            is_cut_off: file.is_cut_off,
            ..Imported::default()
        })
    })?;
    // A companion that is not paired takes the versions of the lineages that came with them.
    let accounts: Vec<_> = match store.root()? {
        Some(_) => account_copy::recall(companion)?.into_iter().collect(),
        None => imported.lineages.iter().filter_map(Account::of).collect(),
    };
    let keys: BTreeSet<_> =
        accounts.iter().flat_map(Account::epochs).map(|epoch| epoch.pubkey).collect();
    store.open_copy().await?;
    if file.is_backup() {
        keys.iter().try_for_each(|&key| reopen_baselines(store, key))?;
    }
    let now = companion.now().max(store.last_look()?.unwrap_or(0));
    file.each_batch(now, async |batch| keep_batch(store, &keys, batch, &mut imported).await)
        .await?;
    for key in keys {
        account_copy::assess_pending(companion, key).await?;
    }
    account_copy::refresh_at_hand(companion).await?;
    Ok(imported)
}

/// Clears the key's baseline standings, so that they are assessed again. A baseline may be a
/// thief's version, if the backup has earlier ones.
fn reopen_baselines(store: &Store, key: PublicKey) -> Result<()> {
    let mut entries = Vec::new();
    for slot in store.slots(key)? {
        let first = store
            .history(key, &slot)?
            .into_iter()
            .find(|entry| entry.standing == Some(Standing::Baseline));
        entries.extend(first.map(|entry| VersionEntry { standing: None, ..entry }));
    }
    store.update_versions(&entries)
}

/// Stores a batch. A version that is stored already gets the earlier of the two sighting times, and
/// stays confirmed if it was.
async fn keep_batch(
    store: &Store,
    keys: &BTreeSet<PublicKey>,
    batch: Vec<Option<Version>>,
    imported: &mut Imported,
) -> Result<()> {
    imported.malformed += batch.iter().filter(|version| version.is_none()).count();
    let is_own = |Version { event, .. }: &Version| {
        let is_copied = Slot::of(event).is_some() || POST_KINDS.contains(&event.kind);
        is_copied && event.author().is_some_and(|key| keys.contains(&key)) && event.is_authentic()
    };
    let (own, foreign): (Vec<_>, Vec<_>) = batch.into_iter().flatten().partition(is_own);
    let (posts, versions): (Vec<_>, Vec<_>) =
        own.into_iter().partition(|one| POST_KINDS.contains(&one.event.kind));
    imported.foreign += foreign.len();
    imported.versions += versions.len();
    imported.posts += posts.len();
    let known_posts =
        store.find_posts(&Vec::from_iter(posts.iter().map(|post| post.id().to_owned()))).await?;
    let known_posts: BTreeMap<_, _> =
        known_posts.iter().map(|post| (post.id(), post.seen_at)).collect();
    store.atomically(|| {
        for mut version in versions {
            if let Some(known) = store.version_entry(version.id())? {
                let is_confirmed =
                    [known.standing, version.standing].contains(&Some(Standing::Confirmed));
                if known.seen_at <= version.seen_at {
                    version.seen_at = known.seen_at;
                    version.standing = known.standing.or(version.standing);
                }
                version.standing = is_confirmed.then_some(Standing::Confirmed).or(version.standing);
            }
            store.put_version(&version)?;
        }
        let mut earlier = posts
            .iter()
            .filter(|post| known_posts.get(post.id()).is_none_or(|&known| post.seen_at < known));
        earlier.try_for_each(|post| store.put_post(post))
    })
}

/// Keeps each naming of a master that was waiting for its key's signature, and counts them.
fn keep_masters(companion: &Companion, file: &EventFile) -> Result<usize> {
    let mut masters = 0;
    for event in file.events().filter(|event| event.kind == Step::AddMaster as u64) {
        if companion.store.is_awaited(event)? && Link::of(event).is_some() {
            ceremony::keep(companion, event)?;
            masters += 1;
        }
    }
    Ok(masters)
}

fn keep_lineages(companion: &Companion, file: &EventFile) -> Result<Vec<Lineage>> {
    let root_of = |event: &Event| event.unwrapped().values("root").next()?.parse().ok();
    let roots: BTreeSet<RootKey> = file.events().filter_map(root_of).collect();
    let questions = roots.into_iter().map(|root| Question::with_proofs(root.into()));
    let verdicts = recall_all(companion, questions, file.events().cloned().collect())?;
    let lineages = verdicts.iter().filter_map(|verdict| verdict.lineage());
    Ok(lineages.filter(|lineage| !lineage.epochs().is_empty()).cloned().collect())
}
