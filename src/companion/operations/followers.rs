//! Counts who has come along, from the follow lists on the user's relays.

use std::{cell::RefCell, rc::Rc, sync::Arc};

use coldseal_judge::{Trouble, Warning};
use coldseal_protocol::{
    account_data::Slot,
    discovery::{Filter, MAX_VALUES},
    event::{Event, FOLLOWS_KIND, PROFILE_KIND, newest},
    keys::PublicKey,
    profile::Profile,
    time::DAY,
};
use coldseal_text::{Context, Result, bail, ensure, t};
use futures::future::try_join_all;

use crate::{
    Companion,
    operations::{account_copy, lookup::Lookup, publish::no_relay},
    plan::{
        account::{Choices, Depth, Survey},
        followers::{Followers, Following, Friend, MAX_PEOPLE, Tally},
        follows::followed,
        move_in::MoveError,
    },
    relay::{Progress, RelayClient, RelayPool, RelayUrl, Relays},
};

/// Each list is downloaded whole, so a count that the user has not asked for stops here.
const MAX_COUNTED_UNASKED: usize = 1000;

/// `progress` gets a step for each list that is read.
pub async fn count(
    companion: &Companion,
    relays: &Relays,
    progress: Arc<Progress>,
) -> Result<Followers> {
    count_up_to(MAX_PEOPLE, companion, relays, progress).await
}

async fn count_up_to(
    max_people: usize,
    companion: &Companion,
    relays: &Relays,
    progress: Arc<Progress>,
) -> Result<Followers> {
    let root = companion.store.root()?.ok_or(MoveError::Unpaired)?;
    ensure!(!relays.urls.is_empty(), no_relay());
    let mut lookup = Lookup::new(companion, relays);
    let account = account_copy::own(&companion.store, &lookup.verdict(root.into()).await?)?;
    let account = account.context(t!("followers-no-key"))?;
    let copy =
        account_copy::survey(&mut lookup, account, &Choices::default(), Depth::Status).await?;

    let urls = account_copy::all_relays(&copy, relays);
    let tally = Rc::new(RefCell::new(Tally::new(&copy.account, max_people)));
    let troubles = read_lists(&tally, relays, &urls, progress).await?;
    let tally = tally.take();
    let warning = |(url, trouble): (&RelayUrl, &Option<Trouble>)| {
        Some(Warning::Relay { name: url.to_string(), trouble: trouble.clone()? }.to_string())
    };
    let mut warnings: Vec<_> = urls.iter().zip(&troubles).filter_map(warning).collect();
    let [moved, remaining] = [Following::Present, Following::Retired].map(|one| tally.count(one));
    if warnings.len() == urls.len() && moved + remaining == 0 {
        bail!(t!("followers-unanswered", causes = warnings.join("; ")));
    }
    warnings.extend(tally.is_full().then(|| t!("followers-too-many", max_people)));
    let friends = friends(&copy, &tally, &mut lookup.pool).await;
    let (key, counted_at) = (copy.account.active.pubkey, companion.now());
    let followers = Followers { key, counted_at, moved, remaining, friends, warnings };
    companion.store.set_followers(&followers)?;
    Ok(followers)
}

/// Counts once a day after a change of key, while that takes little.
pub(crate) async fn keep_counting(companion: &Companion, relays: &Relays) -> Result<()> {
    let account = account_copy::recall(companion)?.filter(|own| !own.retired.is_empty());
    let Some(key) = account.map(|own| own.active.pubkey) else { return Ok(()) };
    let is_due = |last: Followers| {
        last.counted_at + DAY < companion.now() && last.moved + last.remaining < MAX_COUNTED_UNASKED
    };
    if companion.store.followers(key)?.is_none_or(is_due) {
        count_up_to(MAX_COUNTED_UNASKED, companion, relays, Arc::default()).await?;
    }
    Ok(())
}

/// Asks each relay for the lists that name the account. Then it asks for any newer list of the
/// people whom only other relays gave, since they may have unfollowed.
async fn read_lists(
    tally: &Rc<RefCell<Tally>>,
    relays: &Relays,
    urls: &[RelayUrl],
    progress: Arc<Progress>,
) -> Result<Vec<Option<Trouble>>> {
    let keys = tally.borrow().keys().to_vec();
    let client = |(index, url)| {
        let (tally, progress, mut client) =
            (tally.clone(), progress.clone(), RelayClient::new(url, relays));
        client.trim = Some(Rc::new(move |list: Event| {
            let mut tally = tally.borrow_mut();
            tally.take(index, &list);
            progress.step();
            tally.trim(list)
        }));
        client
    };
    let mut clients: Vec<_> = urls.iter().enumerate().map(client).collect();
    let naming =
        Filter::batches(&keys, |p| Filter { kinds: vec![FOLLOWS_KIND], p, ..Filter::default() });
    let read =
        async |client: &mut RelayClient<'_>, filters: &[Filter]| -> Result<Option<Trouble>> {
            let mut trouble = None;
            for filter in filters {
                let goes_on = async |_, _| Ok(!tally.borrow().is_full());
                trouble = trouble.or(client.read_pages(filter.clone(), goes_on).await?.trouble);
            }
            Ok(trouble)
        };
    let troubles = try_join_all(clients.iter_mut().map(|client| read(client, &naming))).await?;

    let confirm =
        async |(index, (client, trouble)): (usize, (&mut RelayClient<'_>, Option<Trouble>))| {
            if trouble.is_some() || tally.borrow().is_full() {
                return Ok(trouble);
            }
            let newer = |people: &[(u64, PublicKey)]| Filter {
                since: Some(people[0].0),
                limit: 2 * people.len(),
                ..Filter::by(
                    &[FOLLOWS_KIND],
                    people.iter().map(|(_, key)| key.to_string()).collect(),
                )
            };
            let filters: Vec<_> =
                tally.borrow().unconfirmed_by(index).chunks(MAX_VALUES).map(newer).collect();
            read(client, &filters).await
        };
    try_join_all(clients.iter_mut().zip(troubles).enumerate().map(confirm)).await
}

/// The people whom the owner follows and who have yet to move, by name.
async fn friends(copy: &Survey, tally: &Tally, pool: &mut RelayPool<'_>) -> Vec<Friend> {
    let before_moving_in = || Some(&copy.source(&Slot::FOLLOWS, &Choices::default())?.event);
    let list = copy.newest(&Slot::FOLLOWS, copy.account.active.pubkey).or_else(before_moving_in);
    let mut keys = list.map(followed).unwrap_or_default();
    keys.retain(|&key| tally.is_remaining(key));
    let mut friends = Vec::new();
    for keys in keys.chunks(MAX_VALUES) {
        let replies =
            pool.ask(&Filter::batches(keys, |authors| Filter::by(&[PROFILE_KIND], authors))).await;
        for &pubkey in keys {
            let profiles = replies.iter().flat_map(|reply| &reply.events);
            let profile = newest(profiles.filter(|profile| profile.author() == Some(pubkey)));
            friends.push(Friend {
                pubkey,
                name: profile.and_then(|one| Profile::read(&one.content)?.name()),
            });
        }
    }
    friends.sort_by_cached_key(|friend| {
        (friend.name.is_none(), friend.name.as_deref().map(str::to_lowercase))
    });
    friends
}
