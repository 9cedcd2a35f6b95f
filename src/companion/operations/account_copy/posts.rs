//! Copies the user's own notes and articles, back to the first.

use std::{collections::BTreeSet, time::Duration};

use coldseal_protocol::{
    discovery::Filter, event::Event, keys::PublicKey, lineage::Epoch, time::DAY,
};
use coldseal_text::Result;
use futures::future::try_join_all;

use crate::{
    Companion,
    operations::{clock, lookup::Lookup},
    plan::{
        account::{Account, Standing, Survey, Version},
        move_in::{ArticleFinder, pinned_ids},
        posts::{ARTICLE_KIND, POST_KINDS, RelayProgress},
    },
    relay::RelayClient,
};

/// Asks each relay of the lookup for the posts that it has not sent yet. If interrupted, as by
/// `time_limit`, the next call resumes. Posts of `closed` keys get `Standing::Late`.
pub async fn catch_up(
    lookup: &mut Lookup<'_>,
    account: &Account,
    closed: &BTreeSet<PublicKey>,
    time_limit: Option<Duration>,
) -> Result<()> {
    let companion = lookup.companion;
    let at_relay = async |client: &mut RelayClient<'_>| {
        for epoch in account.epochs().rev() {
            copy_from(companion, client, epoch, closed.contains(&epoch.pubkey)).await?;
        }
        Ok(())
    };
    let work = async { try_join_all(lookup.pool.all_clients().map(at_relay)).await.map(drop) };
    match time_limit {
        Some(limit) => companion.host.within(limit, work).await.unwrap_or(Ok(())),
        None => work.await,
    }
}

async fn copy_from(
    companion: &Companion,
    client: &mut RelayClient<'_>,
    epoch: &Epoch,
    is_closed: bool,
) -> Result<()> {
    let store = &companion.store;
    let key = epoch.pubkey;
    let relay = client.url.to_string();
    let now = clock::reading(companion)?.steady_time();
    let all = Filter {
        until: epoch.until.map(|until| until.saturating_sub(1)),
        ..Filter::by(&POST_KINDS, vec![key.to_string()])
    };
    let known = store.post_progress(key)?.relays.get(&relay).copied().unwrap_or_default();
    let save = |progress| {
        store.update_post_progress(key, |all| all.relays.insert(relay.clone(), progress))
    };
    let standing = is_closed.then_some(Standing::Late);
    let latest =
        |events: &[Event]| events.iter().map(|event| event.created_at.min(now)).max().unwrap_or(0);

    let mut newest = known.newest.unwrap_or(0);
    if known.newest.is_some() && !is_closed {
        // A post may reach a relay a while after its date.
        let recent = Filter { since: Some(newest.saturating_sub(DAY)), ..all.clone() };
        let mut found = newest;
        let take = async |events: Vec<Event>, _| {
            found = found.max(latest(&events));
            keep(companion, key, events, now, standing).await
        };
        if client.read_pages(recent, take).await?.is_finished {
            newest = found;
            save(RelayProgress { newest: Some(newest), ..known })?;
        }
    }
    if known.newest.is_none() || known.unread_until.is_some() {
        let until = known.unread_until.filter(|&until| until < u64::MAX).or(all.until);
        let take = async |events: Vec<Event>, unread_until| {
            newest = newest.max(latest(&events));
            let has_room = keep(companion, key, events, now, standing).await?;
            if has_room {
                save(RelayProgress { newest: Some(newest), unread_until })?;
            }
            Ok(has_room)
        };
        client.read_pages(Filter { until, ..all }, take).await?;
    }
    Ok(())
}

/// Stores the posts that are new and genuine. Returns whether they fit in the daily limit.
async fn keep(
    companion: &Companion,
    key: PublicKey,
    mut events: Vec<Event>,
    now: u64,
    standing: Option<Standing>,
) -> Result<bool> {
    let store = &companion.store;
    let ids: Vec<_> = events.iter().filter_map(|event| event.id.clone()).collect();
    let known: BTreeSet<_> =
        store.find_posts(&ids).await?.into_iter().map(|post| post.event.id).collect();
    events.retain(|event| !known.contains(&event.id));
    if events.is_empty() {
        return Ok(true);
    }
    store.update_post_progress(key, |progress| {
        for event in events {
            match progress.admit(&event, now) {
                Some(true) => store.put_post(&Version { event, seen_at: now, standing })?,
                Some(false) => {}
                None => return Ok(false),
            }
        }
        Ok(true)
    })?
}

/// The account's articles and pinned notes, for a move.
pub(crate) async fn for_move(companion: &Companion, survey: &Survey) -> Result<Vec<Version>> {
    let mut finder = ArticleFinder::default();
    companion
        .store
        .each_post(ARTICLE_KIND, |article| {
            finder.take(survey, article);
            Ok(())
        })
        .await?;
    let mut posts = companion.store.find_posts(&pinned_ids(survey)).await?;
    posts.retain(|post| post.event.kind != ARTICLE_KIND);
    posts.extend(finder.into_articles());
    posts.retain(|post| post.event.is_authentic());
    Ok(posts)
}
