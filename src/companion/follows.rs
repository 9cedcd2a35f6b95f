//! Gathering for a follow list, at the user's relays and at those that the follows name.

use std::collections::HashMap;

use super::{
    account,
    lookup::Lookup,
    relay::{Line, RelayUrl, Relays},
    store::{Store, StoreError},
    tasks::Meter,
};
use crate::{
    judge::{Depth, Question, Search, Topic, Trouble, Warning},
    plan::{
        account::{Account, Choices, Group, Survey, Unsure},
        follows::{Report, followed},
    },
    protocol::{
        belongings::Slot,
        discovery::{Filter, MAX_VALUES},
        event::FOLLOWS_KIND,
        keys::PublicKey,
    },
    system,
};

const RELAYS_PER_FOLLOW: usize = 2;
/// The most named relays that are asked: those that serve the most follows.
const MAX_NAMED_RELAYS: usize = 48;
/// Follows are judged this many at a time, in whole filters. Each lot then uses the memory of the
/// last, which is much cheaper than fresh memory.
const FOLLOWS_AT_ONCE: usize = 4 * MAX_VALUES;

#[derive(Debug, thiserror::Error)]
pub enum FollowsError {
    #[error(
        "no follow list of {} was found. Add the relays that your Nostr client uses. After a \
         rotation, move in first",
        .0.to_npub()
    )]
    NoList(PublicKey),
    #[error("the follow list cannot be checked: {0}")]
    Unsure(Unsure),
    #[error("no follow list was found, and {0} failed: {1}. Try again later")]
    Unreachable(String, Trouble),
    #[error(transparent)]
    Store(#[from] StoreError),
}

/// Which relays are asked, beside the chosen ones.
#[derive(Clone, Copy)]
pub struct Reach {
    /// The list is the user's own, so it is also sought where their relay list leads, and copied.
    pub own_relays: bool,
    /// Those that each follow names (NIP-65).
    pub their_relays: bool,
}

pub async fn check(
    store: &Store,
    relays: &Relays,
    owner: PublicKey,
    reach: Reach,
    meter: &Meter,
) -> Result<Report, FollowsError> {
    let mut lookup = Lookup::new(store, relays);
    let survey = find_list(&mut lookup, owner, reach).await?;
    let unsure = survey.replaceable(&Slot::FOLLOWS, owner).err();
    let list = match (survey.newest(&Slot::FOLLOWS, owner), unsure.clone()) {
        (Some(list), _) => list.clone(),
        (None, Some(Unsure::Relay(relay, cause))) => {
            return Err(FollowsError::Unreachable(relay, cause));
        }
        (None, unsure) => {
            return Err(unsure.map_or(FollowsError::NoList(owner), FollowsError::Unsure));
        }
    };
    let keys = followed(&list);

    let ours: Vec<_> = (0..relays.urls.len()).collect();
    let question = |&key: &PublicKey| {
        (
            key,
            Question {
                depth: Depth::Moves,
                relays: Some(ours.clone()),
                ..Question::new(key.into())
            },
        )
    };
    let mut questions: HashMap<_, _> = keys.iter().map(question).collect();
    let mut unasked = 0;
    for (number, (url, users)) in
        named_relays(&mut lookup, &keys, &mut questions, meter).await?.into_iter().enumerate()
    {
        let line =
            (reach.their_relays && number < MAX_NAMED_RELAYS).then_some(lookup.network.lines.len());
        lookup.network.lines.extend(line.map(|_| Line::new(&url, relays)));
        unasked += usize::from(line.is_none());
        for key in users {
            questions.entry(key).and_modify(|question| match line {
                Some(line) => question.relays.get_or_insert_default().push(line),
                None => question.shortfalls.push(Warning::TheirRelaysUnasked),
            });
        }
    }

    let mut report = Report::new(list, survey.relays().cloned().collect(), unsure);
    report.relays_unasked = unasked;
    survey.warnings().for_each(|warning| report.warn(&warning));
    for keys in keys.chunks(FOLLOWS_AT_ONCE) {
        let verdicts =
            lookup.verdicts(keys.iter().filter_map(|key| questions.remove(key)), meter).await?;
        verdicts.iter().for_each(|verdict| report.add(verdict));
    }
    report.finish();
    Ok(report)
}

pub fn remember_choices(store: &Store, report: &Report) -> Result<(), StoreError> {
    store.choose(&report.accepted_keys(), |trust| report.remember_choices(trust))
}

async fn find_list(
    lookup: &mut Lookup<'_>,
    owner: PublicKey,
    reach: Reach,
) -> Result<Survey, StoreError> {
    let (network, account) = (&mut lookup.network, Account::bare(owner));
    if reach.own_relays {
        return account::look(lookup.store, network, account, &Choices::default()).await;
    }
    let mut survey = Survey::new(account, Vec::new(), system::now());
    let sights = network.ask(&[Filter::by(&[FOLLOWS_KIND], vec![owner.to_string()])]).await;
    sights.into_iter().for_each(|sight| survey.take(Group::Active, sight));
    Ok(survey)
}

/// The write relays of each follow that uses none of ours, the most used first. A follow whose
/// relay list could not be read gets that as a shortfall.
async fn named_relays(
    lookup: &mut Lookup<'_>,
    keys: &[PublicKey],
    questions: &mut HashMap<PublicKey, Question>,
    meter: &Meter,
) -> Result<Vec<(RelayUrl, Vec<PublicKey>)>, StoreError> {
    let (store, ours) = (lookup.store, &lookup.network.relays.urls);
    let mut searches: Vec<_> = ours.iter().map(|url| Search::new(&url.to_string())).collect();
    searches
        .iter_mut()
        .for_each(|search| search.seek(keys.iter().map(|&key| Topic::Relays.of(key))));
    lookup.network.run(&mut searches, meter).await;
    for (&key, question) in questions {
        let trouble = |search: &Search| {
            Some(Warning::Relay {
                name: search.name().into(),
                trouble: search.trouble_with(Topic::Relays.of(key))?,
            })
        };
        question.shortfalls.extend(searches.iter().filter_map(trouble));
    }

    let (mut lists, mut sent): (_, Vec<_>) =
        (store.relay_lists(keys)?, searches.iter_mut().flat_map(Search::take_events).collect());
    sent.sort_by(|a, b| b.recency().cmp(&a.recency()));
    store.atomically(|| -> Result<_, StoreError> {
        for (key, list) in sent.into_iter().filter_map(|list| Some((list.author()?, list))) {
            if lists.get(&key).is_none_or(|kept| kept.recency() < list.recency())
                && list.is_authentic()
            {
                store.set_relay_list(&list)?;
                lists.insert(key, list);
            }
        }
        Ok(())
    })?;

    let mut users = HashMap::<_, Vec<_>>::new();
    for (key, list) in lists {
        let urls = RelayUrl::named_in(&list, "write");
        if !urls.iter().any(|url| ours.contains(url)) {
            let allowed = urls.into_iter().filter(|url| url.may_be_named(ours));
            allowed.take(RELAYS_PER_FOLLOW).for_each(|url| users.entry(url).or_default().push(key));
        }
    }
    let mut named: Vec<_> = users.into_iter().collect();
    named.sort_by_cached_key(|(url, keys)| (std::cmp::Reverse(keys.len()), url.to_string()));
    Ok(named)
}
