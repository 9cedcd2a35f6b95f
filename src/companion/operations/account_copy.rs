//! Looks at the user's own profile and lists, and keeps a copy of each version.

use coldseal_judge::{Identity, Verdict};
use coldseal_protocol::{account_data::Slot, discovery::IS_PHONE, time::DAY};
use coldseal_text::Result;
use futures::future::join_all;

use crate::{
    Companion,
    operations::{lookup, lookup::Lookup},
    plan::{
        account::{Account, Choices, Group, Survey, admit, likely},
        farewell, move_in,
    },
    relay::{RelayClient, RelayPool, RelayUrl, Relays},
    store::Store,
};

/// The most relays that the user's relay lists add to the chosen ones.
const MAX_OWN_RELAYS: usize = if IS_PHONE { 6 } else { 16 };

/// The account, if the verdict is about the user's own.
pub fn own(store: &Store, verdict: &Verdict) -> Result<Option<Account>> {
    let root = store.root()?;
    Ok(verdict.lineage().filter(|lineage| Some(lineage.root()) == root).and_then(Account::of))
}

/// The user's own account, as the store knows it.
pub fn recall(companion: &Companion) -> Result<Option<Account>> {
    let Some(root) = companion.store.root()? else { return Ok(None) };
    own(&companion.store, &lookup::recall(companion, root.into(), &[])?)
}

/// The verdict with each epoch's proof. Of the user's own account, it also updates the copy.
pub async fn verdict_and_copy(lookup: &mut Lookup<'_>, identity: Identity) -> Result<Verdict> {
    let verdict = lookup.verdict_with_proofs(identity).await?;
    if let Some(account) = own(&lookup.companion.store, &verdict)? {
        survey(lookup, account, &Choices::default()).await?;
    }
    Ok(verdict)
}

/// Brings the copy up to date, for the account as the store knows it.
pub(crate) async fn refresh(companion: &Companion, relays: &Relays) -> Result<()> {
    let Some(account) = recall(companion)? else { return Ok(()) };
    survey(&mut Lookup::new(companion, relays), account, &Choices::default()).await.map(drop)
}

/// The write relays of the owner's relay lists in the copy, as far as they are not chosen.
pub(crate) fn own_relays(copy: &Survey, relays: &Relays) -> Vec<RelayUrl> {
    further_relays(copy, &Choices::default(), &RelayPool::new(relays))
}

/// The chosen relays, and then those that the owner's relay lists add.
pub(crate) fn all_relays(copy: &Survey, chosen: &Relays) -> Vec<RelayUrl> {
    [chosen.urls.clone(), own_relays(copy, chosen)].concat()
}

/// Whether the copy shows that any of the user's keys has had one.
pub fn has_wallet(companion: &Companion) -> Result<bool> {
    let copy = recall(companion)?.map(|account| read(companion, account, &[])).transpose()?;
    Ok(copy.is_some_and(|copy| copy.slots().into_iter().any(Slot::is_wallet)))
}

/// The follower's page, opened on the key that followers know: the last retired one, if any.
pub fn link(store: &Store, relays: &[RelayUrl], account: &Account) -> Result<Option<String>> {
    let key = account.retired.last().map_or(&account.active, |term| &term.epoch).pubkey;
    let relays: Vec<_> = relays.iter().map(RelayUrl::to_string).collect();
    Ok(store.site()?.map(|site| farewell::link(&site.to_string(), key, &relays)))
}

/// What the copy alone says. `picked` has the ids of versions that must be read.
pub(crate) fn read(companion: &Companion, account: Account, picked: &[String]) -> Result<Survey> {
    let (store, mut copy) = (&companion.store, Vec::new());
    for epoch in account.epochs() {
        let kept = store.version_index(epoch.pubkey)?;
        for version_entry in likely(&kept, epoch.until.unwrap_or(u64::MAX), picked) {
            copy.extend(store.version(version_entry)?);
        }
    }
    Ok(Survey::new(account, copy, companion.now()))
}

/// Asks the chosen relays, and then the write relays of the owner's relay lists (NIP-65). Those
/// may hold a newer relay list, which may name more.
pub async fn survey(
    lookup: &mut Lookup<'_>,
    account: Account,
    choices: &Choices,
) -> Result<Survey> {
    let Lookup { companion, pool, .. } = lookup;
    let store = &companion.store;
    let mut survey = read(companion, account, &choices.picked)?;
    survey.link = link(store, &pool.relays.urls, &survey.account)?;
    ask(&mut survey, &mut pool.clients).await;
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
        ask(&mut survey, &mut clients).await;
        pool.own_clients.extend(clients);
    }
    keep(store, &survey)?;
    record_move(store, &survey)?;
    Ok(survey)
}

async fn ask(survey: &mut Survey, clients: &mut [RelayClient<'_>]) {
    let [active, retired] = [Group::Active, Group::Retired].map(|group| survey.filters(group));
    let ask = async |client: &mut RelayClient<'_>| {
        (client.ask(&active).await, client.ask(&retired).await)
    };
    let replies = join_all(clients.iter_mut().map(ask));
    for (active, retired) in replies.await {
        survey.take(Group::Active, active);
        survey.take(Group::Retired, retired);
    }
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

pub(crate) fn keep(store: &Store, survey: &Survey) -> Result<()> {
    let fresh = survey.fresh();
    if fresh.is_empty() {
        return Ok(());
    }
    store.atomically(|| {
        store.keep_versions(admit(fresh, store.versions_since(survey.now.saturating_sub(DAY))?))
    })
}

/// After a change of key, records which relays have the new key's lists and the old key's notices.
fn record_move(store: &Store, survey: &Survey) -> Result<()> {
    if survey.account.retired.is_empty() {
        return Ok(());
    }
    let key = survey.account.active.pubkey;
    let mut farewell = store.checklist(key)?.and_then(|state| state.farewell);
    if farewell.is_none()
        && let Some(found) = survey.farewell()
    {
        farewell = Some(found.clone());
        store.update_checklist(key, |state| state.farewell = farewell.clone())?;
    }
    let notices: Vec<_> = farewell.iter().chain(move_in::pointer(survey)).collect();
    store.update_relay_report(|report| report.note_survey(survey, &notices))
}
