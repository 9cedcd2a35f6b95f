//! What the screens ask about the user's own account.

use std::cmp::Reverse;

use coldseal_protocol::{discovery::Filter, keys::PublicKey};
use coldseal_text::Result;

use super::Watcher;
use crate::{
    Companion,
    operations::{account_copy, lookup::Lookup, stamping},
    plan::{
        account::{Standing, VersionEntry},
        recent_activity::{self, RecentActivity},
    },
    relay::{RelayPool, Relays},
};

/// How many of the copy's versions "Since when?" lists: the newest, and as many sensitive ones.
const VERSIONS_LISTED: usize = 30;

/// Advances the user's timestamps, and looks at her account once.
pub(crate) async fn check_own(companion: &Companion, relays: &Relays) -> Result<()> {
    let Some(root) = companion.store.root()? else { return Ok(()) };
    // A timestamping failure is recorded in the store, and must not stop the watch.
    let _ = stamping::advance(companion, relays).await;
    Watcher::new(Lookup::new(companion, relays), root.into()).look().await.map(drop)
}

/// Copies the posts for as long as that takes.
pub(crate) async fn copy_own_posts(companion: &Companion, relays: &Relays) -> Result<()> {
    let Some(account) = account_copy::recall(companion)? else { return Ok(()) };
    let copy = account_copy::read(companion, account)?;
    let relays = relays.with_urls(account_copy::all_relays(&copy, relays))?;
    account_copy::posts::catch_up(
        &mut Lookup::new(companion, &relays),
        &copy.account,
        &copy.closed_keys,
        None,
    )
    .await
}

/// What a key has lately signed, or signed before a time, so that its owner can tell the thief's.
/// It has the copy's versions too, since the relays keep only the last.
pub(crate) async fn recent_activity(
    companion: &Companion,
    relays: &Relays,
    key: PublicKey,
    before: Option<u64>,
) -> Result<RecentActivity> {
    let store = &companion.store;
    let filter = Filter { until: before.map(|time| time - 1), ..recent_activity::filter(key) };
    let replies = RelayPool::new(relays).ask(&[filter]).await;
    store.open_copy().await?;
    let mut newest = Vec::<VersionEntry>::new();
    let mut sensitive = Vec::<VersionEntry>::new();
    for slot in store.slots(key)? {
        for entry in store.history(key, &slot)? {
            if entry.standing == Some(Standing::Sensitive) {
                sensitive.push(entry)
            } else {
                newest.push(entry)
            }
        }
        for entries in [&mut newest, &mut sensitive] {
            entries.sort_by_key(|entry| Reverse(entry.seen_at));
            entries.truncate(VERSIONS_LISTED);
        }
    }
    let mut activity = recent_activity::from_relays(key, &replies, companion.now());
    for entry in sensitive.iter().chain(&newest) {
        if let Some(version) = store.version(entry).await? {
            activity.add(&version);
        }
    }
    activity.newest_first.retain(|one| before.is_none_or(|time| one.time < time));
    Ok(activity)
}
