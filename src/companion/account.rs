//! Looks at the user's own profile and lists, and keeps a copy of each version.

use super::{
    lookup::{self, Lookup},
    relay::{RelayClient, RelayPool, RelayUrl, Relays},
    store::{Store, StoreError},
    tasks::all_at_once,
    timestamps::own::proof_of,
};
use crate::{
    judge::{Identity, Verdict},
    plan::{
        account::{Account, Choices, Group, Survey, Version, admit, likely},
        farewell,
    },
    protocol::{
        account_data::Slot, discovery::IS_PHONE, event::Event, lineage::Lineage, time::DAY,
    },
    system,
};

/// The most relays that the user's relay lists add to the chosen ones.
const MAX_OWN_RELAYS: usize = if IS_PHONE { 6 } else { 16 };

pub struct Export {
    pub proofs: Vec<String>,
    pub versions: Vec<String>,
}

/// The account, if the verdict is about the user's own.
pub fn own(store: &Store, verdict: &Verdict) -> Result<Option<Account>, StoreError> {
    let root = store.root()?;
    Ok(verdict.lineage().filter(|lineage| Some(lineage.root()) == root).and_then(Account::of))
}

/// The user's own account, as the store knows it.
pub fn recall(store: &Store) -> Result<Option<Account>, StoreError> {
    let Some(root) = store.root()? else { return Ok(None) };
    own(store, &lookup::recall(store, root.into(), &[])?)
}

/// Brings the copy up to date, if the verdict is about the user's own account.
async fn update(
    Lookup { store, network, .. }: &mut Lookup<'_>,
    verdict: &Verdict,
) -> Result<(), StoreError> {
    let Some(account) = own(store, verdict)? else { return Ok(()) };
    look(store, network, account, &Choices::default()).await.map(drop)
}

/// The verdict with each epoch's proof. Of the user's own account, it also updates the copy.
pub async fn verdict_and_copy(
    lookup: &mut Lookup<'_>,
    identity: Identity,
) -> Result<Verdict, StoreError> {
    let verdict = lookup.verdict_with_proofs(identity).await?;
    update(lookup, &verdict).await?;
    Ok(verdict)
}

/// Brings the copy up to date, for the account as the store knows it.
pub async fn refresh(store: &Store, relays: &Relays) -> Result<(), StoreError> {
    let Some(account) = recall(store)? else { return Ok(()) };
    look(store, &mut RelayPool::new(relays), account, &Choices::default()).await.map(drop)
}

/// The write relays of the owner's relay lists in the copy, as far as they are not chosen.
pub fn own_relays(store: &Store, relays: &Relays) -> Result<Vec<RelayUrl>, StoreError> {
    let Some(account) = recall(store)? else { return Ok(Vec::new()) };
    Ok(further_relays(&copy(store, account, &[])?, &Choices::default(), &RelayPool::new(relays)))
}

/// Whether the copy shows that any of the user's keys has had one.
pub fn has_wallet(store: &Store) -> Result<bool, StoreError> {
    let survey = recall(store)?.map(|account| copy(store, account, &[])).transpose()?;
    Ok(survey.is_some_and(|survey| survey.slots().into_iter().any(Slot::is_wallet)))
}

/// The follower's page, opened on the key that followers know: the last retired one, if any.
pub fn link(
    store: &Store,
    relays: &[RelayUrl],
    account: &Account,
) -> Result<Option<String>, StoreError> {
    let key = account.retired.last().map_or(&account.active, |term| &term.epoch).pubkey;
    let relays: Vec<_> = relays.iter().map(RelayUrl::to_string).collect();
    Ok(store.site()?.map(|site| farewell::link(&site.to_string(), key, &relays)))
}

/// From the copy alone.
pub fn copy(store: &Store, account: Account, picked: &[String]) -> Result<Survey, StoreError> {
    let mut copy = Vec::new();
    for epoch in account.epochs() {
        let kept = store.version_index(epoch.pubkey)?;
        for version_entry in likely(&kept, epoch.until.unwrap_or(u64::MAX), picked) {
            copy.extend(store.version_of(version_entry)?);
        }
    }
    Ok(Survey::new(account, copy, system::now()))
}

/// Asks the chosen relays, and then the write relays of the owner's relay lists (NIP-65). Those
/// may hold a newer relay list, which may name more.
pub async fn look(
    store: &Store,
    network: &mut RelayPool<'_>,
    account: Account,
    choices: &Choices,
) -> Result<Survey, StoreError> {
    let mut survey = copy(store, account, &choices.picked)?;
    survey.link = link(store, &network.relays.urls, &survey.account)?;
    ask(&mut survey, &mut network.clients).await;
    let mut idle = std::mem::take(&mut network.own_clients);
    loop {
        let mut clients = Vec::new();
        for url in further_relays(&survey, choices, network) {
            let open = idle.iter().position(|client| client.url == url).map(|at| idle.remove(at));
            clients.push(open.unwrap_or_else(|| RelayClient::new(&url, network.relays)));
        }
        if clients.is_empty() {
            break;
        }
        ask(&mut survey, &mut clients).await;
        network.own_clients.extend(clients);
    }
    keep(store, &survey)?;
    Ok(survey)
}

async fn ask(survey: &mut Survey, clients: &mut [RelayClient<'_>]) {
    let [active, retired] = [Group::Active, Group::Retired].map(|group| survey.filters(group));
    let replies = all_at_once(clients, async |client| {
        (client.ask(&active).await, client.ask(&retired).await)
    });
    for (active, retired) in replies.await {
        survey.take(Group::Active, active);
        survey.take(Group::Retired, retired);
    }
}

/// With no chosen relay the user is working offline, and nothing is contacted.
fn further_relays(survey: &Survey, choices: &Choices, network: &RelayPool) -> Vec<RelayUrl> {
    let (Relays { urls: chosen, skipped, .. }, mut further) = (network.relays, Vec::new());
    for url in survey.relay_lists(choices).flat_map(|list| RelayUrl::named_in(list, "write")) {
        let is_known = [chosen, skipped, &further].iter().any(|known| known.contains(&url))
            || network.own_clients.iter().any(|client| client.url == url);
        let has_room = network.own_clients.len() + further.len() < MAX_OWN_RELAYS;
        if !is_known && has_room && !chosen.is_empty() && url.may_be_named(chosen) {
            further.push(url);
        }
    }
    further
}

pub fn keep(store: &Store, survey: &Survey) -> Result<(), StoreError> {
    let fresh = survey.fresh();
    if fresh.is_empty() {
        return Ok(());
    }
    store.atomically(|| {
        store.keep_versions(admit(fresh, store.usage_since(survey.now.saturating_sub(DAY))?))
    })
}

/// The proofs and the whole copy of a lineage's keys, as lines of JSON.
pub fn export(store: &Store, lineage: &Lineage) -> Result<Export, StoreError> {
    let outbox = store.outbox()?;
    let proofs = lineage.evidence().filter_map(|event| proof_of(&outbox, event));
    let versions =
        lineage.epochs().iter().map(|epoch| store.versions(epoch.pubkey, |one| one.to_line()));
    Ok(Export {
        proofs: proofs.map(Event::to_json).collect(),
        versions: versions.collect::<Result<Vec<_>, _>>()?.concat(),
    })
}

/// Keeps the genuine versions of the user's own keys, and counts them. A companion that is not
/// paired yet takes those of the lineages that came with them.
pub fn import(store: &Store, versions: &[Version], along: &[Lineage]) -> Result<usize, StoreError> {
    let accounts = match store.root()? {
        Some(_) => recall(store)?.into_iter().collect(),
        None => along.iter().filter_map(Account::of).collect::<Vec<_>>(),
    };
    let is_own = |event: &Event| {
        accounts.iter().flat_map(Account::epochs).any(|epoch| event.author() == Some(epoch.pubkey))
    };
    let is_good = |Version { event, .. }: &&Version| {
        Slot::of(event).is_some() && is_own(event) && event.is_authentic()
    };
    let good: Vec<_> = versions.iter().filter(is_good).collect();
    store.keep_versions(good.iter().copied())?;
    Ok(good.len())
}
