//! Gathering for a follow list, at the user's relays and at those that the follows name.

use std::collections::HashMap;

use super::{
    lookup::Lookup,
    relay::{Line, Network, RelayUrl, Relays},
    store::{Store, StoreError},
    threads::Meter,
};
use crate::{
    judge::{Depth, Question, Search, Topic, Trouble, Warning},
    plan::{
        Sight,
        follows::{Report, followed},
    },
    protocol::{
        discovery::Filter,
        event::{Event, FOLLOWS_KIND, newest},
        keys::PublicKey,
    },
};

const RELAYS_PER_FOLLOW: usize = 2;
/// The most named relays that are asked: those that serve the most follows.
const MAX_NAMED_RELAYS: usize = 48;
/// Follows are judged this many at a time, which bounds the memory for a long list.
const FOLLOWS_AT_ONCE: usize = 2016;

#[derive(Debug, thiserror::Error)]
pub enum FollowsError {
    #[error(
        "no follow list of {} was found. Add the relays that your Nostr client uses. After a \
         rotation, move in first",
        .0.to_npub()
    )]
    NoList(PublicKey),
    #[error(
        "the list is not updated, since a relay that may hold a newer one failed ({0}: {1}). Try \
         again later, or leave that relay out"
    )]
    ListMayBeStale(String, Trouble),
    #[error("the follow list was changed in the meantime, so it is not updated. Check again")]
    ListChanged,
    #[error("no follow list was found, and {0} failed: {1}. Try again later")]
    Unreachable(String, Trouble),
    #[error(transparent)]
    Store(#[from] StoreError),
}

/// With `ask_theirs`, the relays that each follow names (NIP-65) are asked too.
pub fn check(
    store: &Store,
    relays: &Relays,
    owner: PublicKey,
    ask_theirs: bool,
    meter: &Meter,
) -> Result<Report, FollowsError> {
    let mut lookup = Lookup::new(store, relays);
    let (list, failures) = fetch_list(&mut lookup.network, &owner.to_string());
    let list = list.ok_or_else(|| match failures.first() {
        Some(Sight { relay, trouble: Some(cause), .. }) => {
            FollowsError::Unreachable(relay.clone(), cause.clone())
        }
        _ => FollowsError::NoList(owner),
    })?;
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
        named_relays(&mut lookup, &keys, &mut questions, meter)?.into_iter().enumerate()
    {
        let line = (ask_theirs && number < MAX_NAMED_RELAYS).then_some(lookup.network.lines.len());
        lookup.network.lines.extend(line.map(|_| Line::new(&url, relays)));
        unasked += usize::from(line.is_none());
        for key in users {
            questions.entry(key).and_modify(|question| match line {
                Some(line) => question.relays.get_or_insert_default().push(line),
                None => question.shortfalls.push(Warning::TheirRelaysUnasked),
            });
        }
    }

    let mut report = Report::new(list, unasked);
    failures.iter().filter_map(Sight::shortfall).for_each(|warning| report.warn(&warning));
    for keys in keys.chunks(FOLLOWS_AT_ONCE) {
        let verdicts =
            lookup.verdicts(keys.iter().filter_map(|key| questions.remove(key)), meter)?;
        verdicts.iter().for_each(|verdict| report.add(verdict));
    }
    Ok(report.finish())
}

/// Reads the list again just before it is replaced, since a lost follow cannot be brought back.
pub fn check_list_is_current(report: &Report, relays: &Relays) -> Result<(), FollowsError> {
    let (list, mut failures) = fetch_list(&mut Network::new(relays), &report.list.pubkey);
    match failures.pop().and_then(|failed| Some((failed.relay, failed.trouble?))) {
        Some((relay, cause)) => Err(FollowsError::ListMayBeStale(relay, cause)),
        None if list.as_ref() != Some(&report.list) => Err(FollowsError::ListChanged),
        None => Ok(()),
    }
}

pub fn remember_choices(store: &Store, report: &Report) -> Result<(), StoreError> {
    store.choose(&report.accepted_keys(), |trust| report.remember_choices(trust))
}

/// The newest follow list, and the relays that failed.
fn fetch_list(network: &mut Network, owner: &str) -> (Option<Event>, Vec<Sight>) {
    let mut sights = network.ask(&[Filter::by(&[FOLLOWS_KIND], vec![owner.into()])]);
    let list = newest(sights.iter().flat_map(|sight| &sight.events)).cloned();
    sights.retain(|sight| sight.trouble.is_some());
    (list, sights)
}

/// The write relays of each follow that uses none of ours, the most used first. A follow whose
/// relay list could not be read gets that as a shortfall.
fn named_relays(
    lookup: &mut Lookup,
    keys: &[PublicKey],
    questions: &mut HashMap<PublicKey, Question>,
    meter: &Meter,
) -> Result<Vec<(RelayUrl, Vec<PublicKey>)>, StoreError> {
    let (store, ours) = (lookup.store, &lookup.network.relays.urls);
    let mut searches: Vec<_> = ours.iter().map(|url| Search::new(&url.to_string())).collect();
    searches
        .iter_mut()
        .for_each(|search| search.seek(keys.iter().map(|&key| Topic::Relays.of(key))));
    lookup.network.run(&mut searches, meter);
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
