//! Looks at an account's profile and lists on the relays, and records what that shows.

use std::time::Duration;

use coldseal_judge::{Identity, Verdict};
use coldseal_protocol::{account_data::Slot, discovery::IS_PHONE, event::Event, keys::PublicKey};
use coldseal_text::Result;
use futures::future::join_all;

use super::{
    keep::{assess_pending, keep_found},
    notices::{link, notices, record},
    own_account::{own, recall, refresh_at_hand},
    posts,
    read::{load, read},
};
use crate::{
    Companion,
    operations::{clock, incidents, lookup::Lookup},
    plan::{
        self, RelayReply,
        account::{Account, Choices, Depth, Group, Survey},
        notices::Notices,
    },
    relay::{RelayClient, RelayPool, RelayUrl, Relays},
};

/// The most relays that the user's relay lists add to the chosen ones.
const MAX_OWN_RELAYS: usize = if IS_PHONE { 6 } else { 16 };
/// How long a command that has another job goes on copying posts. The next one resumes.
pub const TIME_FOR_POSTS: Duration = Duration::from_secs(2);

/// The verdict with each epoch's proof. For the user's own account, also updates the copy.
pub async fn verdict_and_copy(
    lookup: &mut Lookup<'_>,
    identity: Identity,
    time_for_posts: Option<Duration>,
) -> Result<Verdict> {
    let verdict = lookup.verdict_with_proofs(identity).await?;
    if let Some(account) = own(&lookup.companion.store, &verdict)? {
        update(lookup, account, time_for_posts).await?;
    }
    Ok(verdict)
}

/// Brings the copy up to date, for the account as the store knows it.
pub(crate) async fn refresh(companion: &Companion, relays: &Relays) -> Result<()> {
    let Some(account) = recall(companion)? else { return Ok(()) };
    update(&mut Lookup::new(companion, relays), account, Some(TIME_FOR_POSTS)).await.map(drop)
}

/// Surveys the profile and lists, and then copies new posts.
pub(crate) async fn update(
    lookup: &mut Lookup<'_>,
    account: Account,
    time_for_posts: Option<Duration>,
) -> Result<Survey> {
    let survey = survey(lookup, account, &Choices::default(), Depth::Status).await?;
    posts::catch_up(lookup, &survey.account, &survey.closed_keys, time_for_posts).await?;
    Ok(survey)
}

/// The write relays of the owner's relay lists in the copy, as far as they are not chosen.
pub(crate) fn own_relays(copy: &Survey, relays: &Relays) -> Vec<RelayUrl> {
    further_relays(copy, &Choices::default(), &RelayPool::new(relays))
}

/// The chosen relays, and then those that the owner's relay lists add.
pub(crate) fn all_relays(copy: &Survey, chosen: &Relays) -> Vec<RelayUrl> {
    [chosen.urls.clone(), own_relays(copy, chosen)].concat()
}

/// The link for the user's followers, if she has a key and there is a site.
pub fn own_link(companion: &Companion, chosen: &Relays) -> Result<Option<String>> {
    let Some(account) = recall(companion)? else { return Ok(None) };
    let copy = read(companion, account)?;
    link(&companion.store, &all_relays(&copy, chosen), &copy.account)
}

/// Asks the chosen relays, and then the write relays of the owner's relay lists (NIP-65). Those
/// may hold a newer relay list, which may name more.
pub async fn survey(
    lookup: &mut Lookup<'_>,
    account: Account,
    choices: &Choices,
    depth: Depth,
) -> Result<Survey> {
    let Lookup { companion, pool, .. } = lookup;
    let store = &companion.store;
    let mut survey = begin(companion, account, depth, &choices.picked).await?;
    let asked = notices(store, &[], &survey.account)?;
    let mut found = asked.clone();
    let mut replies = ask(&mut survey, found.as_mut(), &mut pool.clients).await;
    let mut idle = std::mem::take(&mut pool.own_clients);
    loop {
        let mut clients = Vec::new();
        for url in further_relays(&survey, choices, pool) {
            let open = idle.iter().position(|client| client.url == url).map(|at| idle.remove(at));
            clients.push(open.unwrap_or_else(|| RelayClient::new(&url, pool.relays)));
        }
        if clients.is_empty() {
            break;
        }
        replies.extend(ask(&mut survey, found.as_mut(), &mut clients).await);
        pool.own_clients.extend(clients);
    }
    keep_found(companion, &mut survey).await?;
    incidents::record(store, &survey, replies, true).await?;
    store.update_closed_keys(|closed| {
        closed.retired.extend(survey.account.retired.iter().map(|term| term.epoch.pubkey))
    })?;
    if let Some((asked, found)) = asked.zip(found) {
        record(store, &survey, &asked, &found)?;
    }
    refresh_at_hand(companion).await?;
    Ok(survey)
}

/// Looks at someone else's active key, on the chosen relays alone.
pub(crate) async fn survey_another(lookup: &mut Lookup<'_>, key: PublicKey) -> Result<Survey> {
    let mut survey = begin(lookup.companion, Account::bare(key), Depth::Status, &[]).await?;
    let replies = ask(&mut survey, None, &mut lookup.pool.clients).await;
    keep_found(lookup.companion, &mut survey).await?;
    incidents::record(&lookup.companion.store, &survey, replies, true).await?;
    Ok(survey)
}

/// Stores the events that a subscription has brought, since a thief may replace them before the
/// next look. An event older than a known version is left to that look, which can tell whether it
/// is in force.
pub(crate) async fn keep_heard(
    companion: &Companion,
    account: Account,
    events: &[Event],
) -> Result<()> {
    let mut survey = begin(companion, account, Depth::Status, &[]).await?;
    let is_newest = |event: &&Event| {
        let newest =
            Slot::of(event).zip(event.author()).and_then(|(slot, key)| survey.newest(&slot, key));
        newest.is_none_or(|newest| newest.recency() < event.recency())
    };
    survey.take_events(events.iter().filter(is_newest).cloned().collect());
    keep_found(companion, &mut survey).await?;
    let heard = RelayReply { relay: String::new(), events: events.into(), trouble: None };
    incidents::record(&companion.store, &survey, vec![heard], false).await
}

async fn begin(
    companion: &Companion,
    account: Account,
    depth: Depth,
    picked: &[String],
) -> Result<Survey> {
    clock::note_look(companion, &account).await?;
    for epoch in account.epochs() {
        assess_pending(companion, epoch.pubkey).await?;
    }
    load(companion, account, depth, picked).await
}

/// Adds each relay's lists to the survey, and its notes to the notices. Returns the replies about
/// the active key's deletions and other incidents.
async fn ask(
    survey: &mut Survey,
    mut notices: Option<&mut Notices>,
    clients: &mut [RelayClient<'_>],
) -> Vec<RelayReply> {
    let [active, retired] = [Group::Active, Group::Retired].map(|group| survey.filters(group));
    let notes = notices.as_ref().map(|notices| notices.filters(survey)).unwrap_or_default();
    let incidents = plan::incidents::filters(survey.account.active.pubkey);
    let ask = async |client: &mut RelayClient<'_>| {
        let lists = [client.ask(&active).await, client.ask(&retired).await];
        (lists, client.ask(&notes).await, client.ask(&incidents).await)
    };
    let mut replies = Vec::new();
    for ([active, retired], notes, incidents) in join_all(clients.iter_mut().map(ask)).await {
        if let Some(notices) = &mut notices {
            notices.take(survey, &notes);
        }
        survey.take(Group::Active, active);
        survey.take(Group::Retired, retired);
        survey.take(Group::Retired, notes);
        replies.push(incidents);
    }
    replies
}

/// With no chosen relay the user is working offline, and nothing is contacted.
fn further_relays(survey: &Survey, choices: &Choices, pool: &RelayPool) -> Vec<RelayUrl> {
    let (Relays { urls: chosen, skipped, .. }, mut further) = (pool.relays, Vec::new());
    for url in survey.relay_lists(choices).flat_map(|list| RelayUrl::named_in(list, "write")) {
        let is_known = [chosen, skipped, &further].iter().any(|known| known.contains(&url))
            || pool.own_clients.iter().any(|client| client.url == url);
        let has_room = pool.own_clients.len() + further.len() < MAX_OWN_RELAYS;
        if !is_known && has_room && !chosen.is_empty() && url.may_be_named(chosen) {
            further.push(url);
        }
    }
    further
}
